// The distinct shapes of a piece. Equal ones are found by their triangles, since many exporters share none.
import { Vector3 } from "three";

/** @typedef {{positions: Float32Array, triangles: Uint32Array}} Shape */

/** web-ifc gives a position and a normal for each vertex. */
const STRIDE = 6;

/** Two faces that meet at more than 30° have an outline between them. */
const CREASE = Math.cos(Math.PI / 6);

/** @param {ArrayLike<number>} numbers */
function hash(numbers, from = 0, to = numbers.length) {
  let sum = 0;
  for (let i = from; i < to; i++) sum = Math.imul(sum ^ (sum >>> 15) ^ numbers[i], 0x9e3779b1);
  return sum ^ (sum >>> 15);
}

/** @param {Float32Array | Uint32Array} one @param {Float32Array | Uint32Array} other */
const same = (one, other) => one.length === other.length && one.every((value, i) => value === other[i]);

/**
 * Drops the normals, and joins vertices that lie at one point.
 * @param {Float32Array} vertices @param {Uint32Array} indices @returns {Shape}
 */
function weld(vertices, indices) {
  const count = vertices.length / STRIDE;
  const bits = new Int32Array(vertices.buffer, vertices.byteOffset, vertices.length);
  const table = new Uint32Array(2 ** Math.ceil(Math.log2(2 * count + 1))); // a joined vertex plus 1, or 0
  const joined = new Uint32Array(count);
  const kept = new Int32Array(3 * count);
  let used = 0;
  for (let vertex = 0, at = 0; vertex < count; vertex++, at += STRIDE) {
    let slot = hash(bits, at, at + 3) & (table.length - 1);
    for (; table[slot]; slot = (slot + 1) & (table.length - 1)) {
      const other = 3 * (table[slot] - 1);
      if (kept[other] === bits[at] && kept[other + 1] === bits[at + 1] && kept[other + 2] === bits[at + 2]) break;
    }
    if (!table[slot]) {
      for (let axis = 0; axis < 3; axis++) kept[3 * used + axis] = bits[at + axis];
      table[slot] = ++used;
    }
    joined[vertex] = table[slot] - 1;
  }
  return { positions: new Float32Array(kept.buffer, 0, 3 * used), triangles: indices.map((index) => joined[index]) };
}

export class Shapes {
  /** @type {Map<number, Shape>} */
  #byHash = new Map();

  /** The same object for the same triangles. @param {Float32Array} vertices @param {Uint32Array} indices */
  of(vertices, indices) {
    const shape = weld(vertices, indices);
    const key = hash(new Int32Array(shape.positions.buffer, 0, shape.positions.length)) ^ hash(shape.triangles);
    const known = this.#byHash.get(key);
    if (known && same(known.positions, shape.positions) && same(known.triangles, shape.triangles)) return known;
    this.#byHash.set(key, shape);
    return shape;
  }
}

/**
 * The edges at which a shape ends or bends, two vertices each.
 * @param {Shape} shape
 */
export function outline({ positions, triangles }) {
  const count = positions.length / 3;
  /** @type {Map<number, Vector3>} */
  const open = new Map();
  const edges = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => new Vector3().fromArray(positions, 3 * triangles[at + corner]));
    const normal = b.sub(a).cross(c.sub(a)).normalize();
    if (!normal.lengthSq()) continue;
    for (let corner = 0; corner < 3; corner++) {
      const [from, to] = [triangles[at + corner], triangles[at + ((corner + 1) % 3)]];
      const edge = Math.min(from, to) * count + Math.max(from, to);
      const other = open.get(edge);
      if (!other) open.set(edge, normal);
      else if (open.delete(edge) && Math.abs(other.dot(normal)) < CREASE) edges.push(from, to);
    }
  }
  for (const edge of open.keys()) edges.push(Math.floor(edge / count), edge % count);
  return Uint32Array.from(edges);
}
