package org.ifcseal.change.describe;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Placements;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Relations;
import org.ifcseal.internal.step.Value;

/** Says how an object's place in the world changed, whatever chain of placements leads there. */
final class PlaceDescriber {
  private final Snapshot old;
  private final Snapshot now;
  private final DetailFinder details;
  private final Tolerance tolerance;
  private final Placements oldPlaces;
  private final Placements newPlaces;
  private final Relations oldRelations;
  private final Relations newRelations;

  /** The earlier unit of length, in the later one. */
  private final double scale;

  PlaceDescriber(Differ differ, DetailFinder details) {
    this.details = details;
    old = differ.old;
    now = differ.now;
    tolerance = details.likeness.tolerance;
    oldPlaces = new Placements(old.model);
    newPlaces = new Placements(now.model);
    oldRelations = new Relations(old.model);
    newRelations = new Relations(now.model);
    scale = Tolerance.metres(old.model) / Tolerance.metres(now.model);
  }

  List<Change> of(int before, int after) {
    List<Change> changes = new ArrayList<>(move(before, after));
    if (now.model.isA(after, "IfcProduct")) {
      changes.addAll(site(sites(old, oldRelations, before), sites(now, newRelations, after)));
    }
    return changes;
  }

  private List<Change> move(int before, int after) {
    Placements.Frame was = oldPlaces.of(before).orElse(null);
    Placements.Frame is = newPlaces.of(after).orElse(null);
    if (was == null || is == null) {
      return DetailFinder.changes(
          Change.Kind.PLACEMENT,
          "ObjectPlacement",
          details.ofAttribute(before, after, "ObjectPlacement"));
    }
    Placements.Triple from = Placements.WORLD.origin().plus(was.origin(), scale);
    Placements.Triple by = is.origin().plus(from, -1);
    double degrees = was.degreesTo(is);
    boolean moved = by.length() > tolerance.distance();
    boolean turned = Math.toRadians(degrees) > tolerance.turn();
    if (!moved && !turned) {
      return List.of();
    }
    String turn = "turned by " + Detail.number(degrees, degrees) + " degrees";
    String unit = details.newUnits.length();
    return List.of(
        new Change(
            Change.Kind.PLACEMENT,
            Change.Action.MODIFIED,
            Change.PLACE,
            Display.vector(Detail.lengths(from.list(), tolerance)),
            Display.vector(Detail.lengths(is.origin().list(), tolerance))
                + (turned ? ", " + turn : ""),
            Detail.lengths((moved ? by : Placements.WORLD.origin()).list(), tolerance),
            0,
            unit.isEmpty() ? null : unit,
            moved ? null : turn));
  }

  /** Whether an opening or a port has another place on its host. */
  boolean movedOnHost(int oldHost, int newHost, int before, int after) {
    Placements.Frame was =
        oldPlaces.of(oldHost).flatMap(host -> oldPlaces.of(before).map(host::see)).orElse(null);
    Placements.Frame is =
        newPlaces.of(newHost).flatMap(host -> newPlaces.of(after).map(host::see)).orElse(null);
    return (was == null || is == null)
        ? !move(before, after).isEmpty()
        : !Likeness.isSameFrame(was, is, tolerance);
  }

  private static List<Integer> sites(Snapshot side, Relations relations, int object) {
    return Relations.reach(List.of(object), each -> relations.of(each, Relations.PARENTS)).stream()
        .filter(each -> side.model.isA(each, "IfcSite"))
        .toList();
  }

  /** Whether an object is on a site, and where that site is. */
  private List<Change> site(List<Integer> was, List<Integer> is) {
    if (was.size() != is.size()) {
      return List.of(
          Detail.of("", names(old, was), "", names(now, is), "").as(Change.Kind.PLACEMENT, "Site"));
    }
    List<Change> changes = new ArrayList<>();
    for (String attribute : List.of("RefLatitude", "RefLongitude", "RefElevation")) {
      String before = coordinates(old, was, attribute);
      String after = coordinates(now, is, attribute);
      boolean length = attribute.equals("RefElevation");
      if (!before.equals(after)) {
        changes.add(
            Detail.of(
                    "",
                    before,
                    length ? details.oldUnits.length() : "",
                    after,
                    length ? details.newUnits.length() : "")
                .as(Change.Kind.PLACEMENT, "Site " + DetailFinder.noun(attribute.substring(3))));
      }
    }
    return changes;
  }

  private static String names(Snapshot side, List<Integer> sites) {
    return sites.stream().map(each -> Display.record(side.model, each)).collect(joining(", "));
  }

  /** An object that is on no site depends on all. */
  private String coordinates(Snapshot side, List<Integer> sites, String attribute) {
    return (sites.isEmpty() ? Arrays.stream(side.model.all("IfcSite")).boxed() : sites.stream())
        .map(site -> side.model.value(site, attribute))
        .map(
            value ->
                value instanceof Value.Real height
                    ? Display.number(Detail.length(height.value(), tolerance))
                    : Display.value(side.model, value))
        .filter(each -> !each.isEmpty())
        .distinct()
        .sorted()
        .collect(joining("; "));
  }
}
