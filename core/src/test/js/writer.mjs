// Writes the values and nodes of format 2 on one grid, and measures what it writes.
import { H, n, sorted, t } from "./bytes.mjs";
import {
  IRREGULAR,
  WORLD,
  cross,
  directionOf,
  dot,
  frameOf,
  in3D,
  isStep,
  placeOf,
  pointOf,
  size,
  unit,
} from "./frames.mjs";
import { EXACT, FAR, FINE, NORMAL, exact, spanOf } from "./grids.mjs";
import { isDefiningGroup, nestsPorts } from "./links.mjs";
import { get, idOf, is, isObject, memo, nameAt, position, target, typeAt } from "./model.mjs";
import { each, meshOf, piecesOf } from "./shapes.mjs";
import { kindOfType } from "./units.mjs";

const LONGEST_CHAIN = 150;
const NOT_DEFINED = "E" + t("NOTDEFINED");
const AXES = { Axis1: WORLD.x, Axis2: WORLD.y, Axis3: WORLD.z };
const OPERATOR = "IFCCARTESIANTRANSFORMATIONOPERATOR";
const RADII = ["RadiusOfCurvature", "StartRadiusOfCurvature", "EndRadiusOfCurvature"];
const PARAMETRIC = [
  "IFCPCURVE",
  "IFCCURVEBOUNDEDSURFACE",
  "IFCRECTANGULARTRIMMEDSURFACE",
  "IFCPOINTONSURFACE",
  "IFCTEXTUREMAP",
];

function hasOwnUnit(record) {
  const units = record.entity.attributes.filter(({ name }) => /Unit$|^UnitComponent$/.test(name));
  return units.length > 0 && units.every(({ name }) => target(record, name));
}

// Whether an operator's axes are too odd, or too close to one plane, for a grid to bound what it does.
function isDegenerate(operator) {
  const given = Object.keys(AXES).filter((name) => get(operator, name) !== null);
  if (given.some((name) => !directionOf(target(operator, name)))) return true;
  if (!is(operator, OPERATOR + "3D") && given.length < 2) return false;
  const [x, y, z] = Object.keys(AXES).map((name) =>
    given.includes(name) ? unit(in3D(directionOf(target(operator, name)))) : AXES[name],
  );
  return Math.abs(dot(y, cross(z, x))) < 0.001;
}

function ownZoom(record, metres) {
  if (is(record, "IFCVECTOR")) {
    const magnitude = get(record, "Magnitude");
    return typeof magnitude === "number" && Math.abs(magnitude * metres) > 1.001 ? 99 : 0;
  }
  if (is(record, OPERATOR)) {
    if (isDegenerate(record)) return 99;
    const scales = ["Scale", "Scale2", "Scale3"].map((name) => get(record, name)).filter((s) => typeof s === "number");
    let e = 0;
    while (e < 99 && scales.some((s) => Math.abs(s) > 1.001 * 2 ** e)) e++;
    return e;
  }
  if (record.entity.positions.has("EndSweptArea") || record.entity.positions.has("CrossSections")) return 1;
  if (is(record, ...PARAMETRIC)) return 99;
  return is(record, "IFCAXIS2PLACEMENT2D", "IFCAXIS2PLACEMENT3D") && !frameOf(record, [0, 0, 0]) ? 99 : 0;
}

// Holds the finished nodes for one choice of units and of ids. `unitDigest` maps a kind to its digest, or to "".
export class Scope {
  #nodes = new Map();
  places = new Map();

  constructor(model, links, { metres, unitDigest, withIds }) {
    Object.assign(this, { model, links, metres, unitDigest, withIds });
  }

  nodes(grid, kind) {
    return memo(this.#nodes, kind + grid.byte, () => new Map());
  }
}

// Writes one node or one part's body. `depth` is the length of the chain that leads to it.
export class Writer {
  span = 0;
  zoom = 0;
  zoomSum = 0;
  height = 0;
  holdsLength = false;

  constructor(scope, grid, depth = 0) {
    Object.assign(this, { scope, grid, depth, links: scope.links });
  }

  // Numbers

  measure(x, metres = this.scope.metres) {
    this.span = Math.max(this.span, spanOf(x, metres));
  }

  length(x, measured = true) {
    this.holdsLength = true;
    if (measured) this.measure(x);
    return this.grid.length(x, this.scope.metres);
  }

  lengths(numbers, measured) {
    return numbers.map((x) => this.length(x, measured)).join("");
  }

  angles(numbers) {
    return numbers.map((x) => this.grid.angle(x)).join("");
  }

