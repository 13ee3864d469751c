package org.ifcseal.internal.select;

import java.util.List;
import java.util.Map;
import org.ifcseal.internal.step.Numbers;
import org.ifcseal.internal.step.StepWriter;
import org.ifcseal.internal.step.Value;
import org.jspecify.annotations.Nullable;

/**
 * The test that a filter makes on the values that an object has for it.
 *
 * @param operator one of {@code = *= < <= > >=}
 * @param negated whether no value may pass, rather than some
 */
record Condition(String operator, boolean negated, Term term) {

  /** Whether one of some values passes. For {@code NULL}, whether there is any. */
  boolean finds(List<Value> values) {
    return values.stream()
        .flatMap(value -> value.members().stream())
        .map(Value::untyped)
        .anyMatch(value -> term == Term.Keyword.NULL || passes(value));
  }

  /** The result for an object, given what {@link #finds} says of its values. */
  boolean given(boolean found) {
    return (term == Term.Keyword.NULL ? !found : found) != negated;
  }

  private boolean passes(Value value) {
    String text = textOf(value);
    if (!(term instanceof Term.Text wanted)) {
      return term.matches(text);
    } else if (operator.equals("*=")) {
      return text.contains(wanted.text());
    }
    // Exporters often write a number as a label, and as text 120 would be less than 90.
    boolean ordersText = value instanceof Value.Text && !operator.equals("=");
    Double left = numberOf(ordersText ? Numbers.parse(text) : value);
    Double right = numberOf(Numbers.parse(wanted.text()));
    if (left != null && right != null) {
      return holds(Double.compare(left, right));
    } else if (operator.equals("=")) {
      return value instanceof Value.Enumeration
          ? text.equalsIgnoreCase(wanted.text())
          : text.equals(wanted.text());
    }
    return value instanceof Value.Text && holds(text.compareTo(wanted.text()));
  }

  private boolean holds(int order) {
    return order == 0 ? operator.endsWith("=") : operator.startsWith(order < 0 ? "<" : ">");
  }

  private static @Nullable Double numberOf(@Nullable Value value) {
    if (value instanceof Value.Real real) {
      return real.value() + 0.0;
    }
    return value instanceof Value.Whole whole ? Double.valueOf((double) whole.value()) : null;
  }

  /** A value as a user would type it. */
  static String textOf(Value value) {
    if (value instanceof Value.Text text) {
      return text.value();
    } else if (value instanceof Value.Enumeration enumeration) {
      return Map.of("T", "TRUE", "F", "FALSE", "U", "UNKNOWN")
          .getOrDefault(enumeration.name(), enumeration.name());
    }
    StringBuilder text = new StringBuilder();
    StepWriter.value(value, text);
    return text.toString();
  }
}
