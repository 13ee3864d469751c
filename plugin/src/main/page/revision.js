// One revision: its verdict, signers, roles, model and objects.
import { api, download } from "./api.js";
import { action, card, h, notice, row, soft, table, title } from "./dom.js";
import { ModelPanel } from "./model.js";
import { ObjectTable } from "./objects.js";
import { signatureList, signerEntry } from "./signers.js";
import { bar, changes, meter, POLICIES, verdict, when } from "./status.js";

/** @typedef {import("./types.js").RevisionDetail} RevisionDetail */

/** @param {RevisionDetail} detail */
function figures({ revision, rules }) {
  const coverage = /** @type {import("./types.js").Coverage} */ (revision.coverage);
  const share = Math.floor((100 * coverage.signed) / Math.max(1, coverage.total));
  const earlier = coverage.signedEarlier ? `, ${coverage.signedEarlier.toLocaleString("en")} of them earlier` : "";
  /** @param {string} name @param {string} value @param {...import("./dom.js").Child} more */
  const figure = (name, value, ...more) => card("", soft(name), h("strong", {}, value), ...more);
  return h("div", { className: "figures" },
    figure("Signed", `${share}%`, bar(coverage), soft(`${coverage.signed.toLocaleString("en")} of ${coverage.total.toLocaleString("en")} objects${earlier}`)),
    figure("Changes", changes(coverage), soft(revision.comment)),
    figure("Changed without their signer", coverage.alarming ? `✕ ${coverage.alarming}` : revision.status === "not-verified" ? "Unknown" : "None",
      rules && soft(`Policy: ${POLICIES[rules.policy]}`)),
    figure("Checked in", when(revision.date), soft(revision.user)));
}

/** @param {RevisionDetail} detail */
function people({ revision, report, roles, parts }) {
  const roleRows = roles.map((role) => [h("div", {}, role.name, soft(h("code", {}, role.selector))), meter(role.coverage)]);
  const partRows = parts.map((part) => [
    h("a", { href: `#/revisions/${part.roid}` }, `${part.project}, revision ${part.number}`), verdict(part), meter(part.coverage),
  ]);
  return h("div", {},
    parts.length > 0 && card("Parts", table(["Sub-project", "Status", "Coverage"], partRows)),
    roles.length > 0 && card("", table(["Role and collection", "Coverage"], roleRows)),
    card("Who stands behind it", ...revision.signers.map(signerEntry), !revision.signers.length && soft("No trusted signer does.")),
    report && card("Signatures in the checked-in file", signatureList(report)));
}

/** @param {import("./types.js").Me} _me @param {string} roid */
export async function revisionPage(_me, roid) {
  /** @type {RevisionDetail} */
  const detail = await api(`/revisions/${roid}`);
  const { revision } = detail;
  const message = h("div", {});
  const model = new ModelPanel(revision);
  const objects = new ObjectTable(detail);
  objects.onfilter = (query) => model.filter(query);
  objects.onselect = (object) => model.select(object);
  model.onpick = (globalId) => objects.reveal(globalId);
  await objects.load();
  return h("div", {},
    title(`Revision ${revision.number}`, [["Projects", "#/"], [revision.project, `#/projects/${revision.poid}`]], verdict(revision),
      row(action("Download report", message, () => download(`/revisions/${roid}/report`)),
        action("Download sealed file", message, () => download(`/revisions/${roid}/sealed`), "primary"))),
    message,
    revision.kind === "unverified" && notice("warn",
      "This revision did not come through the verifier, so nobody is known to stand behind it. Its changes are shown against the ",
      "revision before. The next check-in is compared with the last verified revision instead."),
    figures(detail),
    h("div", { className: "columns" }, model.element, people(detail)),
    objects.element);
}
