// Points, directions, frames and the places of local placements. The order of operations is part of the format.
import { get, isObject, target } from "./model.mjs";

// Thrown where a part cannot be written in format 2.
export const IRREGULAR = Symbol("irregular");

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const size = (a) => Math.sqrt(dot(a, a));
export const unit = (a) => a.map((component) => component / size(a));
export const in3D = (a) => [a[0], a[1], a[2] ?? 0];

export const WORLD = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };

export const isNumbers = (value, count) =>
  Array.isArray(value) && value.length === count && value.every((item) => typeof item === "number");

function tuple(record, keyword) {
  if (record?.keyword !== keyword || record.values.length !== 1) return undefined;
  return isNumbers(record.values[0], 2) || isNumbers(record.values[0], 3) ? record.values[0] : undefined;
}

export const pointOf = (record) => tuple(record, "IFCCARTESIANPOINT");

export function directionOf(record) {
  const ratios = tuple(record, "IFCDIRECTION");
  return ratios && size(in3D(ratios)) > 1e-100 && size(in3D(ratios)) < 1e100 ? ratios : undefined;
}

// An origin may be given, to ask about the axes alone.
export function frameOf(record, origin = record && pointOf(target(record, "Location"))) {
  const count = { IFCAXIS2PLACEMENT3D: 3, IFCAXIS2PLACEMENT2D: 2 }[record?.keyword];
  if (!count || record.values.length !== count) return undefined;
  if (!origin || !record.values.slice(1).every((value) => value === null || directionOf(value.to))) return undefined;
  const axis = (name) => get(record, name) && unit(in3D(directionOf(target(record, name))));
  const z = axis("Axis") ?? WORLD.z;
  const v = axis("RefDirection") ?? (z[0] > 0 && z[1] === 0 && z[2] === 0 ? WORLD.y : WORLD.x);
  const w = v.map((component, i) => component - dot(v, z) * z[i]);
  if (size(w) < 0.001) return undefined;
  const x = unit(w);
  return { origin: in3D(origin), x, y: cross(z, x), z };
}

export function isStep(record, metres) {
  if (record?.keyword !== "IFCLOCALPLACEMENT" || record.values.length !== 2) return false;
  const parent = get(record, "PlacementRelTo");
  if (parent !== null && (!parent.to || isObject(parent.to))) return false;
  const frame = frameOf(target(record, "RelativePlacement"));
  return frame !== undefined && size(frame.origin) * metres < 1e8;
}

function within(parent, frame) {
  const turned = (a) => [0, 1, 2].map((i) => parent.x[i] * a[0] + parent.y[i] * a[1] + parent.z[i] * a[2]);
  const origin = turned(frame.origin).map((component, i) => parent.origin[i] + component);
  return { origin, x: turned(frame.x), y: turned(frame.y), z: turned(frame.z), base: parent.base };
}

// The place of a step, with its `base` if it has one. `places` holds those already found.
export function placeOf(step, { metres, places }) {
  const chain = new Set();
  let top = step;
  for (; !places.has(top) && isStep(top, metres); top = target(top, "PlacementRelTo")) {
    if (chain.has(top)) throw IRREGULAR;
    chain.add(top);
  }
  let place = places.get(top);
  for (const record of [...chain].reverse()) {
    const frame = frameOf(target(record, "RelativePlacement"));
    place = place ? within(place, frame) : { ...frame, base: top };
    places.set(record, place);
  }
  return place;
}

// A place as another one sees it.
export function seenFrom(viewer, place) {
  const seen = (v) => [dot(v, viewer.x), dot(v, viewer.y), dot(v, viewer.z)];
  return { origin: seen(place.origin.map((c, i) => c - viewer.origin[i])), x: seen(place.x), z: seen(place.z) };
}
