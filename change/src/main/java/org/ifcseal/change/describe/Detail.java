package org.ifcseal.change.describe;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.ifcseal.internal.model.Display;
import org.jspecify.annotations.Nullable;

/**
 * One difference in words, such as {@code depth 300 -> 400 mm}.
 *
 * @param what its name, or all of its words if it has no values
 * @param unit empty if it has none
 * @param ofPoints whether it is about points, of which a shape's extent says more
 */
record Detail(
    String what, @Nullable String before, @Nullable String after, String unit, boolean ofPoints) {
  private static final int DIGITS = 6;
  private static final int MAX_DIGITS = 17;

  static Detail words(String words, boolean ofPoints) {
    return new Detail(words, null, null, "", ofPoints);
  }

  /** Two values, each with its unit. */
  static Detail of(String what, String before, String oldUnit, String after, String newUnit) {
    boolean oneUnit = oldUnit.equals(newUnit) || before.isEmpty() || after.isEmpty();
    return new Detail(
        what,
        before.isEmpty() ? null : oneUnit ? before : withUnit(before, oldUnit),
        after.isEmpty() ? null : oneUnit ? after : withUnit(after, newUnit),
        !oneUnit ? "" : after.isEmpty() ? oldUnit : newUnit,
        false);
  }

  Detail aboutPoints() {
    return new Detail(what, before, after, unit, true);
  }

  static String withUnit(String value, @Nullable String unit) {
    return unit == null || unit.isEmpty() ? value : value + " " + unit;
  }

  /** A number with six digits, or as many more as tell it from another. */
  static String number(double value, double other) {
    int digits = Math.max(DIGITS, (int) Math.log10(Math.max(1, Math.abs(value))) + 3);
    while (digits < MAX_DIGITS
        && value != other
        && rounded(value, digits).compareTo(rounded(other, digits)) == 0) {
      digits++;
    }
    BigDecimal shown = rounded(value, digits);
    return Math.abs(shown.scale()) > MAX_DIGITS / 2 ? shown.toString() : shown.toPlainString();
  }

  private static BigDecimal rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
  }

  /** A length without the digits that are finer than a cell. */
  static double length(double value, Tolerance tolerance) {
    int decimals = (int) Math.ceil(-Math.log10(tolerance.cell()) - 1e-6);
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue()
        : value;
  }

  static List<Double> lengths(List<Double> values, Tolerance tolerance) {
    return values.stream().map(each -> length(each, tolerance)).toList();
  }

  String phrase() {
    if (before == null && after == null) {
      return what;
    } else if (before == null || after == null) {
      return what
          + " "
          + withUnit(Display.cut(before == null ? String.valueOf(after) : before), unit)
          + (before == null ? " added" : " deleted");
    }
    return what + " " + Display.cut(before) + " -> " + withUnit(Display.cut(after), unit);
  }

  /** As a change of something that it is a part of. */
  Change within(Change.Kind kind, String name, long more) {
    return new Change(
        kind, Change.Action.MODIFIED, name, before, after, List.of(), more, ownUnit(), phrase());
  }

  /** As a change of just what it is about. */
  Change as(Change.Kind kind, String name) {
    Change.Action action = Change.of(kind, name, before, after).action();
    return new Change(kind, action, name, before, after, List.of(), 0, ownUnit(), null);
  }

  private @Nullable String ownUnit() {
    return unit.isEmpty() ? null : unit;
  }
}
