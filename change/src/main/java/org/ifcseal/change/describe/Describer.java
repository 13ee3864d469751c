package org.ifcseal.change.describe;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Edit;
import org.ifcseal.change.diff.Placements;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.digest.Nodes;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.schema.Entity;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.ifcseal.internal.text.Wording;

/** Classes the exact changes of one object, and puts them in words. */
public final class Describer {

  private static final int MAX_LEVELS = 8;

  private final Differ differ;
  private final Snapshot old;
  private final Snapshot now;
  private final Tolerance tolerance;
  private final EditSummary differences;
  private final PropertyDescriber properties;
  private final Placements oldPlaces;
  private final Placements newPlaces;
  private final Map<Integer, List<Found>> known = new HashMap<>();

  private int depth;

  /** A change, with the record that it is about in each model, or {@link Records#NONE}. */
  public record Found(Change change, int old, int now) {}

  Describer(Differ differ, Tolerance tolerance) {
    this.differ = differ;
    this.tolerance = tolerance;
    old = differ.old;
    now = differ.now;
    differences = new EditSummary(differ, tolerance);
    properties = new PropertyDescriber(differ, differences);
    oldPlaces = new Placements(old.model);
    newPlaces = new Placements(now.model);
  }

  /** The changes of an object that both models have. */
  List<Found> of(int before, int after) {
    if (old.nodes.same(before, now.nodes, after)) {
      return List.of();
    }
    List<Found> found = known.get(after);
    if (found == null) {
      found = new ArrayList<>();
      known.put(after, List.of()); // an object may be covered by what it covers
      depth++;
      long inPlacement = attributes(before, after, found);
      found.addAll(properties.of(before, after));
      relationships(before, after, found);
      if (found.isEmpty() && differ.matching.clue(after).isEmpty()) {
        add(rest(before, after, inPlacement), before, after, found);
      }
      depth--;
      known.put(after, found);
    }
    return found;
  }

  /** What no class of change names, such as the description of a property set. */
  private Optional<Change> rest(int before, int after, long inPlacement) {
    EditSummary.Summary all = differences.of(differ.objects(before, after));
    return all.count() > inPlacement ? all.as(Change.Kind.PROPERTY, "details") : Optional.empty();
  }

  private static void add(Optional<Change> change, int before, int after, List<Found> found) {
    change.ifPresent(each -> found.add(new Found(each, before, after)));
  }

  /** Also gives how many values of the placement differ, whether or not that moves the object. */
  private long attributes(int before, int after, List<Found> found) {
    if (!old.model.type(before).equals(now.model.type(after))) {
      found.add(
          new Found(
              Change.of(
                  Change.Kind.PROPERTY, "Class", old.model.type(before), now.model.type(after)),
              before,
              after));
    }
    Map<String, Entity.Attribute> types = new LinkedHashMap<>();
    Stream.of(now.model.entity(after), old.model.entity(before))
        .flatMap(entity -> requireNonNull(entity).attributes().stream())
        .forEach(each -> types.putIfAbsent(each.name(), each));
    types.keySet().removeAll(Set.of("GlobalId", "OwnerHistory", "HasPropertySets"));
    long inPlacement = 0;
    for (Entity.Attribute attribute : types.values()) {
      String name = attribute.name();
      Value was = old.model.value(before, name);
      Value is = now.model.value(after, name);
      Edit edit = differ.values(was, is, attribute.type(), 0, 1);
      EditSummary.Summary summary = differences.of(edit, attribute.declared());
      // Small differences along a chain of placements add up, so the resulting position decides.
      if (name.equals("ObjectPlacement")
          && (summary.count() > 0 || (edit != null && !tolerance.isExact()))) {
        inPlacement = summary.count();
        add(
            placement(before, after, summary),
            old.records.target(was),
            now.records.target(is),
            found);
      } else if (summary.count() > 0) {
        boolean geometry = name.matches("Representation(Maps|Contexts)?|[UVW]Axes");
        add(
            summary.as(geometry ? Change.Kind.GEOMETRY : Change.Kind.PROPERTY, name),
            old.records.target(was),
            now.records.target(is),
            found);
      }
    }
    return inPlacement;
  }

