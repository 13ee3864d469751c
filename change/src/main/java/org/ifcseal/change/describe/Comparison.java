package org.ifcseal.change.describe;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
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
  private static final int OTHERS = 20;

  public final Differ differ;

  /**
   * The differences in words. Its components are the members of its JSON.
   *
   * @param contextChanged whether the schema, the project's GlobalId, the units or the
   *     georeferencing differ, which changes every digest
   * @param otherRecords how many records that belong to no object differ
   * @param otherChanges how the first of those, and the georeferencing, do
   */
  public record Result(
      String base,
      String result,
      boolean contextChanged,
      int otherRecords,
      List<Change> otherChanges,
      List<ObjectChange> objects) {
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

  /** Describes the differences, less those within a {@link Tolerance}, given as a length. */
  public Result describe(double tolerance) {
    Unpaired<Integer> loose = Unpaired.of(old(), now(), Snapshot::loose);
    if (tolerance > 0) {
      EditSummary near = new EditSummary(old(), now(), Tolerance.of(tolerance, old().model));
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
        entries(tolerance).stream().map(Entry::object).toList());
  }

  private List<Change> others(Unpaired<Integer> all) {
    Unpaired<Integer> left =
        new Unpaired<>(
            all.old().stream().limit(OTHERS).toList(), all.now().stream().limit(OTHERS).toList());
    EditSummary differences = new EditSummary(old(), now(), Tolerance.EXACT);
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

  private static Change ofNoObject(@Nullable String before, @Nullable String after) {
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
            .map(
                each ->
                    new ObjectChange(
                        now.model.globalId(each),
                        now.model.type(each),
                        now.model.name(each),
                        Change.Action.ADDED,
                        null,
                        null,
                        List.of()))
            .toList());
  }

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
