package org.ifcseal.change.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.digest.Nodes;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** The faces of a mesh or a shell by their coordinates, so that their order does not matter. */
final class Faces {
  private static final int AXES = 3;

  /** So many faces with almost one centre are tried as the partner of a face. */
  private static final int MAX_CANDIDATES = 2_000;

  private static final int MAX_RIVALS = 100;

  private final List<Face> faces;

  /** One face: its outer loop and then its holes. A corner is a point, and then what it carries. */
  private record Face(List<List<double[]>> loops) {
    /** Its centre along a line that no axis or diagonal shares, so that few faces have the same. */
    double key() {
      return loops.get(0).stream()
          .mapToDouble(corner -> 0.5377 * corner[0] + 0.2939 * corner[1] + 0.1684 * corner[2])
          .average()
          .orElse(0);
    }
  }

  private Faces(List<Face> faces) {
    this.faces = faces;
  }

  /** Null unless the record is a sound mesh or shell whose faces are plain polygons. */
  static @Nullable Faces of(Snapshot side, int record) {
    List<Face> faces =
        side.model.isA(record, "IfcTessellatedFaceSet")
            ? mesh(side, record)
            : side.model.isA(record, "IfcConnectedFaceSet") ? shell(side, record) : List.of();
    boolean sound =
        faces.stream()
            .allMatch(
                face ->
                    !face.loops().isEmpty()
                        && face.loops().stream()
                            .flatMap(List::stream)
                            .flatMapToDouble(Arrays::stream)
                            .allMatch(Double::isFinite));
    return sound && !faces.isEmpty() ? new Faces(faces) : null;
  }

  /** Whether the faces of a record stand for one of its attributes. */
  static boolean covers(String attribute) {
    return List.of("Coordinates", "CoordIndex", "Faces", "PnIndex", "Normals", "CfsFaces")
        .contains(attribute);
  }

  private static List<Face> mesh(Snapshot side, int record) {
    Model model = side.model;
    List<Value> points = model.value(model.target(record, "Coordinates"), "CoordList").members();
    List<Value> through = model.value(record, "PnIndex").members();
    List<Value> normals = model.value(record, "Normals").members();
    List<List<Value>> indices = new ArrayList<>();
    model.value(record, "CoordIndex").members().forEach(loop -> indices.add(List.of(loop)));
    for (int face : model.targets(record, "Faces")) {
      List<Value> loops = new ArrayList<>(List.of(model.value(face, "CoordIndex")));
      loops.addAll(model.value(face, "InnerCoordIndices").members());
      indices.add(side.nodes.shares(face).isEmpty() ? loops : List.of());
    }
    int map = Records.NONE;
    for (Nodes.Share share : side.nodes.shares(record)) {
      if (model.isA(share.link(), "IfcIndexedColourMap") && map == Records.NONE) {
        map = share.link();
      } else if (model.isA(share.link(), "IfcIndexedColourMap")
          || model.isA(share.link(), "IfcIndexedTextureMap")) {
        return List.of();
      }
    }
    List<Value> colours = model.value(model.target(map, "Colours"), "ColourList").members();
    List<Value> colourOfFace = model.value(map, "ColourIndex").members();
    double opacity = Objects.requireNonNullElse(model.value(map, "Opacity").asNumber(), 1.0);
    List<Face> faces = new ArrayList<>();
    for (int i = 0; i < indices.size(); i++) {
      Value colour = item(colours, item(colourOfFace, new Value.Whole(i + 1L)));
      List<List<double[]>> loops = new ArrayList<>();
      for (Value loop : indices.get(i)) {
        List<double[]> corners = new ArrayList<>();
        for (Value index : loop.members()) {
          double[] corner = point(item(points, through.isEmpty() ? index : item(through, index)));
          corner = normals.isEmpty() ? corner : joined(corner, point(item(normals, index)));
          corners.add(
              map == Records.NONE ? corner : joined(corner, joined(point(colour), opacity)));
        }
        loops.add(corners);
      }
      faces.add(new Face(loops));
    }
    return faces;
  }

  private static List<Face> shell(Snapshot side, int record) {
    Model model = side.model;
    List<Face> faces = new ArrayList<>();
    for (int face : model.targets(record, "CfsFaces")) {
      if (!model.type(face).equals("IfcFace") || !side.nodes.shares(face).isEmpty()) {
        return List.of();
      }
      List<List<double[]>> loops = new ArrayList<>();
      for (int bound : model.targets(face, "Bounds")) {
        int loop = model.target(bound, "Bound");
        if (!model.isA(loop, "IfcPolyLoop")) {
          return List.of();
        }
        List<double[]> corners = new ArrayList<>();
        for (int corner : model.targets(loop, "Polygon")) {
          corners.add(point(model.value(corner, "Coordinates")));
        }
        if (model.value(bound, "Orientation").equals(new Value.Enumeration("F"))) {
          Collections.reverse(corners);
        }
        loops.add(model.isA(bound, "IfcFaceOuterBound") ? 0 : loops.size(), corners);
      }
      faces.add(new Face(loops));
    }
    return faces;
  }

