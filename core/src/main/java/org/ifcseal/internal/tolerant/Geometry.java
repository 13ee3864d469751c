package org.ifcseal.internal.tolerant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Reads points, directions, frames and places from the records that state them in the regular way.
 */
final class Geometry {
  /** Beyond this, a sum of places loses digits that matter. */
  private static final double MAX_STEP_METRES = 1e8;

  private final double metres;
  private final LinkGraph links;
  private final Records records;
  private final Map<Integer, Place> places = new HashMap<>();
  private final @Nullable Frame[] recentAxes = new Frame[256];
  private final long[] recentKeys = new long[recentAxes.length];
  private final Map<Integer, Integer> listSizes = new HashMap<>();

  /**
   * Where a chain of local placements leads.
   *
   * @param base the placement of another kind that it starts from, or {@link Records#NONE}
   * @param endless whether the chain runs in a circle
   */
  record Place(Frame frame, int base, boolean endless) {
    private static final Place ENDLESS = new Place(Frame.IDENTITY, Records.NONE, true);
  }

  Geometry(LinkGraph links, double metres) {
    this.links = links;
    this.metres = metres;
    records = links.records;
  }

  /**
   * Where the numbers of a point or a direction are on its tape; -1 if the record is no such thing.
   */
  int numbers(int record, EntityRule.Form form) {
    if (record == Records.NONE || links.rule(record).form != form) {
      return -1;
    }
    byte[] tape = records.tape(record);
    int start = records.start(record);
    int count = Tape.length(tape, start) == 1 ? TapeNumbers.numbers(tape, start + Tape.HEAD) : -1;
    return count == 2 || count == 3 ? start + Tape.HEAD : -1;
  }

  @Nullable Vector direction(int record) {
    int at = numbers(record, EntityRule.Form.DIRECTION);
    Vector direction = at < 0 ? Vector.ZERO : Vector.at(records.tape(record), at);
    double size = direction.size();
    return size > 1e-100 && size < 1e100 ? direction : null;
  }

  @Nullable Frame frame(int record) {
    int point =
        record == Records.NONE
            ? Records.NONE
            : links.target(records.tape(record), links.attributeAt(record, 0));
    int coordinates = numbers(point, EntityRule.Form.POINT);
    Frame axes = coordinates < 0 ? null : axes(record);
    return axes == null ? null : axes.at(records.tape(point), coordinates);
  }

  private @Nullable Frame axes(int record) {
    EntityRule.Form form = links.rule(record).form;
    int count = form == EntityRule.Form.FRAME_3D ? 3 : form == EntityRule.Form.FRAME_2D ? 2 : -1;
    if (count < 0 || links.attributeCount(record) != count) {
      return null;
    }
    byte[] tape = records.tape(record);
    int second = Tape.skip(tape, records.start(record) + Tape.HEAD);
    int axisAt = count == 3 ? second : -1;
    int referenceAt = count == 3 ? Tape.skip(tape, second) : second;
    int axis = links.target(tape, axisAt);
    int reference = links.target(tape, referenceAt);
    if ((axis == Records.NONE && !TapeNumbers.isUnset(tape, axisAt))
        || (reference == Records.NONE && !TapeNumbers.isUnset(tape, referenceAt))) {
      return null;
    }
    // Exporters use the same few directions again and again.
    long key = ((long) axis << Integer.SIZE) | (reference & 0xFFFFFFFFL);
    int slot = (31 * axis + reference) & (recentAxes.length - 1);
    if (recentAxes[slot] == null || recentKeys[slot] != key) {
      Vector z = direction(axis);
      Vector x = direction(reference);
      recentKeys[slot] = key;
      recentAxes[slot] =
          ((z == null && axis != Records.NONE) || (x == null && reference != Records.NONE))
              ? null
              : Frame.ofAxes(z, x);
    }
    return recentAxes[slot];
  }

  /**
   * The place of a local placement; null if the record is no regular one. Chains of any length need
   * no recursion.
   */
  @Nullable Place place(int record) {
    Place place = places.get(record);
    if (place != null) {
      return place;
    }
    List<Integer> chain = new ArrayList<>(2);
    List<Frame> frames = new ArrayList<>(2);
    int next = record;
    for (Frame frame = step(next); frame != null; frame = place == null ? step(next) : null) {
      places.put(next, Place.ENDLESS); // as it proves to be, if the chain comes back to it
      chain.add(next);
      frames.add(frame);
      next = links.target(records.tape(next), records.start(next) + Tape.HEAD);
      place = places.get(next);
    }
    for (int i = chain.size() - 1; i >= 0; i--) {
      place =
          place == null
              ? new Place(frames.get(i), next, false)
              : new Place(place.frame().holding(frames.get(i)), place.base(), place.endless());
      places.put(chain.get(i), place);
    }
    return place;
  }

