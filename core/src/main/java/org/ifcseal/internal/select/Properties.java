package org.ifcseal.internal.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.model.Relations;

/**
 * The properties and quantities with some names. A set or a type is searched once, however many
 * objects share it.
 */
final class Properties {
  private final Model model;
  private final Relations relations;
  private final Predicate<String> setNames;
  private final Predicate<String> names;
  private final Map<Integer, Map<Name, Integer>> bySet = new HashMap<>();
  private final Map<Integer, Map<Name, Integer>> byType = new HashMap<>();

  record Name(String set, String property) {}

  Properties(
      Model model, Relations relations, Predicate<String> setNames, Predicate<String> names) {
    this.model = model;
    this.relations = relations;
    this.setNames = setNames;
    this.names = names;
  }

  /** An object's records. Its own override its type's. */
  Collection<Integer> of(int object) {
    Map<Name, Integer> found = new HashMap<>();
    for (int type : relations.of(object, Relations.TYPE)) {
      found.putAll(byType.computeIfAbsent(type, any -> inSets(heldBy(type))));
    }
    found.putAll(inSets(setsOf(object)));
    return found.values();
  }

  /** The names that occur on some objects. */
  Stream<Name> namesOn(BitSet objects) {
    Stream<Integer> ofTypes =
        objects.stream()
            .boxed()
            .flatMap(object -> relations.of(object, Relations.TYPE).stream())
            .distinct()
            .flatMap(this::heldBy);
    return Stream.concat(ofTypes, objects.stream().boxed().flatMap(this::setsOf))
        .distinct()
        .flatMap(set -> members(set).keySet().stream());
  }

  private Stream<Integer> heldBy(int type) {
    return Arrays.stream(model.targets(type, "HasPropertySets")).boxed();
  }

  private Stream<Integer> setsOf(int object) {
    return relations.propertySets(object).stream();
  }

  private Map<Name, Integer> inSets(Stream<Integer> sets) {
    Map<Name, Integer> found = new HashMap<>();
    sets.forEachOrdered(set -> found.putAll(bySet.computeIfAbsent(set, this::members)));
    return found;
  }

  private Map<Name, Integer> members(int set) {
    String setName = model.name(set);
    if (!setNames.test(setName)) {
      return Map.of();
    }
    Map<Name, Integer> members = new HashMap<>();
    for (String attribute : List.of("HasProperties", "Quantities")) {
      for (int property : model.targets(set, attribute)) {
        String name = Objects.requireNonNullElse(model.value(property, "Name").text(), "");
        if (names.test(name)) {
          members.put(new Name(setName, name), property);
        }
      }
    }
    return members;
  }
}
