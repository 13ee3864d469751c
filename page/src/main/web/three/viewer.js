// Draws triangles with three.js. All objects share two meshes, a solid and a faded one, so a large model stays quick.
import * as THREE from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

/** @typedef {import("./geometry.js").Shapes} Shapes */

/** Outlines take long to find, so a model with more indices than this has none. */
const OUTLINED = 600_000;

/** @param {ArrayBuffer} file @returns {Promise<Shapes>} */
export function triangulate(file) {
  const worker = new Worker(new URL("geometry.js", import.meta.url), { type: "module" });
  /** @type {Promise<Shapes>} */
  const done = new Promise((resolve, reject) => {
    worker.onerror = () => reject(new Error("The model cannot be drawn: its reader did not start."));
    worker.onmessage = ({ data }) =>
      data.shapes ? resolve(data.shapes) : reject(new Error(`The model cannot be drawn: ${data.error}.`));
  });
  worker.postMessage(file, [file]);
  return done.finally(() => worker.terminate());
}

export class Viewer {
  #scene = new THREE.Scene();
  #camera = new THREE.PerspectiveCamera(32);
  #solid = new THREE.BufferGeometry();
  #faded = new THREE.BufferGeometry();
  #renderer;
  #resizing;
  #shapes;
  #ids;
  #colours;

