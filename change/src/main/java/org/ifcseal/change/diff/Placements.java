package org.ifcseal.change.diff;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/** Where objects stand in the model's coordinates. */
public final class Placements {
  public static final Frame WORLD =
      new Frame(new Triple(0, 0, 0), new Triple(1, 0, 0), new Triple(0, 0, 1));

  private final Model model;
  private final Map<Integer, Optional<Frame>> frames = new HashMap<>();

  /** A point or a direction. */
  public record Triple(double x, double y, double z) {
    public Triple plus(Triple other, double times) {
      return new Triple(x + other.x * times, y + other.y * times, z + other.z * times);
    }

    public double dot(Triple other) {
      return x * other.x + y * other.y + z * other.z;
    }

    public double length() {
      return Math.sqrt(dot(this));
    }

    public Triple unit() {
      return new Triple(x / length(), y / length(), z / length());
    }

    public Triple cross(Triple other) {
      return new Triple(
          y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
    }

    public List<Double> list() {
      return List.of(x, y, z);
    }
  }

  /** An origin with its X and Z axes. */
  public record Frame(Triple origin, Triple x, Triple z) {
    Triple turn(Triple local) {
      return WORLD.origin.plus(x, local.x).plus(z.cross(x), local.y).plus(z, local.z);
    }

    Frame place(Frame local) {
      return new Frame(origin.plus(turn(local.origin), 1), turn(local.x), turn(local.z));
    }

    /** Where a point of this frame is. */
    public Triple place(Triple local) {
      return origin.plus(turn(local), 1);
    }

    /** Another frame as this one sees it. */
    public Frame see(Frame other) {
      return new Frame(see(other.origin.plus(origin, -1)), see(other.x), see(other.z));
    }

    private Triple see(Triple direction) {
      return new Triple(direction.dot(x), direction.dot(z.cross(x)), direction.dot(z));
    }

    /** The angle of the rotation between two frames. */
    public double degreesTo(Frame other) {
      Triple dx = x.plus(other.x, -1);
      Triple dy = z.cross(x).plus(other.z.cross(other.x), -1);
      Triple dz = z.plus(other.z, -1);
      return Math.toDegrees(
          2 * Math.asin(Math.min(1, Math.sqrt((dx.dot(dx) + dy.dot(dy) + dz.dot(dz)) / 8))));
    }
  }

  public Placements(Model model) {
    this.model = model;
  }

  /** Empty unless the object has a sound chain of local placements. */
  public Optional<Frame> of(int object) {
    Deque<Integer> chain = new ArrayDeque<>();
    int placement = model.target(object, "ObjectPlacement");
    for (;
        placement != Records.NONE && !frames.containsKey(placement);
        placement = model.target(placement, "PlacementRelTo")) {
      frames.put(placement, Optional.empty()); // which is also the end of a cycle
      chain.push(placement);
    }
    Optional<Frame> frame =
        frames.getOrDefault(placement, chain.isEmpty() ? Optional.empty() : Optional.of(WORLD));
    for (int each : chain) {
      frame =
          frame.flatMap(
              parent -> local(model.target(each, "RelativePlacement")).map(parent::place));
      frames.put(each, frame);
    }
    return frame;
  }

  /** The frame that an axis placement states; empty for any other record. */
  public Optional<Frame> local(int axes) {
    if (!model.isA(axes, "IfcAxis2Placement3D") && !model.isA(axes, "IfcAxis2Placement2D")) {
      return Optional.empty();
    }
    Triple z = triple(model.target(axes, "Axis"), "DirectionRatios", WORLD.z).unit();
    Triple x =
        triple(
            model.target(axes, "RefDirection"),
            "DirectionRatios",
            Math.abs(z.x) == 1 ? new Triple(0, 1, 0) : WORLD.x);
    Frame frame =
        new Frame(
            triple(model.target(axes, "Location"), "Coordinates", WORLD.origin),
            x.plus(z, -x.dot(z)).unit(),
            z);
    return Optional.of(frame)
        .filter(each -> Double.isFinite(each.origin.length() + each.x.length()));
  }

  private Triple triple(int record, String attribute, Triple absent) {
    List<Value> items = model.value(record, attribute).members();
    double[] numbers = new double[3];
    for (int i = 0; i < Math.min(3, items.size()); i++) {
      numbers[i] = Objects.requireNonNullElse(items.get(i).asNumber(), Double.NaN);
    }
    return items.isEmpty() ? absent : new Triple(numbers[0], numbers[1], numbers[2]);
  }
}
