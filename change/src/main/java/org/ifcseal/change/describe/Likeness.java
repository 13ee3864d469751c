package org.ifcseal.change.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ifcseal.change.diff.Differ;
import org.ifcseal.change.diff.Placements;
import org.ifcseal.change.diff.Unpaired;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.digest.Nodes;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/**
 * Says whether parts of two models are alike but for noise and a tolerance. It chooses the lines of
 * a report. Whether an object changed is for its digests to say.
 */
final class Likeness {
  private static final int MAX_LEVELS = 100;
  private static final int MAX_KEPT_MESHES = 256;

  /** A length under this many cells keeps its digits as the value of a property. */
  private static final int SMALL_LENGTH_CELLS = 100;

  private static final double FINE_CELL = 1e-4;

  final Tolerance tolerance;
  private final Differ differ;
  private final Snapshot old;
  private final Snapshot now;
  private final Map<List<Integer>, Boolean> known = new HashMap<>();
  private final Map<List<Object>, Optional<Faces>> meshes = new HashMap<>();

  private int depth;

  /**
   * Where numbers stand.
   *
   * @param type theirs, unless they name one
   * @param ownUnit whether their record has a unit of its own, to which no tolerance applies
   */
  private record Scope(String type, boolean ownUnit, boolean ofProperty) {}

  Likeness(Differ differ, Tolerance tolerance) {
    this.differ = differ;
    this.tolerance = tolerance;
    old = differ.old;
    now = differ.now;
  }

  /** Whether two nodes are alike. Objects are if one became the other. */
  boolean nodes(int before, int after) {
    int was = old.nodes.recordOf(before);
    int is = now.nodes.recordOf(after);
    if (old.model.isObject(was) || now.model.isObject(is)) {
      return differ.matching.later(was) == is;
    } else if (old.nodes.hasDigest(before)
        && now.nodes.hasDigest(after)
        && old.nodes.same(before, now.nodes, after)) {
      return true;
    } else if (!old.records.keyword(was).equals(now.records.keyword(is))
        || old.nodes.isInCycle(before)
        || now.nodes.isInCycle(after)
        || depth > MAX_LEVELS) {
      return false;
    }
    Boolean alike = known.get(List.of(before, after));
    if (alike == null) {
      known.put(List.of(before, after), false); // which ends a cycle
      depth++;
      alike = content(before, after) && links(was, is).isEmpty();
      depth--;
      known.put(List.of(before, after), alike);
    }
    return alike;
  }

  private boolean content(int before, int after) {
    int was = old.nodes.recordOf(before);
    int is = now.nodes.recordOf(after);
    if (old.model.isA(was, "IfcDirection")) {
      return direction(old.model, was).plus(direction(now.model, is), -1).length()
          <= tolerance.turn();
    }
    Placements.Frame from = new Placements(old.model).local(was).orElse(null);
    Placements.Frame to = new Placements(now.model).local(is).orElse(null);
    if (from != null && to != null) {
      return isSameFrame(from, to, tolerance);
    }
    Faces one = faces(old, was);
    Faces other = faces(now, is);
    if (one != null
        && other != null
        && (one.size() != other.size() || one.missingFrom(other, tolerance) > 0)) {
      return false;
    }
    return differing(before, after).findAny().isEmpty();
  }

  /** The positions of the attributes that are not alike, less those that faces stand for. */
  IntStream differing(int before, int after) {
    int record = old.nodes.recordOf(before);
    int later = now.nodes.recordOf(after);
    boolean meshed = areMeshes(record, later);
    List<Value> was = old.values(before);
    List<Value> is = now.values(after);
    return IntStream.range(0, Math.max(was.size(), is.size()))
        .filter(i -> !(meshed && Faces.covers(old.slot(record, i).toString())))
        .filter(i -> !attribute(record, later, i, at(was, i), at(is, i)));
  }

  static Value at(List<Value> values, int position) {
    return position < values.size() ? values.get(position) : Value.Absent.UNSET;
  }

