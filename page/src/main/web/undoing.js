// Tells of other users' work that a revision undid.
import { h, notice } from "./dom.js";

const MAX_LISTED_OBJECTS = 20;

/** @param {import("./types.js").RevisionDetail} detail */
export const undoneWork = ({ undoing, parts }) =>
  undoing.map(({ project, message, total, objects }) =>
    notice(
      "warn",
      `! ${parts.length ? `${project}: ` : ""}${message}`,
      h(
        "ul",
        {},
        ...objects.slice(0, MAX_LISTED_OBJECTS).map((each) => h("li", {}, each.message)),
        total > MAX_LISTED_OBJECTS && h("li", {}, `And ${total - MAX_LISTED_OBJECTS} more.`),
      ),
    ),
  );
