package org.ifcseal.internal.ids;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.model.Relations;
import org.ifcseal.internal.model.Units;
import org.ifcseal.internal.schema.Type;
import org.jspecify.annotations.Nullable;

/** A model that is being checked, with what the facets look up in it. */
final class CheckedModel {
  final Model model;
  final Relations relations;
  final Units units;
  private final Map<String, Optional<Type>> types = new HashMap<>();
  private final Map<Integer, String> names = new HashMap<>();
  private final Map<Integer, List<Integer>> sets = new HashMap<>();
  private final Map<Integer, List<Integer>> ofResources = new HashMap<>();
  private final IdentityHashMap<Facet, Object> prepared = new IdentityHashMap<>();
  private final IdentityHashMap<Constraint, BitSet> keywords = new IdentityHashMap<>();

  CheckedModel(Model model) {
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

  /** What a facet keeps about this model from one record to the next, made when first asked for. */
  <T> T prepared(Facet facet, Class<T> kind, Supplier<T> prepare) {
    return kind.cast(prepared.computeIfAbsent(facet, any -> prepare.get()));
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

  /** Empty if it has none. */
  String nameOf(int record) {
    return names.computeIfAbsent(
        record, any -> Objects.requireNonNullElse(text(record, "Name"), ""));
  }

  /** A record's own property sets, without its type's. */
  List<Integer> setsOf(int record) {
    return sets.computeIfAbsent(
        record,
        any -> {
          List<Integer> all = new ArrayList<>(relations.propertySets(record));
          all.addAll(ofResources.getOrDefault(record, List.of()));
          return all;
        });
  }
}
