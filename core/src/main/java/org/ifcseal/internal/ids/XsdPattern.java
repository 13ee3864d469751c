package org.ifcseal.internal.ids;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.text.RegularExpressions;

/** Compiles a regular expression of XML Schema for RE2, which takes linear time. */
public final class XsdPattern {
  private static final String NAME_START = ":_\\p{L}";
  private static final String NAME = NAME_START + "\\-.\\p{Nd}\\p{M}\\x{B7}";
  private static final Map<Character, String> CLASSES =
      Map.of(
          'd',
          "\\p{Nd}",
          'D',
          "\\P{Nd}",
          's',
          " \\t\\n\\r",
          'S',
          "[^ \\t\\n\\r]",
          'w',
          "\\p{L}\\p{M}\\p{N}\\p{S}",
          'W',
          "\\p{P}\\p{Z}\\p{C}",
          'i',
          NAME_START,
          'I',
          "[^" + NAME_START + "]",
          'c',
          NAME,
          'C',
          "[^" + NAME + "]");

  private final String pattern;
  private int at;

  private XsdPattern(String pattern) {
    this.pattern = pattern;
  }

  /**
   * Compiles a pattern, which must match all of a text.
   *
   * @throws IfcSealException with a phrase that says what is wrong with it
   */
  public static com.google.re2j.Pattern compile(String pattern) throws IfcSealException {
    RegularExpressions.requireSmall(pattern);
    return RegularExpressions.compileAnySize(new XsdPattern(pattern).translate());
  }

  private String translate() throws IfcSealException {
    StringBuilder out = new StringBuilder();
    while (at < pattern.length()) {
      char c = pattern.charAt(at++);
      switch (c) {
        case '^', '$' -> out.append('\\').append(c);
        case '.' -> out.append("[^\\n\\r]");
        case '\\' -> out.append(flat("[" + escape() + "]"));
        case '[' -> out.append(flat(group()));
        default -> out.append(c);
      }
    }
    return out.toString();
  }

  /** An escape, as it is written within a class. */
  private String escape() throws IfcSealException {
    char c = next();
    if ((c == 'p' || c == 'P') && pattern.indexOf('}', at) > 0) {
      int start = at;
      at = pattern.indexOf('}', at) + 1;
      return "\\" + c + pattern.substring(start, at).replace("{Is", "{In");
    } else if (!CLASSES.containsKey(c) && Character.isLetterOrDigit(c) && "nrt".indexOf(c) < 0) {
      throw new IfcSealException("XML Schema has no escape \\" + c);
    }
    return CLASSES.getOrDefault(c, "\\" + c);
  }

  /** A class, in the JDK's syntax. */
  private String group() throws IfcSealException {
    StringBuilder members = new StringBuilder("[");
    for (char c = next(); c != ']'; c = next()) {
      if (c == '-' && pattern.startsWith("[", at)) {
        at++;
        String less = group();
        if (next() != ']') {
          throw new IfcSealException("a subtraction must end its class");
        }
        return "[" + members + "]&&[^" + less + "]]";
      }
      members.append(
          c == '\\' ? escape() : c == '&' ? "\\x{26}" : c == '[' ? "\\x{5B}" : String.valueOf(c));
    }
    return members + "]";
  }

  private char next() throws IfcSealException {
    if (at == pattern.length()) {
      throw new IfcSealException("the regular expression ends too early");
    }
    return pattern.charAt(at++);
  }

  /**
   * RE2 has no classes within classes, and no Unicode blocks, so such a class is spelled out in
   * ranges.
   */
  private static String flat(String members) throws IfcSealException {
    if (members.indexOf('[', 1) < 0 && !members.contains("{In")) {
      return members;
    }
    try {
      Matcher member = Pattern.compile(members).matcher("");
      StringBuilder ranges = new StringBuilder();
      for (int c = 0, first = -1; c <= Character.MAX_CODE_POINT + 1; c++) {
        boolean in = c <= Character.MAX_CODE_POINT && member.reset(Character.toString(c)).matches();
        if (!in && first >= 0) {
          ranges.append(String.format(Locale.ROOT, "\\x{%X}-\\x{%X}", first, c - 1));
        }
        first = !in ? -1 : first < 0 ? c : first;
      }
      return ranges.isEmpty() ? "[^\\x{0}-\\x{10FFFF}]" : "[" + ranges + "]";
    } catch (PatternSyntaxException e) {
      throw new IfcSealException(
          "the regular expression has a faulty class: " + e.getDescription(), e);
    }
  }
}