  /** The frame of a local placement whose parent is none or a record. */
  private @Nullable Frame step(int record) {
    if (record == Records.NONE
        || links.rule(record).form != EntityRule.Form.LOCAL_PLACEMENT
        || links.attributeCount(record) != 2) {
      return null;
    }
    byte[] tape = records.tape(record);
    int at = records.start(record) + Tape.HEAD;
    int parent = links.target(tape, at);
    Frame frame = frame(links.target(tape, Tape.skip(tape, at)));
    boolean regular =
        TapeNumbers.isUnset(tape, at) || (parent != Records.NONE && !links.rule(parent).isObject);
    return (regular && frame != null && frame.distance() * metres < MAX_STEP_METRES) ? frame : null;
  }

  /** How much a record's own numbers can magnify a cell, as a power of two. */
  int zoom(int record, EntityRule rule) {
    byte[] tape = records.tape(record);
    if (rule.form == EntityRule.Form.FRAME_2D || rule.form == EntityRule.Form.FRAME_3D) {
      return axes(record) == null ? Grid.MAX_ZOOM : 0;
    } else if (rule.isVector) {
      int at = links.attributeAt(record, "Magnitude");
      return (TapeNumbers.isNumber(tape, at)
              && Math.abs(TapeNumbers.number(tape, at) * metres) > 1.001)
          ? Grid.MAX_ZOOM
          : 0;
    } else if (!rule.isOperator) {
      return rule.zoom;
    }
    int zoom = hasSoundAxes(record, rule) ? 0 : Grid.MAX_ZOOM;
    for (String scale : List.of("Scale", "Scale2", "Scale3")) {
      int at = links.attributeAt(record, scale);
      while (zoom < Grid.MAX_ZOOM
          && TapeNumbers.isNumber(tape, at)
          && Math.abs(TapeNumbers.number(tape, at)) > Math.scalb(1.001, zoom)) {
        zoom++;
      }
    }
    return zoom;
  }

  /** Axes that lie almost in one plane turn a long way when one of them turns a little. */
  private boolean hasSoundAxes(int operator, EntityRule rule) {
    Vector[] axes = {Vector.X, Vector.Y, Vector.Z};
    int given = 0;
    for (int i = 0; i < axes.length; i++) {
      int at = links.attributeAt(operator, "Axis" + (i + 1));
      if (!TapeNumbers.isUnset(records.tape(operator), at)) {
        Vector axis = direction(links.target(records.tape(operator), at));
        if (axis == null) {
          return false;
        }
        axes[i] = axis.unit();
        given++;
      }
    }
    return (given < 2 && !rule.is("IfcCartesianTransformationOperator3D"))
        || Math.abs(axes[1].dot(axes[2].cross(axes[0]))) >= 0.001;
  }

  /** A list of rows of numbers, which is a record's first attribute. */
  @SuppressWarnings("ArrayRecordComponent") // a view of a tape; never compared
  record Rows(byte[] tape, int start, int count, int width) {
    int row(int index) {
      return TapeNumbers.row(start, index, width);
    }
  }

  /**
   * The rows of a record of some class that has no shares and no other attribute; otherwise null.
   */
  @Nullable Rows rows(int record, String entity, int width) {
    if (record == Records.NONE || !links.rule(record).is(entity) || links.hasShares(record)) {
      return null;
    }
    byte[] tape = records.tape(record);
    int start = links.attributeAt(record, 0);
    int count =
        listSizes.computeIfAbsent(
            record, any -> isUnsetFrom(record, 1) ? TapeNumbers.rows(tape, start, width) : -1);
    return count < 0 ? null : new Rows(tape, start, count, width);
  }

  boolean isUnsetFrom(int record, int position) {
    byte[] tape = records.tape(record);
    int at = links.attributeAt(record, position);
    for (int i = position; i < links.attributeCount(record); i++, at++) {
      if (!TapeNumbers.isUnset(tape, at)) {
        return false;
      }
    }
    return true;
  }
}
