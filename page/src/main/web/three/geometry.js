// A worker that turns each piece of a model into a batch of triangles.
import { IfcAPI, LogLevel } from "web-ifc";
import { BatchBuilder } from "./batch.js";
import { Shapes } from "./shapes.js";

const ifc = new IfcAPI();
const started = ifc.Init(() => new URL("web-ifc.wasm", import.meta.url).href, true);

/** @param {import("./types.js").Piece} piece @param {boolean} outlined */
function triangulate({ objects, step }, outlined) {
  ifc.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  const model = ifc.OpenModel(new TextEncoder().encode(step));
  if (model < 0) throw new Error("The piece cannot be read.");
  const shapes = new Shapes();
  const batch = new BatchBuilder(objects);
  const numbers = objects.map((object) => object.number);
  ifc.StreamMeshes(model, numbers, (mesh) => {
    for (let i = 0; i < mesh.geometries.size(); i++) {
      const placed = mesh.geometries.get(i);
      const geometry = ifc.GetGeometry(model, placed.geometryExpressID);
      const shape = shapes.of(
        ifc.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize()),
        ifc.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize()),
      );
      geometry.delete();
      batch.place(mesh.expressID, shape, placed.flatTransformation);
    }
  });
  ifc.CloseModel(model);
  return batch.finish(outlined);
}

onmessage = async ({ data }) => {
  try {
    await started;
  } catch {
    return postMessage({ started: false });
  }
  try {
    const batch = triangulate(data.piece, data.outlined);
    const transfer = batch.meshes.flatMap((mesh) => Object.values(mesh).map((array) => array.buffer));
    postMessage({ started: true, batch }, { transfer });
  } catch {
    postMessage({ started: true, batch: null });
  }
};
