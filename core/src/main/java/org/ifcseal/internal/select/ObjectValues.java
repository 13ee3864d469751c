package org.ifcseal.internal.select;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.ifcseal.internal.model.Ancestry;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.model.Reachability;
import org.ifcseal.internal.model.Relations;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/** The values that an object has for each kind of filter. An object inherits from its type. */
final class ObjectValues {
  private final Model model;
  private final Relations relations;
  private final Map<Integer, String> storeys = new HashMap<>();

  ObjectValues(Model model, Relations relations) {
    this.model = model;
    this.relations = relations;
  }

  /**
   * Where a filter finds an object's values.
   *
   * @param first the records that it looks at
   * @param next those that it goes on to from one of them
   * @param values what one of them says
   */
  private record Route(
      IntFunction<Collection<Integer>> first,
      IntFunction<List<Integer>> next,
      IntFunction<List<Value>> values) {
    Route(IntFunction<Collection<Integer>> first, IntFunction<List<Value>> values) {
      this(first, any -> List.of(), values);
    }
  }

  /** Which objects pass a filter's comparison. */
  IntPredicate passing(Filter.Testing facet) {
    Condition comparison = facet.comparison();
    Route route = route(facet);
    IntPredicate finds = record -> comparison.finds(route.values().apply(record));
    if (facet instanceof Filter.Attribute) {
      return object -> comparison.given(finds.test(object));
    } else if (isAboutAncestors(facet)) {
      Ancestry ancestry = new Ancestry(relations, Relations.PARENTS, finds);
      return object -> comparison.given(ancestry.includes(object));
    }
    Reachability reach = new Reachability(route.next(), finds);
    return object -> comparison.given(route.first().apply(object).stream().anyMatch(reach::from));
  }

  /** All the values that some objects have for a filter. */
  Stream<Value> all(BitSet objects, Filter.Testing facet) {
    Route route = route(facet);
    Set<Integer> first = new HashSet<>();
    objects.stream().forEach(object -> first.addAll(route.first().apply(object)));
    return Relations.reach(first, route.next()).stream()
        .flatMap(record -> route.values().apply(record).stream());
  }

  /** The properties and quantities that some objects have, as a selector would name them. */
  Set<String> propertyNames(BitSet objects) {
    return new Properties(model, relations, any -> true, any -> true)
        .namesOn(objects)
        .map(each -> each.set() + "." + each.property())
        .collect(toSet());
  }

  private static boolean isAboutAncestors(Filter.Testing facet) {
    return facet instanceof Filter.Related related
        && (related.kind() == Filter.Kind.PARENT || related.kind() == Filter.Kind.LOCATION);
  }

  private Route route(Filter.Testing facet) {
    if (facet instanceof Filter.Attribute attribute) {
      return new Route(
          List::of,
          attribute.name().equals("PredefinedType")
              ? this::predefinedType
              : object -> values(object, attribute.name()));
    } else if (facet instanceof Filter.Property wanted) {
      return new Route(
          new Properties(model, relations, wanted.set()::matches, wanted.name()::matches)::of,
          property -> List.of(valueOf(property)));
    }
    IntFunction<List<Value>> identity = each -> values(each, "Name", "GlobalId");
    IntFunction<List<Integer>> up = each -> relations.of(each, Relations.PARENTS);
    return switch (((Filter.Related) facet).kind()) {
      case TYPE -> new Route(object -> relations.of(object, Relations.TYPE), identity);
      case GROUP -> new Route(object -> relations.of(object, Relations.GROUP), identity);
      case MATERIAL ->
          new Route(
              relations::materials,
              relations::materialParts,
              each ->
                  model.isA(each, "IfcMaterial") ? values(each, "Name", "Category") : List.of());
      case CLASSIFICATION ->
          new Route(
              this::classifications,
              relations::source,
              each -> values(each, "Identification", "ItemReference", "Name"));
      case PARENT -> new Route(up::apply, up, identity);
      case LOCATION ->
          new Route(up::apply, up, each -> isSpatial(each) ? identity.apply(each) : List.of());
    };
  }

  private Value valueOf(int property) {
    if (model.isA(property, "IfcPhysicalSimpleQuantity")) {
      return model.records().attribute(property, 3); // LengthValue, AreaValue and so on
    }
    return new Value.Aggregate(
        values(
                property,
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
            ? values(holder, "PredefinedType", "ObjectType", "ElementType")
            : List.of(kind);
      }
    }
    return List.of(model.value(object, "PredefinedType"));
  }

  private List<Integer> classifications(int object) {
    List<Integer> references = new ArrayList<>(relations.of(object, Relations.CLASSIFICATION));
    references.addAll(relations.ofType(object, Relations.CLASSIFICATION));
    return references;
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

  private List<Value> values(int record, String... attributes) {
    return Arrays.stream(attributes).map(name -> model.value(record, name)).toList();
  }
}
