// The panel around the 3D view: what colours mean, and the link to the table.
import { request } from "./api.js";
import { action, card, empty, failure, fill, h, row, soft } from "./dom.js";
import { badge } from "./status.js";

/** A larger model is drawn when the user asks. */
const DRAWN_AT_ONCE = 3000;

/** @returns {Promise<typeof import("./three/viewer.js")>} */
function viewerModule() {
  const bundle = "./viewer.js";
  return import(bundle).catch(() => {
    throw new Error("This build has no 3D view, since it was made without npm.");
  });
}

/** @typedef {{globalId: string, label: string, colour: string, shown: boolean}} Painted */
/** @typedef {(query: string) => Promise<Painted[]>} Colouring gives each object's look under a filter */

export class ModelPanel {
  /** @type {(globalId: string) => void} */
  onpick = () => {};
  /** @type {?import("./three/viewer.js").Viewer} */
  #viewer = null;
  /** @type {Painted[]} */
  #objects = [];
  #stage = h("div", { className: "stage" });
  #legend = h("div", { className: "row soft" });
  #caption = h("div", { role: "status" });
  #selected = "";
  #loads = 0;
  #query;
  #roid;
  #colouring;

  /** @param {number} roid @param {number} size how many objects it has @param {Colouring} colouring @param {HTMLElement | false} control */
  constructor(roid, size, colouring, control, query = "") {
    this.#roid = roid;
    this.#colouring = colouring;
    this.#query = query;
    this.element = card(
      "",
      row(h("h2", {}, "Model"), control && Object.assign(control, { className: "choice push" })),
      this.#stage,
      this.#legend,
      this.#caption,
    );
    const draw = () => this.#draw().catch((error) => fill(this.#stage, empty(error.message)));
    if (size <= DRAWN_AT_ONCE) draw();
    else fill(this.#stage, action("Draw the model", this.#stage, draw));
  }

  dispose() {
    this.#viewer?.dispose();
    this.#viewer = null;
  }

  async #draw() {
    fill(this.#stage, empty("Drawing the model…"));
    const { Viewer, triangulate } = await viewerModule();
    const shapes = await triangulate(await (await request(`/revisions/${this.#roid}/model`)).arrayBuffer());
    if (!shapes.parts.length) throw new Error("This model has no geometry to draw.");
    await this.filter(this.#query, true);
    if (!this.#stage.isConnected) await new Promise((resolve) => setTimeout(resolve, 1000));
    if (!this.#stage.isConnected) return;
    this.#viewer = new Viewer(this.#stage, shapes, (globalId) => this.onpick(globalId));
    addEventListener("hashchange", () => this.dispose(), { once: true });
    this.select(null);
  }

  /** Colours the objects anew, and fades those that the table's filter leaves out. */
  async filter(query = this.#query, needed = this.#viewer !== null) {
    this.#query = query;
    const load = ++this.#loads;
    try {
      const objects = needed ? await this.#colouring(query) : [];
      if (load !== this.#loads) return;
      this.#objects = objects;
      this.select(null);
    } catch (error) {
      fill(this.#caption, failure(error));
    }
  }

  /** @param {?{globalId: string, name: string, type: string, status: string}} object */
  select(object) {
    this.#selected = object?.globalId ?? "";
    if (!this.#viewer) return;
    this.#paint();
    if (!object)
      return void fill(
        this.#caption,
        soft("Drag or use the arrow keys to turn, scroll to zoom, click an object to find it in the table."),
      );
    const drawn = this.#viewer.has(object.globalId);
    fill(
      this.#caption,
      h(
        "p",
        {},
        badge(object.status),
        ` ${object.name || object.type}${drawn ? " " : " has no shape here. "}`,
        h("button", { type: "button", className: "plain", onclick: () => this.select(null) }, "Show all"),
      ),
    );
    this.element.scrollIntoView({ block: "nearest" });
  }

  #paint() {
    const viewer = this.#viewer;
    if (!viewer) return;
    /** @type {Map<string, string>} */
    const legend = new Map();
    const alone = viewer.has(this.#selected);
    const looks = new Map(
      this.#objects
        .filter((object) => viewer.has(object.globalId))
        .map(({ globalId, label, colour, shown }) => {
          legend.set(label, colour);
          return [globalId, { colour, solid: alone ? globalId === this.#selected : shown }];
        }),
    );
    viewer.paint(looks);
    fill(
      this.#legend,
      ...[...legend].map(([label, colour]) => {
        const swatch = h("span", { className: "swatch" });
        swatch.style.background = colour;
        return h("span", {}, swatch, label);
      }),
    );
  }
}
