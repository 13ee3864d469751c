package org.ifcseal.internal.tolerant;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.step.Tape;

/** Writes the closed curve of a profile so that its start does not count. */
final class OutlineWriter {
  private final LinkGraph links;
  private final Geometry geometry;
  private final ShortForms forms;
  private final Encoding encoding;
  private final Bytes out;

  /** The first point of the outline, and the last so far. */
  private byte[] first = new byte[0];

  private byte[] last = new byte[0];

  OutlineWriter(LinkGraph links, Geometry geometry, ShortForms forms, Encoding encoding) {
    this.links = links;
    this.geometry = geometry;
    this.forms = forms;
    this.encoding = encoding;
    out = encoding.out;
  }

  /** Writes a curve if it is a closed run of lines and arcs. */
  boolean write(int curve) {
    int size = out.size();
    int opened = encoding.open();
    first = new byte[0];
    last = first;
    out.add('Q');
    EntityRule rule = links.rule(curve);
    boolean joined =
        rule.is("IfcPolyline") ? polyline(curve) : rule.is("IfcIndexedPolyCurve") && indexed(curve);
    if (!joined || encoding.isEmpty(opened) || !Arrays.equals(first, last)) {
      return encoding.discard(size, opened);
    }
    encoding.closeRing(opened);
    return true;
  }

  private boolean polyline(int curve) {
    byte[] tape = links.records.tape(curve);
    int list = links.attributeAt(curve, 0);
    return run(
        TapeNumbers.members(tape, list),
        false,
        i -> forms.point(links.target(tape, TapeNumbers.member(list, i))));
  }

  private boolean indexed(int curve) {
    byte[] tape = links.records.tape(curve);
    int list = links.target(tape, links.attributeAt(curve, 0));
    Geometry.Rows flat = geometry.rows(list, "IfcCartesianPointList2D", 2);
    Geometry.Rows points = flat != null ? flat : geometry.rows(list, "IfcCartesianPointList3D", 3);
    int segments = links.attributeAt(curve, 1);
    if (points == null) {
      return false;
    } else if (TapeNumbers.isUnset(tape, segments)) {
      return run(points.count(), false, i -> point(points, i));
    }
    int at = segments + Tape.HEAD;
    for (int i = 0; i < TapeNumbers.members(tape, segments); i++, at = Tape.skip(tape, at)) {
      if (!segment(tape, at, points)) {
        return false;
      }
    }
    return true;
  }

  private boolean segment(byte[] tape, int at, Geometry.Rows points) {
    String type = tape[at] == Tape.TYPED ? Tape.text(tape, at) : "";
    boolean arc = type.equals("IFCARCINDEX");
    int parameters = at + Tape.HEAD + type.length();
    if ((!arc && !type.equals("IFCLINEINDEX")) || Tape.length(tape, parameters) != 1) {
      return false;
    }
    int indices = parameters + Tape.HEAD;
    int count = TapeNumbers.numbers(tape, indices);
    return (!arc || count == 3)
        && run(
            count,
            arc,
            i ->
                point(
                    points,
                    TapeNumbers.index(tape, TapeNumbers.member(indices, i), points.count())));
  }

  private boolean point(Geometry.Rows points, int index) {
    if (index >= 0) {
      forms.point(points.tape(), points.row(index));
    }
    return index >= 0;
  }

  /** Writes the steps of a run or an arc, if it starts where the one before ended. */
  private boolean run(int count, boolean arc, IntPredicate point) {
    for (int i = 0; i < count; i++) {
      if (i < count - 1 && (i == 0 || !arc)) {
        encoding.item();
        out.add(arc ? 'a' : 'l');
      }
      int start = out.size();
      if (!point.test(i) || (i == 0 && !joins(since(start)))) {
        return false;
      } else if (i == count - 1) {
        last = since(start);
        out.truncate(start);
      }
    }
    return count >= 2;
  }

  private boolean joins(byte[] start) {
    if (first.length == 0) {
      first = start;
      return true;
    }
    return Arrays.equals(start, last);
  }

  private byte[] since(int start) {
    return Arrays.copyOfRange(out.array(), start, out.size());
  }
}
