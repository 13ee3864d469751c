// Enrolled certificates: a user's own, or for an administrator everyone's.
import { api } from "./api.js";
import { action, card, empty, failure, fill, h, row, select, soft, table, title } from "./dom.js";
import { certificateTerms } from "./signers.js";
import { badge, when } from "./status.js";

/** @typedef {import("./types.js").Enrolment} Enrolment */

/** @type {[string, string][]} */
const MATCHES = [
  ["fingerprint", "This certificate only"],
  ["issuer-subject", "Also its renewals"],
];

/** @param {import("./types.js").Me} me */
export async function certificatesPage(me) {
  const list = h("div", {});
  const message = h("div", {});

  /** @param {Enrolment} enrolment @param {object} change */
  async function decide({ certificate, state, match }, change) {
    await api(`/certificates/${certificate.sha256}`, "PUT", { state, match, ...change });
    fill(message);
    await load();
  }

  /** @param {Enrolment} each */
  function controls(each) {
    const match = select(MATCHES, each.match, (value) =>
      decide(each, { match: value }).catch((error) => fill(message, failure(error))),
    );
    const withdraw = async () =>
      confirm(`Withdraw the certificate of ${each.certificate.name}? Every revision that it signed will show that.`) &&
      decide(each, { state: "withdrawn" });
    return row(
      Object.assign(match, { ariaLabel: "What it stands for" }),
      each.state !== "approved" &&
        action(
          "Approve",
          message,
          () => decide(each, { state: "approved" }),
          each.state === "pending" ? "primary" : "",
        ),
      each.state === "approved" && action("Mark as replaced", message, () => decide(each, { state: "replaced" })),
      each.state !== "withdrawn" && action("Withdraw", message, withdraw),
    );
  }

  async function load() {
    /** @type {{certificates: Enrolment[]}} */
    const { certificates } = await api("/certificates");
    const rows = certificates.map((each) => [
      h("details", {}, h("summary", {}, each.certificate.name), certificateTerms(each.certificate)),
      each.user,
      h("div", {}, badge(each.state), soft(when(each.since))),
      me.administrator ? controls(each) : MATCHES.find(([value]) => value === each.match)?.[1],
    ]);
    fill(
      list,
      rows.length
        ? table(["Certificate", "User", "State", "Stands for"], rows)
        : empty("No certificate is enrolled yet."),
    );
  }

  await load();
  const server = new URL("../..", location.href).href.replace(/\/$/, "");
  return h(
    "div",
    {},
    title("Certificates", []),
    message,
    card("", list),
    card(
      "Enrol a certificate",
      h("p", {}, "Run this where your key is. It proves that you hold the key, which never leaves your machine."),
      h("code", {}, `ifcseal enrol --server ${server} --user ${me.username} --key YOUR.key`),
      soft(
        "An administrator then compares the fingerprint and approves it. What a replaced certificate signed stays signed; what a withdrawn one signed is flagged.",
      ),
    ),
  );
}