  /** @param {HTMLElement} place @param {Shapes} shapes @param {(globalId: string) => void} pick */
  constructor(place, shapes, pick) {
    try {
      this.#renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true, preserveDrawingBuffer: true });
    } catch {
      throw new Error("This browser has WebGL turned off, so the model cannot be drawn.");
    }
    this.#shapes = shapes;
    this.#ids = new Set(shapes.parts.map((part) => part.globalId));
    this.#colours = new THREE.BufferAttribute(new Float32Array(shapes.positions.length), 3);
    const mesh = this.#build();
    const canvas = Object.assign(this.#renderer.domElement, {
      tabIndex: 0,
      role: "img",
      ariaLabel: "The model in 3D. The table lists the same objects.",
    });
    canvas.removeAttribute("style");
    place.replaceChildren(canvas);
    this.#steer(canvas);
    this.#listenForPicks(canvas, mesh, pick);
    this.#resizing = new ResizeObserver(() => {
      this.#renderer.setPixelRatio(devicePixelRatio);
      this.#renderer.setSize(place.clientWidth, place.clientHeight, false);
      this.#camera.aspect = place.clientWidth / place.clientHeight;
      this.#camera.updateProjectionMatrix();
      this.#render();
    });
    this.#resizing.observe(place);
  }

  #build() {
    const positions = new THREE.BufferAttribute(this.#shapes.positions, 3);
    for (const geometry of [this.#solid, this.#faded]) {
      geometry.setAttribute("position", positions).setAttribute("color", this.#colours);
      geometry.setIndex(new THREE.BufferAttribute(this.#shapes.indices.slice(), 1));
    }
    const look = {
      vertexColors: true,
      flatShading: true,
      side: THREE.DoubleSide,
      polygonOffset: true,
      polygonOffsetFactor: 1,
    };
    const mesh = new THREE.Mesh(this.#solid, new THREE.MeshLambertMaterial(look));
    const faded = new THREE.Mesh(
      this.#faded,
      new THREE.MeshLambertMaterial({ ...look, transparent: true, opacity: 0.05, depthWrite: false }),
    );
    const sun = new THREE.DirectionalLight("white", 1.5);
    sun.position.set(0.4, 1, 0.7);
    this.#scene.add(mesh, faded, sun, new THREE.AmbientLight("white", 1.6));
    if (this.#shapes.indices.length <= OUTLINED) {
      const lines = new THREE.LineBasicMaterial({ color: "#1b2430", transparent: true, opacity: 0.22 });
      this.#scene.add(new THREE.LineSegments(new THREE.EdgesGeometry(this.#solid, 30), lines));
    }
    return mesh;
  }

  /** @param {HTMLCanvasElement} canvas */
  #steer(canvas) {
    this.#solid.computeBoundingSphere();
    const { center, radius } = /** @type {THREE.Sphere} */ (this.#solid.boundingSphere);
    Object.assign(this.#camera, { near: radius / 100, far: radius * 100 });
    this.#camera.position
      .set(0.62, 0.42, 0.8)
      .setLength(radius * 3.6)
      .add(center);
    const controls = new OrbitControls(this.#camera, canvas);
    controls.target.copy(center);
    controls.addEventListener("change", () => this.#render());
    controls.update();
    /** @type {Record<string, [around: number, up: number, distance: number]>} */
    const keys = {
      ArrowLeft: [-0.2, 0, 1],
      ArrowRight: [0.2, 0, 1],
      ArrowUp: [0, -0.15, 1],
      ArrowDown: [0, 0.15, 1],
      "+": [0, 0, 0.8],
      "-": [0, 0, 1.25],
    };
    canvas.onkeydown = (event) => {
      if (!Object.hasOwn(keys, event.key)) return;
      event.preventDefault();
      const [around, up, distance] = keys[event.key];
      const eye = new THREE.Spherical().setFromVector3(this.#camera.position.clone().sub(controls.target));
      this.#camera.position
        .setFromSpherical(eye.set(eye.radius * distance, eye.phi + up, eye.theta + around).makeSafe())
        .add(controls.target);
      controls.update();
    };
  }

  /** @param {HTMLCanvasElement} canvas @param {THREE.Mesh} mesh @param {(globalId: string) => void} pick */
  #listenForPicks(canvas, mesh, pick) {
    const down = new THREE.Vector2();
    canvas.addEventListener("pointerdown", (event) => down.set(event.offsetX, event.offsetY));
    canvas.onclick = ({ offsetX, offsetY }) => {
      if (down.distanceTo(new THREE.Vector2(offsetX, offsetY)) > 4) return; // that was a drag
      const ray = new THREE.Raycaster();
      ray.setFromCamera(
        new THREE.Vector2((2 * offsetX) / canvas.clientWidth - 1, 1 - (2 * offsetY) / canvas.clientHeight),
        this.#camera,
      );
      const vertex = ray.intersectObject(mesh)[0]?.face?.a ?? -1;
      const part = this.#shapes.parts.find(
        (each) => vertex >= each.firstVertex && vertex < each.firstVertex + each.vertices,
      );
      if (part) pick(part.globalId);
    };
  }

  /** @param {string} globalId */
  has(globalId) {
    return this.#ids.has(globalId);
  }

  /** @param {Map<string, {colour: string, solid: boolean}>} looks by GlobalId */
  paint(looks) {
    const colour = new THREE.Color();
    for (const geometry of [this.#solid, this.#faded]) {
      const index = /** @type {THREE.BufferAttribute} */ (geometry.index);
      let used = 0;
      for (const part of this.#shapes.parts) {
        const look = looks.get(part.globalId) ?? { colour: "#b9c1cb", solid: false };
        if (look.solid !== (geometry === this.#solid)) continue;
        colour.set(look.colour);
        for (let i = 0; i < part.vertices; i++)
          this.#colours.setXYZ(part.firstVertex + i, colour.r, colour.g, colour.b);
        index.set(this.#shapes.indices.subarray(part.firstIndex, part.firstIndex + part.indices), used);
        used += part.indices;
      }
      index.needsUpdate = true;
      geometry.setDrawRange(0, used);
    }
    this.#colours.needsUpdate = true;
    this.#render();
  }

  #render() {
    this.#renderer.render(this.#scene, this.#camera);
  }

  dispose() {
    this.#resizing.disconnect();
    this.#renderer.dispose();
    this.#renderer.forceContextLoss();
  }
}
