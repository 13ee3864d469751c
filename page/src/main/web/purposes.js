// The editor for what approvals can be for, and who may give each.
import { card, choice, field, fill, h, soft, textInput } from "./dom.js";

/** @param {import("./types.js").Purpose[]} purposes changed in place @param {import("./types.js").Role[]} roles @param {string[]} users */
export function purposesEditor(purposes, roles, users) {
  const list = h("div", {});

  /** @param {import("./types.js").Purpose} purpose */
  function editor(purpose) {
    const code = textInput({ value: purpose.code, maxLength: 20, oninput: () => (purpose.code = code.value) });
    const meaning = textInput({ value: purpose.title, maxLength: 200, oninput: () => (purpose.title = meaning.value) });
    /** @param {"roles" | "users"} kind @param {string[]} names */
    const boxes = (kind, names) =>
      [...new Set([...purpose[kind], ...names])]
        .filter(Boolean)
        .map((name) =>
          choice(
            "checkbox",
            kind === "roles" ? `The role ${name}` : name,
            purpose[kind].includes(name),
            (on) => (purpose[kind] = on ? [...purpose[kind], name] : purpose[kind].filter((each) => each !== name)),
          ),
        );
    const remove = () => (purposes.splice(purposes.indexOf(purpose), 1), draw());
    return h(
      "fieldset",
      {},
      h("legend", {}, `Purpose ${purposes.indexOf(purpose) + 1}`),
      h(
        "div",
        { className: "fields" },
        field("Code", code),
        field("Meaning", meaning),
        h(
          "div",
          { className: "users", role: "group", ariaLabel: "Who may give it" },
          soft("Who may give it. With nobody ticked, any member may."),
          ...boxes(
            "roles",
            roles.map((role) => role.name),
          ),
          ...boxes("users", users),
        ),
      ),
      h("button", { type: "button", className: "plain", onclick: remove }, "Remove this purpose"),
    );
  }

  function draw() {
    const add = () => (purposes.push({ code: "", title: "", roles: [], users: [] }), draw());
    fill(list, ...purposes.map(editor), h("button", { type: "button", onclick: add }, "Add a purpose"));
  }

  const opening = h(
    "details",
    { ontoggle: () => (opening.open ? draw() : fill(list)) },
    h("summary", {}, "Edit the purposes, and who may give each"),
    list,
  );
  return card(
    "Approvals",
    soft(
      "An approval states a purpose. By default, these are the suitability codes of ISO 19650, and any member may give them.",
    ),
    opening,
  );
}
