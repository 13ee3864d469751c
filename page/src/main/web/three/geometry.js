// A worker that turns a STEP file into one set of triangles, with the range of each object.
import { Matrix4, Vector3 } from "three";
import { IfcAPI } from "web-ifc";

/** @typedef {{globalId: string, firstVertex: number, vertices: number, firstIndex: number, indices: number}} Part */
/** @typedef {{positions: Float32Array, indices: Uint32Array, parts: Part[]}} Shapes */

/** web-ifc gives a position and a normal for each vertex. */
const STRIDE = 6;

/**
 * @template {Float32Array | Uint32Array} T
 * @param {T} whole @param {T[]} pieces
 */
function join(whole, pieces) {
  pieces.reduce((offset, piece) => (whole.set(piece, offset), offset + piece.length), 0);
  return whole;
}

/** @param {ArrayBuffer} file @returns {Promise<Shapes>} */
async function triangulate(file) {
  const ifc = new IfcAPI();
  await ifc.Init(() => new URL("web-ifc.wasm", import.meta.url).href, true);
  const model = ifc.OpenModel(new Uint8Array(file), { COORDINATE_TO_ORIGIN: true });
  if (model < 0) throw new Error("its schema is not supported");
  /** @type {Float32Array[]} */
  const positions = [];
  /** @type {Uint32Array[]} */
  const indices = [];
  /** @type {Part[]} */
  const parts = [];
  const point = new Vector3();
  let vertexCount = 0;
  let indexCount = 0;
  ifc.StreamAllMeshes(model, (mesh) => {
    const [firstVertex, firstIndex] = [vertexCount, indexCount];
    for (let i = 0; i < mesh.geometries.size(); i++) {
      const placed = mesh.geometries.get(i);
      const matrix = new Matrix4().fromArray(placed.flatTransformation);
      const geometry = ifc.GetGeometry(model, placed.geometryExpressID);
      const vertices = ifc.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
      const moved = new Float32Array((vertices.length / STRIDE) * 3);
      for (let vertex = 0; vertex < moved.length / 3; vertex++) {
        point
          .fromArray(vertices, vertex * STRIDE)
          .applyMatrix4(matrix)
          .toArray(moved, vertex * 3);
      }
      positions.push(moved);
      indices.push(
        ifc.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize()).map((index) => index + vertexCount),
      );
      vertexCount += moved.length / 3;
      indexCount += geometry.GetIndexDataSize();
      geometry.delete();
    }
    if (indexCount > firstIndex) {
      const globalId = String(ifc.GetGuidFromExpressId(model, mesh.expressID));
      parts.push({
        globalId,
        firstVertex,
        vertices: vertexCount - firstVertex,
        firstIndex,
        indices: indexCount - firstIndex,
      });
    }
  });
  return {
    positions: join(new Float32Array(vertexCount * 3), positions),
    indices: join(new Uint32Array(indexCount), indices),
    parts,
  };
}

onmessage = ({ data }) =>
  triangulate(data).then(
    (shapes) => postMessage({ shapes }, { transfer: [shapes.positions.buffer, shapes.indices.buffer] }),
    (error) => postMessage({ error: String(error?.message ?? error) }),
  );
