package org.ifcseal.internal.tolerant;

import java.util.Locale;
import org.ifcseal.internal.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * What a number's type says of how it is hashed.
 *
 * @param unit the kind of unit that it is measured in; empty for none
 * @param type its levels of aggregation
 */
record Measure(Quantity quantity, String unit, Type type) {
  static final String LENGTH_UNIT = "LENGTHUNIT";
  static final Measure UNKNOWN = new Measure(Quantity.EXACT, "", new Type("", ""));

  /** The ways in which numbers are hashed. */
  enum Quantity {
    EXACT,
    LENGTH,
    ANGLE,
    PARAMETER,
    OTHER
  }

  /** The measure of a type's name, given what the tables resolve it to. */
  static Measure of(String name, @Nullable Type type) {
    if (type == null) {
      return UNKNOWN;
    }
    String word = name.toUpperCase(Locale.ROOT);
    String unit = unitOf(word);
    Quantity quantity;
    if (!type.base().equals("REAL") || word.equals("IFCMONETARYMEASURE")) {
      quantity = Quantity.EXACT;
    } else if (unit.equals(LENGTH_UNIT)) {
      quantity = Quantity.LENGTH;
    } else if (word.endsWith("PLANEANGLEMEASURE")) {
      quantity = Quantity.ANGLE;
    } else {
      quantity = word.equals("IFCPARAMETERVALUE") ? Quantity.PARAMETER : Quantity.OTHER;
    }
    return new Measure(quantity, unit, type);
  }

  private static String unitOf(String word) {
    if (word.equals("IFCPARAMETERVALUE")) {
      return "PLANEANGLEUNIT";
    } else if (!word.startsWith("IFC") || !word.endsWith("MEASURE")) {
      return "";
    }
    int from = word.startsWith("IFCPOSITIVE") ? 11 : word.startsWith("IFCNONNEGATIVE") ? 14 : 3;
    String name = word.substring(from, word.length() - "MEASURE".length());
    return switch (name) {
      case "THERMALCONDUCTIVITY" -> "THERMALCONDUCTANCEUNIT";
      case "SECTIONALAREAINTEGRAL" -> "SECTIONAREAINTEGRALUNIT";
      default -> name + "UNIT";
    };
  }
}