  number(x, { record, name, type, typed }) {
    const { grid, scope } = this;
    const plain = type.base !== "REAL" || type.name === "IFCMONETARYMEASURE";
    if (hasOwnUnit(record)) return plain ? "N" + exact(x) : "r" + grid.real(x);

    const kind = kindOfType(type.name);
    const isLength = kind === "LENGTHUNIT";
    const digest = isLength ? "" : scope.unitDigest(kind);
    const suffix = digest && "U" + digest;
    this.holdsLength ||= isLength;
    if (plain) return "N" + exact(x) + suffix;

    const measured = !is(record, "IFCPROPERTY", "IFCPHYSICALQUANTITY");
    const parameter = typed && type.name === "IFCPARAMETERVALUE";
    if (parameter && measured) this.measure(x, 1);
    if (parameter || name === "XAxisAbscissa" || name === "XAxisOrdinate" || type.name.endsWith("PLANEANGLEMEASURE")) {
      return "a" + grid.angle(x) + suffix;
    }
    if (isLength) {
      const single = typed && is(record, "IFCPROPERTYSINGLEVALUE");
      if (single && Math.abs(x * scope.metres) < 0.00099381966)
        return "s" + (grid === EXACT ? EXACT : FINE).length(x, scope.metres);
      if (typed ? single || is(record, "IFCREPRESENTATIONITEM") : !is(record, "IFCVECTOR") && !RADII.includes(name))
        return "l" + this.length(x, measured);
    }
    return "r" + grid.real(x) + suffix;
  }

  // Values

  // `slot` is { record, name, type, typed }: where the value stands, and the type that it has there.
  value(value, slot, levels, nesting = 0) {
    if (nesting > 4) throw IRREGULAR;
    if (value === null) return "$";
    if (typeof value === "number") return this.number(value, slot);
    if (value.tag) return value.tag === "T" && value.text === "" ? "$" : value.tag + t(value.text);
    if (value.params) {
      const type = this.scope.model.tables.type(value.type);
      const params = value.params.map((param) =>
        this.value(param, { ...slot, type, typed: true }, type.levels, nesting + 1),
      );
      return "Y" + t(value.type) + n(params.length) + params.join("");
    }
    const { record, name } = slot;
    if (Array.isArray(value)) {
      const unordered = /^[SB]/.test(levels);
      const prunes = name === "HasPropertySets" || (name === "HasProperties" && is(record, "IFCPROPERTYSET"));
      const kept = unordered && prunes ? value.filter((item) => !this.links.isEmpty(item?.to)) : value;
      const items = kept.map((item) => this.value(item, slot, levels.slice(1), nesting + 1));
      if (unordered) return items.length ? "{" + sorted(items) : "$";
      const closed =
        (name === "Polygon" && is(record, "IFCPOLYLOOP")) || (name === "EdgeList" && is(record, "IFCEDGELOOP"));
      return closed && nesting === 0 ? "O" + this.grid.ring(items) : "(" + n(items.length) + items.join("");
    }
    if (!value.to) return "?";
    const outlined = (name === "OuterCurve" || name === "InnerCurves") && (this.grid === NORMAL || this.grid === FAR);
    if (outlined && is(record, "IFCARBITRARYCLOSEDPROFILEDEF") && is(value.to, "IFCCURVE")) {
      return "D" + this.node("outline", value.to, undefined, (writer) => writer.outline(value.to));
    }
    return this.reference(value.to);
  }

  attribute(record, name, value = get(record, name), i = position(record, name)) {
    const type = typeAt(record, i);
    const asSet =
      (name === "RelatedObjects" && nestsPorts(record)) || (name === "Materials" && is(record, "IFCMATERIALLIST"));
    const levels = asSet ? "S" : type.levels;
    return this.value(value, { record, name, type, typed: false }, levels);
  }

  // The encoding of an attribute's default, if it has one.
  standard(record, name) {
    const apart = () => new Writer(this.scope, this.grid);
    const number = (x) => apart().attribute(record, name, x);
    if (name === "PredefinedType") return NOT_DEFINED;
    if (name === "Position" && is(record, "IFCPARAMETERIZEDPROFILEDEF")) return "f" + apart().axes(WORLD);
    if (name === "Position" && is(record, "IFCSWEPTAREASOLID", "IFCSWEPTSURFACE")) return "F" + apart().axes(WORLD);
    if (name === "Transparency" && is(record, "IFCSURFACESTYLESHADING")) return number(0);
    if (name === "TrueNorth" && is(record, "IFCGEOMETRICREPRESENTATIONCONTEXT")) return this.direction([0, 1]);
    if (!is(record, OPERATOR)) return undefined;
    if (name === "Scale") return number(1);
    if (name === "Scale2" || name === "Scale3")
      return number(typeof get(record, "Scale") === "number" ? get(record, "Scale") : 1);
    return AXES[name] && this.direction(AXES[name].slice(0, is(record, OPERATOR + "3D") ? 3 : 2));
  }

