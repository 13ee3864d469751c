package org.ifcseal.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/** Converts a model's measures to SI units. */
public final class Units {
  private static final int MAX_LEVELS = 8;
  private static final List<String> PREFIXES =
      List.of(
          "ATTO", "FEMTO", "PICO", "NANO", "MICRO", "MILLI", "", "KILO", "MEGA", "GIGA", "TERA",
          "PETA", "EXA");
  private static final Map<String, Integer> SMALL_PREFIXES =
      Map.of("CENTI", -2, "DECI", -1, "DECA", 1, "HECTO", 2);

  /** The measures whose unit is not named after them. */
  private static final Map<String, String> ODD =
      Map.of(
          "THERMALCONDUCTIVITYUNIT",
          "THERMALCONDUCTANCEUNIT",
          "SECTIONALAREAINTEGRALUNIT",
          "SECTIONAREAINTEGRALUNIT");

  private static final Scale SAME = new Scale(1, 0);

  private final Model model;
  private final Map<String, Integer> ofProject = new HashMap<>();
  private final Map<String, Scale> ofMeasures = new HashMap<>();
  private final Map<Integer, Scale> ofUnits = new HashMap<>();

  private record Scale(double factor, double offset) {}

  public Units(Model model) {
    this.model = model;
    for (int project : model.all("IfcProject")) {
      for (int unit : model.targets(model.target(project, "UnitsInContext"), "Units")) {
        ofProject.putIfAbsent(word(unit, "UnitType"), unit);
      }
    }
  }

  /** NaN if its unit has no size in SI. */
  public double toSi(double value, String measure, int unit) {
    Scale scale =
        unit != Records.NONE
            ? scale(unit, 0)
            : ofMeasures.computeIfAbsent(measure, this::ofMeasure);
    return value * scale.factor() + scale.offset();
  }

  private Scale ofMeasure(String measure) {
    String type = measure.replaceFirst("^IFC(?:POSITIVE|NONNEGATIVE)?(\\w+)MEASURE$", "$1UNIT");
    Integer unit = ofProject.get(ODD.getOrDefault(type, type));
    return unit == null ? SAME : scale(unit, 0);
  }

  private Scale scale(int unit, int depth) {
    Scale scale = ofUnits.get(unit);
    if (scale == null) {
      scale = depth > MAX_LEVELS ? new Scale(Double.NaN, 0) : work(unit, depth);
      ofUnits.put(unit, scale);
    }
    return scale;
  }

  private Scale work(int unit, int depth) {
    if (model.isA(unit, "IfcSIUnit")) {
      String name = word(unit, "Name");
      String prefix = word(unit, "Prefix");
      int exponent =
          SMALL_PREFIXES.getOrDefault(
              prefix, 3 * (PREFIXES.indexOf(prefix) - PREFIXES.indexOf("")));
      int power = name.equals("SQUARE_METRE") ? 2 : name.equals("CUBIC_METRE") ? 3 : 1;
      return new Scale(
          Math.pow(10, exponent * power - (name.equals("GRAM") ? 3 : 0)),
          name.equals("DEGREE_CELSIUS") ? 273.15 : 0);
    } else if (model.isA(unit, "IfcConversionBasedUnit")) {
      int conversion = model.target(unit, "ConversionFactor");
      Scale base = scale(model.target(conversion, "UnitComponent"), depth + 1);
      double factor = number(conversion, "ValueComponent", Double.NaN) * base.factor();
      return new Scale(factor, base.offset() - number(unit, "ConversionOffset", 0) * factor);
    }
    double factor = 1;
    for (int element : model.targets(unit, "Elements")) {
      factor *=
          Math.pow(
              scale(model.target(element, "Unit"), depth + 1).factor(),
              number(element, "Exponent", Double.NaN));
    }
    return new Scale(factor, 0);
  }

  private double number(int record, String attribute, double absent) {
    return Objects.requireNonNullElse(model.value(record, attribute).asNumber(), absent);
  }

  private String word(int record, String attribute) {
    return model.value(record, attribute) instanceof Value.Enumeration word ? word.name() : "";
  }
}
