// An administrator's page for the trust anchors, the audit trail, and what is still open in BIMserver.
import { api, download, request } from "./api.js";
import { action, card, empty, failure, field, fill, h, notice, soft, table, title } from "./dom.js";
import { certificateTerms } from "./signers.js";
import { when } from "./status.js";

/** @typedef {{anchors: import("./types.js").Certificate[], server: import("./types.js").Certificate}} Trust */

async function accessCard() {
  /** @type {{open: string[], libraries: Record<string, string>}} */
  const { open, libraries } = await api("/host");
  return card(
    "Who gets in",
    open.length
      ? notice("warn", "! This is still open in this BIMserver:", h("ul", {}, ...open.map((each) => h("li", {}, each))))
      : notice(
          "good",
          "✓ IfcSeal checks each call to BIMserver. Only administrators install plugins, and users reach only their own projects.",
        ),
    soft(
      `Libraries: ${Object.entries(libraries)
        .map((each) => each.join(" "))
        .join(", ")}.`,
    ),
  );
}

export async function serverPage() {
  /** @type {Trust} */
  const trust = await api("/trust");
  const list = h("div", {});
  const message = h("div", {});

  /** @param {Trust} now */
  function show({ anchors }) {
    const rows = anchors.map((anchor) => [
      h("details", {}, h("summary", {}, anchor.name), certificateTerms(anchor)),
      when(anchor.notAfter),
      action(
        "Remove",
        message,
        async () =>
          confirm(`Stop trusting ${anchor.name}? Check-ins signed under it will be untrusted.`) &&
          show(await api(`/trust/${anchor.sha256}`, "DELETE")),
      ),
    ]);
    fill(message);
    fill(
      list,
      rows.length
        ? table(["Anchor", "Valid until", "Action"], rows)
        : empty("There is no trust anchor, so no signature is trusted. Add your CA's certificate."),
    );
  }

  const input = h("input", { type: "file" });
  input.onchange = () => {
    const file = input.files?.[0];
    if (file)
      request("/trust", "POST", file)
        .then((answer) => answer.json())
        .then(show, (error) => fill(message, failure(error)));
    input.value = "";
  };
  show(trust);
  return h(
    "div",
    {},
    title("Trust and audit", []),
    message,
    card(
      "Trust anchors",
      list,
      h("div", { className: "fields pager" }, field("Add certificates (PEM, DER or PKCS#7)", input)),
    ),
    await accessCard(),
    h(
      "div",
      { className: "columns" },
      card(
        "Audit trail",
        h("p", {}, "Check-ins, refusals, seals and changes to the rules, each chained to the one before."),
        h(
          "p",
          {},
          action("Export the trail", message, () => download("/audit"), "primary"),
        ),
        soft("Check an export with ", h("code", {}, "ifcseal audit audit.jsonl --server-cert server.pem")),
      ),
      card(
        "The server's seal",
        certificateTerms(trust.server),
        h(
          "p",
          {},
          action("Download server.pem", message, () => download("/server-certificate")),
        ),
      ),
    ),
  );
}