  // The `values` of a record and the mark after them. `keeps` chooses attributes by name and position.
  values(record, keeps = () => true, owner = undefined) {
    const defaultAxes = [];
    let turned = false;
    const items = record.values.map((value, i) => {
      const name = nameAt(record, i);
      if (i === owner) return "@";
      if (value === null || (i < 2 && is(record, "IFCROOT")) || !keeps(name, i)) return "$";
      const held = this.holdsLength;
      const bytes = this.attribute(record, name, value, i);
      const isDefault = bytes === this.standard(record, name);
      if (name in AXES && is(record, OPERATOR)) {
        if (isDefault) defaultAxes.push(i);
        else turned = true;
        return bytes;
      }
      if (isDefault) this.holdsLength = held;
      return isDefault ? "$" : bytes;
    });
    if (!turned) for (const i of defaultAxes) items[i] = "$";
    while (items.at(-1) === "$") items.pop();
    return items.join("") + ")";
  }

  shares(shares) {
    return sorted(
      shares.map(
        ({ link, view, rank }) => "D" + this.node("view", view, link, (writer) => writer.view(view)) + n(rank),
      ),
    );
  }

  // References

  reference(record) {
    if (isObject(record)) return this.object(record);
    return this.shortForm(record) ?? "D" + this.digest(record);
  }

  object(object) {
    const hosts = this.links.hosts(object);
    if (!hosts.length) return this.name(object);
    const isPort = is(object, "IFCPORT");
    const hasNamesake = isPort && this.links.hasNamesake(object);
    if (hasNamesake && !is(target(object, "ObjectPlacement"), "IFCOBJECTPLACEMENT")) return this.name(object);
    const traits = isPort ? this.trait(object, "Name") + this.trait(object, "FlowDirection") : "";
    const place = hasNamesake ? "+" + this.trait(object, "ObjectPlacement") : "$";
    return "H" + t(object.keyword) + traits + place + sorted(hosts.map((host) => this.name(host)));
  }

  name(object) {
    let bytes = "G" + t(this.scope.withIds ? idOf(object) : "");
    if (isDefiningGroup(object)) {
      const type = this.trait(object, "PredefinedType");
      bytes += "g" + t(object.keyword) + (type === NOT_DEFINED ? "$" : type);
    }
    if (!this.scope.model.sharesId(object)) return bytes;
    return bytes + "+" + t(object.keyword) + this.trait(object, "Name") + this.trait(object, "ObjectPlacement");
  }

  // An object's attribute within a reference to it.
  trait(object, name) {
    const value = get(object, name);
    return value?.tag === "T" || value?.tag === "E" || is(value?.to, "IFCOBJECTPLACEMENT")
      ? this.attribute(object, name)
      : "$";
  }

  // Short forms

  point(numbers) {
    return "P" + n(numbers.length) + this.lengths(numbers);
  }

  direction(ratios) {
    const full = in3D(ratios);
    return "V" + n(ratios.length) + this.angles(unit(full).slice(0, ratios.length)) + this.grid.real(size(full));
  }

  axes({ origin, z, x }, measured = true) {
    return this.lengths(origin, measured) + this.angles(z) + this.angles(x);
  }

  // The members of a bare record's only attribute, if there are 1 to `most` and `read` accepts the target of each.
  few(record, keyword, most, read) {
    if (record?.keyword !== keyword || record.values.length !== 1 || !this.links.isBare(record)) return undefined;
    const items = each(record.values[0], (item) => read(item?.to));
    return items?.length >= 1 && items.length <= most ? items : undefined;
  }

  loopOf(record) {
    return this.few(record, "IFCPOLYLOOP", 64, pointOf);
  }

  boundOf(record) {
    const letter = { IFCFACEBOUND: "k", IFCFACEOUTERBOUND: "K" }[record?.keyword];
    if (!letter || record.values.length !== 2 || !this.links.isBare(record)) return undefined;
    const points = this.loopOf(record.values[0]?.to);
    const sense = record.values[1];
    return points && sense?.tag === "E" && /^[TF]$/.test(sense.text)
      ? { head: letter + sense.text, points }
      : undefined;
  }

  shortForm(record) {
    if (isStep(record, this.scope.metres)) {
      const place = placeOf(record, this.scope);
      return "W" + (place.base ? this.reference(place.base) : "$") + this.axes(place, place.base !== undefined);
    }
    if (!this.links.isBare(record)) return undefined;
    const loop = (points) => "o" + this.grid.ring(points.map((point) => this.point(point)));
    const bound = ({ head, points }) => head + loop(points);
    let found;
    if ((found = pointOf(record))) return this.point(found);
    if ((found = directionOf(record))) return this.direction(found);
    if ((found = frameOf(record))) return (record.values.length === 3 ? "F" : "f") + this.axes(found);
    if ((found = this.loopOf(record))) return loop(found);
    if ((found = this.boundOf(record))) return bound(found);
    if ((found = this.few(record, "IFCFACE", 8, (item) => this.boundOf(item)))) return "A" + sorted(found.map(bound));
    return undefined;
  }

