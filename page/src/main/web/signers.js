// Who stands behind a revision, and the signatures in a file.
import { h, soft, terms } from "./dom.js";
import { badge, count, when } from "./status.js";

/** @param {import("./types.js").Certificate} certificate */
export const certificateTerms = ({ subject, details, issuer, notAfter, sha256 }) =>
  terms([
    ...(details ? [/** @type {[string, string]} */ (["Is", details])] : []),
    ["Subject", subject],
    ["Issuer", issuer],
    ["Valid until", when(notAfter)],
    ["SHA-256", sha256],
  ]);

/** @param {import("./types.js").Signer} signer */
export const origin = (signer) =>
  `${signer.countersigned ? "countersigned" : "in"} revision ${signer.revision}${signer.purpose ? ` (${signer.purpose})` : ""}`;

/** @param {import("./types.js").Signer} signer */
export function signerEntry(signer) {
  const roles = signer.roles.length ? ` for ${signer.roles.join(", ")}` : "";
  return h(
    "details",
    { className: "signer" },
    h(
      "summary",
      {},
      h("strong", {}, signer.name),
      h("span", { className: "soft" }, `${roles}, ${origin(signer)} `),
      signer.withdrawn && badge("withdrawn"),
    ),
    signer.withdrawn && soft(`Withdrawn ${when(signer.withdrawn)}. The verdict is the one given at check-in.`),
    soft(signer.user ? `Enrolled by ${signer.user}` : "Enrolled by no user"),
    certificateTerms(signer.certificate),
  );
}

/** @param {import("./types.js").Finding[]} findings */
const notes = (findings) => findings.map((each) => soft(each.severity === "error" ? "✕ " : "", each.message));

/** @param {import("./types.js").Report} report */
export function signatureList({ signatures, findings }) {
  const entries = signatures.map((signature) => {
    const vouchers = signatures.filter((other) => other.vouchesFor.includes(signature.number));
    const collections = signature.collections.map((each) => each.name).join(", ");
    return h(
      "div",
      { className: "signer" },
      badge(signature.status),
      ` ${signature.number}. ${signature.holder || signature.signer || "Unknown signer"}${signature.carried ? " (from an earlier file)" : ""}`,
      soft(signature.objects ? `Covers ${count(signature.objects, "object")} (${collections})` : "Covers no object"),
      ...vouchers.map((other) =>
        soft(
          `↳ Vouched for by ${other.number}. ${other.holder || other.signer} `,
          other.status !== "valid" && badge(other.status),
        ),
      ),
      ...Object.entries(signature.metadata)
        .filter(([name]) => name !== "countersigns")
        .map(([name, text]) => soft(`${name === "ifcseal-purpose" ? "Approved for" : name}: ${text}`)),
      ...notes(signature.findings),
    );
  });
  return h("div", {}, ...entries, ...notes(findings), !signatures.length && soft("The file has no signature."));
}