  /** Whether the values of an attribute are alike. It has its position in the earlier record. */
  boolean attribute(int record, int later, int position, Value was, Value is) {
    String name = old.slot(record, position).toString();
    Scope scope =
        new Scope(
            old.declared(record, position),
            UnitSymbols.hasOwnUnit(old.model, record),
            old.model.isA(record, "IfcProperty"));
    if (name.matches("OuterCurve|InnerCurves")) {
      Unpaired<Value> curves = new Unpaired<>(was.members(), is.members());
      curves.search((one, other) -> value(one, other, scope) || isSameOutline(one, other));
      return curves.isEmpty();
    } else if (old.type(record, position).isUnordered(0)) {
      return members(was, is, scope).isEmpty();
    } else if (name.matches("Polygon|EdgeList")) {
      return isSameRing(was.members(), is.members(), scope);
    }
    return value(was, is, scope)
        || (!was.equals(is)
            && (was instanceof Value.Absent || is instanceof Value.Absent)
            && Defaults.isDefault(old.model, record, name, tolerance)
            && Defaults.isDefault(now.model, later, name, tolerance));
  }

  /** The members of two collections that have no partner, less empty properties. */
  Unpaired<Value> members(Value was, Value is) {
    return members(was, is, new Scope("", false, false));
  }

  private Unpaired<Value> members(Value was, Value is, Scope scope) {
    Unpaired<Value> left = new Unpaired<>(filled(old, was), filled(now, is));
    left.cancel(differ::oldKey, differ::newKey, (one, other) -> true);
    left.search((one, other) -> value(one, other, scope));
    return left;
  }

  private static List<Value> filled(Snapshot side, Value set) {
    return set.members().stream()
        .filter(each -> !Defaults.isEmpty(side, side.records.target(each)))
        .toList();
  }

  /** The links of two records, such as their styles, that have no partner. */
  Unpaired<Nodes.Share> links(int before, int after) {
    List<Nodes.Share> was = old.nodes.shares(before);
    List<Nodes.Share> is = now.nodes.shares(after);
    return areMeshes(before, after)
        ? links(lessColourMaps(old, was), lessColourMaps(now, is))
        : links(was, is);
  }

  Unpaired<Nodes.Share> links(List<Nodes.Share> was, List<Nodes.Share> is) {
    Unpaired<Nodes.Share> left = new Unpaired<>(was, is);
    left.search((one, other) -> one.rank() == other.rank() && nodes(one.view(), other.view()));
    return left;
  }

  private static List<Nodes.Share> lessColourMaps(Snapshot side, List<Nodes.Share> shares) {
    return shares.stream()
        .filter(share -> !side.model.isA(share.link(), "IfcIndexedColourMap"))
        .toList();
  }

  private boolean areMeshes(int before, int after) {
    return faces(old, before) != null && faces(now, after) != null;
  }

  @Nullable Faces faces(Snapshot side, int record) {
    if (!side.model.isA(record, "IfcTessellatedFaceSet")
        && !side.model.isA(record, "IfcConnectedFaceSet")) {
      return null;
    } else if (meshes.size() > MAX_KEPT_MESHES) {
      meshes.clear();
    }
    return meshes
        .computeIfAbsent(List.of(side, record), any -> Optional.ofNullable(Faces.of(side, record)))
        .orElse(null);
  }

  private boolean value(Value was, Value is, Scope scope) {
    int before = old.records.target(was);
    int after = now.records.target(is);
    if (before != Records.NONE || after != Records.NONE) {
      return before != Records.NONE && after != Records.NONE && nodes(before, after);
    } else if (was instanceof Value.Typed one && is instanceof Value.Typed other) {
      return one.type().equals(other.type())
          && list(
              one.items(),
              other.items(),
              new Scope(one.type(), scope.ownUnit(), scope.ofProperty()));
    } else if (was instanceof Value.Aggregate one && is instanceof Value.Aggregate other) {
      return list(one.items(), other.items(), scope);
    } else if (was instanceof Value.Typed || is instanceof Value.Typed) {
      return false;
    }
    Double one = was.asNumber();
    Double other = is.asNumber();
    if (one != null && other != null && (was instanceof Value.Real || is instanceof Value.Real)) {
      return Math.abs(one - other) <= allowed(Math.max(Math.abs(one), Math.abs(other)), scope);
    }
    return differ.oldKey(was).equals(differ.newKey(is));
  }

