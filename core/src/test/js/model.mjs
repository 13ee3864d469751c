// What both formats know about a model: classes, attributes, objects, bookkeeping and the members of links.
import { readStep } from "./step.mjs";
import { Tables, UNKNOWN_TYPE } from "./tables.mjs";

export const is = (record, ...classes) => record !== undefined && classes.some((c) => record.entity.classes.has(c));
export const isObject = (record) => is(record, "IFCOBJECTDEFINITION");
export const position = (record, name) => record.entity.positions.get(name);
export const get = (record, name) => record.values[position(record, name)] ?? null;
export const target = (record, name) => get(record, name)?.to;
export const nameAt = (record, i) => record.entity.attributes[i]?.name ?? "";
export const typeAt = (record, i) => record.entity.attributes[i]?.type ?? UNKNOWN_TYPE;
export const string = (value) => (value?.tag === "T" ? value.text : "");
export const idOf = (object) => string(object.values[0]);
export const untyped = (value) => (value?.params?.length === 1 ? untyped(value.params[0]) : value);

export function members(value) {
  const inner = untyped(value ?? null);
  return Array.isArray(inner) ? inner : inner === null ? [] : [value];
}

// The records that are members of an attribute.
export const listed = (record, name) => members(get(record, name)).flatMap((member) => member?.to ?? []);

// Every record that a value refers to, at any depth.
export function targets(value) {
  if (Array.isArray(value)) return value.flatMap(targets);
  return value?.params ? targets(value.params) : value?.to ? [value.to] : [];
}

export function append(map, key, item) {
  if (map.has(key)) map.get(key).push(item);
  else map.set(key, [item]);
}

export function memo(map, key, compute) {
  if (!map.has(key)) map.set(key, compute());
  return map.get(key);
}

export const isIgnored = (record, i) => is(record, "IFCROOT") && (i === 1 || (i === 0 && !isObject(record)));

// Whether every member of a link's owner attributes gets a share.
export const isFullyOwned = (link, owners = link.entity.link.owners) =>
  owners.every((i) => !link.values[i]?.params && members(link.values[i]).every((member) => member?.to));

// Gives each member of a link's attribute a share of the view for that attribute.
export function giveShares(shares, link, owner, ranked = true) {
  const view = { record: link, owner };
  ranked &&= typeAt(link, owner).levels === "L" && link.entity.link.only === undefined;
  members(link.values[owner]).forEach((member, i) => {
    if (member?.to) append(shares, member.to, { link, view, rank: ranked ? i + 1 : 0 });
  });
}

const CLERICAL = [
  "IFCAPPLICATION",
  "IFCPERSONANDORGANIZATION",
  "IFCPERSON",
  "IFCORGANIZATION",
  "IFCACTORROLE",
  "IFCADDRESS",
  "IFCDATEANDTIME",
  "IFCCALENDARDATE",
  "IFCLOCALTIME",
  "IFCCOORDINATEDUNIVERSALTIMEOFFSET",
];

function findBookkeeping(records) {
  const signs = (record) => is(record, "IFCAPPROVAL") && string(get(record, "Identifier")).startsWith("ifcseal:");
  const found = new Set(
    records.filter(
      (record) =>
        is(record, "IFCOWNERHISTORY") ||
        signs(record) ||
        (is(record, "IFCRELASSOCIATESAPPROVAL") && signs(target(record, "RelatingApproval"))) ||
        (is(record, "IFCAPPROVALACTORRELATIONSHIP") && signs(target(record, "Approval"))),
    ),
  );
  for (const record of found) for (const next of targets(record.values)) if (is(next, ...CLERICAL)) found.add(next);
  return found;
}

const isMapSet = (record) =>
  is(record, "IFCPROPERTYSET") && /^epset_(mapconversion|projectedcrs)$/i.test(string(untyped(get(record, "Name"))));

export function readModel(buffer) {
  const { label, records } = readStep(buffer);
  const tables = new Tables(label);
  for (const record of records) record.entity = tables.entity(record.keyword);
  const all = (...classes) => records.filter((record) => is(record, ...classes));
  const objects = records.filter(isObject);
  const byId = new Map();
  for (const object of objects) append(byId, idOf(object), object);
  const bookkeeping = findBookkeeping(records);
  return {
    label,
    records,
    tables,
    all,
    objects,
    byId,
    bookkeeping,
    links: records.filter((record) => record.entity.link && !bookkeeping.has(record)),
    georeferencing: records.filter((record) => is(record, "IFCCOORDINATEOPERATION") || isMapSet(record)),
    locatedSites: all("IFCSITE").filter(
      (site) => get(site, "RefLatitude") !== null || get(site, "RefLongitude") !== null,
    ),
    sharesId: (record) => isObject(record) && byId.get(idOf(record)).length > 1,
  };
}
