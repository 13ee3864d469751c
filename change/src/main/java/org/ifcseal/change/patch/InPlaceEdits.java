package org.ifcseal.change.patch;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Edit;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.step.Records;

/**
 * Where one author's edits are made in place, for merging. An object's placement, a type's shape
 * and the project's context are edited under that object alone, its home, so that what other
 * authors build on them follows.
 */
final class InPlaceEdits {
  private final Snapshot base;
  private final Map<Edit.Pair, Edit.Pair> homes = new HashMap<>();

  InPlaceEdits(Snapshot base) {
    this.base = base;
  }

  /** Gives a home to each such edit of some objects that holds for all users of its record. */
  void find(List<Edit.Pair> objects, Predicate<Edit.Pair> isEverywhere) {
    for (Edit.Pair object :
        objects.stream().sorted(Comparator.comparingInt(each -> each.old)).toList()) {
      for (Edit edit : object.attributes.values()) {
        Collection<? extends Edit> parts =
            edit instanceof Edit.Items items
                ? items.edits().values()
                : edit instanceof Edit.Members members ? members.edited() : List.of(edit);
        for (Edit part : parts) {
          if (part instanceof Edit.Pair pair && isBuiltOn(pair) && isEverywhere.test(pair)) {
            homes.putIfAbsent(pair, object);
          }
        }
      }
    }
  }

  /** Keeps a home only if all authors who edit its record have the same, given each one's edits. */
  static void keepAgreed(Map<InPlaceEdits, List<Edit.Pair>> edits) {
    Map<Long, Set<Integer>> proposed = new HashMap<>();
    edits.forEach(
        (author, pairs) -> {
          for (Edit.Pair pair : pairs) {
            Edit.Pair home = author.homes.get(pair);
            proposed
                .computeIfAbsent(author.base.nodes.prefix(pair.old), any -> new HashSet<>())
                .add(home == null ? Records.NONE : home.old);
          }
        });
    for (InPlaceEdits author : edits.keySet()) {
      author
          .homes
          .keySet()
          .removeIf(
              pair ->
                  proposed.getOrDefault(author.base.nodes.prefix(pair.old), Set.of()).size() > 1);
    }
  }

  /** Whether a pair is of records that belong to one object, and that others build on. */
  boolean isBuiltOn(Edit.Pair pair) {
    return Stream.of("IfcObjectPlacement", "IfcRepresentationMap", "IfcRepresentationContext")
        .anyMatch(type -> base.model.isA(base.nodes.recordOf(pair.old), type));
  }

  boolean has(Edit.Pair pair) {
    return homes.containsKey(pair);
  }

  /** Whether a pair may be written under one of its users. */
  boolean allows(Edit.Pair pair, Edit.Pair user) {
    return homes.getOrDefault(pair, user).equals(user);
  }
}
