package org.ifcseal.change.describe;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ifcseal.change.diff.Placements;
import org.ifcseal.change.snapshot.Snapshot;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Value;

/** What an exporter may write or leave out with no change of meaning, as format 2 lists it. */
final class Defaults {
  private static final Map<String, Placements.Triple> DIRECTIONS =
      Map.of(
          "Axis1", new Placements.Triple(1, 0, 0),
          "Axis2", new Placements.Triple(0, 1, 0),
          "Axis3", new Placements.Triple(0, 0, 1),
          "TrueNorth", new Placements.Triple(0, 1, 0));

  private Defaults() {}

  /** Whether an attribute of a record says no more than if it were unset. */
  static boolean isDefault(Model model, int record, String attribute, Tolerance tolerance) {
    Value value = model.value(record, attribute);
    int target = model.records().target(value);
    Double number = value.asNumber();
    if (value instanceof Value.Absent || isEmptyString(value)) {
      return true;
    }
    return switch (attribute) {
      case "PredefinedType" -> value.equals(new Value.Enumeration("NOTDEFINED"));
      case "Transparency" -> number != null && number == 0;
      case "Scale" -> number != null && number == 1;
      case "Scale2", "Scale3" ->
          Objects.requireNonNullElse(model.value(record, "Scale").asNumber(), 1.0).equals(number);
      case "Position" ->
          new Placements(model)
              .local(target)
              .filter(frame -> Likeness.isSameFrame(frame, Placements.WORLD, tolerance))
              .isPresent();
      default -> {
        Placements.Triple usual = DIRECTIONS.get(attribute);
        yield usual != null
            && Likeness.direction(model, target).plus(usual, -1).length() <= tolerance.turn();
      }
    };
  }

  private static boolean isEmptyString(Value value) {
    return value instanceof Value.Text text && text.value().isEmpty();
  }

  /** Whether a record is a property with no value, or a set of such properties alone. */
  static boolean isEmpty(Snapshot side, int record) {
    return side.model.isA(record, "IfcPropertySet")
        ? Arrays.stream(side.model.targets(record, "HasProperties"))
            .allMatch(each -> isEmptyProperty(side, each))
        : isEmptyProperty(side, record);
  }

  private static boolean isEmptyProperty(Snapshot side, int record) {
    if (Stream.of("Single", "Enumerated", "List", "Bounded")
        .noneMatch(kind -> side.model.isA(record, "IfcProperty" + kind + "Value"))) {
      return false;
    }
    List<Value> values = side.records.attributes(record);
    for (int i = 1; i < values.size(); i++) {
      if (!isBlank(values.get(i))
          && !List.of("Unit", "EnumerationReference").contains(side.slot(record, i).toString())) {
        return false;
      }
    }
    return side.nodes.shares(record).isEmpty();
  }

  private static boolean isBlank(Value value) {
    Value plain = value.untyped();
    return plain instanceof Value.Aggregate all
        ? all.items().stream().allMatch(Defaults::isBlank)
        : plain instanceof Value.Absent || isEmptyString(plain);
  }
}
