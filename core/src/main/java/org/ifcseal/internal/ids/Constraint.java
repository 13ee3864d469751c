package org.ifcseal.internal.ids;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * What a text, number or truth value must be. All of its parts must hold.
 *
 * @param values one of these, if there are any
 * @param patterns one of these, if there are any
 */
record Constraint(
    List<String> values, Map<String, com.google.re2j.Pattern> patterns, List<Limit> limits) {
  static final Pattern REAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
  private static final double EPSILON = 1e-6;

  /** The kinds of limit, in the words of XML Schema and of reports. */
  enum Kind {
    MIN_INCLUSIVE("minInclusive", "at least "),
    MIN_EXCLUSIVE("minExclusive", "above "),
    MAX_INCLUSIVE("maxInclusive", "at most "),
    MAX_EXCLUSIVE("maxExclusive", "below "),
    LENGTH("length", "of length "),
    MIN_LENGTH("minLength", "of length at least "),
    MAX_LENGTH("maxLength", "of length at most "),
    TOTAL_DIGITS("totalDigits", "of digits at most "),
    FRACTION_DIGITS("fractionDigits", "of decimals at most ");

    final String element;
    final String words;

    Kind(String element, String words) {
      this.element = element;
      this.words = words;
    }

    boolean isLower() {
      return this == MIN_INCLUSIVE || this == MIN_EXCLUSIVE;
    }

    boolean isUpper() {
      return this == MAX_INCLUSIVE || this == MAX_EXCLUSIVE;
    }
  }

  /** A limit. Its number is NaN if it is a date or a time, which are compared as text. */
  record Limit(Kind kind, String text, double number) {
    boolean admits(int order) {
      return switch (kind) {
        case MIN_INCLUSIVE, MIN_LENGTH -> order >= 0;
        case MIN_EXCLUSIVE -> order > 0;
        case MAX_EXCLUSIVE -> order < 0;
        case LENGTH -> order == 0;
        case MAX_INCLUSIVE, MAX_LENGTH, TOTAL_DIGITS, FRACTION_DIGITS -> order <= 0;
      };
    }
  }

  static Constraint of(String value) {
    return new Constraint(List.of(value), Map.of(), List.of());
  }

  boolean has(Predicate<Kind> kind) {
    return limits.stream().map(Limit::kind).anyMatch(kind);
  }

  boolean admits(@Nullable String text) {
    if (text == null || (!values.isEmpty() && !values.contains(text))) {
      return false;
    }
    for (Limit limit : limits) {
      boolean holds =
          switch (limit.kind()) {
            case LENGTH, MIN_LENGTH, MAX_LENGTH ->
                limit.admits(Double.compare(text.codePointCount(0, text.length()), limit.number()));
            default ->
                Double.isNaN(limit.number())
                    && text.matches("\\d\\d.*")
                    && limit.admits(text.compareTo(limit.text()));
          };
      if (!holds) {
        return false;
      }
    }
    return patterns.isEmpty()
        || patterns.values().stream().anyMatch(pattern -> pattern.matches(text));
  }

  boolean admits(ModelValue datum) {
    if (datum.value() instanceof String text) {
      return admits(text);
    } else if (!patterns.isEmpty()) {
      return false;
    } else if (datum.value() instanceof Boolean truth) {
      return limits.isEmpty()
          && (values.isEmpty()
              || values.contains(truth.toString())
              || values.contains(truth ? "1" : "0"));
    } else if (datum.value() instanceof Number number) {
      return (values.isEmpty() || values.stream().anyMatch(each -> equal(number, each.strip())))
          && limits.stream().allMatch(limit -> within(number, limit));
    }
    return false;
  }

  private static boolean equal(Number number, String text) {
    return number instanceof Long whole
        ? WHOLE.matcher(text).matches() && new BigInteger(text).equals(BigInteger.valueOf(whole))
        : REAL.matcher(text).matches() && order(number, Double.parseDouble(text)) == 0;
  }

  private static boolean within(Number number, Limit limit) {
    if (limit.kind().isLower() || limit.kind().isUpper()) {
      return !Double.isNaN(limit.number()) && limit.admits(order(number, limit.number()));
    }
    BigDecimal digits = new BigDecimal(Display.number(number.doubleValue()));
    return (limit.kind() == Kind.TOTAL_DIGITS
            && Math.max(digits.precision(), digits.scale()) <= limit.number())
        || (limit.kind() == Kind.FRACTION_DIGITS && digits.scale() <= limit.number());
  }

  /**
   * A real equals a number if it differs by no more than a millionth of that number, plus a
   * millionth.
   */
  private static int order(Number number, double expected) {
    double tolerance = Math.abs(expected) * EPSILON + EPSILON;
    double allowed =
        number instanceof Long ? 0 : tolerance + 2 * Math.ulp(Math.abs(expected) + tolerance);
    return Math.abs(number.doubleValue() - expected) <= allowed && Double.isFinite(expected)
        ? 0
        : Double.compare(number.doubleValue(), expected);
  }

  /** Such as {@code "A" or "B"}. */
  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    if (!values.isEmpty()) {
      parts.add(
          (values.size() > 1 ? "one of " : "")
              + Wording.some(values.stream().map(each -> "\"" + each + "\"").toList(), 8));
    }
    if (!patterns.isEmpty()) {
      parts.add("like /" + String.join("/ or /", patterns.keySet()) + "/");
    }
    limits.forEach(limit -> parts.add(limit.kind().words + limit.text()));
    return parts.isEmpty() ? "anything" : String.join(" and ", parts);
  }
}
