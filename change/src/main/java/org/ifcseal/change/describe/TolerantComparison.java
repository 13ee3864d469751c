package org.ifcseal.change.describe;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Matching;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.bytes.Digest;
import org.ifcseal.internal.digest.ChangeHints;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.text.Wording;
import org.ifcseal.internal.tolerant.Digests;
import org.ifcseal.internal.tolerant.TolerantDigests;
import org.jspecify.annotations.Nullable;

/** Lists what a signature of format 2 sees. The digests decide which objects changed. */
final class TolerantComparison {
  private final Snapshot old;
  private final Snapshot now;
  private final TolerantDigests oldDigests;
  private final TolerantDigests newDigests;
  private final Matching matching;
  private final Tolerance tolerance;
  private final DetailFinder details;
  private final TolerantDescriber describer;
  private final ContextDescriber context;

  TolerantComparison(Snapshot old, Snapshot now, double length) {
    this.old = old;
    this.now = now;
    oldDigests = new Digests(old.model).tolerant();
    newDigests = new Digests(now.model).tolerant();
    matching = new Matching(old, now, this::digestOfDependant, this::content);
    Differ differ = new Differ(old, now, matching);
    tolerance = Tolerance.of(length, old.model).withNoise(now.model);
    details = new DetailFinder(differ, tolerance);
    describer = new TolerantDescriber(differ, details, this::differing);
    context =
        new ContextDescriber(
            differ, new DetailFinder(differ, Tolerance.EXACT.withNoise(now.model)));
  }

  /** Whether an object is a type, a feature or a port, whose GlobalId means nothing. */
  static boolean isKnownByContent(Model model, int object) {
    return Stream.of("IfcTypeObject", "IfcFeatureElement", "IfcPort")
        .anyMatch(entity -> model.isA(object, entity));
  }

  private TolerantDigests digests(Snapshot side) {
    return side == old ? oldDigests : newDigests;
  }

  private @Nullable Digest digest(Snapshot side, int object) {
    return digests(side).digests().objects().get(side.model.globalId(object));
  }

  private ChangeHints hints(Snapshot side, int object) {
    return digests(side).hints(side.model.globalId(object));
  }

  private @Nullable Digest digestOfDependant(Snapshot side, int object) {
    return isKnownByContent(side.model, object) ? digest(side, object) : null;
  }

  private ChangeHints content(Snapshot side, int object) {
    return hints(side, object).withRelationships(0);
  }

  private static boolean sharesItsId(Snapshot side, int object) {
    return side.model.objects().getOrDefault(side.model.globalId(object), List.of()).size() > 1;
  }

  /** The hints of a shared GlobalId say nothing of one of its objects. */
  private Set<Facet> differing(int before, int after) {
    if (Objects.equals(digest(old, before), digest(now, after))) {
      return Set.of();
    }
    return sharesItsId(old, before) || sharesItsId(now, after)
        ? EnumSet.allOf(Facet.class)
        : Facet.differing(hints(old, before), hints(now, after));
  }

  Comparison.Result result() {
    List<ObjectChange> objects = new ArrayList<>();
    now.model.objects().forEach((id, sharing) -> objects.addAll(changed(id, sharing)));
    for (int before : old.objects().values()) {
      if (matching.later(before) == Records.NONE && !isUnchanged(old.model.globalId(before))) {
        objects.add(ObjectChange.of(old.model, before, Change.Action.DELETED));
      }
    }
    boolean same = oldDigests.digests().summary().equals(newDigests.digests().summary());
    Unpaired<Integer> loose = Unpaired.of(old, now, Snapshot::loose);
    Unpaired<Integer> unused =
        loose.those(each -> isGeometry(old, each), each -> isGeometry(now, each));
    Unpaired<Integer> others =
        loose.those(each -> !same && counts(old, each), each -> !same && counts(now, each));
    others.search(details.likeness::nodes);
    List<Change> contextChanges = same ? List.of() : context.all();
    return new Comparison.Result(
        old.digest().toString(),
        now.digest().toString(),
        !contextChanges.isEmpty(),
        Math.max(others.old().size(), others.now().size()),
        words(others),
        objects,
        contextChanges,
        Math.max(unused.old().size(), unused.now().size()));
  }

  private boolean isUnchanged(String id) {
    return Objects.equals(
        oldDigests.digests().objects().get(id), newDigests.digests().objects().get(id));
  }

