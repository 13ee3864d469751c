// Draws batches with three.js. Each frame adds some of those that the picture lacks, and only a change clears it.
import * as THREE from "three";
import { Camera } from "./camera.js";
import { Materials } from "./materials.js";
import { Pace } from "./pace.js";

export { loadBatches } from "./loading.js";

/** @typedef {(globalId: string) => {colour: string, solid: boolean}} Looks */

/** @param {import("./types.js").Mesh} mesh @param {Uint32Array[]} indices @param {number} firstObject */
function geometries(mesh, indices, firstObject) {
  const attributes = {
    position: new THREE.BufferAttribute(mesh.positions, 3),
    vertexObject: new THREE.BufferAttribute(mesh.vertexObjects, 1),
    placement: new THREE.InstancedBufferAttribute(mesh.placements, 16),
    placementObject: new THREE.InstancedBufferAttribute(
      mesh.placementObjects.map((object) => firstObject + object),
      1,
    ),
  };
  return indices.map((index) =>
    Object.assign(new THREE.InstancedBufferGeometry(), {
      attributes,
      index: new THREE.BufferAttribute(index, 1),
      instanceCount: mesh.placementObjects.length,
    }),
  );
}

export class Viewer {
  /** It has a group for each batch. */
  #scene = new THREE.Scene();
  #bounds = new THREE.Box3();
  /** @type {?THREE.Vector3} */
  #origin = null;
  /** @type {string[]} */
  #globalIds = [];
  #ids = new Set();
  /** @type {Looks} */
  #looks = () => ({ colour: "#000000", solid: false });
  /** How many of the batches the picture shows. */
  #shown = 0;
  #frame = 0;
  #pace = new Pace();
  #rendered;
  #resizing = new ResizeObserver(() => this.#resize() && this.render());
  #renderer;
  #materials;
  #camera;

  /**
   * @param {(globalId: string) => void} pick
   * @param {(objects: number) => void} rendered is told how many objects the picture shows after each frame
   */
  constructor(pick, rendered) {
    this.#rendered = rendered;
    try {
      this.#renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true, preserveDrawingBuffer: true });
    } catch {
      throw new Error("This browser has WebGL turned off, so the model cannot be drawn.");
    }
    this.#renderer.sortObjects = false;
    this.#materials = new Materials();
    this.canvas = Object.assign(this.#renderer.domElement, {
      tabIndex: 0,
      role: "img",
      ariaLabel: "The model in 3D. The table lists the same objects.",
    });
    this.canvas.removeAttribute("style");
    this.#camera = new Camera(this.canvas, () => this.#drawAnew());
    this.canvas.addEventListener("webglcontextrestored", () => this.#drawAnew());
    const down = new THREE.Vector2();
    this.canvas.addEventListener("pointerdown", (event) => down.set(event.offsetX, event.offsetY));
    this.canvas.onclick = ({ offsetX, offsetY }) => {
      if (down.distanceTo(new THREE.Vector2(offsetX, offsetY)) > 4) return; // that was a drag
      const globalId = this.#objectAt(offsetX, offsetY);
      if (globalId) pick(globalId);
    };
    this.#resizing.observe(this.canvas);
  }