  // Nodes

  digest(record) {
    return this.node("record", record, record, (writer) => writer.record(record));
  }

  // The digest of a node, whose measures join this writer's. `record` gives the node its class, if it has one.
  node(kind, key, record, write) {
    const context = is(record, "IFCREPRESENTATIONCONTEXT");
    const grid = context && this.grid === NORMAL ? FAR : this.grid;
    const nodes = this.scope.nodes(grid, kind);
    if (!nodes.has(key)) {
      const writer = new Writer(this.scope, grid, this.depth + 1);
      if (writer.depth > LONGEST_CHAIN) throw IRREGULAR;
      nodes.set(key, undefined); // Marks the node as being written.
      try {
        const digest = H(write(writer));
        const below = is(record, "IFCMAPPEDITEM", "IFCDERIVEDPROFILEDEF") ? writer.zoomSum : writer.zoom;
        const zoom = Math.min(99, below + (record ? ownZoom(record, this.scope.metres) : 0));
        nodes.set(key, { digest, zoom, span: writer.span, holdsLength: writer.holdsLength, height: writer.height + 1 });
      } catch (error) {
        nodes.delete(key);
        throw error;
      }
    }
    const node = nodes.get(key);
    if (!node) throw IRREGULAR;
    if (this.depth + node.height > LONGEST_CHAIN) throw IRREGULAR;
    this.height = Math.max(this.height, node.height);
    if (context) return node.digest;
    this.span = Math.max(this.span, node.span);
    this.zoom = Math.max(this.zoom, node.zoom);
    this.zoomSum += node.zoom;
    this.holdsLength ||= node.holdsLength;
    return node.digest;
  }

  record(record) {
    const mesh = meshOf(record, this.links);
    if (mesh) return this.mesh(record, mesh);
    return "R" + t(record.keyword) + this.values(record) + this.shares(this.links.shares(record));
  }

  view({ record, owner }) {
    const { only, content } = record.entity.link;
    if (Array.isArray(record.values[content]) || record.values[content]?.params) throw IRREGULAR;
    const head = "R" + t(record.keyword);
    if (only !== undefined) return head + this.values(record, (_, i) => i === only, owner);
    const keeps = (_, i) => i !== content || !isObject(record.values[i]?.to);
    return head + this.values(record, keeps, owner) + this.shares(this.links.shares(record));
  }

  mesh(record, { points, faces, normals, colourMap, colours, textureMap, texels, others }) {
    const vertices = [];
    const vertex = (i) => (vertices[i] ??= this.point(points[i]) + (normals ? this.angles(normals[i]) : ""));
    const written = faces.map((loops, f) => {
      const [outer, ...voids] = loops.map((loop) =>
        this.grid.ring(loop.map((i, c) => vertex(i) + (texels ? this.angles(texels[f][c]) : ""))),
      );
      return outer + sorted(voids) + (colours ? colours[f].map((x) => this.grid.real(x)).join("") : "");
    });
    const colouring = colourMap ? "c" + this.attribute(colourMap, "Opacity") : "$";
    const texturing = textureMap ? "t" + this.attribute(textureMap, "Maps") : "$";
    return (
      "M" +
      t(record.keyword) +
      this.attribute(record, "Closed") +
      (normals ? "n" : "$") +
      colouring +
      texturing +
      sorted(written) +
      this.shares(others)
    );
  }

  outline(curve) {
    if (!this.links.isBare(curve)) return this.reference(curve);
    const segments = get(curve, "Segments");
    if (curve.keyword === "IFCCOMPOSITECURVE" && Array.isArray(segments)) {
      const slot = { record: curve, name: "Segments", type: typeAt(curve, position(curve, "Segments")), typed: false };
      return "q" + this.grid.ring(segments.map((segment) => this.value(segment, slot, "", 1)));
    }
    const pieces = (piecesOf(curve, this.links) ?? []).map(({ points, arc }) => ({
      arc,
      points: points.map((point) => this.point(point)),
    }));
    const steps = pieces.flatMap(({ points, arc }) =>
      arc ? "a" + points[0] + points[1] : points.slice(0, -1).map((point) => "l" + point),
    );
    const closed = pieces.every(({ points }, i) => points[0] === pieces.at(i - 1).points.at(-1));
    return steps.length && closed ? "Q" + this.grid.ring(steps) : this.reference(curve);
  }
}
