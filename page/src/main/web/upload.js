// Verifies a dropped file in a dry run, and then offers to check it in.
import { api, host, token, upload } from "./api.js";
import { action, card, dropZone, failure, field, fill, h, notice, row, soft } from "./dom.js";
import { groupList } from "./refusals.js";
import { signatureList } from "./signers.js";
import { badge, changes, meter } from "./status.js";
import { undoneWork } from "./undoing.js";

/**
 * Shows a bar that fills with the upload, and then waits.
 * @param {HTMLElement} place @param {string} afterwards
 */
export function progress(place, afterwards) {
  const bar = h("progress", { max: 1, value: 0, ariaLabel: "Progress" });
  const text = h("div", { className: "soft", role: "status" }, "Uploading…");
  fill(place, bar, text);
  /** @param {number} share */
  const report = (share) => {
    if (share < 1) bar.value = share;
    else bar.removeAttribute("value");
    text.textContent = share < 1 ? `Uploading: ${Math.round(share * 100)}%` : afterwards;
  };
  return { report, text };
}

/**
 * Checks in through BIMserver's own route, and returns the revision's id.
 * @param {string} poid @param {File} file @param {string} comment @param {HTMLElement} place @returns {Promise<number>}
 */
async function checkIn(poid, file, comment, place) {
  const deserializer = await host("ServiceInterface.getDeserializerByName", { deserializerName: "IFC (verified)" });
  const form = new FormData();
  for (const [name, value] of Object.entries({ token: token(), poid, deserializerOid: deserializer.oid, comment })) {
    form.append(name, String(value));
  }
  form.append("file", file);
  const { report, text } = progress(place, "Checking in…");
  const { topicId } = await upload("../../upload", form, report).catch((error) => {
    if (!error.message.startsWith("Checkin in progress")) throw error;
    throw new Error(
      "Another check-in to this project is in progress, so yours was not made. When it has ended, download its revision, merge your changes into it, and check that in.",
    );
  });
  for (;;) {
    const state = await host("NotificationRegistryInterface.getProgress", { topicId });
    if (state?.state === "FINISHED" || state?.state === "AS_ERROR") {
      await host("ServiceInterface.cleanupLongAction", { topicId });
      if (state.state === "AS_ERROR") throw new Error(state.errors.join(" "));
      return state.roid;
    }
    text.textContent = state?.title ?? text.textContent;
    await new Promise((resolve) => setTimeout(resolve, 300));
  }
}

/** @param {import("./types.js").DryRun} run */
function decision({ accepted, groups, warnings, warningCount }) {
  /** @param {{message: string}[]} first @param {number} all */
  const list = (first, all) =>
    h(
      "ul",
      { tabIndex: 0 },
      ...first.map((each) => h("li", {}, each.message)),
      all > first.length && h("li", {}, `And ${all - first.length} more.`),
    );
  return h(
    "div",
    {},
    accepted
      ? notice("good", "✓ This project would accept it.")
      : notice("bad", "✕ This project would refuse it:", groupList(groups)),
    warningCount > 0 && notice("warn", "! These warnings do not stop it:", list(warnings, warningCount)),
  );
}

/** @param {import("./types.js").Me} me @param {string} poid @param {() => Promise<void>} refresh */
export function uploadCard(me, poid, refresh) {
  const result = h("div", {});

  let drops = 0;

  /** @param {File} file @param {boolean} undo whether it is meant that the file undoes others' work */
  async function examine(file, undo = false) {
    const drop = ++drops;
    /** @type {import("./types.js").DryRun} */
    const run = await upload(
      `api/projects/${poid}/dry-run?undo=${undo}&name=${encodeURIComponent(file.name)}`,
      file,
      progress(result, "Verifying…").report,
    );
    if (drop !== drops) return;
    const comment = h("input", { type: "text" });
    const commit = action(
      "Check in",
      result,
      async () => {
        const roid = await checkIn(poid, file, comment.value + (undo ? " [ifcseal undo]" : ""), result);
        fill(
          result,
          notice("good", "✓ Checked in. ", h("a", { href: `#/revisions/${roid}` }, "Open the new revision")),
        );
        await refresh();
        result.append(...undoneWork(await api(`/revisions/${roid}`)));
      },
      "primary",
    );
    // A refusal for another reason would stay, whatever the user means.
    const undoes =
      run.violations.every(({ code }) => code === "undoing") &&
      [...run.violations, ...run.warnings].some(({ code }) => code === "undoing");
    fill(
      result,
      h("p", {}, h("strong", {}, file.name), " — the file's own signatures: ", badge(run.report.status)),
      meter(run.coverage),
      soft(changes(run.coverage)),
      decision(run),
      undoes &&
        !undo &&
        me.mayWrite &&
        h(
          "p",
          {},
          action("I mean to undo this work", result, () => examine(file, true)),
        ),
      signatureList(run.report),
      run.accepted &&
        me.mayWrite &&
        Object.assign(row(field("Comment", comment), commit), { className: "row filters pager" }),
    );
  }

  const zone = dropZone(
    "Drop a model that is signed already, or choose one. Nothing is stored until you check it in.",
    (file) => examine(file).catch((error) => fill(result, failure(error))),
  );
  return card(me.mayWrite ? "Verify or check in" : "Verify a file", zone, result);
}
