// The digests of format 2: parts, objects, the model and hints.
import { H, distinct, sorted, t } from "./bytes.mjs";
import { format1 } from "./format1.mjs";
import { IRREGULAR, isStep, placeOf, seenFrom } from "./frames.mjs";
import { EXACT, FINE, NORMAL, chooseGrid } from "./grids.mjs";
import { findLinks, ownersOf } from "./links.mjs";
import { append, idOf, is, isFullyOwned, isObject, memo, target, targets } from "./model.mjs";
import { findUnits } from "./units.mjs";
import { Scope, Writer } from "./writer.mjs";

const SHAPE = ["Representation", "RepresentationMaps", "UAxes", "VAxes", "WAxes"];
const POSITION = ["RefLatitude", "RefLongitude", "RefElevation"];

const isData = (object, name) =>
  !SHAPE.includes(name) && name !== "ObjectPlacement" && !(name === "UnitsInContext" && is(object, "IFCPROJECT"));

function cached(compute) {
  const results = new Map();
  return (key) => memo(results, key, () => compute(key));
}

function unlessIrregular(attempt, fallback) {
  try {
    return attempt();
  } catch (error) {
    if (error !== IRREGULAR) throw error;
    return fallback();
  }
}

function groupOf({ link, view }) {
  if (is(link, "IFCRELDEFINES", "IFCRELASSOCIATES")) return "data";
  return is(link, "IFCRELVOIDSELEMENT", "IFCRELPROJECTSELEMENT") && view.owner !== link.entity.link.content
    ? "shape"
    : "other";
}

const contents = (shares) => shares.map(({ link }) => link.values[link.entity.link.content]?.to).filter(isObject);

// The location of each object that has one. Parents go first, so an object in or below a cycle is never reached.
function findLocations(model, links, positionOf) {
  const children = new Map();
  const waiting = new Map();
  for (const object of model.objects) {
    waiting.set(object, links.parents(object).length);
    for (const parent of links.parents(object)) append(children, parent, object);
  }
  const locations = new Map();
  const ready = model.objects.filter((object) => waiting.get(object) === 0);
  for (const object of ready) {
    const above = distinct(links.parents(object).flatMap((parent) => locations.get(parent) ?? []));
    if (is(object, "IFCSITE")) locations.set(object, H("L" + positionOf(object) + sorted(above)));
    else locations.set(object, above.length > 1 ? H("W" + sorted(above)) : above[0]);
    for (const child of children.get(object) ?? []) {
      waiting.set(child, waiting.get(child) - 1);
      if (waiting.get(child) === 0) ready.push(child);
    }
  }
  return locations;
}

function findLoose(model, links) {
  const referred = new Set(model.records.flatMap((record) => targets(record.values)));
  const excused = (record) =>
    is(record, "IFCOBJECTDEFINITION", "IFCREPRESENTATIONITEM", "IFCOBJECTPLACEMENT") ||
    model.bookkeeping.has(record) ||
    links.isEmpty(record) ||
    (record.entity.link && isFullyOwned(record, ownersOf(record)));
  return model.records.filter((record) => !record.entity.known || (!referred.has(record) && !excused(record)));
}

