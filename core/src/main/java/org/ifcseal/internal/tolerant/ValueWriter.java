package org.ifcseal.internal.tolerant;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.digest.HashRule;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Tape;
import org.jspecify.annotations.Nullable;

/** Writes the attributes of records, and the values in them. */
final class ValueWriter {
  private static final int MAX_NESTING_LEVELS = 4;
  private static final byte[] NOT_DEFINED = "NOTDEFINED".getBytes(US_ASCII);

  private final LinkGraph links;
  private final Records records;
  private final AssignedUnits units;
  private final NodeWriter nodes;
  private final ObjectNames names;
  private final Encoding encoding;
  private final Bytes out;
  private final Map<String, Measure> measures = new HashMap<>();

  /**
   * Of the record and the attribute that are being written. They are set again after each
   * reference.
   */
  private byte[] tape = new byte[0];

  private boolean ownUnit;

  ValueWriter(
      LinkGraph links, AssignedUnits units, @Nullable UnaryOperator<String> ids, NodeWriter nodes) {
    this.links = links;
    this.units = units;
    this.nodes = nodes;
    records = links.records;
    encoding = nodes.encoding;
    out = encoding.out;
    names = new ObjectNames(links, encoding, ids, this::reference);
  }

  /**
   * Writes a record's values and their end.
   *
   * @param owner the attribute that a view leaves out, or {@link Graph#NONE}
   * @param dropped those that count as unset. With its highest bit, so do all after the 64th.
   */
  void attributes(int record, int owner, long dropped) {
    EntityRule rule = links.rule(record);
    long unset =
        dropped | rule.ignored | (rule.isOperator && hasDefaultAxes(record, rule) ? rule.axes : 0);
    enter(record);
    int count = links.attributeCount(record);
    int at = records.start(record) + Tape.HEAD;
    int end = out.size();
    for (int i = 0; i < count; i++) {
      int start = out.size();
      if (i == owner || HashRule.has(unset, Math.min(i, Long.SIZE - 1))) {
        out.add(i == owner ? '@' : '$');
        at = Tape.skip(tape, at);
      } else {
        Field field = rule.field(i);
        boolean heldLength = encoding.holdsLength;
        at =
            links.isPortList(record)
                    && tape[at] == Tape.AGGREGATE
                    && i == rule.entity.position("RelatedObjects")
                ? set(at, field, field.measure(), false, 0, 0)
                : value(at, field, field.measure(), false, 0, 0);
        if (field.role() != Field.Role.PLAIN
            && out.array()[start] != '$'
            && isDefault(record, field, start)) {
          out.truncate(start);
          out.add('$');
          encoding.holdsLength = heldLength;
        }
      }
      end = out.array()[start] == '$' ? end : out.size();
    }
    out.truncate(end);
    out.add(')');
  }

  /** Writes one attribute as it is. */
  void attribute(int record, String name) {
    int position = links.rule(record).entity.position(name);
    int at = links.attributeAt(record, position);
    if (at < 0) {
      out.add('$');
      return;
    }
    enter(record);
    Field field = links.rule(record).field(position);
    value(at, field, field.measure(), false, 0, 0);
  }

  /** Writes the members of an attribute that is an aggregate, as a ring. */
  void ring(int record, int position) {
    enter(record);
    Field field = links.rule(record).field(position);
    ring(links.attributeAt(record, position), field, 0);
  }

  private void enter(int record) {
    tape = records.tape(record);
    ownUnit = links.rule(record).units != 0;
    for (long left = links.rule(record).units; left != 0; left &= left - 1) {
      int at = links.attributeAt(record, Long.numberOfTrailingZeros(left));
      ownUnit &= links.target(tape, at) != Records.NONE;
    }
  }

  /** Whether what was written from a place on is what the attribute's default would give. */
  private boolean isDefault(int record, Field field, int start) {
    int end = out.size();
    switch (field.role()) {
      case PREDEFINED_TYPE -> {
        out.add('E');
        encoding.text(NOT_DEFINED);
      }
      case POSITION_2D, POSITION_3D ->
          nodes.forms.frame(Frame.IDENTITY, field.role() == Field.Role.POSITION_3D);
      case TRUE_NORTH -> nodes.forms.direction(Vector.Y, 2);
      case TRANSPARENCY -> number(0, field, field.measure(), false);
      case SCALE -> number(1, field, field.measure(), false);
      case OTHER_SCALE -> {
        int scale = links.attributeAt(record, "Scale");
        number(
            TapeNumbers.isNumber(tape, scale) ? TapeNumbers.number(tape, scale) : 1,
            field,
            field.measure(),
            false);
      }
      default -> {}
    }
    return encoding.repeats(start, end);
  }

