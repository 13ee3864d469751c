// An administrator's first steps: the checklist, and a new project with its roles.
import { api, host } from "./api.js";
import { card, choice, field, fill, form, h, notice, row, select, soft, textInput, title } from "./dom.js";
import { activeUsers, admitRoleUsers } from "./people.js";
import { USUAL_ROLES } from "./usual-roles.js";

/** @typedef {import("./types.js").Role} Role */

/** @type {[string, string][]} */
const SCHEMAS = [
  ["ifc4", "IFC4 or IFC4X3"],
  ["ifc2x3tc1", "IFC2X3"],
];

/** What is left before a first signed check-in; nothing once that is all done. @param {import("./types.js").ListedProject[]} projects */
export async function checklist(projects) {
  const [{ anchors }, { users }, { certificates }] = await Promise.all([
    api("/trust"),
    api("/users"),
    api("/certificates"),
  ]);
  /** @type {[done: boolean, text: string, href: string, why: string][]} */
  const steps = [
    [
      anchors.length > 0,
      "Choose who issues certificates",
      "#/server",
      "Let this server do it, or add your own authority.",
    ],
    [users.length > 1, "Invite your people", "#/people", "Each gets a link, and chooses a password."],
    [projects.length > 0, "Make a project", "#/new-project", "Say who signs what."],
    [
      certificates.some((/** @type {{state: string}} */ each) => each.state === "approved"),
      "Approve their keys",
      "#/certificates",
      "Each signer makes a key in the browser, and you compare its fingerprint.",
    ],
  ];
  return (
    steps.some(([done]) => !done) &&
    card(
      "Set this server up",
      h(
        "ol",
        { className: "steps" },
        ...steps.map(([done, text, href, why]) =>
          h(
            "li",
            {},
            h("a", { href }, text),
            " ",
            h("span", { className: `badge ${done ? "good" : ""}` }, done ? "✓ Done" : "To do"),
            soft(why),
          ),
        ),
      ),
    )
  );
}

/** @param {Role[]} roles */
const requiring = (roles) => ({ format: 1, policy: "require-roles", undoing: "refuse", roles });

/** @param {string} projectName @param {string} schema @param {number} parentPoid 0 for none @returns {Promise<number>} */
async function addProject(projectName, schema, parentPoid) {
  const made = parentPoid
    ? host("ServiceInterface.addProjectAsSubProject", { projectName, parentPoid, schema })
    : host("ServiceInterface.addProject", { projectName, schema });
  return (await made).oid;
}

/** @param {import("./types.js").Me} _me @param {string} parent the project above, if any */
export async function newProjectPage(_me, parent) {
  const users = await activeUsers();
  const { anchors } = await api("/trust");
  /** @type {?import("./types.js").Project} */
  const above = parent ? await api(`/projects/${parent}`) : null;
  const name = textInput({ required: true });
  const schema = select(SCHEMAS, above?.schema ?? "ifc4", () => {});
  let layout = anchors.length && !above ? "disciplines" : "plain";
  /** @type {(Role & {schema?: string})[]} */
  const roles = USUAL_ROLES.map(([name, selector]) => ({ name, selector, withContents: true, users: [] }));
  const list = h("div", {});

  /** @param {(typeof roles)[number]} role @param {number} i */
  function roleFields(role, i) {
    const label = textInput({ value: role.name, oninput: () => (role.name = label.value.trim()) });
    const selector = textInput({
      value: role.selector,
      spellcheck: false,
      oninput: () => (role.selector = selector.value),
    });
    const signers = users.map(({ name, username }) =>
      choice(
        "checkbox",
        `${name} (${username})`,
        role.users.includes(username),
        (on) => (role.users = on ? [...role.users, username] : role.users.filter((each) => each !== username)),
      ),
    );
    return h(
      "fieldset",
      {},
      h("legend", {}, `Discipline ${i + 1}`),
      h(
        "div",
        { className: "fields" },
        field("Name", label),
        h("div", { className: "users", role: "group", ariaLabel: "Who signs" }, soft("Who signs"), ...signers),
        layout === "disciplines" &&
          field(
            "Its exports are in",
            select([["", "The project's schema"], ...SCHEMAS], role.schema ?? "", (value) => (role.schema = value)),
          ),
      ),
      layout === "shared" && field("Its objects (a selector)", selector),
    );
  }

  function draw() {
    const more = () => (roles.push({ name: "", selector: "", withContents: true, users: [] }), draw());
    if (layout === "plain") return void fill(list);
    fill(
      list,
      soft("A discipline that nobody signs for is left out."),
      ...roles.map(roleFields),
      h("p", {}, h("button", { type: "button", onclick: more }, "Add a discipline")),
    );
  }

  /** What is made already, so that a second try after a fault goes on from there. @type {Map<string, number>} */
  const made = new Map();
  /** @param {string} text @param {string} kind @param {number} under */
  const once = async (text, kind, under) =>
    made.get(text) ?? Number(made.set(text, await addProject(text, kind, under)).get(text));

  async function create() {
    const chosen = layout === "plain" ? [] : roles.filter((role) => role.users.length);
    if (layout !== "plain" && !chosen.length) throw new Error("Tick who signs for at least one discipline.");
    if (new Set(["", ...chosen.map((role) => role.name)]).size <= chosen.length)
      throw new Error("Give each discipline a name of its own.");
    const poid = await once(name.value.trim(), schema.value, Number(parent));
    await admitRoleUsers(poid, chosen);
    const plain = chosen.map(({ name, selector, users }) => ({ name, selector, users, withContents: true }));
    if (layout === "shared") await api(`/projects/${poid}/rules`, "PUT", requiring(plain));
    if (layout === "disciplines")
      await api(`/projects/${poid}/rules`, "PUT", { ...requiring([]), policy: "require-valid" });
    for (const [i, role] of layout === "disciplines" ? plain.entries() : []) {
      const part = await once(`${name.value.trim()} - ${role.name}`, chosen[i].schema || schema.value, poid);
      await api(`/projects/${part}/rules`, "PUT", requiring([{ ...role, selector: "IfcObjectDefinition" }]));
    }
    location.hash = `#/projects/${poid}`;
  }

  const layouts = [
    ["disciplines", "One model per discipline. Each gets a sub-project, and signs all that is in it."],
    ["shared", "One shared model. Each discipline signs its own objects."],
    ["plain", "No roles for now. It takes the rules from above."],
  ].filter(([value]) => anchors.length || value === "plain");
  draw();
  return h(
    "div",
    {},
    title(above ? `New sub-project of ${above.name}` : "New project", [["Projects", "#/"]]),
    !anchors.length &&
      notice(
        "warn",
        "To require signatures, first ",
        h("a", { href: "#/server" }, "choose who issues certificates"),
        ".",
      ),
    card(
      "",
      form(
        create,
        h("div", { className: "fields" }, field("Project name", name), field("Schema of its exports", schema)),
        h(
          "fieldset",
          {},
          h("legend", {}, "How the team works"),
          ...layouts.map(([value, text]) =>
            choice("radio", text, value === layout, () => ((layout = value), draw()), "layout"),
          ),
        ),
        list,
        row(h("button", { className: "primary" }, "Make the project")),
      ),
    ),
  );
}