// Gives { context, model, objects, parts }. `objects` maps each id to { digest, hints }, and `parts` takes an object.
export function format2(model) {
  const links = findLinks(model);
  const { byKind, metres } = findUnits(model);

  let old;
  function fallback(object) {
    old ??= format1(model);
    return H("X" + (object ? old.objects.get(idOf(object)) : old.model));
  }

  const projects = model.all("IFCPROJECT");
  const unitless = new Scope(model, links, { metres: 1, unitDigest: () => "", withIds: false });
  const unitDigest = cached((kind) => {
    if (!byKind.has(kind)) return "";
    const item = ({ unit, project }) =>
      new Writer(unitless, NORMAL).digest(unit) + t(projects.length > 1 ? idOf(project) : "");
    return unlessIrregular(() => H("U" + sorted(distinct(byKind.get(kind).map(item)))), fallback);
  });
  const named = new Scope(model, links, { metres, unitDigest, withIds: true });
  const nameless = new Scope(model, links, { metres, unitDigest, withIds: false });

  // Gives { digest, grid }, with no grid for an irregular part. That falls back on `object`, or else on the model.
  function part(scope, letter, body, { least = NORMAL, object } = {}) {
    function attempt() {
      let writer = new Writer(scope, NORMAL);
      let bytes = body(writer);
      const grid = chooseGrid(writer, least);
      if (grid !== NORMAL) bytes = body((writer = new Writer(scope, grid)));
      const unit = writer.holdsLength ? unitDigest("LENGTHUNIT") : "";
      return { grid, digest: H(letter + String.fromCharCode(grid.byte) + bytes + unit) };
    }
    return unlessIrregular(attempt, () => ({ digest: fallback(object) }));
  }

  const references = (writer) => sorted(model.georeferencing.map((record) => writer.reference(record)));
  const map = part(nameless, "m", references, { least: FINE }).digest;
  const positionOf = cached(
    (site) => part(nameless, "w", (writer) => writer.values(site, (name) => POSITION.includes(name))).digest,
  );
  const locations = findLocations(model, links, positionOf);
  const anywhere = H("E" + sorted(distinct(model.locatedSites.map(positionOf))));
  const where = (object) => locations.get(object) ?? anywhere;

  const sharesIn = (object, group) => links.shares(object).filter((share) => groupOf(share) === group);
  const definitions = (object) => contents(sharesIn(object, "data"));
  const features = (object) => contents(sharesIn(object, "shape"));

  function digestsIn(scope) {
    const data = cached((object) => {
      if (definitions(object).some((other) => definitions(other).length)) return fallback(object);
      const body = (writer) =>
        t(object.keyword) +
        writer.values(object, (name) => isData(object, name)) +
        writer.shares(sharesIn(object, "data")) +
        sorted(links.hiding(object, definitions(object)));
      return part(scope, "d", body, { object }).digest;
    });
    const shape = cached((object) => {
      if (features(object).some((feature) => features(feature).length)) return { digest: fallback(object) };
      const body = (writer) =>
        writer.values(object, (name) => SHAPE.includes(name)) + writer.shares(sharesIn(object, "shape"));
      return part(scope, "s", body, { object });
    });
    const placement = cached((object) => {
      const body = (writer) => writer.values(object, (name) => name === "ObjectPlacement");
      return part(scope, "p", body, { object, least: shape(object).grid ?? EXACT });
    });
    const relations = cached((object) => part(scope, "r", (writer) => writer.shares(sharesIn(object, "other"))).digest);

    function freePlace(object) {
      const step = target(object, "ObjectPlacement");
      const place = isStep(step, metres)
        ? unlessIrregular(
            () => placeOf(step, scope),
            () => undefined,
          )
        : undefined;
      return place?.base ? undefined : place;
    }
    function offset(object, other) {
      const { grid, digest } = placement(other);
      const [viewer, place] = [freePlace(object), freePlace(other)];
      return grid && viewer && place ? "o" + new Writer(scope, grid).axes(seenFrom(viewer, place)) : "p" + digest;
    }
    const shapes = (object) => shape(object).digest + sorted(definitions(object).map((other) => shape(other).digest));
    const attached = (object, other) => H("A" + D(other) + shapes(other) + offset(object, other));
    function featuresBy(object, linkClass) {
      const shares = sharesIn(object, "shape").filter(({ link }) => is(link, linkClass));
      return sorted(contents(shares).map((feature) => attached(object, feature)));
    }

    const D = (object) => H("D" + data(object) + sorted(definitions(object).map(data)));
    const S = (object) =>
      H("S" + shapes(object) + featuresBy(object, "IFCRELVOIDSELEMENT") + featuresBy(object, "IFCRELPROJECTSELEMENT"));
    const P = (object) => H("P" + placement(object).digest + (is(object, "IFCPRODUCT") ? map + where(object) : ""));
    const R = (object) =>
      H(
        "R" +
          relations(object) +
          sorted(links.ports(object).map((port) => H("T" + attached(object, port) + relations(port)))),
      );
    return { data, shape, placement, relations, D, S, P, R };
  }
  const full = digestsIn(named);
  const hinted = digestsIn(nameless);

  const context = H("C" + t(model.label) + sorted(projects.map((project) => t(idOf(project)))));
  const objects = new Map();
  for (const [id, records] of model.byId) {
    const digest = H("O" + context + sorted(records.map((o) => full.D(o) + full.S(o) + full.P(o) + full.R(o))));
    const hints = Buffer.alloc(12);
    for (const o of records) {
      const own = [hinted.D(o), hinted.S(o), hinted.P(o), full.R(o)].map((bytes) => bytes.slice(0, 3)).join("");
      for (let i = 0; i < 12; i++) hints[i] ^= own.charCodeAt(i);
    }
    objects.set(id, { digest, hints: hints.toString("latin1") });
  }

  const loose = findLoose(model, links).map((record) => part(named, "l", (writer) => writer.reference(record)).digest);
  return {
    context,
    objects,
    model: H("M" + context + sorted([...objects].map(([id, { digest }]) => digest + t(id))) + sorted(distinct(loose))),
    parts: (object) => ({
      data: full.data(object),
      shape: full.shape(object).digest,
      placement: full.placement(object).digest,
      relations: full.relations(object),
      where: where(object),
    }),
  };
}
