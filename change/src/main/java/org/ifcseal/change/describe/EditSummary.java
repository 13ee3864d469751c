package org.ifcseal.change.describe;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Edit;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.digest.Nodes;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** Sums an edit up: how many values differ by more than a tolerance, and the first of them. */
final class EditSummary {
  private static final Summary NONE = new Summary(0, "", null, null);
  private static final long MAX_EDITS = 1L << 40;

  private final Snapshot old;
  private final Snapshot now;
  private final Tolerance tolerance;
  private final Likeness likeness;
  private final Map<Edit.Pair, Summary> known = new HashMap<>();

  /**
   * What differs.
   *
   * @param place the class and attribute of the first difference; empty if that is the value itself
   */
  record Summary(long count, String place, @Nullable String before, @Nullable String after) {
    Summary plus(Summary other) {
      return count == 0
          ? other
          : other.count == 0
              ? this
              : new Summary(Math.min(MAX_EDITS, count + other.count), place, before, after);
    }

    Summary in(String outer) {
      return count == 0 || !(place.isEmpty() || place.startsWith("["))
          ? this
          : new Summary(count, outer + place, before, after);
    }

    Optional<Change> as(Change.Kind kind, String name) {
      String where =
          place.isEmpty() || place.startsWith("[") ? name + place : name + " (" + place + ")";
      Change.Action action = Change.of(kind, name, before, after).action();
      return count == 0
          ? Optional.empty()
          : Optional.of(new Change(kind, action, where, before, after, List.of(), count - 1));
    }
  }

  /**
   * Where numbers stand.
   *
   * @param declared their type, unless they name one
   * @param share how much of the tolerance holds there
   */
  private record Scope(String declared, double share) {}

  EditSummary(Differ differ, Tolerance tolerance) {
    this.tolerance = tolerance;
    old = differ.old;
    now = differ.now;
    likeness = new Likeness(differ, tolerance);
  }

  /** For the edit of a record, or of a value that names its own type. */
  Summary of(@Nullable Edit edit) {
    return of(edit, "");
  }

  /** For the edit of an attribute, whose values are declared to have a type. */
  Summary of(@Nullable Edit edit, String declared) {
    return of(edit, new Scope(declared, 1));
  }

  private Summary of(@Nullable Edit edit, Scope scope) {
    if (edit instanceof Edit.Pair pair) {
      return pair(pair);
    } else if (edit instanceof Edit.Swap swap) {
      return exchange(List.of(swap.old()), List.of(swap.now()), scope);
    } else if (edit instanceof Edit.Splice splice) {
      return exchange(splice.removed(), splice.added(), scope);
    } else if (edit instanceof Edit.Members members) {
      return members.edited().stream()
          .map(this::pair)
          .reduce(exchange(members.removed(), members.added(), scope), Summary::plus);
    }
    Summary all = NONE;
    if (edit instanceof Edit.Items items) {
      for (Map.Entry<Integer, Edit> item : items.edits().entrySet()) {
        Summary summary = of(item.getValue(), scope);
        all = all.plus(all.count == 0 ? summary.in("[" + (item.getKey() + 1) + "]") : summary);
      }
    }
    return all;
  }

  private Summary pair(Edit.Pair pair) {
    Summary all = known.get(pair);
    if (all == null && hasAlikeFaces(pair)) {
      all = NONE;
      known.put(pair, all);
    } else if (all == null) {
      all = NONE;
      int record = old.nodes.recordOf(pair.old);
      double share = share(record);
      for (Map.Entry<Integer, Edit> each : pair.attributes.entrySet()) {
        Summary summary =
            of(each.getValue(), new Scope(old.declared(record, each.getKey()), share));
        // A point or a direction says less than the attribute that holds it.
        boolean plain =
            all.count() > 0
                || old.model.isA(record, "IfcCartesianPoint")
                || old.model.isA(record, "IfcDirection");
        all =
            all.plus(
                plain
                    ? summary
                    : summary.in(
                        Display.record(old.model, record) + "." + old.slot(record, each.getKey())));
      }
      all =
          all.plus(
              exchange(links(old, pair.links.removed()), links(now, pair.links.added()))
                  .in(old.model.type(record)));
      for (Edit.Link link : pair.links.edited()) {
        all = all.plus(pair(link.views()));
      }
      known.put(pair, all);
    }
    return all;
  }

  /** Edits pair faces by their order, which says nothing once all their numbers differ a little. */
  private boolean hasAlikeFaces(Edit.Pair pair) {
    int record = old.nodes.recordOf(pair.old);
    return !tolerance.isExact()
        && Stream.of(
                "IfcConnectedFaceSet",
                "IfcTessellatedFaceSet",
                "IfcShellBasedSurfaceModel",
                "IfcFaceBasedSurfaceModel",
                "IfcShapeRepresentation")
            .anyMatch(entity -> old.model.isA(record, entity))
        && likeness.nodes(pair.old, pair.now);
  }

  /** A short direction turns far with a small change, and a value in a unit of its own is exact. */
  private double share(int record) {
    if (tolerance.isExact()
        || Stream.of("Unit", "DefiningUnit", "DefinedUnit", "EnumerationReference")
            .anyMatch(name -> old.model.target(record, name) != Records.NONE)) {
      return 0;
    }
    return old.model.isA(record, "IfcDirection")
        ? Math.min(
            1,
            old.model.value(record, "DirectionRatios").members().stream()
                .map(Value::asNumber)
                .filter(Objects::nonNull)
                .mapToDouble(Math::abs)
                .max()
                .orElse(0))
        : 1;
  }

  private Summary exchange(List<Value> removed, List<Value> added, Scope scope) {
    return removed.size() == added.size()
            && IntStream.range(0, added.size())
                .allMatch(i -> isWithinTolerance(removed.get(i), added.get(i), scope))
        ? NONE
        : exchange(removed, added);
  }

  private static List<Value> links(Snapshot side, List<Nodes.Share> shares) {
    return shares.stream()
        .<Value>map(share -> new Value.Reference(side.records.number(share.link())))
        .toList();
  }

  private Summary exchange(List<Value> removed, List<Value> added) {
    if (removed.isEmpty() && added.isEmpty()) {
      return NONE;
    }
    String before = first(old, removed);
    String after = first(now, added);
    if (before != null
        && before.equals(after)
        && (removed.get(0) instanceof Value.Typed || added.get(0) instanceof Value.Typed)) {
      return new Summary(1, "", before + typeOf(removed.get(0)), after + typeOf(added.get(0)));
    }
    return new Summary(Math.max(removed.size(), added.size()), "", before, after);
  }

  private static String typeOf(Value value) {
    return value instanceof Value.Typed typed ? " as " + typed.type() : "";
  }

  private static @Nullable String first(Snapshot side, List<Value> values) {
    return values.isEmpty() || values.get(0) instanceof Value.Absent
        ? null
        : Display.value(side.model, values.get(0));
  }

  /** A count or an index is never nearly the same. */
  private boolean isWithinTolerance(Value was, Value is, Scope scope) {
    Double before = was.asNumber();
    Double after = is.asNumber();
    boolean counts = was.untyped() instanceof Value.Whole && is.untyped() instanceof Value.Whole;
    return !tolerance.isExact()
        && before != null
        && after != null
        && !counts
        && typeOf(was).equals(typeOf(is))
        && Math.abs(before - after)
            <= scope.share()
                * tolerance.of(was instanceof Value.Typed typed ? typed.type() : scope.declared());
  }
}
