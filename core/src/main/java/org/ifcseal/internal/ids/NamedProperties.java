package org.ifcseal.internal.ids;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.schema.Entity;

/**
 * The properties that one facet names. A set or a type is searched once, however many records share
 * it.
 */
final class NamedProperties {
  private final CheckedModel subject;
  private final Model model;
  private final Constraint setName;
  private final Constraint name;
  private final Map<Integer, Map<String, Map<String, Property>>> bySet = new HashMap<>();
  private final Map<Integer, Map<String, Map<String, Property>>> byType = new HashMap<>();

  /**
   * A property or quantity, or an attribute of a predefined set.
   *
   * @param title its set's name and its own
   * @param attribute its position in a predefined set, and else -1
   */
  record Property(String title, int record, int attribute) {}

  NamedProperties(CheckedModel subject, Constraint setName, Constraint name) {
    this.subject = subject;
    this.setName = setName;
    this.name = name;
    model = subject.model;
  }

  /**
   * A record's properties by the names of their set and their own. Its own override its type's. A
   * set that has the right name and no such property is there, and empty.
   */
  Map<String, Map<String, Property>> of(int record) {
    Map<String, Map<String, Property>> found = new LinkedHashMap<>();
    for (int type : subject.types(record)) {
      add(byType.computeIfAbsent(type, this::ofType), found);
    }
    for (int set : subject.setsOf(record)) {
      add(bySet.computeIfAbsent(set, this::ofSet), found);
    }
    return found;
  }

  private Map<String, Map<String, Property>> ofType(int type) {
    Map<String, Map<String, Property>> found = new LinkedHashMap<>();
    for (int set : model.targets(type, "HasPropertySets")) {
      add(bySet.computeIfAbsent(set, this::ofSet), found);
    }
    return found;
  }

  private static void add(
      Map<String, Map<String, Property>> sets, Map<String, Map<String, Property>> to) {
    sets.forEach(
        (set, members) -> to.computeIfAbsent(set, any -> new LinkedHashMap<>()).putAll(members));
  }

  private Map<String, Map<String, Property>> ofSet(int set) {
    String title = subject.nameOf(set);
    if (!setName.admits(title)) {
      return Map.of();
    }
    Map<String, Property> members = new LinkedHashMap<>();
    Entity entity = model.entity(set);
    List<Entity.Attribute> attributes = entity == null ? List.of() : entity.attributes();
    for (int i = 0; i < attributes.size(); i++) {
      String attribute = attributes.get(i).name();
      if (attribute.endsWith("Properties") || attribute.equals("Quantities")) {
        for (int property : model.targets(set, attribute)) {
          String own =
              Objects.requireNonNullElse(model.records().attribute(property, 0).text(), "");
          if (name.admits(own)) {
            members.put(own, new Property(title + "." + own, property, -1));
          }
        }
      } else if (!model.isA(set, "IfcElementQuantity")
          && i >= (model.isA(set, "IfcRoot") ? 4 : 1)
          && !attribute.equals("Description")
          && !attribute.equals("Name")
          && !attributes.get(i).type().base().startsWith("Ifc")
          && name.admits(attribute)) {
        members.put(attribute, new Property(title + "." + attribute, set, i));
      }
    }
    return Map.of(title, members);
  }
}
