// Approving a revision or a part of it, and what has become of approved objects.
import { reload } from "./address.js";
import { api } from "./api.js";
import { card, field, h, select, soft, table } from "./dom.js";
import { fetched, signingForm } from "./signing.js";
import { count, when } from "./status.js";

/** @typedef {import("./types.js").Approval} Approval */

/** @param {Approval} approval */
export function outdatedLink({ changed, purpose, latestRoid, revision, sha256 }, who = "you") {
  const deed = purpose.startsWith("based-on:") ? "relied on" : "approved";
  return h(
    "a",
    { href: `#/revisions/${latestRoid}/changes/${revision}?approval=${sha256}` },
    `${count(changed, "object")} that ${who} ${deed} changed`,
  );
}

/** @param {Approval[]} approvals @param {import("./types.js").Me} me */
export const approvalsTable = (approvals, me) =>
  table(
    ["Purpose", "By", "Of", "Since then"],
    approvals.map((each) => [
      each.purpose,
      h("div", {}, each.name, soft(when(each.time))),
      h(
        "div",
        {},
        h("a", { href: `#/revisions/${each.roid}` }, `${each.project}, revision ${each.revision}`),
        soft(count(each.objects, "object")),
      ),
      each.changed
        ? h("span", { className: "alarm" }, "! ", outdatedLink(each, each.user === me.username ? "you" : each.name))
        : soft("Nothing that needs a new look"),
    ]),
  );

/**
 * @param {import("./types.js").Me} me @param {import("./types.js").Revision} revision
 * @param {() => {query: string, total: number}} part what the table of objects shows
 */
export async function approvalCard(me, revision, part) {
  /** @type {[import("./types.js").Project, {approvals: Approval[]}]} */
  const [project, { approvals }] = await Promise.all([
    api(`/projects/${revision.poid}`),
    api(`/projects/${revision.poid}/approvals`),
  ]);
  const relevant = approvals.filter((each) => each.revision <= revision.number);
  const roles = Object.keys(project.collections);
  /** @type {[string, string][]} */
  const purposes = project.yourPurposes.map(({ code, title }) => [code, `${code}: ${title}`]);
  const purpose = select(
    roles.length ? [...purposes, ["", `I answer for the objects of ${roles.join(" and ")}`]] : purposes,
    purposes[0][0],
    () => (scope.disabled = !purpose.value),
  );
  const scope = select(
    [
      ["all", "The whole revision"],
      ["part", "The objects that the table's filter shows"],
    ],
    "all",
    () => {},
  );
  const route = `/revisions/${revision.roid}`;
  function job() {
    const { query, total } = part();
    const picked = scope.value === "part" && purpose.value;
    if (picked && !confirm(`The table's filter shows ${count(total, "object")}. Sign for those?`))
      throw new Error("Nothing was signed.");
    return {
      file: fetched(`${route}/signed`),
      prepare: `${route}/blank-block?${picked ? query : ""}`,
      terms: { purpose: purpose.value },
      texts: purposes.filter(([code]) => code === purpose.value).map(([, text]) => text),
      send: `${route}/countersignatures`,
    };
  }
  return card(
    "Approvals",
    relevant.length ? approvalsTable(relevant, me) : soft("Nobody has approved it."),
    me.mayWrite &&
      h(
        "details",
        { className: "pager" },
        h("summary", {}, "Approve it, or say that your work is based on it"),
        await signingForm(me, "Sign this", job, async () => reload(), field("Purpose", purpose), field("What", scope)),
      ),
  );
}
