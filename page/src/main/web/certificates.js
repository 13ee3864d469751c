// Enrolled certificates: a user's own, or for an administrator everyone's.
import { reload } from "./address.js";
import { api } from "./api.js";
import { action, card, empty, failure, fill, h, row, select, soft, table, title } from "./dom.js";
import { ownKeyCard } from "./own-key.js";
import { certificateTerms } from "./signers.js";
import { badge, grouped, when } from "./status.js";

/** @typedef {import("./types.js").Enrolment} Enrolment */

/** @type {[string, string][]} */
const MATCHES = [
  ["fingerprint", "This certificate only"],
  ["issuer-subject", "Also its renewals"],
];

/** @param {import("./types.js").Authority} issuing @param {string[]} signers those who have an approved certificate */
function requestsCard({ requests }, signers) {
  const message = h("div", {});
  const rows = requests.map(({ user, name, details, since, sha256 }) => {
    /** @param {string} method */
    const decide = (method) => api(`/requests/${sha256}?${new URLSearchParams({ user })}`, method).then(reload);
    return [
      h("div", {}, h("strong", {}, name), soft(details)),
      h(
        "div",
        {},
        user,
        soft(when(since)),
        signers.includes(user) &&
          soft("Has a key already. Mark that as replaced if it is lost, or withdraw it if it was stolen."),
      ),
      h("code", {}, grouped(sha256)),
      row(
        action("Approve", message, () => decide("PUT"), "primary"),
        action("Refuse", message, () => decide("DELETE")),
      ),
    ];
  });
  return card(
    "Requests",
    soft(
      "Approve a request once its sender has told you the same fingerprint, and all that it states is true. This server then issues the certificate.",
    ),
    table(["States", "Sent by", "Fingerprint", "Action"], rows),
    message,
  );
}

/** @param {import("./types.js").Me} me */
export async function certificatesPage(me) {
  /** @type {string[]} */
  let signers = [];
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
      each.state === "pending" && h("code", {}, grouped(each.certificate.sha256)),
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
    signers = certificates.filter((each) => each.state === "approved").map((each) => each.user);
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
  /** @type {import("./types.js").Authority} */
  const issuing = await api("/authority");
  const server = new URL("../..", location.href).href.replace(/\/$/, "");
  return h(
    "div",
    {},
    title("Certificates", []),
    message,
    me.administrator && issuing.requests.length > 0 && requestsCard(issuing, signers),
    me.mayWrite && (await ownKeyCard(me, issuing)),
    card("Enrolled certificates", list),
    card(
      "With the command",
      h("p", {}, "For a key on a card or in a file that the browser cannot use, run this where the key is."),
      h("code", {}, `ifcseal enrol --server ${server} --user ${me.username} --key YOUR.key`),
      soft(
        "An administrator then compares the fingerprint and approves it. What a replaced certificate signed stays signed; what a withdrawn one signed is flagged.",
      ),
    ),
  );
}
