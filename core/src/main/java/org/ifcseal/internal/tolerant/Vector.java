package org.ifcseal.internal.tolerant;

import org.ifcseal.internal.step.Tape;

/** Three numbers. The order of each operation is part of the format. */
record Vector(double x, double y, double z) {
  static final Vector ZERO = new Vector(0, 0, 0);
  static final Vector X = new Vector(1, 0, 0);
  static final Vector Y = new Vector(0, 1, 0);
  static final Vector Z = new Vector(0, 0, 1);

  /** From an aggregate of two or three numbers. */
  static Vector at(byte[] tape, int aggregate) {
    return new Vector(
        TapeNumbers.number(tape, TapeNumbers.member(aggregate, 0)),
        TapeNumbers.number(tape, TapeNumbers.member(aggregate, 1)),
        Tape.length(tape, aggregate) == 2
            ? 0
            : TapeNumbers.number(tape, TapeNumbers.member(aggregate, 2)));
  }

  double dot(Vector other) {
    return (x * other.x + y * other.y) + z * other.z;
  }

  double size() {
    return Math.sqrt(dot(this));
  }

  Vector unit() {
    double size = size();
    return new Vector(x / size, y / size, z / size);
  }

  Vector cross(Vector other) {
    return new Vector(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }
}
