package org.ifcseal.internal.tolerant;

import org.ifcseal.internal.step.Tape;
import org.jspecify.annotations.Nullable;

/**
 * An origin with three axes at right angles. It is twelve plain numbers, since a large model has
 * some hundred thousand.
 */
final class Frame {
  static final int ORIGIN = 0;
  static final int X = 3;
  static final int Y = 6;
  static final int Z = 9;
  static final Frame IDENTITY = new Frame(new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1});

  private final double[] numbers;

  private Frame(double[] numbers) {
    this.numbers = numbers;
  }

  /** The axes that a placement states, at the origin; null if they are almost parallel. */
  static @Nullable Frame ofAxes(@Nullable Vector axis, @Nullable Vector reference) {
    Vector z = axis == null ? Vector.Z : axis.unit();
    boolean alongX = z.x() > 0 && z.y() == 0 && z.z() == 0;
    Vector wanted = reference != null ? reference.unit() : alongX ? Vector.Y : Vector.X;
    double along = wanted.dot(z);
    Vector across =
        new Vector(
            wanted.x() - along * z.x(), wanted.y() - along * z.y(), wanted.z() - along * z.z());
    if (across.size() < 0.001) {
      return null;
    }
    Vector x = across.unit();
    Vector y = z.cross(x);
    return new Frame(
        new double[] {0, 0, 0, x.x(), x.y(), x.z(), y.x(), y.y(), y.z(), z.x(), z.y(), z.z()});
  }

  /** These axes, at a point that is an aggregate of two or three numbers. */
  Frame at(byte[] tape, int point) {
    double[] moved = numbers.clone();
    for (int i = 0; i < Tape.length(tape, point); i++) {
      moved[ORIGIN + i] = TapeNumbers.number(tape, TapeNumbers.member(point, i));
    }
    return new Frame(moved);
  }

  /** A component of the origin or of an axis. */
  double get(int vector, int component) {
    return numbers[vector + component];
  }

  double distance() {
    return Math.sqrt(dot(numbers, ORIGIN, ORIGIN));
  }

  /** A frame that is given within this one, as seen from outside. */
  Frame holding(Frame inner) {
    double[] outer = new double[numbers.length];
    for (int vector = ORIGIN; vector <= Z; vector += 3) {
      for (int i = 0; i < 3; i++) {
        double turned =
            (get(X, i) * inner.get(vector, 0) + get(Y, i) * inner.get(vector, 1))
                + get(Z, i) * inner.get(vector, 2);
        outer[vector + i] = vector == ORIGIN ? get(ORIGIN, i) + turned : turned;
      }
    }
    return new Frame(outer);
  }

  /** A frame beside this one, as seen from within it. */
  Frame seeing(Frame other) {
    double[] outer = other.numbers.clone();
    for (int i = 0; i < 3; i++) {
      outer[ORIGIN + i] -= get(ORIGIN, i);
    }
    double[] inner = new double[numbers.length];
    for (int vector = ORIGIN; vector <= Z; vector += 3) {
      for (int i = 0; i < 3; i++) {
        inner[vector + i] = dot(outer, vector, X + 3 * i);
      }
    }
    return new Frame(inner);
  }

  private double dot(double[] other, int vector, int own) {
    return (other[vector] * numbers[own] + other[vector + 1] * numbers[own + 1])
        + other[vector + 2] * numbers[own + 2];
  }
}
