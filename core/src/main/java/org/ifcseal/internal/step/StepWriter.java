package org.ifcseal.internal.step;

import java.util.List;
import java.util.Locale;
import org.ifcseal.internal.bytes.Hex;

/**
 * Writes values as plain STEP: ASCII, with no spaces or comments. In strings the apostrophe and the
 * backslash are written as hex escapes too, because readers disagree about their doubled forms.
 */
public final class StepWriter {

  private StepWriter() {}

  /** Adds one record, on a line of its own. */
  public static void record(long number, String keyword, List<Value> values, StringBuilder out) {
    out.append('#').append(number).append('=');
    if (keyword.isEmpty()) {
      out.append('(');
      values.forEach(part -> value(part, out));
      out.append(");\n");
    } else {
      statement(keyword, values, out);
    }
  }

  /** Adds {@code KEYWORD(...);} and a line break. */
  public static void statement(String keyword, List<Value> values, StringBuilder out) {
    aggregate(values, out.append(keyword));
    out.append(";\n");
  }

  public static void value(Value value, StringBuilder out) {
    if (value instanceof Value.Reference reference) {
      out.append('#').append(reference.number());
    } else if (value instanceof Value.Real real) {
      out.append(real.value());
    } else if (value instanceof Value.Whole whole) {
      out.append(whole.value());
    } else if (value instanceof Value.Aggregate aggregate) {
      aggregate(aggregate.items(), out);
    } else if (value instanceof Value.Typed typed) {
      aggregate(typed.items(), out.append(typed.type()));
    } else if (value instanceof Value.Text text) {
      string(text.value(), out);
    } else if (value instanceof Value.Enumeration enumeration) {
      out.append('.').append(enumeration.name()).append('.');
    } else if (value instanceof Value.Binary binary) {
      out.append('"').append(binary.digits()).append('"');
    } else if (value instanceof Value.Literal literal) {
      out.append(literal.text());
    } else {
      out.append(value == Value.Absent.DERIVED ? '*' : '$');
    }
  }

  private static void aggregate(List<Value> items, StringBuilder out) {
    out.append('(');
    for (int i = 0; i < items.size(); i++) {
      value(items.get(i), i == 0 ? out : out.append(','));
    }
    out.append(')');
  }

  private static void string(String text, StringBuilder out) {
    out.append('\'');
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      boolean opensComment = c == '*' && i > 0 && text.charAt(i - 1) == '/';
      if (c >= ' ' && c <= '~' && c != '\'' && c != '\\' && !opensComment) {
        out.append((char) c);
      } else if (c <= 0xFF) {
        out.append("\\X\\").append(hex(c, 2));
      } else if (c <= 0xFFFF) {
        out.append("\\X2\\").append(hex(c, 4)).append("\\X0\\");
      } else {
        out.append("\\X4\\").append(hex(c, 8)).append("\\X0\\");
      }
      i += Character.charCount(c);
    }
    out.append('\'');
  }

  private static String hex(int value, int digits) {
    return Hex.of(value, digits).toUpperCase(Locale.ROOT);
  }
}
