// How records hang together in format 2: shares, hosts, parents and empty properties.
import { distinct, t } from "./bytes.mjs";
import { append, get, giveShares, is, isObject, listed, memo, nameAt, position, string, target } from "./model.mjs";

// The class of the hosted object, the link, its attribute that lists the object, and that of the host.
const HOSTING = [
  ["IFCFEATUREELEMENT", "IFCRELVOIDSELEMENT", "RelatedOpeningElement", "RelatingBuildingElement"],
  ["IFCFEATUREELEMENT", "IFCRELPROJECTSELEMENT", "RelatedFeatureElement", "RelatingElement"],
  ["IFCPORT", "IFCRELCONNECTSPORTTOELEMENT", "RelatingPort", "RelatedElement"],
  ["IFCPORT", "IFCRELNESTS", "RelatedObjects", "RelatingObject"],
];

// The link, its attribute that lists the child, and that of the parent.
const PARENTING = [
  ["IFCRELCONTAINEDINSPATIALSTRUCTURE", "RelatedElements", "RelatingStructure"],
  ["IFCRELAGGREGATES", "RelatedObjects", "RelatingObject"],
  ["IFCRELNESTS", "RelatedObjects", "RelatingObject"],
  ["IFCRELFILLSELEMENT", "RelatedBuildingElement", "RelatingOpeningElement"],
];

const VALUED = [
  "IFCPROPERTYSINGLEVALUE",
  "IFCPROPERTYENUMERATEDVALUE",
  "IFCPROPERTYLISTVALUE",
  "IFCPROPERTYBOUNDEDVALUE",
];
const OPEN_WHOLES = ["IFCSPATIALELEMENT", "IFCSPATIALSTRUCTUREELEMENT", "IFCPROJECT", "IFCCONTEXT"];

export const isDefiningGroup = (record) =>
  is(record, "IFCSYSTEM", "IFCZONE", "IFCSTRUCTURALLOADGROUP", "IFCSTRUCTURALRESULTGROUP");

export function nestsPorts(link) {
  const related = is(link, "IFCRELNESTS") && get(link, "RelatedObjects");
  return Array.isArray(related) && related.every((member) => is(member?.to, "IFCPORT"));
}

const nameOf = (record) => string(get(record, "Name"));

function isBlank(value) {
  const inner = Array.isArray(value) ? value : value?.params;
  return inner ? inner.every(isBlank) : value === null || (value.tag === "T" && value.text === "");
}

export function ownersOf(link) {
  const owners = [...link.entity.link.owners];
  if (is(link, "IFCRELAGGREGATES", "IFCRELNESTS")) {
    const whole = target(link, "RelatingObject");
    if (isObject(whole) && !is(whole, ...OPEN_WHOLES)) owners.push(position(link, "RelatingObject"));
  }
  if (is(link, "IFCRELASSIGNSTOGROUP") && isDefiningGroup(target(link, "RelatingGroup"))) {
    owners.push(position(link, "RelatedObjects"));
  }
  return owners;
}

export function findLinks(model) {
  const [shares, hosts, ports, parents, sets, emptiness] = Array.from({ length: 6 }, () => new Map());
  const from = (map) => (record) => map.get(record) ?? [];

  const mapProperties = new Set(model.georeferencing.flatMap((record) => listed(record, "HasProperties")));
  let settled;
  const hasAnyShare = (record) => (settled ?? shares).has(record);
  const isEmptyProperty = (record) =>
    is(record, ...VALUED) &&
    !hasAnyShare(record) &&
    !mapProperties.has(record) &&
    record.values.every(
      (value, i) => i === 0 || ["Unit", "EnumerationReference"].includes(nameAt(record, i)) || isBlank(value),
    );
  function isEmptySet(record) {
    if (!is(record, "IFCPROPERTYSET") || hasAnyShare(record)) return false;
    const properties = get(record, "HasProperties") ?? [];
    return memo(
      emptiness,
      record,
      () => Array.isArray(properties) && properties.every((item) => isEmptyProperty(item?.to)),
    );
  }

  const isEmpty = (record) => isEmptyProperty(record) || isEmptySet(record);

  function share(link) {
    for (const owner of ownersOf(link)) giveShares(shares, link, owner, !nestsPorts(link));
  }
  // Emptiness is decided with the shares of all links. Those to an empty set then give none.
  model.links.forEach(share);
  const silent = new Set(
    model.links.filter(
      (link) => link.keyword === "IFCRELDEFINESBYPROPERTIES" && isEmptySet(target(link, "RelatingPropertyDefinition")),
    ),
  );
  settled = new Set(shares.keys());
  shares.clear();
  model.links.filter((link) => !silent.has(link)).forEach(share);

  for (const link of model.all("IFCRELDEFINESBYPROPERTIES")) {
    for (const set of listed(link, "RelatingPropertyDefinition")) {
      for (const object of listed(link, "RelatedObjects")) append(sets, object, set);
    }
  }

  function eachPair(linkClass, lower, upper, visit) {
    for (const link of model.links.filter((record) => is(record, linkClass))) {
      if (isObject(target(link, upper))) for (const child of listed(link, lower)) visit(child, target(link, upper));
    }
  }
  for (const row of PARENTING) eachPair(...row, (child, parent) => append(parents, child, parent));
  for (const [hostedClass, ...row] of HOSTING) {
    eachPair(...row, (child, host) => {
      if (!is(child, hostedClass)) return;
      append(hosts, child, host);
      append(parents, child, host);
      if (hostedClass === "IFCPORT") append(ports, host, child);
    });
  }

  const hasNamesake = (port) =>
    from(hosts)(port).some((host) => ports.get(host).some((other) => other !== port && nameOf(other) === nameOf(port)));

  const setsOf = (object) =>
    [...listed(object, "HasPropertySets"), ...from(sets)(object)].filter((set) => is(set, "IFCPROPERTYSETDEFINITION"));
  const namesIn = (set, records) => records.map((record) => t(nameOf(set)) + t(nameOf(record)));

  // The set name and the name of each empty property or set of an object that hides a value.
  function hiding(object, definitions) {
    const own = setsOf(object);
    const blanks = own
      .filter((set) => is(set, "IFCPROPERTYSET"))
      .flatMap((set) => namesIn(set, listed(set, "HasProperties").filter(isEmptyProperty)));
    const filled = (set) =>
      [...listed(set, "HasProperties"), ...listed(set, "Quantities")].filter((record) => !isEmpty(record));
    const holders = blanks.length ? [object, ...definitions] : [];
    const valued = new Set(holders.flatMap(setsOf).flatMap((set) => namesIn(set, filled(set))));
    const valuedSets = new Set(own.filter((set) => !isEmpty(set)).map(nameOf));
    const hidingSets = own.filter((set) => isEmpty(set) && valuedSets.has(nameOf(set)));
    return distinct([...blanks.filter((name) => valued.has(name)), ...hidingSets.map((set) => t(nameOf(set)) + t(""))]);
  }

  return {
    shares: from(shares),
    hosts: from(hosts),
    ports: from(ports),
    parents: from(parents),
    hiding,
    hasNamesake,
    isBare: (record) => !shares.has(record),
    isEmpty,
  };
}
