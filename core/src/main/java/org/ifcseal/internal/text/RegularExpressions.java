package org.ifcseal.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ifcseal.IfcSealException;

/** Compiles users' regular expressions. RE2 matches in linear time, but unrolls counted repeats. */
public final class RegularExpressions {
  private static final int MAX_CHARS = 1_000;
  private static final int MAX_STEPS = 20_000;
  private static final Pattern REPEAT =
      Pattern.compile("(?s)(?<=(.))\\{(\\d{1,4})(?:,(\\d{0,4}))?}");

  private RegularExpressions() {}

  /**
   * Compiles an expression.
   *
   * @throws IfcSealException with a phrase that says what is wrong with it
   */
  public static com.google.re2j.Pattern compile(String expression) throws IfcSealException {
    requireSmall(expression);
    return compileAnySize(expression);
  }

  public static void requireSmall(String expression) throws IfcSealException {
    if (expression.length() > MAX_CHARS) {
      throw new IfcSealException(
          "the regular expression is longer than " + Wording.count(MAX_CHARS, "character"));
    } else if (steps(expression) > MAX_STEPS) {
      throw new IfcSealException(
          "the regular expression's counted repeats come to more than "
              + Wording.count(MAX_STEPS, "step"));
    }
  }

  /** Compiles the translation of an expression that is small. */
  public static com.google.re2j.Pattern compileAnySize(String expression) throws IfcSealException {
    try {
      return com.google.re2j.Pattern.compile(expression);
    } catch (com.google.re2j.PatternSyntaxException e) {
      throw new IfcSealException("the regular expression has " + e.getDescription(), e);
    }
  }

  /** A bound on its unrolled size. A repeat of what may be a group counts against all of it. */
  private static double steps(String expression) {
    double flat = expression.length();
    double factor = 1;
    for (Matcher repeat = REPEAT.matcher(expression); repeat.find(); ) {
      String most =
          repeat.group(3) == null || repeat.group(3).isEmpty() ? repeat.group(2) : repeat.group(3);
      int count = Math.max(1, Integer.parseInt(most));
      if (")}E?*+".contains(repeat.group(1))) {
        factor *= count;
      } else {
        flat += count;
      }
    }
    return flat * factor;
  }
}
