package org.ifcseal.change.describe;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ifcseal.internal.model.Display;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/** The units of a model's measures as people write them, in ASCII. */
final class UnitSymbols {
  private static final Map<String, String> SYMBOLS =
      Map.ofEntries(
          entry("MICRO", "u"),
          entry("MILLI", "m"),
          entry("CENTI", "c"),
          entry("DECI", "d"),
          entry("KILO", "k"),
          entry("MEGA", "M"),
          entry("GIGA", "G"),
          entry("METRE", "m"),
          entry("SQUARE_METRE", "m2"),
          entry("CUBIC_METRE", "m3"),
          entry("GRAM", "g"),
          entry("SECOND", "s"),
          entry("NEWTON", "N"),
          entry("PASCAL", "Pa"),
          entry("WATT", "W"),
          entry("JOULE", "J"),
          entry("VOLT", "V"),
          entry("AMPERE", "A"),
          entry("HERTZ", "Hz"),
          entry("KELVIN", "K"),
          entry("DEGREE_CELSIUS", "degrees C"),
          entry("RADIAN", "rad"),
          entry("DEGREE", "degrees"),
          entry("FOOT", "ft"),
          entry("INCH", "in"),
          entry("SQUARE FOOT", "ft2"),
          entry("CUBIC FOOT", "ft3"));

  private final Model model;
  private final Map<String, Integer> assigned = new TreeMap<>();

  UnitSymbols(Model model) {
    this.model = model;
    for (int project : model.all("IfcProject")) {
      for (int unit : model.targets(model.target(project, "UnitsInContext"), "Units")) {
        assigned.putIfAbsent(
            model.isA(unit, "IfcMonetaryUnit") ? "MONETARYUNIT" : word(unit, "UnitType"), unit);
      }
    }
  }

  /** The project's units by their kind, such as {@code LENGTHUNIT}. */
  Map<String, Integer> assigned() {
    return assigned;
  }

  /** The kind of unit that a type is measured in, if it is a measure. */
  static String kindOf(String type) {
    return type.toUpperCase(Locale.ROOT)
        .replace("IFCPARAMETERVALUE", "PLANEANGLEUNIT")
        .replace("THERMALCONDUCTIVITY", "THERMALCONDUCTANCE")
        .replace("SECTIONALAREA", "SECTIONAREA")
        .replaceFirst("^IFC(?:POSITIVE|NONNEGATIVE)?(\\w+)MEASURE$", "$1UNIT");
  }

  static boolean hasOwnUnit(Model model, int record) {
    return Stream.of("Unit", "DefiningUnit", "DefinedUnit", "UnitComponent")
        .anyMatch(name -> model.target(record, name) != Records.NONE);
  }

  String length() {
    return of(Records.NONE, "IfcLengthMeasure");
  }

  /** The unit of a record's numbers of some type; empty if the model names none. */
  String of(int record, String type) {
    if (hasOwnUnit(model, record)) {
      return symbol(model.target(record, "Unit"));
    }
    return type.equalsIgnoreCase("IfcParameterValue")
        ? ""
        : symbol(assigned.getOrDefault(kindOf(type), Records.NONE));
  }

  /** The symbol of a unit, which may be {@link Records#NONE}. */
  String symbol(int unit) {
    return model.isA(unit, "IfcDerivedUnit")
        ? Arrays.stream(model.targets(unit, "Elements")).mapToObj(this::power).collect(joining(" "))
        : named(unit);
  }

  private String power(int element) {
    String exponent = word(element, "Exponent");
    String base = named(model.target(element, "Unit"));
    return exponent.equals("1") ? base : base + "^" + exponent;
  }

  private String named(int unit) {
    return Stream.of("Prefix", "Name")
            .map(attribute -> word(unit, attribute))
            .map(
                word ->
                    SYMBOLS.getOrDefault(
                        word.toUpperCase(Locale.ROOT), word.toLowerCase(Locale.ROOT)))
            .collect(joining())
        + word(unit, "Currency");
  }

  private String word(int record, String attribute) {
    Value value = model.value(record, attribute);
    return value instanceof Value.Reference ? "" : Display.value(model, value);
  }
}