  /** What happened to the later objects with one GlobalId. */
  private List<ObjectChange> changed(String id, List<Integer> sharing) {
    if (isUnchanged(id)) {
      return List.of();
    }
    List<ObjectChange> found = new ArrayList<>();
    for (int after : sharing) {
      int before = matching.earlier(after);
      if (before == Records.NONE) {
        found.add(ObjectChange.of(now.model, after, Change.Action.ADDED));
        continue;
      }
      boolean renamed = !old.model.globalId(before).equals(id);
      List<Change> changes = changes(before, after, renamed);
      if (changes.isEmpty() && sharing.size() == 1) {
        changes = unexplained(before, after, renamed);
      }
      boolean onlyItsId =
          isKnownByContent(now.model, after)
              && (!tolerance.isExact() || differing(before, after).isEmpty())
              && context.identity().isEmpty();
      if (!changes.isEmpty() || (renamed && !onlyItsId)) {
        found.add(object(before, after, renamed, changes));
      }
    }
    int first = sharing.get(0);
    if (found.isEmpty()
        && sharing.size() > 1
        && old.model.objects().containsKey(id)
        && tolerance.isExact()) {
      found.add(object(matching.earlier(first), first, false, List.of(slight(Facet.DATA))));
    }
    return found;
  }

  private ObjectChange object(int before, int after, boolean renamed, List<Change> changes) {
    return new ObjectChange(
        now.model.globalId(after),
        now.model.type(after),
        now.model.name(after),
        changes.isEmpty() ? Change.Action.RE_IDENTIFIED : Change.Action.MODIFIED,
        renamed ? old.model.globalId(before) : null,
        renamed ? matching.clue(after) : null,
        changes);
  }

  private List<Change> changes(int before, int after, boolean renamed) {
    List<Change> changes = new ArrayList<>(describer.of(before, after));
    Set<Facet> facets = differing(before, after);
    if (!facets.isEmpty()) {
      changes.addAll(context.unitsOf(after));
    }
    if (facets.contains(Facet.PLACEMENT) && now.model.isA(after, "IfcProduct")) {
      changes.addAll(context.map());
    }
    if (!renamed) {
      changes.addAll(context.identity());
    }
    return changes;
  }

  /**
   * The words for digests that differ although nothing was found, as when noise crosses the wall of
   * a cell. Under a new GlobalId, relationships differ by their ids alone.
   */
  private List<Change> unexplained(int before, int after, boolean renamed) {
    List<Change> changes =
        differing(before, after).stream()
            .filter(facet -> !renamed || facet != Facet.RELATIONSHIPS)
            .map(TolerantComparison::slight)
            .toList();
    if (!tolerance.isExact()) {
      return List.of();
    }
    return changes.isEmpty() && !renamed ? List.of(slight(Facet.RELATIONSHIPS)) : changes;
  }

  private static Change slight(Facet facet) {
    return Detail.words("the " + Wording.word(facet) + " changed in last digits or in form", false)
        .within(facet.kind, "details", 0);
  }

  private static boolean isGeometry(Snapshot side, int record) {
    return side.model.isA(record, "IfcRepresentationItem")
        || side.model.isA(record, "IfcObjectPlacement");
  }

  private static boolean counts(Snapshot side, int record) {
    return !isGeometry(side, record) && !Defaults.isEmpty(side, record);
  }

  private List<Change> words(Unpaired<Integer> all) {
    Unpaired<Integer> left =
        new Unpaired<>(
            all.old().stream().limit(Comparison.OTHERS).toList(),
            all.now().stream().limit(Comparison.OTHERS).toList());
    List<Change> changes = new ArrayList<>();
    left.cancel(
        each -> Differ.label(old, each),
        each -> Differ.label(now, each),
        (one, other) ->
            changes.addAll(
                DetailFinder.changes(
                    Change.Kind.PROPERTY,
                    Change.OF_NO_OBJECT + " (" + Display.record(now.model, other) + ")",
                    details.of(one, other))));
    left.old()
        .forEach(each -> changes.add(Comparison.ofNoObject(Display.record(old.model, each), null)));
    left.now()
        .forEach(each -> changes.add(Comparison.ofNoObject(null, Display.record(now.model, each))));
    return changes.stream().limit(Comparison.OTHERS).toList();
  }
}
