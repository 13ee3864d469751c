package org.ifcseal.internal.text;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;

/** Wording that messages share. */
public final class Wording {
  private Wording() {}

  /** A count with its noun: "1 object", "2,048 objects". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  /**
   * Makes users' text safe for one line of a terminal or log. Control characters and the marks that
   * reorder text are shown as escapes, so a name cannot forge or hide part of a verdict.
   */
  public static String line(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isISOControl(c)
          || (c >= 0x2028 && c <= 0x202E)
          || (c >= 0x2066 && c <= 0x2069)) {
        safe.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  /** The first few of some names, and how many more there are. */
  public static String some(List<?> names, int most) {
    int more = names.size() - most;
    return names.stream().limit(most).map(String::valueOf).collect(joining(", "))
        + (more > 0 ? " and " + more + " more" : "");
  }

  /** A constant as files and reports spell it, such as {@code record-only}. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