  private static double[] joined(double[] first, double... second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }

  /** The item at an index that counts from 1; unset if there is none. */
  static Value item(List<Value> list, Value index) {
    return index.untyped() instanceof Value.Whole whole
            && whole.value() >= 1
            && whole.value() <= list.size()
        ? list.get((int) whole.value() - 1)
        : Value.Absent.UNSET;
  }

  /** Three coordinates, of which the third may be left out. What is no number is NaN. */
  static double[] point(Value coordinates) {
    List<Value> items = coordinates.members();
    double[] point = {Double.NaN, Double.NaN, 0};
    for (int i = 0; i < Math.min(AXES, items.size()); i++) {
      point[i] = Objects.requireNonNullElse(items.get(i).asNumber(), Double.NaN);
    }
    return point;
  }

  int size() {
    return faces.size();
  }

  /** How many of these faces have no partner among some others. */
  int missingFrom(Faces other, Tolerance tolerance) {
    if (size() == other.size()
        && IntStream.range(0, size())
            .allMatch(i -> areAlike(faces.get(i), other.faces.get(i), tolerance))) {
      return 0;
    }
    Pairing pairing = new Pairing(other, tolerance);
    int missing = 0;
    for (Face face : faces) {
      missing += pairing.add(face) ? 0 : 1;
    }
    return missing;
  }

  /**
   * Finds partners among some faces. Faces that are smaller than the tolerance are alike to their
   * neighbours, so a face may have to give its partner up for another.
   */
  private static final class Pairing {
    private final NavigableMap<Double, List<Face>> byKey = new TreeMap<>();
    private final IdentityHashMap<Face, Face> takenBy = new IdentityHashMap<>();
    private final Tolerance tolerance;

    Pairing(Faces partners, Tolerance tolerance) {
      this.tolerance = tolerance;
      partners.faces.forEach(
          face -> byKey.computeIfAbsent(face.key(), any -> new ArrayList<>(1)).add(face));
    }

    boolean add(Face face) {
      return add(face, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private boolean add(Face face, Set<Face> asked) {
      double key = face.key();
      double reach = tolerance.distance() + 64 * Math.ulp(key);
      List<Face> alike =
          byKey.subMap(key - reach, true, key + reach, true).values().stream()
              .flatMap(List::stream)
              .limit(MAX_CANDIDATES)
              .filter(each -> areAlike(face, each, tolerance))
              .sorted(Comparator.comparing(takenBy::containsKey))
              .toList();
      for (Face partner : alike) {
        Face rival = takenBy.get(partner);
        if (rival == null
            || (asked.size() < MAX_RIVALS && asked.add(partner) && add(rival, asked))) {
          takenBy.put(partner, face);
          return true;
        }
      }
      return false;
    }
  }

  private static boolean areAlike(Face one, Face other, Tolerance tolerance) {
    if (one.loops().size() != other.loops().size()
        || !isSameRing(one.loops().get(0), other.loops().get(0), tolerance)) {
      return false;
    }
    List<List<double[]>> holes = new ArrayList<>(other.loops().subList(1, other.loops().size()));
    return one.loops().stream()
        .skip(1)
        .allMatch(
            hole ->
                holes.stream()
                    .filter(each -> isSameRing(hole, each, tolerance))
                    .findFirst()
                    .map(holes::remove)
                    .orElse(false));
  }

  /** Whether two loops pass the same corners in the same sense, wherever they start. */
  static boolean isSameRing(List<double[]> one, List<double[]> other, Tolerance tolerance) {
    int size = one.size();
    if (size != other.size()) {
      return false;
    }
    for (int start = 0; start < size; start++) {
      int i = 0;
      while (i < size && isSameCorner(one.get(i), other.get((start + i) % size), tolerance)) {
        i++;
      }
      if (i == size) {
        return true;
      }
    }
    return size == 0;
  }

  static boolean isSameCorner(double[] one, double[] other, Tolerance tolerance) {
    boolean same = one.length == other.length;
    for (int i = 0; same && i < one.length; i++) {
      same = Math.abs(one[i] - other[i]) <= (i < AXES ? tolerance.distance() : tolerance.turn());
    }
    return same;
  }
}