  private double allowed(double size, Scope scope) {
    String type = scope.type().toUpperCase(Locale.ROOT);
    if (scope.ownUnit()) {
      return tolerance.lastDigits(size);
    } else if (Tolerance.isLength(type)) {
      return scope.ofProperty() && size < SMALL_LENGTH_CELLS * tolerance.cell()
          ? Math.max(tolerance.length(), FINE_CELL * tolerance.cell())
          : tolerance.distance();
    } else if (type.endsWith("PLANEANGLEMEASURE") || type.equals("IFCPARAMETERVALUE")) {
      return tolerance.turn();
    }
    return Math.max(
        tolerance.other(), type.equals("IFCMONETARYMEASURE") ? 0 : tolerance.lastDigits(size));
  }

  private boolean list(List<Value> was, List<Value> is, Scope scope) {
    return was.size() == is.size()
        && IntStream.range(0, was.size()).allMatch(i -> value(was.get(i), is.get(i), scope));
  }

  private boolean isSameRing(List<Value> was, List<Value> is, Scope scope) {
    int size = was.size();
    return size == is.size()
        && IntStream.range(0, Math.max(1, size))
            .anyMatch(
                start ->
                    IntStream.range(0, size)
                        .allMatch(i -> value(was.get(i), is.get((start + i) % size), scope)));
  }

  /** Whether two closed curves are the same, wherever each starts. */
  private boolean isSameOutline(Value was, Value is) {
    int before = old.records.target(was);
    int after = now.records.target(is);
    if (old.model.isA(before, "IfcCompositeCurve") && now.model.isA(after, "IfcCompositeCurve")) {
      return isSameRing(
          old.model.value(before, "Segments").members(),
          now.model.value(after, "Segments").members(),
          new Scope("", false, false));
    }
    List<double[]> one = outline(old.model, before);
    return !one.isEmpty() && Faces.isSameRing(one, outline(now.model, after), tolerance);
  }

  /** Each corner of a closed curve once; empty for any other. The middle of an arc is marked. */
  private List<double[]> outline(Model model, int curve) {
    List<double[]> corners = new ArrayList<>();
    List<Value> points = model.value(model.target(curve, "Points"), "CoordList").members();
    List<Value> segments = model.value(curve, "Segments").members();
    if (model.isA(curve, "IfcPolyline")) {
      for (int point : model.targets(curve, "Points")) {
        corners.add(Faces.point(model.value(point, "Coordinates")));
      }
    } else if (segments.isEmpty()) {
      points.forEach(point -> corners.add(Faces.point(point)));
    }
    for (Value segment : segments) {
      List<Value> indices = segment.members();
      boolean arc = segment instanceof Value.Typed typed && typed.type().equals("IFCARCINDEX");
      for (int i = corners.isEmpty() ? 0 : 1; i < indices.size(); i++) {
        double[] corner = Faces.point(Faces.item(points, indices.get(i)));
        corners.add(arc && i == 1 ? Arrays.copyOf(corner, corner.length + 1) : corner);
      }
    }
    int last = corners.size() - 1;
    return last > 0 && Faces.isSameCorner(corners.get(0), corners.get(last), tolerance)
        ? corners.subList(0, last)
        : List.of();
  }

  /** A direction's unit vector, which is NaN for any other record. */
  static Placements.Triple direction(Model model, int record) {
    double[] ratios = Faces.point(model.value(record, "DirectionRatios"));
    return new Placements.Triple(ratios[0], ratios[1], ratios[2]).unit();
  }

  static boolean isSameFrame(Placements.Frame one, Placements.Frame other, Tolerance tolerance) {
    return one.origin().plus(other.origin(), -1).length() <= tolerance.distance()
        && Math.toRadians(one.degreesTo(other)) <= tolerance.turn();
  }
}
