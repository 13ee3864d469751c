package org.ifcseal.internal.tolerant;

import org.ifcseal.internal.bytes.Bytes;
import org.ifcseal.internal.step.Tape;

/**
 * Reads numbers where they lie on a record's tape. A place of -1 is an attribute that the record
 * lacks.
 */
final class TapeNumbers {
  /** The size of a number or a reference. */
  static final int WIDTH = 1 + Long.BYTES;

  private static final long MAX_EXACT_WHOLE = 1L << 53;

  private TapeNumbers() {}

  static boolean isUnset(byte[] tape, int at) {
    return at < 0 || tape[at] == Tape.UNSET || tape[at] == Tape.DERIVED;
  }

  /** A whole number that no double holds is a literal. */
  static boolean isNumber(byte[] tape, int at) {
    if (at < 0 || tape[at] != Tape.WHOLE) {
      return at >= 0 && tape[at] == Tape.REAL;
    }
    long value = Bytes.longAt(tape, at + 1);
    return value >= -MAX_EXACT_WHOLE && value <= MAX_EXACT_WHOLE;
  }

  static double number(byte[] tape, int at) {
    long bits = Bytes.longAt(tape, at + 1);
    return tape[at] == Tape.REAL ? Double.longBitsToDouble(bits) : (double) bits;
  }

  /** How many members an aggregate has; -1 for any other value. */
  static int members(byte[] tape, int at) {
    return at >= 0 && tape[at] == Tape.AGGREGATE ? Tape.length(tape, at) : -1;
  }

  /** How many members an aggregate of numbers has; -1 for any other value. */
  static int numbers(byte[] tape, int at) {
    int count = members(tape, at);
    for (int i = 0; i < count; i++) {
      if (!isNumber(tape, member(at, i))) {
        return -1;
      }
    }
    return count;
  }

  /** Where a member of an aggregate of numbers or references is. */
  static int member(int aggregate, int index) {
    return aggregate + Tape.HEAD + index * WIDTH;
  }

  /**
   * How many rows an aggregate has whose members each hold so many numbers; -1 for any other value.
   */
  static int rows(byte[] tape, int at, int width) {
    int count = members(tape, at);
    for (int i = 0; i < count; i++) {
      if (numbers(tape, row(at, i, width)) != width) {
        return -1;
      }
    }
    return count;
  }

  static int row(int aggregate, int index, int width) {
    return aggregate + Tape.HEAD + index * (Tape.HEAD + width * WIDTH);
  }

  /**
   * A number as a place in a list, from 0; -1 if it is no whole number from 1 to the list's length.
   */
  static int index(byte[] tape, int at, int length) {
    double value = number(tape, at);
    return value >= 1 && value <= length && value == (int) value ? (int) value - 1 : -1;
  }
}
