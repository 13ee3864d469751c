package org.ifcseal.internal.ifcxml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringTokenizer;
import org.ifcseal.internal.schema.Type;
import org.ifcseal.internal.step.Numbers;
import org.ifcseal.internal.step.SyntaxException;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/** Turns the text of ifcXML into the values that STEP would have. */
final class SimpleValues {
  private static final Set<String> SIMPLE =
      Set.of("BINARY", "BOOLEAN", "ENUMERATION", "INTEGER", "LOGICAL", "NUMBER", "REAL", "STRING");

  private SimpleValues() {}

  static boolean isSimple(Type type) {
    return SIMPLE.contains(type.base());
  }

  /** One value of a simple type. */
  static Value one(String text, String base, Element place) throws SyntaxException {
    String word = text.strip().toUpperCase(Locale.ROOT);
    Value value =
        switch (base) {
          case "STRING" -> new Value.Text(text);
          case "ENUMERATION" -> word.matches("[A-Z_][\\w-]*") ? new Value.Enumeration(word) : null;
          case "BOOLEAN", "LOGICAL" -> logical(word);
          case "BINARY" -> binary(place.attributes().getOrDefault("extraBits", "0").strip(), word);
          default -> Numbers.parse(word);
        };
    if (value == null) {
      throw place.fault(
          "in "
              + place.name()
              + ", \""
              + text.substring(0, Math.min(40, text.length()))
              + "\" is no "
              + base);
    }
    return value;
  }

  private static @Nullable Value binary(String extraBits, String digits) {
    return extraBits.matches("[0-7]") && digits.matches("[0-9A-F]*")
        ? new Value.Binary(extraBits + digits)
        : null;
  }

  private static @Nullable Value logical(String word) {
    return switch (word) {
      case "TRUE", "1" -> new Value.Enumeration("T");
      case "FALSE", "0" -> new Value.Enumeration("F");
      case "UNKNOWN" -> new Value.Enumeration("U");
      default -> null;
    };
  }

  /** Values that are separated by white space. */
  static List<Value> many(String text, String base, Element place) throws SyntaxException {
    List<Value> values = new ArrayList<>();
    for (StringTokenizer words = new StringTokenizer(text); words.hasMoreTokens(); ) {
      values.add(one(words.nextToken(), base, place));
    }
    return values;
  }

  /** Cuts a flattened list of lists into its rows. */
  static Value rows(List<Value> flat, int width, Element place) throws SyntaxException {
    if (width <= 0 || flat.size() % width != 0) {
      throw place.fault(
          "in " + place.name() + ", the rows of a list of lists cannot be told apart");
    }
    List<Value> rows = new ArrayList<>();
    for (int at = 0; at < flat.size(); at += width) {
      rows.add(new Value.Aggregate(flat.subList(at, at + width)));
    }
    return new Value.Aggregate(rows);
  }
}
