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
 */
record Tolerance(double length, double other) {
  static final Tolerance EXACT = new Tolerance(0, 0);

  static Tolerance of(double length, Model model) {
    if (length == 0) {
      return EXACT;
    }
    double metres = new Units(model).toSi(length, "IFCLENGTHMEASURE", Records.NONE);
    return new Tolerance(length, metres > 0 ? Math.min(length, metres) : 0);
  }

  boolean isExact() {
    return length == 0;
  }

  /** The one for values of a type, in any letter case. */
  double of(String type) {
    return type.toUpperCase(Locale.ROOT).endsWith("LENGTHMEASURE") ? length : other;
  }
}
