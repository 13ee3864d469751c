// The units that a model assigns, and the kind of unit that a type takes.
import { append, get, is, listed, target, untyped } from "./model.mjs";

const PREFIXES = {
  EXA: 1e18,
  PETA: 1e15,
  TERA: 1e12,
  GIGA: 1e9,
  MEGA: 1e6,
  KILO: 1e3,
  HECTO: 1e2,
  DECA: 1e1,
  DECI: 1e-1,
  CENTI: 1e-2,
  MILLI: 1e-3,
  MICRO: 1e-6,
  NANO: 1e-9,
  PICO: 1e-12,
  FEMTO: 1e-15,
  ATTO: 1e-18,
};

const EXCEPTIONS = {
  IFCTHERMALCONDUCTIVITYMEASURE: "THERMALCONDUCTANCEUNIT",
  IFCSECTIONALAREAINTEGRALMEASURE: "SECTIONAREAINTEGRALUNIT",
  IFCPARAMETERVALUE: "PLANEANGLEUNIT",
};

const enumeration = (value) => (value?.tag === "E" ? value.text : undefined);

export function kindOfType(name) {
  const match = /^IFC(?:POSITIVE|NONNEGATIVE)?(.*)MEASURE$/.exec(name);
  return EXCEPTIONS[name] ?? (match ? match[1] + "UNIT" : undefined);
}

function sizeOf(unit, conversions = 0) {
  if (is(unit, "IFCSIUNIT")) return PREFIXES[enumeration(get(unit, "Prefix"))] ?? 1;
  const factor = is(unit, "IFCCONVERSIONBASEDUNIT") && conversions < 8 && target(unit, "ConversionFactor");
  const number = factor && untyped(get(factor, "ValueComponent"));
  if (typeof number !== "number") return undefined;
  const size = number * sizeOf(target(factor, "UnitComponent"), conversions + 1);
  return size >= 1e-18 && size <= 1e18 ? size : undefined;
}

// Gives the assigned units by kind, each with its project, and the size of the length unit.
export function findUnits(model) {
  const byKind = new Map();
  for (const project of model.all("IFCPROJECT")) {
    const assignment = target(project, "UnitsInContext");
    for (const unit of assignment ? listed(assignment, "Units") : []) {
      const kind = is(unit, "IFCMONETARYUNIT") ? "MONETARYUNIT" : enumeration(get(unit, "UnitType"));
      if (kind !== undefined) append(byKind, kind, { unit, project });
    }
  }
  const sizes = (byKind.get("LENGTHUNIT") ?? []).flatMap(({ unit }) => sizeOf(unit) ?? []);
  return { byKind, metres: sizes.length ? Math.max(...sizes) : 1 };
}
