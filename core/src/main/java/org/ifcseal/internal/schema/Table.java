package org.ifcseal.internal.schema;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ifcseal.internal.io.Resource;
import org.jspecify.annotations.Nullable;

/**
 * One table of schema facts. Lines are parsed when first asked for, since a model uses few of them.
 *
 * <pre>
 * IfcLabel = STRING
 * IfcPolyline &lt; IfcBoundedCurve Points:L:IfcCartesianPoint
 * IfcSIUnit &lt; IfcNamedUnit Prefix:IfcSIPrefix Name:IfcSIUnitName *Dimensions
 * IfcMaterialLayer &lt; - ... ~ToMaterialLayerSet:IfcMaterialLayerSet:MaterialLayers
 * </pre>
 */
final class Table {
  private static final Map<String, Table> LOADED = new ConcurrentHashMap<>();

  private final Map<String, String> entityLines = new LinkedHashMap<>();
  private final Map<String, String> typeLines = new HashMap<>();
  private final Map<String, Entity> entities = new ConcurrentHashMap<>();

  private Table(String name) {
    for (String line : Resource.lines(Table.class, name + ".txt")) {
      int space = line.indexOf(' ');
      String keyword = line.substring(0, space).toUpperCase(Locale.ROOT);
      if (line.charAt(space + 1) == '=') {
        typeLines.put(keyword, line.substring(space + 3));
      } else {
        entityLines.put(keyword, line);
      }
    }
  }

  static Table named(String name) {
    return LOADED.computeIfAbsent(name, Table::new);
  }

  List<String> entityNames() {
    return entityLines.values().stream().map(line -> line.substring(0, line.indexOf(' '))).toList();
  }

  boolean hasAttribute(String name) {
    return entityLines.values().stream().anyMatch(line -> line.contains(" " + name + ":"));
  }

  @Nullable Type type(String keyword) {
    String definition = typeLines.get(keyword);
    return definition == null ? null : resolve(definition);
  }

  @Nullable Entity entity(String keyword) {
    Entity entity = entities.get(keyword);
    String line = entity == null ? entityLines.get(keyword) : null;
    if (line == null) {
      return entity;
    }
    // Parsing asks for the supertype, so it cannot happen inside the map.
    entities.putIfAbsent(keyword, parse(line.split(" ", -1)));
    return entities.get(keyword);
  }

  private Entity parse(String[] words) {
    List<String> lineage = new ArrayList<>(List.of(words[0]));
    List<Entity.Attribute> attributes = new ArrayList<>();
    List<Entity.Inverse> inverses = new ArrayList<>();
    Entity parent = entity(words[2].toUpperCase(Locale.ROOT));
    if (parent != null) {
      lineage.addAll(parent.lineage());
      attributes.addAll(parent.attributes());
      inverses.addAll(parent.inverses());
    }
    for (String word : Arrays.asList(words).subList(3, words.length)) {
      if (word.startsWith("*")) {
        int position = requireNonNull(parent).position(word.substring(1));
        Entity.Attribute inherited = attributes.get(position);
        attributes.set(
            position,
            new Entity.Attribute(inherited.name(), inherited.declared(), inherited.type(), true));
      } else if (word.startsWith("~")) {
        String[] parts = word.substring(1).split(":", -1);
        inverses.add(new Entity.Inverse(parts[0], parts[1], parts[2]));
      } else {
        int colon = word.indexOf(':');
        Type type = resolve(word.substring(colon + 1));
        attributes.add(
            new Entity.Attribute(
                word.substring(0, colon), word.substring(word.lastIndexOf(':') + 1), type, false));
      }
    }
    return new Entity(List.copyOf(lineage), List.copyOf(attributes), List.copyOf(inverses));
  }

  private Type resolve(String text) {
    int colon = text.indexOf(':');
    String aggregates = colon < 0 ? "" : text.substring(0, colon);
    String base = text.substring(colon + 1);
    Type defined = type(base.toUpperCase(Locale.ROOT));
    return defined == null
        ? new Type(aggregates, base)
        : new Type(aggregates + defined.aggregates(), defined.base());
  }
}