  private boolean hasDefaultAxes(int operator, EntityRule rule) {
    byte[] own = records.tape(operator);
    List<Vector> defaults = List.of(Vector.X, Vector.Y, Vector.Z);
    boolean all = true;
    int start = out.size();
    for (int i = 0; i < defaults.size() && all; i++) {
      int at = links.attributeAt(operator, "Axis" + (i + 1));
      if (!TapeNumbers.isUnset(own, at)) {
        int axis = links.target(own, at);
        all = axis != Records.NONE && nodes.forms.write(axis, EntityRule.Form.DIRECTION);
        int end = out.size();
        nodes.forms.direction(
            defaults.get(i), rule.is("IfcCartesianTransformationOperator3D") ? 3 : 2);
        all &= encoding.repeats(start, end);
        out.truncate(start);
      }
    }
    return all;
  }

  /**
   * Writes the value at a place on the tape, and returns the place after it.
   *
   * @param typed whether the measure is that of a typed value
   * @param level how many aggregates of its type are around it
   * @param nesting how many aggregates and typed values are
   */
  private int value(int at, Field field, Measure measure, boolean typed, int level, int nesting) {
    if (nesting > MAX_NESTING_LEVELS) {
      nodes.markIrregular();
      out.add('$');
      return Tape.skip(tape, at);
    }
    switch (tape[at]) {
      case Tape.REFERENCE -> reference(links.target(tape, at), field);
      case Tape.REAL, Tape.WHOLE -> {
        if (TapeNumbers.isNumber(tape, at)) {
          number(TapeNumbers.number(tape, at), field, measure, typed);
        } else {
          out.add('L');
          encoding.text(Long.toString(Bytes.longAt(tape, at + 1)).getBytes(US_ASCII));
        }
      }
      case Tape.AGGREGATE -> {
        return aggregate(at, field, measure, typed, level, nesting);
      }
      case Tape.TYPED -> {
        return typed(at, field, nesting);
      }
      case Tape.TEXT -> {
        return Tape.length(tape, at) == 0 ? unset(at + Tape.HEAD) : text('T', at);
      }
      case Tape.ENUMERATION -> {
        return text('E', at);
      }
      case Tape.BINARY -> {
        return text('B', at);
      }
      case Tape.LITERAL -> {
        return text('L', at);
      }
      default -> {
        return unset(at + 1);
      }
    }
    return at + TapeNumbers.WIDTH;
  }

  private int unset(int next) {
    out.add('$');
    return next;
  }

  private int text(char tag, int at) {
    out.add(tag);
    encoding.text(tape, at + Tape.HEAD, Tape.length(tape, at));
    return at + Tape.HEAD + Tape.length(tape, at);
  }

  private int aggregate(
      int start, Field field, Measure measure, boolean typed, int level, int nesting) {
    int count = Tape.length(tape, start);
    if (measure.type().isUnordered(level)) {
      return set(start, field, measure, typed, level, nesting);
    } else if (field.role() == Field.Role.RING && nesting == 0) {
      out.add('O');
      return ring(start, field, nesting);
    }
    out.add('(');
    out.addCount(count);
    int at = start + Tape.HEAD;
    for (int i = 0; i < count; i++) {
      at = value(at, field, measure, typed, level + 1, nesting + 1);
    }
    return at;
  }

  private int set(int start, Field field, Measure measure, boolean typed, int level, int nesting) {
    int size = out.size();
    int opened = encoding.open();
    out.add('{');
    int at = start + Tape.HEAD;
    for (int i = Tape.length(tape, start); i > 0; i--) {
      if ((field.role() == Field.Role.PROPERTIES || field.role() == Field.Role.PROPERTY_SETS)
          && links.empty.has(links.target(tape, at))) {
        at += TapeNumbers.WIDTH;
      } else {
        encoding.item();
        at = value(at, field, measure, typed, level + 1, nesting + 1);
      }
    }
    if (encoding.isEmpty(opened)) {
      out.truncate(size);
      return unset(at);
    }
    encoding.closeSet(opened);
    return at;
  }

