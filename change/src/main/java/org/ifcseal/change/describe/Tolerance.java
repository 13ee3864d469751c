package org.ifcseal.change.describe;

import java.util.Locale;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.model.Units;
import org.ifcseal.internal.step.Records;

/**
 * How far numbers may differ and still count as the same. A millimetre is little for a length, but
 * 1 is much for a direction or a U-value, so those get the length's size in metres.
 *
 * @param length in the model's unit
 * @param other for all other real numbers, and for turns in radians
 * @param cell the length below which format 2 sees noise, in the model's unit; 0 if noise counts
 */
record Tolerance(double length, double other, double cell) {
  static final Tolerance EXACT = new Tolerance(0, 0, 0);

  private static final double CELL_METRES = 1e-5;
  private static final double CELL_OF_ONE = 0x1p-30;

  /** A move of one whole cell is a change, also if subtraction makes it a little less. */
  private static final double ALMOST = 0.999;

  static Tolerance of(double length, Model model) {
    if (length == 0) {
      return EXACT;
    }
    double metres = new Units(model).toSi(length, "IFCLENGTHMEASURE", Records.NONE);
    return new Tolerance(length, metres > 0 ? Math.min(length, metres) : 0, 0);
  }

  /** The size of a model's unit of length, or 1 if it has none. */
  static double metres(Model model) {
    double metres = new Units(model).toSi(1, "IFCLENGTHMEASURE", Records.NONE);
    return metres > 0 && Double.isFinite(metres) ? metres : 1;
  }

  static boolean isLength(String type) {
    return type.toUpperCase(Locale.ROOT).matches("IFC(POSITIVE|NONNEGATIVE)?LENGTHMEASURE");
  }

  /** This, and at least what format 2 takes for noise. */
  Tolerance withNoise(Model model) {
    return new Tolerance(length, other, CELL_METRES / metres(model));
  }

  boolean isExact() {
    return length == 0;
  }

  /** The one for values of a type, in any letter case. */
  double of(String type) {
    return type.toUpperCase(Locale.ROOT).endsWith("LENGTHMEASURE") ? length : other;
  }

  /** How far a point may move. */
  double distance() {
    return Math.max(length, cell * ALMOST);
  }

  /** How far an angle, or a component of a unit direction, may change. */
  double turn() {
    return Math.max(other, cell > 0 ? CELL_OF_ONE : 0);
  }

  /** How much of a real number of some size is noise. */
  double lastDigits(double size) {
    return cell > 0 ? CELL_OF_ONE * Math.abs(size) : 0;
  }
}
