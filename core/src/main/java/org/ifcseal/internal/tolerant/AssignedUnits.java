package org.ifcseal.internal.tolerant;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.ifcseal.internal.bytes.Sha256;
import org.ifcseal.internal.digest.DigestInput;
import org.ifcseal.internal.digest.ModelDigests;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.Value;

/**
 * The units that a model's project assigns.
 *
 * @param metres the size of its unit of length
 * @param digests by the kind of unit
 */
record AssignedUnits(double metres, Map<String, byte[]> digests) {
  private static final int MAX_CONVERSIONS = 8;
  private static final Map<String, Double> PREFIXES =
      Map.ofEntries(
          entry("EXA", 1e18),
          entry("PETA", 1e15),
          entry("TERA", 1e12),
          entry("GIGA", 1e9),
          entry("MEGA", 1e6),
          entry("KILO", 1e3),
          entry("HECTO", 1e2),
          entry("DECA", 1e1),
          entry("DECI", 1e-1),
          entry("CENTI", 1e-2),
          entry("MILLI", 1e-3),
          entry("MICRO", 1e-6),
          entry("NANO", 1e-9),
          entry("PICO", 1e-12),
          entry("FEMTO", 1e-15),
          entry("ATTO", 1e-18));

  /** Finds and hashes them. */
  static AssignedUnits of(LinkGraph links, Supplier<ModelDigests> exact) {
    Model model = links.model;
    NodeWriter writer = new NodeWriter(links, new AssignedUnits(1, Map.of()), id -> "");
    Map<String, Set<byte[]>> byKind = new HashMap<>();
    Set<String> irregular = new HashSet<>();
    double metres = 0;
    int[] projects = model.all("IfcProject");
    for (int project : projects) {
      for (int unit : model.targets(model.target(project, "UnitsInContext"), "Units")) {
        String kind =
            model.isA(unit, "IfcMonetaryUnit") ? "MONETARYUNIT" : word(model, unit, "UnitType");
        byte[] node = writer.digestOf(unit);
        Set<byte[]> items = byKind.computeIfAbsent(kind, any -> new TreeSet<>(DigestInput.ORDER));
        if (node == null) {
          irregular.add(kind);
        } else {
          items.add(DigestInput.withText(node, projects.length > 1 ? model.globalId(project) : ""));
        }
        metres = kind.equals(Measure.LENGTH_UNIT) ? Math.max(metres, size(model, unit, 0)) : metres;
      }
    }
    byKind.remove("");
    Map<String, byte[]> digests = new HashMap<>();
    byKind.forEach(
        (kind, items) ->
            digests.put(
                kind,
                (irregular.contains(kind)
                        ? new DigestInput('X').digest(exact.get().summary().model().bytes())
                        : new DigestInput('U').sorted(items))
                    .hash(new Sha256())));
    return new AssignedUnits(metres == 0 ? 1 : metres, digests);
  }

  /** 0 if it has none. */
  private static double size(Model model, int unit, int conversions) {
    if (model.isA(unit, "IfcSIUnit")) {
      return PREFIXES.getOrDefault(word(model, unit, "Prefix"), 1.0);
    }
    int factor =
        model.isA(unit, "IfcConversionBasedUnit")
            ? model.target(unit, "ConversionFactor")
            : Records.NONE;
    Double number = model.value(factor, "ValueComponent").asNumber();
    double size =
        (number == null || conversions == MAX_CONVERSIONS)
            ? 0
            : number * size(model, model.target(factor, "UnitComponent"), conversions + 1);
    return (size >= 1e-18 && size <= 1e18) ? size : 0;
  }

  private static String word(Model model, int record, String attribute) {
    return model.value(record, attribute) instanceof Value.Enumeration word ? word.name() : "";
  }
}
