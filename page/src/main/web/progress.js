// Says how much of a model the 3D view shows, and names the objects that it lacks.
import { fill, h, notice, soft } from "./dom.js";
import { count } from "./status.js";

const MAX_NAMED = 20;

export class DrawingProgress {
  #state = h("div", {});
  #missing = h("div", {});
  element = h("div", {}, this.#state, this.#missing);
  /** How many objects have triangles. */
  drawn = 0;
  /** Why no more will be drawn, if that is so. */
  fault = "";
  /** @type {import("./three/types.js").Counts} */
  #counts = { objects: 0, withoutSurface: 0 };
  /** @type {import("./three/types.js").Member[]} */
  #failed = [];
  #shown = 0;
  #pick;

  /** @param {(globalId: string) => void} pick */
  constructor(pick) {
    this.#pick = pick;
  }

  /** @param {import("./three/types.js").Counts} counts @param {import("./three/types.js").Batch[]} batches */
  add(counts, batches) {
    this.#counts = counts;
    for (const { globalIds, failed } of batches) {
      this.drawn += globalIds.length;
      this.#failed = this.#failed.concat(failed);
    }
  }

  get complete() {
    return this.drawn + this.#failed.length === this.#counts.objects;
  }

  /** @param {number} shown how many of the objects the picture shows by now */
  show(shown = this.#shown) {
    this.#shown = shown;
    const { objects, withoutSurface } = this.#counts;
    const share = `${shown.toLocaleString("en")} of ${count(objects, "object")}`;
    const lines = withoutSurface
      ? ` Not shown: ${count(withoutSurface, "object")} with only lines, points or text.`
      : "";
    if (this.fault) fill(this.#state, notice("bad", `Partly drawn: ${share}. ${this.fault}`));
    else if (this.complete && shown === this.drawn) fill(this.#state, soft(`Drawn: ${share} with a surface.${lines}`));
    else fill(this.#state, soft(h("strong", {}, `Partly drawn: ${share} so far…`), lines));
    if (this.#failed.length && (this.fault || this.complete) && !this.#missing.hasChildNodes()) {
      fill(this.#missing, this.#failures());
    }
  }

  #failures() {
    const named = this.#failed
      .slice(0, MAX_NAMED)
      .flatMap(({ globalId, name }, i) => [
        i > 0 && ", ",
        h("button", { type: "button", className: "plain", onclick: () => this.#pick(globalId) }, name),
      ]);
    const more = this.#failed.length - MAX_NAMED;
    return notice(
      "warn",
      `${count(this.#failed.length, "object")} could not be drawn: `,
      ...named,
      more > 0 && ` and ${more.toLocaleString("en")} more`,
    );
  }
}
