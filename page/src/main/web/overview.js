// The top of a project's page: what is unsigned and whom to ask, what waits, and what was approved.
import { api } from "./api.js";
import { approvalsTable } from "./approvals.js";
import { card, h, soft, table } from "./dom.js";
import { whereItStands } from "./inbox.js";
import { count, meter, when } from "./status.js";
import { standing, submissionLink } from "./submission.js";

/** @param {number} roid the latest revision */
export async function unsignedCard(roid) {
  /** @type {import("./types.js").RevisionDetail} */
  const { revision, roles, unowned } = await api(`/revisions/${roid}`);
  /** @param {string} name @param {number} open @param {import("./types.js").Coverage} coverage @param {Record<string, string>} filter @param {string} whom */
  function line(name, open, coverage, filter, whom) {
    const href = `#/revisions/${roid}?${new URLSearchParams(filter)}`;
    return [
      name,
      open ? h("a", { href }, count(open, "object")) : soft("None"),
      meter(coverage),
      (open > 0 || coverage.alarming > 0) && whom,
    ];
  }
  const rows = roles.map(({ name, coverage, lacking, users }) => {
    // What was signed with a certificate that is withdrawn since is not among the revision's unsigned objects.
    const withdrawn = lacking > coverage.total - coverage.signed;
    const whom = `${users.join(", ") || "Nobody has this role"}${withdrawn ? ", since a certificate was withdrawn" : ""}`;
    return line(name, lacking, coverage, { role: name, show: withdrawn ? "" : "unsigned" }, whom);
  });
  if (unowned.total + unowned.alarming > 0)
    rows.push(
      line(
        "No role",
        unowned.total - unowned.signed,
        unowned,
        { show: "unowned-unsigned" },
        "An administrator, to give them a role",
      ),
    );
  return card(
    `What is unsigned in revision ${revision.number}`,
    table(["Role", "Unsigned", "Coverage", "Whom to ask"], rows),
  );
}

/** @param {number[]} poids a project and its sub-projects */
export async function submissionsCard(poids) {
  /** @type {import("./types.js").Submission[]} */
  const all = (await Promise.all(poids.map((poid) => api(`/projects/${poid}/submissions?limit=25`)))).flatMap(
    (each) => each.submissions,
  );
  const rows = all
    .filter((each, i) => each.state === "waiting" || i < 5)
    .map((each) => [
      h("div", {}, submissionLink(each), soft(each.comment)),
      h("div", {}, standing(each), soft(whereItStands(each))),
      h("div", {}, each.author, soft(when(each.created))),
    ]);
  return rows.length > 0 && card("Submissions", table(["File", "State", "From"], rows));
}

/** @param {number[]} poids @param {import("./types.js").Me} me */
export async function approvalsCard(poids, me) {
  const all = (await Promise.all(poids.map((poid) => api(`/projects/${poid}/approvals`)))).flatMap(
    (each) => each.approvals,
  );
  return all.length > 0 && card("Approvals", approvalsTable(all, me));
}
