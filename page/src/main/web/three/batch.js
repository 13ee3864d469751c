// Packs placed shapes into few meshes: a repeated shape is instanced, and all others share one mesh.
import { Box3, Matrix4, Vector3 } from "three";
import { outline } from "./shapes.js";

/** @typedef {import("./shapes.js").Shape} Shape */
/** @typedef {import("./types.js").Mesh} Mesh */
/** @typedef {{matrix: Matrix4, object: number}} Placement */
/** @typedef {{shape: Shape, edges: Uint32Array, placements: Placement[]}} Use */

/** An instanced shape costs a call to draw it, which pays once it spares this many triangles. */
const WORTH_INSTANCING = 2000;

/** For a shape smaller than this, a placement takes about as much as a copy. */
const MIN_TRIANGLES = 24;

/** Outlines take long to find, so a shape with more triangles than this has none. */
const MAX_OUTLINED = 20_000;

/** @param {Use} use */
function isInstanced({ shape, placements }) {
  const triangles = shape.triangles.length / 3;
  return triangles >= MIN_TRIANGLES && triangles * (placements.length - 1) >= WORTH_INSTANCING;
}

/** @param {Use} use @returns {Mesh} */
const instanced = ({ shape, edges, placements }) => ({
  positions: shape.positions.slice(),
  vertexObjects: new Float32Array(shape.positions.length / 3),
  triangles: shape.triangles,
  edges,
  placements: Float32Array.from(placements.flatMap(({ matrix }) => matrix.elements)),
  placementObjects: Float32Array.from(placements, ({ object }) => object),
});

/** @param {Use[]} uses @returns {Mesh} */
function merged(uses) {
  /** @param {(use: Use) => number} size */
  const total = (size) => uses.reduce((sum, use) => sum + size(use) * use.placements.length, 0);
  const mesh = {
    positions: new Float32Array(total((use) => use.shape.positions.length)),
    vertexObjects: new Float32Array(total((use) => use.shape.positions.length / 3)),
    triangles: new Uint32Array(total((use) => use.shape.triangles.length)),
    edges: new Uint32Array(total((use) => use.edges.length)),
    placements: Float32Array.from(new Matrix4().elements),
    placementObjects: new Float32Array(1),
  };
  const point = new Vector3();
  let [vertex, corner, end] = [0, 0, 0];
  for (const { shape, edges, placements } of uses) {
    for (const { matrix, object } of placements) {
      for (const index of shape.triangles) mesh.triangles[corner++] = vertex + index;
      for (const index of edges) mesh.edges[end++] = vertex + index;
      for (let at = 0; at < shape.positions.length; at += 3, vertex++) {
        point.fromArray(shape.positions, at).applyMatrix4(matrix);
        point.toArray(mesh.positions, 3 * vertex);
        mesh.vertexObjects[vertex] = object;
      }
    }
  }
  return mesh;
}

export class BatchBuilder {
  /** @type {Map<Shape, {box: Box3, placements: Placement[]}>} */
  #shapes = new Map();
  /** The index of each drawn object, by its record's number. @type {Map<number, number>} */
  #drawn = new Map();
  /** @type {?Vector3} */
  #origin = null;
  #bounds = new Box3();
  #members;

  /** @param {import("./types.js").Member[]} members */
  constructor(members) {
    this.#members = members;
  }

  /** @param {number} number the object's record @param {Shape} shape @param {number[]} transformation */
  place(number, shape, transformation) {
    if (!shape.triangles.length || !transformation.every(Number.isFinite)) return;
    const entry = this.#shapes.get(shape) ?? { box: new Box3().setFromArray(shape.positions), placements: [] };
    if (!Number.isFinite(entry.box.min.distanceTo(entry.box.max))) return;
    this.#shapes.set(shape, entry);
    const matrix = new Matrix4().fromArray(transformation);
    const position = new Vector3().setFromMatrixPosition(matrix);
    this.#origin ??= position.clone();
    matrix.setPosition(position.sub(this.#origin));
    const object = this.#drawn.get(number) ?? this.#drawn.size;
    this.#drawn.set(number, object);
    entry.placements.push({ matrix, object });
    this.#bounds.union(entry.box.clone().applyMatrix4(matrix));
  }

  /** @param {boolean} outlined @returns {import("./types.js").Batch} */
  finish(outlined) {
    const uses = [...this.#shapes].map(([shape, { placements }]) => ({
      shape,
      placements,
      edges: outlined && shape.triangles.length <= 3 * MAX_OUTLINED ? outline(shape) : new Uint32Array(),
    }));
    const rest = uses.filter((use) => !isInstanced(use));
    const ids = new Map(this.#members.map(({ number, globalId }) => [number, globalId]));
    return {
      origin: this.#origin?.toArray() ?? [],
      bounds: uses.length ? [...this.#bounds.min, ...this.#bounds.max] : [],
      meshes: [...uses.filter(isInstanced).map(instanced), ...(rest.length ? [merged(rest)] : [])],
      globalIds: [...this.#drawn.keys()].map((number) => ids.get(number) ?? ""),
      failed: this.#members.filter(({ number }) => !this.#drawn.has(number)),
    };
  }
}
