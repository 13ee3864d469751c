package org.ifcseal.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ifcseal.model.Ancestry;
import org.ifcseal.model.Model;
import org.ifcseal.model.Relations;
import org.ifcseal.step.Records;
import org.ifcseal.step.Value;

/** The values that an object has for each kind of filter. An object inherits from its type. */
final class Facts {
  private final Model model;
  private final Relations relations;
  private final Map<Integer, String> storeys = new HashMap<>();

  Facts(Model model, Relations relations) {
    this.model = model;
    this.relations = relations;
  }

  /** Which objects pass a filter's comparison. */
  IntPredicate passing(Filter.Testing facet) {
    Comparison comparison = facet.comparison();
    if (!isAboutAncestors(facet)) {
      return object -> comparison.given(comparison.finds(of(object, facet)));
    }
    Ancestry ancestry =
        new Ancestry(relations, Relations.PARENTS, whole -> comparison.finds(of(whole, facet)));
    return object -> comparison.given(ancestry.includes(object));
  }

  /** All the values that some objects have for a filter. */
  Stream<Value> all(BitSet objects, Filter.Testing facet) {
    Collection<Integer> records = objects.stream().boxed().toList();
    if (isAboutAncestors(facet)) {
      IntFunction<List<Integer>> up = each -> relations.of(each, Relations.PARENTS);
      records =
          Relations.reach(records.stream().flatMap(each -> up.apply(each).stream()).toList(), up);
    }
    return records.stream().flatMap(record -> of(record, facet).stream());
  }

  private static boolean isAboutAncestors(Filter.Testing facet) {
    return facet instanceof Filter.Related related
        && (related.kind() == Filter.Kind.PARENT || related.kind() == Filter.Kind.LOCATION);
  }

  /** An object's values; for a filter about ancestors, those that it gives to what is within it. */
  private List<Value> of(int object, Filter.Testing facet) {
    if (facet instanceof Filter.Attribute attribute) {
      return attribute.name().equals("PredefinedType")
          ? predefinedType(object)
          : List.of(model.value(object, attribute.name()));
    } else if (facet instanceof Filter.Property wanted) {
      List<Value> values = new ArrayList<>();
      properties(object, wanted.set()::matches)
          .forEach(
              (name, value) -> {
                if (wanted.name().matches(name.property())) {
                  values.add(value);
                }
              });
      return values;
    }
    return switch (((Filter.Related) facet).kind()) {
      case TYPE -> values(relations.of(object, Relations.TYPE), "Name", "GlobalId");
      case GROUP -> values(relations.of(object, Relations.GROUP), "Name", "GlobalId");
      case MATERIAL -> values(materials(object), "Name", "Category");
      case CLASSIFICATION ->
          values(classifications(object), "Identification", "ItemReference", "Name");
      case PARENT -> values(List.of(object), "Name", "GlobalId");
      case LOCATION -> values(isSpatial(object) ? List.of(object) : List.of(), "Name", "GlobalId");
    };
  }

  record PropertyName(String set, String property) {}

  /**
   * The properties and quantities in the sets with some names. The object's override its type's.
   */
  Map<PropertyName, Value> properties(int object, Predicate<String> setNames) {
    List<Integer> sets = new ArrayList<>();
    for (int type : relations.of(object, Relations.TYPE)) {
      sets.addAll(targets(type, "HasPropertySets"));
    }
    sets.addAll(targets(object, "HasPropertySets"));
    sets.addAll(relations.of(object, Relations.PROPERTIES));
    Map<PropertyName, Value> properties = new HashMap<>();
    for (int set : sets) {
      String setName = model.name(set);
      for (int property :
          setNames.test(setName)
              ? targets(set, "HasProperties", "Quantities")
              : List.<Integer>of()) {
        String name = Objects.requireNonNullElse(model.value(property, "Name").text(), "");
        properties.put(new PropertyName(setName, name), valueOf(property));
      }
    }
    return properties;
  }

  private Value valueOf(int property) {
    if (model.isA(property, "IfcPhysicalSimpleQuantity")) {
      return model.records().attribute(property, 3); // LengthValue, AreaValue and so on
    }
    return new Value.Aggregate(
        values(
                List.of(property),
                "NominalValue",
                "EnumerationValues",
                "ListValues",
                "LowerBoundValue",
                "UpperBoundValue")
            .stream()
            .flatMap(value -> value.members().stream())
            .toList());
  }

  private List<Value> predefinedType(int object) {
    List<Integer> holders = new ArrayList<>(relations.of(object, Relations.TYPE));
    holders.add(object);
    for (int holder : holders) {
      if (model.value(holder, "PredefinedType") instanceof Value.Enumeration kind
          && !kind.name().equals("NOTDEFINED")) {
        return kind.name().equals("USERDEFINED")
            ? values(List.of(holder), "PredefinedType", "ObjectType", "ElementType")
            : List.of(kind);
      }
    }
    return List.of(model.value(object, "PredefinedType"));
  }

  private List<Integer> materials(int object) {
    return relations.materials(object).stream()
        .filter(each -> model.isA(each, "IfcMaterial"))
        .toList();
  }

  private Set<Integer> classifications(int object) {
    List<Integer> references = new ArrayList<>(relations.of(object, Relations.CLASSIFICATION));
    references.addAll(relations.ofType(object, Relations.CLASSIFICATION));
    return Relations.reach(references, each -> targets(each, "ReferencedSource"));
  }

  /**
   * The name of the nearest storey that an object is within. All are found at once, from the
   * storeys down.
   */
  String storey(int object) {
    if (storeys.isEmpty()) {
      List<Relations.Path> down = Relations.PARENTS.stream().map(Relations.Path::reversed).toList();
      List<Integer> all = Arrays.stream(model.all("IfcBuildingStorey")).boxed().toList();
      storeys.put(Records.NONE, "");
      all.forEach(storey -> storeys.put(storey, model.name(storey)));
      Relations.reach(
          all,
          whole -> {
            List<Integer> parts = relations.of(whole, down);
            parts.forEach(part -> storeys.putIfAbsent(part, storeys.getOrDefault(whole, "")));
            return parts;
          });
    }
    return storeys.getOrDefault(object, "");
  }

  private boolean isSpatial(int record) {
    return model.isA(record, "IfcSpatialStructureElement")
        || model.isA(record, "IfcSpatialElement");
  }

  private List<Integer> targets(int record, String... attributes) {
    return Arrays.stream(attributes)
        .flatMap(name -> Arrays.stream(model.targets(record, name)).boxed())
        .toList();
  }

  private List<Value> values(Collection<Integer> records, String... attributes) {
    return records.stream()
        .flatMap(record -> Arrays.stream(attributes).map(name -> model.value(record, name)))
        .toList();
  }
}
