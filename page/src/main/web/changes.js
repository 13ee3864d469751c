// What changed between two revisions, and one object's history.
import { filters, showFilters } from "./address.js";
import { api, download } from "./api.js";
import {
  action,
  afterPause,
  card,
  empty,
  failure,
  field,
  fill,
  h,
  notice,
  Pager,
  row,
  select,
  soft,
  table,
  title,
} from "./dom.js";
import { ModelPanel } from "./model.js";
import { badge, count, look, when } from "./status.js";

/** @typedef {import("./types.js").ChangedObject} ChangedObject */

const KINDS = [
  "added",
  "deleted",
  "modified",
  "re-identified",
  "property",
  "quantity",
  "geometry",
  "placement",
  "relationship",
];

/** An object with more changes than this shows the rest on request. */
const SHOWN = 4;

/** @typedef {import("./types.js").Change & {unit?: ?string, phrase?: ?string}} Change */

/** @param {Change} change */
function sentence({ kind, action, name, before, after, vector, more, unit, phrase }) {
  /** @param {?string} value */
  const value = (value) => h("code", {}, value || "(empty)");
  const moved = vector.some((part) => part !== 0);
  const inUnit = unit ? ` ${unit}` : "";
  const how = phrase
    ? [`: ${phrase.replace(" -> ", " → ")}`]
    : action !== "modified"
      ? [` ${action}: `, value(before ?? after), inUnit]
      : before === after
        ? [" ", before && value(before), " differs"]
        : [" ", value(before), " → ", value(after), moved ? "" : inUnit];
  return h(
    "div",
    {},
    h("span", { className: "soft" }, `${kind} `),
    moved ? `Moved by (${vector.join(", ")})${inUnit},` : name,
    ...how,
    more > 0 && `, and ${count(more, "more value")}`,
  );
}

/**
 * A report of an older server does not say which part of the context differs.
 * @param {import("./types.js").Comparison & {contextChanges?: Change[]}} comparison
 */
function contextNotice({ contextChanges = [] }) {
  const parts = [...new Set(contextChanges.map(({ name }) => name))];
  return notice(
    "warn",
    parts.length
      ? `The context differs, which changes the objects that depend on it: ${parts.join(", ")}.`
      : "The project's GlobalId, units or georeferencing differ. That breaks every signature, also of objects that are not listed.",
  );
}

/** @param {Pick<ChangedObject, "object">} changed */
export function details({ object: { changes, formerId, matchedBy } }) {
  const lines = changes.map(sentence);
  return h(
    "div",
    {},
    formerId && soft(`Formerly ${formerId}, matched by ${matchedBy}`),
    ...lines.slice(0, SHOWN),
    lines.length > SHOWN && h("details", {}, h("summary", {}, `${lines.length - SHOWN} more`), ...lines.slice(SHOWN)),
  );
}

/** @param {ChangedObject} changed */
const signers = ({ signedBy, status }) =>
  h(
    "div",
    {},
    ...signedBy.map((name) => h("div", {}, name)),
    !["signed", "signed-earlier", "removed"].includes(status) ? badge(status) : !signedBy.length && soft("Nobody"),
  );

/** @param {number} poid @param {string} globalId */
export const historyLink = (poid, globalId) =>
  h("a", { href: `#/projects/${poid}/objects/${encodeURIComponent(globalId)}` }, "History");

/** @param {import("./types.js").Me} _me @param {string} poid @param {string} escapedId */
export async function historyPage(_me, poid, escapedId) {
  /** @type {import("./types.js").Project} */
  const project = await api(`/projects/${poid}`);
  const globalId = decodeURIComponent(escapedId);
  /** @type {{history: {roid: number, revision: number, date: string, user: string, change: ChangedObject}[]}} */
  const { history } = await api(`/projects/${poid}/history?${new URLSearchParams({ globalId })}`);
  const object = history[0]?.change.object;
  return h(
    "div",
    {},
    title(
      `History of ${object?.name || object?.type || globalId}`,
      [
        ["Projects", "#/"],
        [project.name, `#/projects/${poid}`],
      ],
      soft(object?.type, " ", h("span", { className: "id" }, globalId)),
    ),
    card(
      "",
      history.length
        ? table(
            ["Revision", "Change", "Details", "Signed by", "Checked in"],
            history.map(({ roid, revision, date, user, change }) => [
              h("a", { href: `#/revisions/${roid}` }, `Revision ${revision}`),
              badge(change.object.action),
              details(change),
              signers(change),
              h("div", {}, when(date), soft(user)),
            ]),
          )
        : empty("No verified revision holds this object."),
    ),
  );
}

/**
 * Colours a model by what happened to its objects. The earlier one shows what was deleted.
 * @param {number} roid @param {boolean} earlier @returns {import("./model.js").Colouring}
 */
const byChange = (roid, earlier) => async (query) => {
  /** @type {{objects: {globalId: string, formerId: ?string, action: string, shown: boolean}[]}} */
  const { objects } = await api(`/revisions/${roid}/change-colours?${query}`);
  return objects.map(({ globalId, formerId, action, shown }) => ({
    globalId: (earlier && formerId) || globalId,
    shown,
    ...look(action),
  }));
};