  /** @param {import("./types.js").Batch} batch */
  add({ origin, bounds, meshes, globalIds }) {
    if (!meshes.length) return;
    this.#origin ??= new THREE.Vector3().fromArray(origin);
    const group = new THREE.Group();
    group.position.fromArray(origin).sub(this.#origin);
    const first = this.#globalIds.length;
    for (const mesh of meshes) {
      const [faces, lines] = geometries(mesh, [mesh.triangles, mesh.edges], first);
      group.add(new THREE.Mesh(faces, this.#materials.solid), new THREE.Mesh(faces, this.#materials.faded));
      if (mesh.edges.length) group.add(new THREE.LineSegments(lines, this.#materials.outline));
    }
    group.userData = {
      objectsSoFar: first + globalIds.length,
      triangles: meshes.reduce((sum, mesh) => sum + (mesh.triangles.length / 3) * mesh.placementObjects.length, 0),
    };
    group.traverse((each) => (each.frustumCulled = false));
    this.#scene.add(group);
    for (const globalId of globalIds) {
      this.#globalIds.push(globalId);
      this.#ids.add(globalId);
    }
    this.#paintFrom(first);
    this.#bounds.union(new THREE.Box3().setFromArray(bounds).translate(group.position));
    this.#camera.keepInView(this.#bounds);
  }

  /** @param {string} globalId */
  has(globalId) {
    return this.#ids.has(globalId);
  }

  /** Colours the objects that are there, and those that come. @param {Looks} looks */
  paint(looks) {
    this.#looks = looks;
    this.#materials.faded.visible = false;
    this.#paintFrom(0);
    this.#drawAnew();
  }

  /** @param {number} first */
  #paintFrom(first) {
    for (let object = first; object < this.#globalIds.length; object++) {
      const { colour, solid } = this.#looks(this.#globalIds[object]);
      this.#materials.paint(object, colour, solid);
      this.#materials.faded.visible ||= !solid;
    }
  }

  #drawAnew() {
    this.#shown = 0;
    this.#frame ||= requestAnimationFrame(() => this.render());
  }

  /** Brings the picture up to date, in as many frames as that takes. */
  render() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#resize();
    const batches = this.#scene.children;
    if (!this.canvas.clientWidth || this.#shown === batches.length) return;
    this.#pace.startFrame();
    const from = this.#shown;
    for (let left = this.#pace.triangles; left > 0 && this.#shown < batches.length; this.#shown++) {
      left -= batches[this.#shown].userData.triangles;
    }
    batches.forEach((group, i) => (group.visible = i >= from && i < this.#shown));
    this.#renderer.autoClear = from === 0;
    this.#renderer.render(this.#scene, this.#camera);
    const full = this.#shown < batches.length;
    this.#pace.endFrame(full);
    if (full) this.#frame = requestAnimationFrame(() => this.render());
    this.#rendered(batches[this.#shown - 1].userData.objectsSoFar);
  }

  /** Whether the size has changed, which empties the picture. */
  #resize() {
    const { clientWidth, clientHeight, width, height } = this.canvas;
    const [across, down] = [clientWidth, clientHeight].map((size) => Math.floor(size * devicePixelRatio));
    if (!across || !down || (across === width && down === height)) return false;
    this.#renderer.setSize(across, down, false);
    this.#camera.aspect = across / down;
    this.#camera.updateProjectionMatrix();
    this.#shown = 0;
    return true;
  }

  /** Draws the one pixel under the pointer. @param {number} x @param {number} y */
  #objectAt(x, y) {
    const { faded, outline, picking } = this.#materials;
    const target = new THREE.WebGLRenderTarget(1, 1);
    const anyFaded = faded.visible;
    faded.visible = outline.visible = false;
    this.#scene.children.forEach((group) => (group.visible = true));
    this.#scene.overrideMaterial = picking;
    this.#camera.setViewOffset(this.canvas.clientWidth, this.canvas.clientHeight, x, y, 1, 1);
    this.#renderer.autoClear = true;
    this.#renderer.setRenderTarget(target);
    this.#renderer.render(this.#scene, this.#camera);
    const pixel = new Uint8Array(4);
    this.#renderer.readRenderTargetPixels(target, 0, 0, 1, 1, pixel);
    this.#renderer.setRenderTarget(null);
    this.#camera.clearViewOffset();
    this.#scene.overrideMaterial = null;
    [faded.visible, outline.visible] = [anyFaded, true];
    target.dispose();
    return pixel[3] ? this.#globalIds[(pixel[0] << 16) | (pixel[1] << 8) | pixel[2]] : null;
  }

  dispose() {
    cancelAnimationFrame(this.#frame);
    this.#resizing.disconnect();
    this.#camera.release();
    this.#renderer.dispose();
    this.#renderer.forceContextLoss();
  }
}
