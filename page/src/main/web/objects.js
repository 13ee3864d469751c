// A revision's objects. The server searches, filters and pages, so the page holds only one page.
import { filters, showFilters } from "./address.js";
import { api, download } from "./api.js";
import { historyLink } from "./changes.js";
import { action, afterPause, card, empty, failure, field, fill, h, Pager, select, soft, table } from "./dom.js";
import { origin } from "./signers.js";
import { badge } from "./status.js";

/** @typedef {import("./types.js").ModelObject} ModelObject */

/** @type {[string, string][]} */
const SHOWN = [
  ["", "All objects"],
  ["changed", "Added, modified, deleted or missing"],
  ["unsigned", "Not signed"],
  ["signed", "Signed"],
  ["alarming", "Changed without their signer"],
  ["failing", "Failing an IDS"],
  ["unowned", "Owned by no role"],
  ["unowned-unsigned", "Owned by no role, and not signed"],
];

export class ObjectTable {
  /** @type {(query: string) => void} */
  onfilter = () => {};
  /** @type {(object: ?ModelObject) => void} */
  onselect = () => {};
  #filter = filters();
  #total = 0;
  #list = h("div", {});
  #search = h("input", { type: "search", placeholder: "Name, class or GlobalId" });
  #pager = new Pager(50, () => this.load());
  #loads = 0;
  #selected = "";
  #revision;
  #hasIds;

  /** @param {import("./types.js").RevisionDetail} detail */
  constructor({ revision, roles, requirements, storeys, classes }) {
    this.#revision = revision;
    this.#hasIds = requirements.length > 0;
    this.#search.value = this.#filter.get("search") ?? "";
    this.#search.oninput = afterPause(() => this.#set("search", this.#search.value));
    /** @param {string} text @param {string} name @param {[string, string][]} options */
    const filter = (text, name, options) =>
      options.length > 1 &&
      field(
        text,
        select(options, this.#filter.get(name) ?? "", (value) => this.#set(name, value)),
      );
    /** @param {string[]} values @returns {[string, string][]} */
    const anyOf = (values) => ["", ...values].map((value) => [value, value || "Any"]);
    const message = h("div", {});
    const controls = h(
      "div",
      { className: "row filters" },
      field("Search", this.#search),
      filter("Show", "show", SHOWN),
      filter("Role", "role", anyOf(roles.map((role) => role.name))),
      filter("Storey", "storey", anyOf(storeys)),
      filter("Class", "class", anyOf(classes)),
      action("Export CSV", message, () => download(`/revisions/${revision.roid}/csv?${this.#filter}`), "push"),
      action("Export BCF", message, () => download(`/revisions/${revision.roid}/bcf?${this.#filter}`)),
    );
    this.element = card("Objects", controls, message, this.#list, this.#pager.element);
  }

  get shown() {
    return { query: String(this.#filter), total: this.#total };
  }

  /** @param {string} name @param {string} value */
  #set(name, value) {
    this.#filter.set(name, value);
    showFilters(this.#filter);
    this.#pager.offset = 0;
    this.onfilter(String(this.#filter));
    this.load();
  }

  /**
   * Shows just the object that was picked in the model.
   * @param {string} globalId
   */
  async reveal(globalId) {
    this.#selected = this.#search.value = globalId;
    this.#filter.set("search", globalId);
    showFilters(this.#filter);
    this.#pager.offset = 0;
    this.onselect((await this.load())[0] ?? null);
  }

  /** @returns {Promise<ModelObject[]>} */
  async load() {
    const load = ++this.#loads;
    try {
      /** @type {{total: number, objects: ModelObject[]}} */
      const { total, objects } = await api(
        `/revisions/${this.#revision.roid}/objects?${this.#filter}&${this.#pager.query}`,
      );
      if (load === this.#loads) {
        this.#pager.show((this.#total = total));
        fill(this.#list, total ? this.#table(objects) : empty("No object matches. Try a wider filter."));
      }
      return objects;
    } catch (error) {
      fill(this.#list, failure(error));
      return [];
    }
  }

  /** @param {ModelObject[]} objects */
  #table(objects) {
    const mark = () =>
      [...element.tBodies[0].rows].forEach((row, i) =>
        row.classList.toggle("selected", objects[i].globalId === this.#selected),
      );
    /** @param {ModelObject} object */
    const choose = (object) => {
      this.#selected = this.#selected === object.globalId ? "" : object.globalId;
      mark();
      this.onselect(this.#selected ? object : null);
    };
    const element = table(
      ["Status", "Object", "Class", "Storey", "Change", "Role", "Signed by", ...(this.#hasIds ? ["IDS"] : []), "More"],
      objects.map((object) => [
        badge(object.status),
        h(
          "div",
          {},
          h(
            "button",
            { type: "button", className: "plain", title: "Show in 3D", onclick: () => choose(object) },
            object.name || "Unnamed",
          ),
          soft(h("span", { className: "id" }, object.globalId)),
          object.formerGlobalId && soft("formerly ", h("span", { className: "id" }, object.formerGlobalId)),
        ),
        object.type,
        object.storey,
        object.change !== "none" && h("strong", {}, object.change),
        object.roles.join(", "),
        h(
          "div",
          {},
          ...object.signedBy
            .map((place) => this.#revision.signers[place])
            .map((signer) =>
              h(
                "div",
                {},
                signer.name,
                h("span", { className: "soft" }, ` ${origin(signer)} `),
                signer.withdrawn && badge("withdrawn"),
              ),
            ),
        ),
        ...(this.#hasIds
          ? [
              object.idsFailures &&
                h(
                  "div",
                  {},
                  badge(object.idsFailures.length ? "fail" : "pass"),
                  ...object.idsFailures.map((reason) => soft(reason)),
                ),
            ]
          : []),
        this.#revision.kind === "verified" && historyLink(this.#revision.poid, object.globalId),
      ]),
    );
    mark();
    return element;
  }
}
