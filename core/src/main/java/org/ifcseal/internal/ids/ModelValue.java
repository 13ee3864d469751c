package org.ifcseal.internal.ids;

import java.util.Locale;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.schema.Type;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/**
 * One value of a model, as IDS compares it.
 *
 * @param value a String, a Boolean, a Long, a Double in SI units, or else the STEP value, which
 *     meets no constraint
 * @param type its defined type, in upper case
 */
record ModelValue(Object value, String type) {
  /**
   * A value, or null if it is empty: an empty text or list, or an unknown truth value.
   *
   * @param declared its type, unless it names one itself
   * @param unit its own unit, or {@link Records#NONE} for the project's
   */
  static @Nullable ModelValue of(CheckedModel model, Value value, String declared, int unit) {
    String type =
        value instanceof Value.Typed typed ? typed.type() : declared.toUpperCase(Locale.ROOT);
    Type resolved = model.type(type);
    String base = resolved == null ? "" : resolved.base();
    Value plain = value.untyped();
    Double number = plain.asNumber();
    if (plain instanceof Value.Text text) {
      return text.value().isEmpty() ? null : new ModelValue(text.value(), type);
    } else if (plain instanceof Value.Enumeration word) {
      boolean truth = !base.equals("ENUMERATION") && word.name().length() == 1;
      return truth && word.name().equals("U")
          ? null
          : new ModelValue(truth ? Boolean.valueOf(word.name().equals("T")) : word.name(), type);
    } else if (plain instanceof Value.Whole whole
        && (base.equals("INTEGER") || type.equals("INTEGER"))) {
      return new ModelValue(whole.value(), type);
    } else if (number != null) {
      double si = model.units.toSi(number, type, unit);
      return new ModelValue(Double.isFinite(si) ? Double.valueOf(si) : plain, type);
    }
    return plain.members().isEmpty() ? null : new ModelValue(plain, type);
  }

  boolean isMeasure() {
    return value instanceof Double
        && type.endsWith("MEASURE")
        && !type.matches(".*(RATIO|COUNT|NUMERIC|MONETARY)MEASURE");
  }

  @Override
  public String toString() {
    return value instanceof Double number
        ? Display.number(number)
        : value instanceof Value
            ? "no plain value"
            : value instanceof String text ? "\"" + Display.cut(text) + "\"" : value.toString();
  }
}
