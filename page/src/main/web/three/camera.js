// The camera: it follows the pointer and the keys, and until the user moves it, keeps a growing model in view.
import { PerspectiveCamera, Sphere, Spherical } from "three";
import { OrbitControls } from "three/addons/controls/OrbitControls.js";

/** @type {Record<string, [around: number, up: number, distance: number]>} */
const KEYS = {
  ArrowLeft: [-0.2, 0, 1],
  ArrowRight: [0.2, 0, 1],
  ArrowUp: [0, -0.15, 1],
  ArrowDown: [0, 0.15, 1],
  "+": [0, 0, 0.8],
  "-": [0, 0, 1.25],
};

/** Each move draws everything again, so the model may outgrow the view by this much. */
const SLACK = 1.1;

export class Camera extends PerspectiveCamera {
  #radius = 0;
  #steered = false;
  #controls;
  #moved;

  /** @param {HTMLCanvasElement} canvas @param {() => void} moved */
  constructor(canvas, moved) {
    super(32);
    this.#moved = moved;
    this.#controls = new OrbitControls(this, canvas);
    this.#controls.addEventListener("start", () => (this.#steered = true));
    this.#controls.addEventListener("change", moved);
    canvas.onkeydown = (event) => {
      if (!Object.hasOwn(KEYS, event.key)) return;
      event.preventDefault();
      this.#steered = true;
      const [around, up, distance] = KEYS[event.key];
      const eye = new Spherical().setFromVector3(this.position.clone().sub(this.#controls.target));
      this.position
        .setFromSpherical(eye.set(eye.radius * distance, eye.phi + up, eye.theta + around).makeSafe())
        .add(this.#controls.target);
      this.#controls.update();
    };
  }

  /** @param {import("three").Box3} bounds */
  keepInView(bounds) {
    const { center, radius } = bounds.getBoundingSphere(new Sphere());
    if (radius <= this.#radius * SLACK) return;
    this.#radius = radius;
    Object.assign(this, { near: radius / 100, far: radius * 100 }).updateProjectionMatrix();
    if (!this.#steered) {
      this.position
        .set(0.62, 0.42, 0.8)
        .setLength(radius * 3.6)
        .add(center);
      this.#controls.target.copy(center);
      this.#controls.update();
    }
    this.#moved();
  }

  release() {
    this.#controls.dispose();
  }
}
