package org.ifcseal.internal.tolerant;

import org.jspecify.annotations.Nullable;

/** An origin with three axes at right angles. */
record Frame(Vector origin, Vector x, Vector y, Vector z) {
  static final Frame IDENTITY = new Frame(Vector.ZERO, Vector.X, Vector.Y, Vector.Z);

  /** The frame that an axis placement states; null if its axes are almost parallel. */
  static @Nullable Frame of(Vector origin, @Nullable Vector axis, @Nullable Vector reference) {
    Vector z = axis == null ? Vector.Z : axis.unit();
    boolean alongX = z.x() > 0 && z.y() == 0 && z.z() == 0;
    Vector wanted = reference != null ? reference.unit() : alongX ? Vector.Y : Vector.X;
    Vector across = wanted.minus(z.times(wanted.dot(z)));
    if (across.size() < 0.001) {
      return null;
    }
    Vector x = across.unit();
    return new Frame(origin, x, z.cross(x), z);
  }

  /** A frame that is given within this one, as seen from outside. */
  Frame holding(Frame inner) {
    return new Frame(
        origin.plus(turned(inner.origin)), turned(inner.x), turned(inner.y), turned(inner.z));
  }

  private Vector turned(Vector inner) {
    return x.times(inner.x()).plus(y.times(inner.y())).plus(z.times(inner.z()));
  }

  /** A frame beside this one, as seen from within it. */
  Frame seeing(Frame other) {
    return new Frame(seen(other.origin.minus(origin)), seen(other.x), seen(other.y), seen(other.z));
  }

  private Vector seen(Vector outer) {
    return new Vector(outer.dot(x), outer.dot(y), outer.dot(z));
  }
}
