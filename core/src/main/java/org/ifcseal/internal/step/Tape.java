package org.ifcseal.internal.step;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.ifcseal.internal.bytes.Bytes;

/**
 * The form in which records are kept in memory: a tag byte for each value, then its content.
 * Numbers are big-endian. A record's attributes are one {@link #AGGREGATE}.
 */
public final class Tape {
  public static final byte UNSET = 0;
  public static final byte DERIVED = 1;

  /** Followed by 8 bytes: the record number. */
  public static final byte REFERENCE = 2;

  /** Followed by 8 bytes: a long. */
  public static final byte WHOLE = 3;

  /** Followed by 8 bytes: a double. */
  public static final byte REAL = 4;

  /** Followed by a 4-byte length and UTF-8, as are the next three. */
  public static final byte TEXT = 5;

  public static final byte ENUMERATION = 6;
  public static final byte BINARY = 7;
  public static final byte LITERAL = 8;

  /** Followed by a 4-byte length, the type's name and an {@link #AGGREGATE}. */
  public static final byte TYPED = 9;

  /** Followed by a 4-byte count and that many values. */
  public static final byte AGGREGATE = 10;

  /** The size of a tag with its length or count. */
  public static final int HEAD = 5;

  private Tape() {}

  /** The length or count of the value at a position. */
  public static int length(byte[] tape, int at) {
    return Bytes.intAt(tape, at + 1);
  }

  /** The text, or the type's name, of the value at a position. */
  public static String text(byte[] tape, int at) {
    return new String(tape, at + HEAD, length(tape, at), UTF_8);
  }

  /** The position after the value at a position. */
  public static int skip(byte[] tape, int from) {
    int at = from;
    for (int left = 1; left > 0; at = next(tape, at)) {
      left += parts(tape, at) - 1;
    }
    return at;
  }

  /** How many values the one at a position holds directly. */
  static int parts(byte[] tape, int at) {
    return tape[at] == AGGREGATE ? length(tape, at) : tape[at] == TYPED ? 1 : 0;
  }

  /** The position of the next value, which is the first within this one if it has parts. */
  static int next(byte[] tape, int at) {
    return switch (tape[at]) {
      case UNSET, DERIVED -> at + 1;
      case REFERENCE, WHOLE, REAL -> at + 9;
      case AGGREGATE -> at + HEAD;
      default -> at + HEAD + length(tape, at);
    };
  }

  static Value value(byte[] tape, int at) {
    return switch (tape[at]) {
      case UNSET -> Value.Absent.UNSET;
      case DERIVED -> Value.Absent.DERIVED;
      case REFERENCE -> new Value.Reference(Bytes.longAt(tape, at + 1));
      case WHOLE -> new Value.Whole(Bytes.longAt(tape, at + 1));
      case REAL -> new Value.Real(Double.longBitsToDouble(Bytes.longAt(tape, at + 1)));
      case TEXT -> new Value.Text(text(tape, at));
      case ENUMERATION -> new Value.Enumeration(text(tape, at));
      case BINARY -> new Value.Binary(text(tape, at));
      case LITERAL -> new Value.Literal(text(tape, at));
      case TYPED -> new Value.Typed(text(tape, at), items(tape, at + HEAD + length(tape, at)));
      default -> new Value.Aggregate(items(tape, at));
    };
  }

  static List<Value> items(byte[] tape, int aggregate) {
    int count = length(tape, aggregate);
    List<Value> items = new ArrayList<>(count);
    for (int at = aggregate + HEAD; items.size() < count; at = skip(tape, at)) {
      items.add(value(tape, at));
    }
    return items;
  }

  static void write(Value value, Bytes out) {
    if (value instanceof Value.Reference reference) {
      writeLong(REFERENCE, reference.number(), out);
    } else if (value instanceof Value.Whole whole) {
      writeLong(WHOLE, whole.value(), out);
    } else if (value instanceof Value.Real real) {
      writeLong(REAL, Double.doubleToRawLongBits(real.value()), out);
    } else if (value instanceof Value.Text text) {
      writeText(TEXT, text.value(), out);
    } else if (value instanceof Value.Enumeration enumeration) {
      writeText(ENUMERATION, enumeration.name(), out);
    } else if (value instanceof Value.Binary binary) {
      writeText(BINARY, binary.digits(), out);
    } else if (value instanceof Value.Literal literal) {
      writeText(LITERAL, literal.text(), out);
    } else if (value instanceof Value.Typed typed) {
      writeText(TYPED, typed.type(), out);
      write(new Value.Aggregate(typed.items()), out);
    } else if (value instanceof Value.Aggregate aggregate) {
      out.add(AGGREGATE);
      out.addInt(aggregate.items().size());
      aggregate.items().forEach(item -> write(item, out));
    } else {
      out.add(value == Value.Absent.DERIVED ? DERIVED : UNSET);
    }
  }

  private static void writeLong(byte tag, long bits, Bytes out) {
    out.add(tag);
    out.addLong(bits);
  }

  private static void writeText(byte tag, String text, Bytes out) {
    byte[] utf8 = text.getBytes(UTF_8);
    out.add(tag);
    out.addInt(utf8.length);
    out.add(utf8);
  }
}
