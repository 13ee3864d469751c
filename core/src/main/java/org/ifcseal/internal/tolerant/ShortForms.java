package org.ifcseal.internal.tolerant;

import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Tape;
import org.jspecify.annotations.Nullable;

/**
 * Writes the small records of geometry where they are used, so that they need no digest of their
 * own.
 */
final class ShortForms {
  private static final int MAX_LOOP_POINTS = 64;
  private static final int MAX_FACE_BOUNDS = 8;

  private final LinkGraph links;
  private final Records records;
  private final Geometry geometry;
  private final Encoding encoding;
  private final Bytes out;

  ShortForms(LinkGraph links, Geometry geometry, Encoding encoding) {
    this.links = links;
    this.geometry = geometry;
    this.encoding = encoding;
    records = links.records;
    out = encoding.out;
  }

  /** Writes a record if it has a short form that refers to no node. */
  boolean write(int record, EntityRule.Form form) {
    if (links.hasShares(record)) {
      return false;
    }
    int size = out.size();
    int opened = encoding.open();
    boolean written =
        switch (form) {
          case POINT -> point(record);
          case DIRECTION -> direction(record);
          case FRAME_2D, FRAME_3D ->
              frame(geometry.frame(record), form == EntityRule.Form.FRAME_3D);
          case LOOP -> loop(record);
          case BOUND, OUTER_BOUND -> bound(record);
          case FACE -> face(record);
          default -> false;
        };
    return written || encoding.discard(size, opened);
  }

  /** Writes a point, whatever shares it has. */
  boolean point(int record) {
    int at = geometry.numbers(record, EntityRule.Form.POINT);
    if (at >= 0) {
      point(records.tape(record), at);
    }
    return at >= 0;
  }

  /** Writes an aggregate of numbers as a point. */
  void point(byte[] tape, int at) {
    int count = Tape.length(tape, at);
    out.add('P');
    out.add(count);
    for (int i = 0; i < count; i++) {
      encoding.length(TapeNumbers.number(tape, TapeNumbers.member(at, i)));
    }
  }

  private boolean direction(int record) {
    Vector direction = geometry.direction(record);
    if (direction != null) {
      direction(direction, Tape.length(records.tape(record), records.start(record) + Tape.HEAD));
    }
    return direction != null;
  }

  /** Its size counts too, since some viewers do not divide by it. */
  void direction(Vector direction, int count) {
    Vector unit = direction.unit();
    out.add('V');
    out.add(count);
    encoding.angle(unit.x());
    encoding.angle(unit.y());
    if (count == 3) {
      encoding.angle(unit.z());
    }
    encoding.real(direction.size());
  }

  boolean frame(@Nullable Frame frame, boolean in3d) {
    if (frame != null) {
      out.add(in3d ? 'F' : 'f');
      axes(frame, true);
    }
    return frame != null;
  }

  /** Writes a frame's numbers. Its origin is a lever if some direction turns the whole frame. */
  void axes(Frame frame, boolean lever) {
    long span = encoding.span;
    for (int i = 0; i < 3; i++) {
      encoding.length(frame.get(Frame.ORIGIN, i));
    }
    encoding.span = lever ? encoding.span : span;
    for (int i = 0; i < 6; i++) {
      encoding.angle(frame.get(i < 3 ? Frame.Z : Frame.X, i % 3));
    }
  }

  private boolean loop(int record) {
    byte[] tape = records.tape(record);
    int list = records.start(record) + Tape.HEAD;
    int count = links.attributeCount(record) == 1 ? TapeNumbers.members(tape, list) : -1;
    if (count < 1 || count > MAX_LOOP_POINTS) {
      return false;
    }
    out.add('o');
    int opened = encoding.open();
    for (int i = 0; i < count; i++) {
      encoding.item();
      if (!point(links.target(tape, TapeNumbers.member(list, i)))) {
        return false;
      }
    }
    encoding.closeRing(opened);
    return true;
  }

  private boolean bound(int record) {
    byte[] tape = records.tape(record);
    int at = records.start(record) + Tape.HEAD;
    int loop = links.attributeCount(record) == 2 ? links.target(tape, at) : Records.NONE;
    int sense = at + TapeNumbers.WIDTH;
    if (loop == Records.NONE
        || links.rule(loop).form != EntityRule.Form.LOOP
        || links.hasShares(loop)
        || tape[sense] != Tape.ENUMERATION
        || Tape.length(tape, sense) != 1) {
      return false;
    }
    byte letter = tape[sense + Tape.HEAD];
    out.add(links.rule(record).form == EntityRule.Form.OUTER_BOUND ? 'K' : 'k');
    out.add(letter);
    return (letter == 'T' || letter == 'F') && loop(loop);
  }

  private boolean face(int record) {
    byte[] tape = records.tape(record);
    int list = records.start(record) + Tape.HEAD;
    int count = links.attributeCount(record) == 1 ? TapeNumbers.members(tape, list) : -1;
    if (count < 1 || count > MAX_FACE_BOUNDS) {
      return false;
    }
    out.add('A');
    int opened = encoding.open();
    for (int i = 0; i < count; i++) {
      int bound = links.target(tape, TapeNumbers.member(list, i));
      encoding.item();
      if (!isBound(bound) || links.hasShares(bound) || !bound(bound)) {
        return false;
      }
    }
    encoding.closeSet(opened);
    return true;
  }

  private boolean isBound(int record) {
    return record != Records.NONE
        && (links.rule(record).form == EntityRule.Form.OUTER_BOUND
            || links.rule(record).form == EntityRule.Form.BOUND);
  }
}
