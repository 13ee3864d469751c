// The digests of format 1, which format 2 falls back on for irregular parts.
import { H, distinct, double, n, sorted, t } from "./bytes.mjs";
import {
  append,
  giveShares,
  idOf,
  isFullyOwned,
  isIgnored,
  isObject,
  memo,
  nameAt,
  targets,
  typeAt,
} from "./model.mjs";

const ZEROS = "\0".repeat(32);

// Calls `visit` with each strongly connected component that is not done, those that it needs first (Tarjan).
function components(root, needs, done, visit) {
  const states = new Map();
  const stack = [];
  const path = [];
  function enter(node) {
    const state = { node, index: states.size, low: states.size, height: stack.length, next: needs(node) };
    states.set(node, state);
    stack.push(node);
    path.push(state);
  }
  enter(root);
  while (path.length) {
    const state = path.at(-1);
    const next = state.next.pop();
    if (!next) {
      path.pop();
      if (state.low === state.index) visit(stack.splice(state.height));
      else path.at(-1).low = Math.min(path.at(-1).low, state.low);
    } else if (!done.has(next)) {
      if (states.has(next)) state.low = Math.min(state.low, states.get(next).index);
      else enter(next);
    }
  }
}

// Gives { context, objects, model }, where `objects` maps each id to its digest.
export function format1(model) {
  const shares = new Map();
  for (const link of model.links) for (const owner of link.entity.link.owners) giveShares(shares, link, owner);

  // A node is { record }, with `owner` for a view or `keeps` for a part.
  const recordNodes = new Map();
  const nodeOf = (record) => memo(recordNodes, record, () => ({ record }));
  const digests = new Map();

  function input({ record, owner, keeps }, digestOf, asReferrer = false) {
    const link = record.entity.link;
    if (owner !== undefined && link.only !== undefined) keeps = [nameAt(record, link.only)];
    function encode(value, levels, content) {
      if (value === null) return "$";
      if (typeof value === "number") return "N" + double(value);
      if (value.tag) return value.tag + t(value.text);
      if (value.params) {
        const params = value.params.map((param) => encode(param, model.tables.type(value.type).levels, content));
        return "Y" + t(value.type) + n(params.length) + params.join("");
      }
      if (Array.isArray(value)) {
        const items = value.map((item) => encode(item, levels.slice(1), content));
        return /^[SB]/.test(levels) ? "{" + sorted(items) : "(" + n(items.length) + items.join("");
      }
      if (!value.to) return "?";
      const byName = isObject(value.to) && !content && !(asReferrer && model.sharesId(value.to));
      return byName ? "G" + t(idOf(value.to)) : "D" + digestOf(nodeOf(value.to));
    }
    const values = record.values.map((value, i) => {
      if (i === owner) return "@";
      if (isIgnored(record, i) || (keeps && !keeps.includes(nameAt(record, i)))) return "$";
      return encode(value, typeAt(record, i).levels, i === link?.content);
    });
    const body = t(record.keyword) + n(values.length) + values.join("");
    if (keeps) return "P" + body;
    return "R" + body + sorted((shares.get(record) ?? []).map(({ view, rank }) => "D" + digestOf(view) + n(rank)));
  }

  function needs(node) {
    const found = [];
    input(node, (next) => (found.push(next), ZEROS));
    return found;
  }

  function hashComponent(nodes) {
    const hash = (node) => H(input(node, (next) => digests.get(next)));
    if (nodes.length === 1 && !needs(nodes[0]).includes(nodes[0])) {
      digests.set(nodes[0], hash(nodes[0]));
      return;
    }
    let last = nodes.map(() => ZEROS);
    for (let round = 1; round <= 32; round++) {
      nodes.forEach((node, i) => digests.set(node, last[i]));
      const before = distinct(last).length;
      last = nodes.map(hash);
      if (distinct(last).length === before) break;
    }
    const whole = H("K" + sorted(last));
    nodes.forEach((node, i) => digests.set(node, H("Z" + last[i] + whole)));
  }

  function digest(node) {
    if (!digests.has(node)) components(node, needs, digests, hashComponent);
    return digests.get(node);
  }
  const recordDigest = (record) => digest(nodeOf(record));

  const projects = model.all("IFCPROJECT").map((record) => digest({ record, keeps: ["GlobalId", "UnitsInContext"] }));
  const sites = model.locatedSites.map((record) =>
    digest({ record, keeps: ["RefLatitude", "RefLongitude", "RefElevation"] }),
  );
  const context = H(
    "C" + t(model.label) + sorted(projects) + sorted(model.georeferencing.map(recordDigest)) + sorted(distinct(sites)),
  );

  const referrers = new Map();
  for (const record of model.records) {
    if (model.bookkeeping.has(record)) continue;
    const link = record.entity.link;
    const counts = (i) =>
      !isIgnored(record, i) && i !== link?.content && !(link?.owners.length === 1 && link.owners[0] === i);
    const ids = distinct(
      targets(record.values.filter((_, i) => counts(i)))
        .filter(model.sharesId)
        .map(idOf),
    );
    for (const id of ids) append(referrers, id, H(input({ record }, digest, true)));
  }

  const objects = new Map();
  for (const [id, records] of model.byId) {
    objects.set(id, H("O" + context + sorted(records.map(recordDigest)) + sorted(referrers.get(id) ?? [])));
  }

  // So far, only the nodes that an object or the context needs have been hashed.
  const covered = new Set(model.bookkeeping);
  for (const { record, owner, keeps } of digests.keys()) {
    if (owner === undefined ? !keeps : record.entity.link.only === undefined && isFullyOwned(record))
      covered.add(record);
  }
  const loose = model.records.filter((record) => !covered.has(record)).map(recordDigest);
  return { context, objects, model: H("M" + context + sorted([...objects.values()]) + sorted(loose)) };
}
