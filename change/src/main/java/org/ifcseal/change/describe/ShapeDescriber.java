package org.ifcseal.change.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.step.Records;

/** Says how the shape of an object or a type changed, by its dimensions and its extent. */
final class ShapeDescriber {
  static final List<String> ATTRIBUTES =
      List.of("Representation", "RepresentationMaps", "UAxes", "VAxes", "WAxes");

  private final Snapshot old;
  private final Snapshot now;
  private final DetailFinder details;
  private final Tolerance tolerance;
  private final boolean sameUnit;

  ShapeDescriber(Differ differ, DetailFinder details) {
    this.details = details;
    old = differ.old;
    now = differ.now;
    tolerance = details.likeness.tolerance;
    sameUnit = Tolerance.metres(old.model) == Tolerance.metres(now.model);
  }

  List<Change> of(int before, int after) {
    List<Change> changes = new ArrayList<>();
    Unpaired<Integer> left =
        new Unpaired<>(representations(old, before), representations(now, after));
    left.search(details.likeness::nodes);
    left.cancel(
        each -> name(old, each),
        each -> name(now, each),
        (one, other) -> {
          changes.addAll(
              DetailFinder.changes(Change.Kind.GEOMETRY, name(now, other), compare(one, other)));
          return true;
        });
    left.old().forEach(each -> changes.add(whole(name(old, each), "deleted")));
    left.now().forEach(each -> changes.add(whole(name(now, each), "added")));
    for (String name : changes.isEmpty() ? ATTRIBUTES : List.<String>of()) {
      changes.addAll(
          DetailFinder.changes(
              Change.Kind.GEOMETRY, name, details.ofAttribute(before, after, name)));
    }
    return changes;
  }

  private static Change whole(String name, String happened) {
    return Detail.words("representation " + happened, false).within(Change.Kind.GEOMETRY, name, 0);
  }

  private static List<Integer> representations(Snapshot side, int object) {
    List<Integer> all = new ArrayList<>();
    Arrays.stream(
            side.model.targets(side.model.target(object, "Representation"), "Representations"))
        .forEach(all::add);
    Arrays.stream(side.model.targets(object, "RepresentationMaps"))
        .map(map -> side.model.target(map, "MappedRepresentation"))
        .filter(each -> each != Records.NONE)
        .forEach(all::add);
    return all;
  }

  private static String name(Snapshot side, int representation) {
    String name = side.model.value(representation, "RepresentationIdentifier").text();
    return name == null || name.isEmpty() ? "Representation" : Display.cut(name);
  }

  /** Where points changed, the extent speaks for them. Counts and kinds are kept beside it. */
  private List<Detail> compare(int before, int after) {
    List<Detail> found = details.of(before, after);
    List<Detail> extent =
        sameUnit && found.stream().anyMatch(Detail::ofPoints) ? extent(before, after) : List.of();
    List<Detail> all = new ArrayList<>(extent);
    found.stream().filter(each -> !each.ofPoints()).forEach(all::add);
    found.stream()
        .filter(Detail::ofPoints)
        .filter(each -> extent.isEmpty() || (each.before() != null && !isPoint(each)))
        .forEach(all::add);
    return all;
  }

  private static boolean isPoint(Detail detail) {
    return String.valueOf(detail.before()).startsWith("(");
  }

  private List<Detail> extent(int before, int after) {
    Extent was = Extent.of(old.model, before).orElse(null);
    Extent is = Extent.of(now.model, after).orElse(null);
    if (was == null || is == null) {
      return List.of();
    }
    List<String> words = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      double grown = is.size(axis) - was.size(axis);
      double shifted = is.low(axis) - was.low(axis);
      String where = " in " + "xyz".charAt(axis);
      if (Math.abs(grown) > tolerance.distance()) {
        words.add((grown > 0 ? "grew " : "shrank ") + length(Math.abs(grown)) + where);
      } else if (Math.abs(shifted) > tolerance.distance()) {
        words.add("shifted " + length(shifted) + where);
      }
    }
    String subject = was.isCut() || is.isCut() ? "uncut extent " : "extent ";
    return words.isEmpty()
        ? List.of()
        : List.of(Detail.words(subject + String.join(", ", words), true));
  }

  private String length(double value) {
    return Detail.withUnit(
        Display.number(Detail.length(value, tolerance)), details.newUnits.length());
  }
}