  private int ring(int start, Field field, int nesting) {
    int opened = encoding.open();
    int at = start + Tape.HEAD;
    for (int i = Tape.length(tape, start); i > 0; i--) {
      encoding.item();
      at = value(at, field, field.measure(), false, 1, nesting + 1);
    }
    encoding.closeRing(opened);
    return at;
  }

  private int typed(int start, Field field, int nesting) {
    int parameters = text('Y', start);
    int count = Tape.length(tape, parameters);
    int at = parameters + Tape.HEAD;
    out.addCount(count);
    for (int i = 0; i < count; i++) {
      boolean plain = tape[at] == Tape.TEXT || tape[at] == Tape.ENUMERATION;
      Measure measure =
          plain
              ? Measure.UNKNOWN
              : measures.computeIfAbsent(
                  Tape.text(tape, start),
                  name -> Measure.of(name, links.model.schema().type(name)));
      at = value(at, field, measure, true, 0, nesting + 1);
    }
    return at;
  }

  private void number(double value, Field field, Measure measure, boolean typed) {
    Measure.Quantity quantity = measure.quantity();
    EntityRule of = field.of();
    if (quantity == Measure.Quantity.EXACT) {
      out.add('N');
      Grid.exact(out, value);
    } else if (ownUnit) {
      real(value);
    } else if (field.role() == Field.Role.MAP_AXIS
        || quantity == Measure.Quantity.ANGLE
        || (typed && quantity == Measure.Quantity.PARAMETER)) {
      out.add('a');
      encoding.angle(value);
      if (quantity == Measure.Quantity.PARAMETER && !of.isProperty) {
        encoding.lever(value);
      }
    } else if (quantity == Measure.Quantity.LENGTH) {
      length(value, field, typed);
    } else {
      real(value);
    }
    byte[] unit =
        ownUnit || quantity == Measure.Quantity.LENGTH ? null : units.digests().get(measure.unit());
    if (unit != null) {
      out.add('U');
      out.add(unit);
    }
  }

  /**
   * A typed length elsewhere may be in another record's unit. A vector's magnitude is a scale, and
   * a radius of 0 means straight.
   */
  private void length(double value, Field field, boolean typed) {
    EntityRule of = field.of();
    if (typed
        ? (!of.isSingleValue && !of.isGeometry)
        : (of.isVector || field.role() == Field.Role.CURVATURE)) {
      real(value);
      encoding.holdsLength = true;
    } else if (typed && of.isSingleValue && encoding.isSmall(value)) {
      out.add('s');
      encoding.smallLength(value);
    } else {
      out.add('l');
      if (of.isProperty) {
        encoding.idleLength(value);
      } else {
        encoding.length(value);
      }
    }
  }

  private void real(double value) {
    out.add('r');
    encoding.real(value);
  }

  private void reference(int target, Field field) {
    byte[] outerTape = tape;
    boolean outerUnit = ownUnit;
    if (field.role() == Field.Role.OUTLINE
        && target != Records.NONE
        && links.rule(target).isCurve
        && encoding.grid().compareTo(Grid.FAR) <= 0) {
      nodes.outline(target);
    } else {
      reference(target);
    }
    tape = outerTape;
    ownUnit = outerUnit;
  }

  /** Writes a reference to a record, which may be {@link Records#NONE}. */
  void reference(int target) {
    if (target == Records.NONE) {
      out.add('?');
      return;
    }
    EntityRule rule = links.rule(target);
    Geometry.Place place =
        rule.form == EntityRule.Form.LOCAL_PLACEMENT ? nodes.geometry.place(target) : null;
    if (rule.isObject) {
      names.write(target);
    } else if (place != null) {
      place(place);
    } else if (rule.form == EntityRule.Form.GENERAL || !nodes.forms.write(target, rule.form)) {
      nodes.node(target);
    }
  }

  private void place(Geometry.Place place) {
    if (place.endless()) {
      nodes.markIrregular();
    }
    out.add('W');
    if (place.base() == Records.NONE) {
      out.add('$');
    } else {
      reference(place.base());
    }
    nodes.forms.axes(place.frame(), place.base() != Records.NONE);
  }
}