/** @param {import("./types.js").Revision} revision @param {import("./types.js").Comparison} comparison @param {number} newest */
function chooser(revision, { since }, newest) {
  const numbers = Array.from({ length: newest }, (_, i) => newest - i);
  /** @type {[string, string][]} */
  const options = numbers.map((number) => [String(number), `Revision ${number}`]);
  /** @param {string} number */
  const openLater = async (number) => {
    const { revisions } = await api(`/projects/${revision.poid}/revisions?offset=${newest - Number(number)}&limit=1`);
    location.hash = `#/revisions/${revisions[0].roid}/changes/${since}`;
  };
  return [
    field(
      "From",
      select(
        [...options, ["0", "Nothing"]],
        String(since),
        (number) => (location.hash = `#/revisions/${revision.roid}/changes/${number}`),
      ),
    ),
    field("To", select(options, String(revision.number), openLater)),
  ];
}

/** @param {import("./types.js").Me} _me @param {string} roid @param {string} since */
export async function changesPage(_me, roid, since) {
  /** @type {import("./types.js").RevisionDetail} */
  const { revision } = await api(`/revisions/${roid}`);
  const { total: newest } = await api(`/projects/${revision.poid}/revisions?limit=0`);
  const filter = filters();
  filter.set("since", since);
  const list = h("div", {});
  const pager = new Pager(50, () => reload());
  const reload = () => load().catch((error) => fill(list, failure(error)));
  let loads = 0;
  async function load() {
    const mine = ++loads;
    /** @type {import("./types.js").Comparison} */
    const page = await api(`/revisions/${roid}/changes?${filter}&${pager.query}`);
    if (mine !== loads) return page;
    pager.show(page.total);
    fill(
      list,
      page.total
        ? table(
            ["Change", "Object", "Details", "Signed by", "More"],
            page.objects.map((changed) => {
              const { action, name, type, globalId, formerId } = changed.object;
              const show = () =>
                model.select({
                  globalId: (drawn.value === "earlier" && formerId) || globalId,
                  name,
                  type,
                  status: action,
                });
              return [
                badge(action),
                h(
                  "div",
                  {},
                  h(
                    "button",
                    { type: "button", className: "plain", title: "Show in 3D", onclick: show },
                    name || "Unnamed",
                  ),
                  soft([type, changed.storey].filter(Boolean).join(" · ")),
                ),
                details(changed),
                signers(changed),
                historyLink(revision.poid, globalId),
              ];
            }),
          )
        : empty("No object differs, or none passes the filter."),
    );
    return page;
  }
  const first = await load();

  const search = h("input", {
    type: "search",
    placeholder: "Name, class or GlobalId",
    value: filter.get("search") ?? "",
  });
  /** @param {string} name @param {string} value */
  function set(name, value) {
    filter.set(name, value);
    showFilters(new URLSearchParams([...filter].filter(([each]) => each !== "since")));
    pager.offset = 0;
    model.filter(String(filter));
    reload();
  }
  search.oninput = afterPause(() => set("search", search.value));
  const stage = h("div", {});
  /** @type {ModelPanel} */
  let model;
  const drawn = select(
    [
      ["later", `Revision ${revision.number}`],
      ["earlier", `Revision ${first.since}, with what was deleted`],
    ],
    "later",
    draw,
  );
  /** @param {string} which */
  function draw(which) {
    model?.dispose();
    const earlier = which === "earlier";
    model = new ModelPanel(
      `/revisions/${earlier ? first.sinceRoid : revision.roid}`,
      revision.coverage?.total ?? 0,
      byChange(revision.roid, earlier),
      first.since > 0 && field("Draw", drawn),
      String(filter),
    );
    model.onpick = (globalId) => set("search", (search.value = globalId));
    fill(stage, model.element);
  }
  draw("later");

  const message = h("div", {});
  const counts = Object.entries(first.counts)
    .filter(([, number]) => number > 0)
    .map(([what, number]) => h("span", {}, badge(what), ` ${number.toLocaleString("en")}`));
  const recorded = revision.kind === "verified" && first.since > 0 && first.since === revision.number - 1;
  return h(
    "div",
    {},
    title(
      first.since
        ? `Changes from revision ${first.since} to ${revision.number}`
        : `Objects of revision ${revision.number}`,
      [
        ["Projects", "#/"],
        [revision.project, `#/projects/${revision.poid}`],
        [`Revision ${revision.number}`, `#/revisions/${roid}`],
      ],
      ...counts,
      row(
        action("Export CSV", message, () => download(`/revisions/${roid}/changes-csv?${filter}`)),
        action("Export BCF", message, () => download(`/revisions/${roid}/changes-bcf?${filter}`)),
        recorded && action("Download change record", message, () => download(`/revisions/${roid}/record`)),
      ),
    ),
    message,
    filter.has("approval") &&
      notice(
        "calm",
        "Only the objects of one approval are listed. ",
        h("a", { href: `#/revisions/${roid}/changes/${since}` }, "Show all changes"),
      ),
    first.contextChanged && contextNotice(first),
    first.otherRecords > 0 &&
      notice(
        "calm",
        `${count(first.otherRecords, "record")} of no object ${first.otherRecords === 1 ? "differs" : "differ"} too.`,
      ),
    h(
      "div",
      { className: "columns beside" },
      card(
        "",
        h(
          "div",
          { className: "row filters" },
          ...chooser(revision, first, newest),
          field("Search", search),
          field(
            "Kind",
            select(
              ["", ...KINDS].map((kind) => [kind, kind || "Any"]),
              filter.get("kind") ?? "",
              (kind) => set("kind", kind),
            ),
          ),
        ),
        list,
        pager.element,
      ),
      stage,
    ),
  );
}