  private Optional<Change> placement(int before, int after, EditSummary.Summary summary) {
    Placements.Frame was = oldPlaces.of(before).orElse(null);
    Placements.Frame is = newPlaces.of(after).orElse(null);
    if (was == null || is == null) {
      return summary.as(Change.Kind.PLACEMENT, "ObjectPlacement");
    }
    Placements.Triple moved = is.origin().plus(was.origin(), -1);
    List<Double> vector =
        moved.list().stream().map(each -> Double.valueOf(Display.number(each))).toList();
    double degrees = was.degreesTo(is);
    boolean turned =
        Math.toRadians(degrees) > tolerance.other() && !Display.number(degrees).equals("0");
    if (!turned
        && (moved.length() <= tolerance.length() || vector.stream().allMatch(each -> each == 0))) {
      return tolerance.isExact()
          ? summary.as(Change.Kind.PLACEMENT, "definition, with no move")
          : Optional.empty();
    }
    return Optional.of(
        new Change(
            Change.Kind.PLACEMENT,
            Change.Action.MODIFIED,
            "ObjectPlacement",
            Display.vector(was.origin().list()),
            Display.vector(is.origin().list())
                + (turned
                    ? ", turned by " + Display.number(Math.rint(degrees * 1e6) / 1e6) + " degrees"
                    : ""),
            vector,
            0));
  }

  private void relationships(int before, int after, List<Found> found) {
    Edit.Links links = differ.links(related(old, before), related(now, after), 1);
    for (Edit.Link link : links.edited()) {
      Edit.Pair pair = link.views();
      add(edited(pair), old.nodes.recordOf(pair.old), now.nodes.recordOf(pair.now), found);
    }
    Unpaired<Nodes.Share> left = new Unpaired<>(links.removed(), links.added());
    left.cancel(
        share -> title(old, share.view()) + ends(old, share.view()),
        share -> title(now, share.view()) + ends(now, share.view()),
        (one, other) ->
            found.add(
                new Found(
                    Change.of(
                        kindOfLink(now, other.link()),
                        title(now, other.view()),
                        ranked(old, one),
                        ranked(now, other)),
                    one.link(),
                    other.link())));
    left.old()
        .forEach(
            share ->
                found.add(
                    new Found(
                        Change.of(
                            kindOfLink(old, share.link()),
                            title(old, share.view()),
                            ranked(old, share),
                            null),
                        share.link(),
                        Records.NONE)));
    left.now()
        .forEach(
            share ->
                found.add(
                    new Found(
                        Change.of(
                            kindOfLink(now, share.link()),
                            title(now, share.view()),
                            null,
                            ranked(now, share)),
                        Records.NONE,
                        share.link())));
  }

  private Optional<Change> edited(Edit.Pair pair) {
    int before = old.nodes.recordOf(pair.old);
    int link = now.nodes.recordOf(pair.now);
    EditSummary.Summary summary = differences.of(pair);
    String title = title(now, pair.now);
    String ends = ends(now, pair.now);
    if (summary.count() > 0) {
      return ends.equals(ends(old, pair.old))
          ? summary.as(kindOfLink(now, link), title + " " + ends)
          : Optional.of(Change.of(kindOfLink(now, link), title, ends(old, pair.old), ends));
    }
    for (int i = 0; i < now.values(pair.now).size(); i++) {
      int was = old.records.target(old.records.attribute(before, i));
      int is = now.records.target(now.records.attribute(link, i));
      if (i != now.nodes.ownerAttribute(pair.now)
          && now.nodes.isByContent(link, i)
          && was != Records.NONE
          && is != Records.NONE
          && now.model.isObject(is)
          && (depth > MAX_LEVELS || !of(was, is).isEmpty())) {
        return Optional.of(
            Change.of(
                now.model.isA(is, "IfcFeatureElement")
                    ? Change.Kind.GEOMETRY
                    : Change.Kind.RELATIONSHIP,
                title,
                ends,
                ends));
      }
    }
    return Optional.empty();
  }

  static List<Nodes.Share> related(Snapshot side, int object) {
    return side.nodes.shares(object).stream()
        .filter(share -> !side.model.isA(share.link(), "IfcRelDefinesByProperties"))
        .toList();
  }

  static Change.Kind kindOfLink(Snapshot side, int link) {
    return side.model.isA(link, "IfcRelAssociatesMaterial")
        ? Change.Kind.PROPERTY
        : Change.Kind.RELATIONSHIP;
  }

  public static String title(Snapshot side, int view) {
    return side.model.type(side.nodes.recordOf(view)).replaceFirst("^Ifc(Rel)?(Associates)?", "");
  }

  static String ranked(Snapshot side, Nodes.Share share) {
    return ends(side, share.view()) + (share.rank() > 0 ? ", in place " + share.rank() : "");
  }

  /** What a link ties its owner to. */
  public static String ends(Snapshot side, int view) {
    List<Value> values = side.values(view);
    int link = side.nodes.recordOf(view);
    return IntStream.range(0, values.size())
        .filter(i -> side.slot(link, i).toString().startsWith("Relat"))
        .mapToObj(values::get)
        .flatMap(value -> value.members().stream())
        .filter(value -> value instanceof Value.Reference)
        .map(value -> Display.value(side.model, value))
        .sorted()
        .collect(collectingAndThen(toList(), names -> Wording.some(names, 5)));
  }
}
