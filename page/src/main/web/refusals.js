// Why a project refuses or warns, grouped by role and reason.
import { h } from "./dom.js";

/** The server's advice is for the command, where the page has buttons. @param {string} message */
const forPage = (message) =>
  message
    .replace(/ If the undoing is meant, use 'ifcseal push.*$/, "")
    .replace(
      /Pull revision (\d+), merge your changes into it, and check that in\./,
      "Bring the work of revision $1 into your model, and export it again.",
    )
    .replace(/,? with 'ifcseal (sign|enrol)',?/g, "");

/** A group of one is shown whole. @param {import("./types.js").ViolationGroup} group */
function item({ summary, count, messages }) {
  if (messages.length < 2) return h("li", {}, forPage(messages[0] ?? summary));
  const more = count > messages.length && h("li", {}, `And ${count - messages.length} more.`);
  return h(
    "li",
    {},
    h(
      "details",
      {},
      h("summary", {}, summary),
      h("ul", { tabIndex: 0 }, ...messages.map((each) => h("li", {}, each)), more),
    ),
  );
}

/** @param {import("./types.js").ViolationGroup[]} groups */
export const groupList = (groups) => h("ul", { tabIndex: 0 }, ...groups.map(item));
