// The shaders. Each object's colour is a pixel of one texture, so colouring touches no geometry.
import * as THREE from "three";

const WIDTH = 2048;

const VERTEX = `
  uniform sampler2D looks;
  attribute mat4 placement;
  attribute float vertexObject;
  attribute float placementObject;
  flat varying vec3 colour;
  varying vec3 place;
  void main() {
    int object = int(vertexObject + placementObject);
    vec4 look = texelFetch(looks, ivec2(object % ${WIDTH}, object / ${WIDTH}), 0);
    vec4 point = modelMatrix * (placement * vec4(position, 1.0));
    place = point.xyz;
    colour = COLOUR;
    gl_Position = (SHOWN) ? projectionMatrix * (viewMatrix * point) : vec4(2.0, 2.0, 2.0, 1.0);
  }`;

const FRAGMENT = `
  flat varying vec3 colour;
  varying vec3 place;
  float light() {
    vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
    return 0.73 + 0.27 * max(0.0, dot(normal, vec3(0.31, 0.78, 0.54)));
  }
  void main() {
    gl_FragColor = PIXEL;
  }`;

export class Materials {
  #pixels = new Uint8Array(4 * WIDTH);
  #looks = { value: new THREE.DataTexture(this.#pixels, WIDTH, 1) };

  constructor() {
    const surface = { side: THREE.DoubleSide, forceSinglePass: true, polygonOffset: true, polygonOffsetFactor: 1 };
    const clear = { transparent: true, depthWrite: false };
    this.solid = this.#material("look.a > 0.5", "look.rgb", "vec4(colour * light(), 1.0)", surface);
    this.faded = this.#material("look.a < 0.5", "look.rgb", "vec4(colour * light(), 0.05)", { ...surface, ...clear });
    this.outline = this.#material("true", "vec3(0.11, 0.14, 0.19)", "vec4(colour, 0.22)", clear);
    /** Draws each solid object in a colour that is its index. */
    this.picking = this.#material(
      "look.a > 0.5",
      "vec3(object >> 16, (object >> 8) & 255, object & 255) / 255.0",
      "vec4(colour, 1.0)",
      surface,
    );
  }

  /** @param {string} SHOWN @param {string} COLOUR @param {string} PIXEL @param {THREE.ShaderMaterialParameters} more */
  #material(SHOWN, COLOUR, PIXEL, more) {
    return new THREE.ShaderMaterial({
      defines: { SHOWN, COLOUR, PIXEL },
      uniforms: { looks: this.#looks },
      vertexShader: VERTEX,
      fragmentShader: FRAGMENT,
      ...more,
    });
  }

  /** @param {number} object @param {string} colour as #rrggbb @param {boolean} solid */
  paint(object, colour, solid) {
    while (4 * object >= this.#pixels.length) this.#grow();
    const rgb = parseInt(colour.slice(1), 16);
    this.#pixels.set([rgb >> 16, (rgb >> 8) & 255, rgb & 255, solid ? 255 : 0], 4 * object);
    this.#looks.value.needsUpdate = true;
  }

  #grow() {
    const pixels = new Uint8Array(2 * this.#pixels.length);
    pixels.set(this.#pixels);
    this.#pixels = pixels;
    this.#looks.value.dispose();
    this.#looks.value = new THREE.DataTexture(pixels, WIDTH, pixels.length / 4 / WIDTH);
  }
}
