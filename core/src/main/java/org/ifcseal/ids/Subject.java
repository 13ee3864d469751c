package org.ifcseal.ids;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ifcseal.model.Ancestry;
import org.ifcseal.model.Model;
import org.ifcseal.model.Relations;
import org.ifcseal.schema.Entity;
import org.ifcseal.schema.Type;
import org.jspecify.annotations.Nullable;

/** A model that is being checked, with what the facets look up in it. */
final class Subject {
  final Model model;
  final Relations relations;
  final Units units;
  private final Map<String, Optional<Type>> types = new HashMap<>();
  private final Map<Integer, Map<String, Map<String, Property>>> properties = new HashMap<>();
  private final Map<Integer, Map<String, Property>> sets = new HashMap<>();
  private final Map<Integer, List<Integer>> ofResources = new HashMap<>();
  private final IdentityHashMap<Facet, Ancestry> ancestries = new IdentityHashMap<>();
  private final IdentityHashMap<Constraint, BitSet> keywords = new IdentityHashMap<>();

  /**
   * A property or quantity, or an attribute of a predefined set.
   *
   * @param attribute its position in that case, and else -1
   */
  record Property(int record, int attribute) {}

  Subject(Model model) {
    this.model = model;
    relations = new Relations(model);
    units = new Units(model);
    for (String kind : List.of("Material", "Profile")) {
      for (int set : model.all("Ifc" + kind + "Properties")) {
        ofResources
            .computeIfAbsent(
                model.target(set, kind.equals("Material") ? kind : "ProfileDefinition"),
                any -> new ArrayList<>())
            .add(set);
      }
    }
  }

  @Nullable Type type(String name) {
    return types
        .computeIfAbsent(name, any -> Optional.ofNullable(model.schema().type(name)))
        .orElse(null);
  }

  /** The records that a facet finds within its wholes, worked out once. */
  Ancestry ancestry(Facet facet, Supplier<Ancestry> find) {
    return ancestries.computeIfAbsent(facet, any -> find.get());
  }

  /** Which of the model's keywords a constraint admits, by their index. */
  BitSet keywords(Constraint name) {
    return keywords.computeIfAbsent(
        name,
        any -> {
          List<String> all = model.records().keywords();
          BitSet admitted = new BitSet();
          IntStream.range(0, all.size())
              .filter(i -> name.admits(all.get(i)))
              .forEach(admitted::set);
          return admitted;
        });
  }

  List<Integer> types(int record) {
    return relations.of(record, Relations.TYPE);
  }

  @Nullable String text(int record, String... attributes) {
    for (String attribute : attributes) {
      String text = model.value(record, attribute).text();
      if (text != null) {
        return text;
      }
    }
    return null;
  }

  /** A record's properties by the names of their set and their own. Its own override its type's. */
  Map<String, Map<String, Property>> properties(int record) {
    return properties.computeIfAbsent(record, this::collect);
  }

  private Map<String, Map<String, Property>> collect(int record) {
    List<Integer> all = new ArrayList<>();
    Stream.concat(types(record).stream(), Stream.of(record))
        .forEach(
            holder -> Arrays.stream(model.targets(holder, "HasPropertySets")).forEach(all::add));
    all.addAll(relations.of(record, Relations.PROPERTIES));
    all.addAll(ofResources.getOrDefault(record, List.of()));
    Map<String, Map<String, Property>> byName = new LinkedHashMap<>();
    for (int set : all) {
      byName.merge(
          Objects.requireNonNullElse(text(set, "Name"), ""),
          sets.computeIfAbsent(set, this::members),
          (earlier, later) -> {
            Map<String, Property> both = new LinkedHashMap<>(earlier);
            both.putAll(later);
            return both;
          });
    }
    return byName;
  }

  private Map<String, Property> members(int set) {
    Map<String, Property> members = new LinkedHashMap<>();
    Entity entity = model.entity(set);
    List<Entity.Attribute> attributes = entity == null ? List.of() : entity.attributes();
    for (int i = 0; i < attributes.size(); i++) {
      String name = attributes.get(i).name();
      if (name.endsWith("Properties") || name.equals("Quantities")) {
        for (int property : model.targets(set, name)) {
          members.put(
              Objects.requireNonNullElse(model.records().attribute(property, 0).text(), ""),
              new Property(property, -1));
        }
      } else if (!model.isA(set, "IfcElementQuantity")
          && i >= (model.isA(set, "IfcRoot") ? 4 : 1)
          && !name.equals("Description")
          && !name.equals("Name")
          && !attributes.get(i).type().base().startsWith("Ifc")) {
        members.put(name, new Property(set, i));
      }
    }
    return members;
  }
}
