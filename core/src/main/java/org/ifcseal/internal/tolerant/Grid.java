package org.ifcseal.internal.tolerant;

import org.ifcseal.internal.bytes.Bytes;

/** How finely numbers are told apart. A number is hashed as the cell that it lies in. */
enum Grid {
  NORMAL(1e5, 0x1p30, 22, 1602083),
  FAR(1e5, 0x1p40, 12, 1564),
  FINE(1e9, 0x1p40, 12, 1564),
  EXACT(0, 0, 0, 0);

  /** The zoom of what no grid can bound. */
  static final int MAX_ZOOM = 99;

  private static final int MAX_NORMAL_SPAN_BITS = 27;
  private static final int MAX_FAR_SPAN_BITS = 41;
  private static final int MAX_FINE_ZOOM = 13;

  /** Keeps the walls of the cells off the round numbers. */
  private static final double OFFSET = 0.3819660112501051;

  final double cellsInMetre;
  private final double cellsInOne;
  private final int droppedBits;
  private final int bitsOffset;

  Grid(double cellsInMetre, double cellsInOne, int droppedBits, int bitsOffset) {
    this.cellsInMetre = cellsInMetre;
    this.cellsInOne = cellsInOne;
    this.droppedBits = droppedBits;
    this.bitsOffset = bitsOffset;
  }

  /**
   * The coarsest grid on which neither a long lever nor a scale magnifies a cell beyond the bounds.
   */
  static Grid fitting(int spanBits, int zoom) {
    if (zoom > MAX_FINE_ZOOM || spanBits + zoom > MAX_FAR_SPAN_BITS) {
      return EXACT;
    }
    return zoom > 0 ? FINE : spanBits > MAX_NORMAL_SPAN_BITS ? FAR : NORMAL;
  }

  Grid atLeast(Grid least) {
    return compareTo(least) < 0 ? least : this;
  }

  /** The byte that names it in a digest. */
  @SuppressWarnings("EnumOrdinal") // the order is the format's
  int number() {
    return ordinal();
  }

  /** The magnitude of the number of a cell; all bits if no cell holds the value. */
  static long magnitude(double cells) {
    return Math.abs(cells) < 0x1p52 ? Math.abs(floor(cells + OFFSET)) : -1;
  }

  private static long floor(double value) {
    long whole = (long) value;
    return whole > value ? whole - 1 : whole;
  }

  /** Writes the cell of a value, and returns its {@link #magnitude}. */
  long cell(Bytes out, double value, double cellsInUnit) {
    double cells = value * cellsInUnit;
    if (this == EXACT || !(Math.abs(cells) < 0x1p52)) {
      exact(out, value);
      return -1;
    }
    long cell = floor(cells + OFFSET);
    out.addCount(cell >= 0 ? 4 * cell : -4 * cell - 2);
    return cell >= 0 ? cell : -cell;
  }

  void angle(Bytes out, double value) {
    cell(out, value, cellsInOne);
  }

  void real(Bytes out, double value) {
    if (this == EXACT) {
      exact(out, value);
      return;
    }
    long cell = (Double.doubleToRawLongBits(Math.abs(value)) + bitsOffset) >>> droppedBits;
    out.addCount(value >= 0 || cell == 0 ? 4 * cell : 4 * cell - 2);
  }

  static void exact(Bytes out, double value) {
    out.add(1);
    out.addLong(Double.doubleToRawLongBits(value + 0.0)); // the sum turns -0.0 into 0.0
  }
}
