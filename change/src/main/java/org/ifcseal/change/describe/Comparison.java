package org.ifcseal.change.describe;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Edit;
import org.ifcseal.change.diff.Matching;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/** Two states of a model, and how they differ. */
public final class Comparison {
  static final int OTHERS = 20;

  public final Differ differ;

  /**
   * The differences in words. Its components are the members of its JSON.
   *
   * @param contextChanged whether the schema, the project's GlobalId, the units or the
   *     georeferencing differ. Units that no object uses count only in an exact comparison.
   * @param otherRecords how many records that belong to no object differ
   * @param otherChanges how the first of those do, and in an exact comparison the georeferencing
   * @param contextChanges which parts of the context differ; empty in an exact comparison
   * @param unusedGeometry how many points, shapes and placements that nothing uses differ. They are
   *     no change. An exact comparison counts them among the other records instead.
   */
  public record Result(
      String base,
      String result,
      boolean contextChanged,
      int otherRecords,
      List<Change> otherChanges,
      List<ObjectChange> objects,
      List<Change> contextChanges,
      int unusedGeometry) {
    /** A report that an older server stored has no context changes. */
    public Result {
      contextChanges = Objects.requireNonNullElse(contextChanges, List.of());
    }

    public boolean isEmpty() {
      return !contextChanged && otherRecords == 0 && objects.isEmpty();
    }

    /** Such as {@code Objects: 1 added, 0 deleted, 2 modified, 0 re-identified.} */
    public String counts() {
      return Arrays.stream(Change.Action.values())
          .map(action -> count(action) + " " + Wording.word(action))
          .collect(joining(", ", "Objects: ", "."));
    }

    public String otherCount() {
      return "Records that belong to no object differ: " + otherRecords + ".";
    }

    public long count(Change.Action action) {
      return objects.stream().filter(each -> each.action() == action).count();
    }
  }

  /** A changed object, with its record in each model or {@link Records#NONE}. */
  public record Entry(ObjectChange object, int old, int now, List<Describer.Found> found) {}

  public Comparison(Snapshot old, Snapshot now) {
    this(old, now, List.of());
  }

  /** Compares with a model that was made from others, and knows its objects as those were known. */
  public Comparison(Snapshot old, Snapshot now, Collection<Comparison> sources) {
    differ =
        new Differ(
            old,
            now,
            new Matching(old, now, sources.stream().map(each -> each.differ.matching).toList()));
  }

  public Snapshot old() {
    return differ.old;
  }

  public Snapshot now() {
    return differ.now;
  }

  /**
   * Describes what a signature of format 2 sees, less what is within a {@link Tolerance}, given as
   * a length.
   */
  public Result describe(double tolerance) {
    return new TolerantComparison(old(), now(), tolerance).result();
  }

  /** Describes every difference that a change record holds, less those within a tolerance. */
  public Result describeExactly(double tolerance) {
    Unpaired<Integer> loose = Unpaired.of(old(), now(), Snapshot::loose);
    if (tolerance > 0) {
      EditSummary near = new EditSummary(differ, Tolerance.of(tolerance, old().model));
      cancelByLabel(
          loose,
          (one, other) -> {
            Edit.Pair edits = differ.objects(one, other);
            return edits != null && near.of(edits).count() == 0;
          });
    }
    return new Result(
        old().digest().toString(),
        now().digest().toString(),
        !old()
            .nodes
            .digests()
            .summary()
            .context()
            .equals(now().nodes.digests().summary().context()),
        Math.max(loose.old().size(), loose.now().size()),
        Stream.of(
                Unpaired.of(
                    old(),
                    now(),
                    each ->
                        each.nodes.georeferencing().stream().mapToInt(Integer::intValue).toArray()),
                loose)
            .flatMap(each -> others(each).stream())
            .limit(OTHERS)
            .toList(),
        entries(tolerance).stream().map(Entry::object).toList(),
        List.of(),
        0);
  }

  private List<Change> others(Unpaired<Integer> all) {
    Unpaired<Integer> left =
        new Unpaired<>(
            all.old().stream().limit(OTHERS).toList(), all.now().stream().limit(OTHERS).toList());
    EditSummary differences = new EditSummary(differ, Tolerance.EXACT);
    List<Change> changes = new ArrayList<>();
    cancelByLabel(
        left,
        (one, other) ->
            differences
                .of(differ.objects(one, other))
                .in(Display.record(old().model, one))
                .as(Change.Kind.PROPERTY, Change.OF_NO_OBJECT)
                .filter(changes::add)
                .isPresent());
    left.old().forEach(each -> changes.add(ofNoObject(Display.record(old().model, each), null)));
    left.now().forEach(each -> changes.add(ofNoObject(null, Display.record(now().model, each))));
    return changes;
  }

  private void cancelByLabel(Unpaired<Integer> records, BiPredicate<Integer, Integer> accept) {
    records.cancel(each -> Differ.label(old(), each), each -> Differ.label(now(), each), accept);
  }

  static Change ofNoObject(@Nullable String before, @Nullable String after) {
    return Change.of(Change.Kind.PROPERTY, Change.OF_NO_OBJECT, before, after);
  }

  /** A model's objects, all as added. */
  public static Result fromNothing(Snapshot now) {
    return new Result(
        "",
        now.digest().toString(),
        false,
        0,
        List.of(),
        now.objects().values().stream()
            .map(each -> ObjectChange.of(now.model, each, Change.Action.ADDED))
            .toList(),
        List.of(),
        0);
  }

  /** The objects that differ exactly, or by more than a tolerance. */
  public List<Entry> entries(double tolerance) {
    Describer describer = new Describer(differ, Tolerance.of(tolerance, old().model));
    List<Entry> entries = new ArrayList<>();
    for (int after : now().objects().values()) {
      int before = differ.matching.earlier(after);
      if (before == Records.NONE) {
        entries.add(
            new Entry(
                object(now(), after, Change.Action.ADDED, null, List.of()),
                before,
                after,
                List.of()));
        continue;
      }
      List<Describer.Found> found = describer.of(before, after);
      String former =
          old().model.globalId(before).equals(now().model.globalId(after))
              ? null
              : old().model.globalId(before);
      if (!found.isEmpty() || former != null) {
        entries.add(
            new Entry(
                object(
                    now(),
                    after,
                    found.isEmpty() ? Change.Action.RE_IDENTIFIED : Change.Action.MODIFIED,
                    former,
                    found),
                before,
                after,
                found));
      }
    }
    for (int before : old().objects().values()) {
      if (differ.matching.later(before) == Records.NONE) {
        entries.add(
            new Entry(
                object(old(), before, Change.Action.DELETED, null, List.of()),
                before,
                Records.NONE,
                List.of()));
      }
    }
    return entries;
  }

  private ObjectChange object(
      Snapshot side,
      int record,
      Change.Action action,
      @Nullable String former,
      List<Describer.Found> found) {
    return new ObjectChange(
        side.model.globalId(record),
        side.model.type(record),
        side.model.name(record),
        action,
        former,
        former == null ? null : differ.matching.clue(record),
        found.stream().map(Describer.Found::change).toList());
  }
}
