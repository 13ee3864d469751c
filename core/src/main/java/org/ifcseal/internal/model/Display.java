package org.ifcseal.internal.model;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.StepWriter;
import org.ifcseal.internal.step.Value;

/** Values in words, for people. */
public final class Display {
  private static final int MAX_CHARS = 200;
  private static final MathContext DIGITS = new MathContext(12);

  private Display() {}

  /** A computed number, without the noise of its arithmetic. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .round(DIGITS)
            .setScale(9, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString()
        : String.valueOf(value);
  }

  public static String vector(List<Double> numbers) {
    return numbers.stream().map(Display::number).collect(joining(", ", "(", ")"));
  }

  public static String cut(String text) {
    return text.codePointCount(0, text.length()) <= MAX_CHARS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_CHARS)) + "...";
  }

  /** A value; the empty string if it is absent. */
  public static String value(Model model, Value value) {
    Value plain = value.untyped();
    if (plain instanceof Value.Reference) {
      return record(model, model.records().target(plain));
    } else if (plain instanceof Value.Aggregate aggregate) {
      return cut(
          aggregate.items().stream()
              .limit(MAX_CHARS)
              .map(item -> value(model, item))
              .collect(joining(", ", "(", ")")));
    } else if (plain instanceof Value.Real real) {
      return String.valueOf(real.value()).replaceFirst("\\.0$", "");
    } else if (plain instanceof Value.Enumeration word) {
      return Map.of("T", "true", "F", "false", "U", "unknown")
          .getOrDefault(word.name(), word.name());
    } else if (plain instanceof Value.Text text) {
      return text.value();
    } else if (plain instanceof Value.Absent) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    StepWriter.value(plain, text);
    return cut(text.toString());
  }

  /** A record's class, and its name if it has one. */
  public static String record(Model model, int record) {
    if (record == Records.NONE) {
      return "a missing record";
    }
    int named = model.isA(record, "IfcMaterialLayer") ? model.target(record, "Material") : record;
    return model.type(record)
        + Stream.of(
                "Name",
                "LayerSetName",
                "Identification",
                "ItemReference",
                "RepresentationIdentifier")
            .map(name -> model.value(named, name))
            .map(
                name ->
                    name instanceof Value.Enumeration unit
                        ? (model.value(named, "Prefix") instanceof Value.Enumeration prefix
                                ? prefix.name()
                                : "")
                            + unit.name()
                        : name.text())
            .filter(name -> name != null && !name.isEmpty())
            .findFirst()
            .map(name -> " \"" + name + "\"")
            .orElse("");
  }

  /** Such as {@code IfcBeam "B-12" (2O2Fr$t4X7Zf8NOew3FLOH)}. */
  public static String object(String type, String name, String globalId) {
    return type + (name.isEmpty() ? "" : " \"" + name + "\"") + " (" + globalId + ")";
  }
}
