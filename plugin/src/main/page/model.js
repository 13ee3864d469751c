// The panel around the 3D view: what colours mean, and the link to the table.
import { api, request } from "./api.js";
import { action, card, empty, failure, field, fill, h, row, select, soft } from "./dom.js";
import { badge, look } from "./status.js";

const SIGNER_COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#c9bd2b", "#6b4fa3"];

/** A larger model is drawn when the user asks. */
const DRAWN_AT_ONCE = 3000;

/** @returns {Promise<typeof import("./three/viewer.js")>} */
function viewerModule() {
  const bundle = "./viewer.js";
  return import(bundle).catch(() => {
    throw new Error("This build has no 3D view, since it was made without npm.");
  });
}

export class ModelPanel {
  /** @type {(globalId: string) => void} */
  onpick = () => {};
  /** @type {?import("./three/viewer.js").Viewer} */
  #viewer = null;
  /** @type {import("./types.js").Colour[]} */
  #objects = [];
  #stage = h("div", { className: "stage" });
  #legend = h("div", { className: "row soft" });
  #caption = h("div", { role: "status" });
  #colourBy = "status";
  #query = "";
  #selected = "";
  #revision;

  /** @param {import("./types.js").Revision} revision */
  constructor(revision) {
    this.#revision = revision;
    const colourBy = select([["status", "Status"], ["signer", "Signer"]], "status", (value) => {
      this.#colourBy = value;
      this.#paint();
    });
    this.element = card("", row(h("h2", {}, "Model"), Object.assign(field("Colour by", colourBy), { className: "choice push" })),
      this.#stage, this.#legend, this.#caption);
    const draw = () => this.#draw().catch((error) => fill(this.#stage, empty(error.message)));
    if ((revision.coverage?.total ?? 0) <= DRAWN_AT_ONCE) draw();
    else fill(this.#stage, action("Draw the model", this.#stage, draw));
  }

  async #draw() {
    fill(this.#stage, empty("Drawing the model…"));
    const { Viewer, triangulate } = await viewerModule();
    const shapes = await triangulate(await (await request(`/revisions/${this.#revision.roid}/model`)).arrayBuffer());
    if (!shapes.parts.length) throw new Error("This model has no geometry to draw.");
    await this.filter(this.#query, true);
    if (!this.#stage.isConnected) await new Promise((resolve) => setTimeout(resolve, 1000));
    if (!this.#stage.isConnected) return;
    this.#viewer = new Viewer(this.#stage, shapes, (globalId) => this.onpick(globalId));
    addEventListener("hashchange", () => this.#viewer?.dispose(), { once: true });
    this.select(null);
  }

  /**
   * Fades the objects that the table's filter leaves out.
   * @param {string} query
   */
  async filter(query, needed = this.#viewer !== null) {
    this.#query = query;
    try {
      const objects = needed ? (await api(`/revisions/${this.#revision.roid}/colours?${query}`)).objects : [];
      if (query !== this.#query) return;
      this.#objects = objects;
      this.select(null);
    } catch (error) {
      fill(this.#caption, failure(error));
    }
  }

  /** @param {?import("./types.js").ModelObject} object */
  select(object) {
    this.#selected = object?.globalId ?? "";
    if (!this.#viewer) return;
    this.#paint();
    if (!object) return void fill(this.#caption, soft("Drag or use the arrow keys to turn, scroll to zoom, click an object to find it below."));
    const drawn = this.#viewer.has(object.globalId);
    fill(this.#caption, h("p", {}, badge(object.status), ` ${object.name || object.type}${drawn ? " " : " has no shape here. "}`,
      h("button", { type: "button", className: "plain", onclick: () => this.select(null) }, "Show all")));
    this.element.scrollIntoView({ block: "nearest" });
  }

  #paint() {
    const viewer = this.#viewer;
    if (!viewer) return;
    /** @type {Map<string, string>} */
    const legend = new Map();
    const alone = viewer.has(this.#selected);
    const looks = new Map(this.#objects.filter((object) => viewer.has(object.globalId)).map((object) => {
      const names = [...new Set(object.signedBy.map((place) => this.#revision.signers[place]?.name))].sort().join(" + ");
      const { label, colour } = this.#colourBy === "status" ? look(object.status)
        : names ? { label: names, colour: SIGNER_COLOURS[legend.size % SIGNER_COLOURS.length] } : look("unsigned");
      if (!legend.has(label)) legend.set(label, colour);
      return [object.globalId, { colour: legend.get(label) ?? colour, solid: alone ? object.globalId === this.#selected : object.shown }];
    }));
    viewer.paint(looks);
    fill(this.#legend, ...[...legend].map(([label, colour]) => {
      const swatch = h("span", { className: "swatch" });
      swatch.style.background = colour;
      return h("span", {}, swatch, label);
    }));
  }
}
