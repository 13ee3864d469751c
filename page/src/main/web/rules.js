// An administrator's editor for the rules of a project, or for the server's default.
import { guardUnsaved } from "./address.js";
import { api, download, request } from "./api.js";
import { action, afterPause, card, choice, failure, field, fill, h, notice, row, select, soft, title } from "./dom.js";
import { admitRoleUsers } from "./people.js";
import { purposesEditor } from "./purposes.js";
import { count, POLICIES } from "./status.js";
import { USUAL_ROLES } from "./usual-roles.js";

/** @typedef {import("./types.js").Role} Role */

/** @type {Record<string, string>} */
const MEANINGS = {
  "record-only": "Any model is accepted, and its verdict is shown.",
  "require-valid": "Every signature must hold and be trusted.",
  "require-roles": "Also, each added, changed or deleted object must be signed by the role that owns it.",
};

/** @param {Record<string, number>} classes */
const byClass = (classes) =>
  Object.entries(classes)
    .map(([name, number]) => `${number} ${name}`)
    .join(", ");

/**
 * A selector's field, with what it matches in a project's latest revision.
 * @param {Role} role @param {string} poid empty if there is no project to try it on
 */
function selectorField(role, poid) {
  const input = h("input", {
    type: "text",
    value: role.selector,
    placeholder: "IfcBeam, IfcColumn",
    spellcheck: false,
  });
  const preview = h("div", { role: "status" });
  async function look() {
    const selector = input.value;
    if (!poid || !selector.trim()) return void fill(preview);
    const shown = await api(`/projects/${poid}/preview`, "POST", {
      selector,
      withContents: role.withContents ?? false,
    }).then(({ revision, total, classes, sample }) => {
      if (!revision) return soft("The selector is well formed. There is no revision to try it on yet.");
      return total
        ? soft(
            `Matches ${count(total, "object")} in revision ${revision}: ${byClass(classes)}. For example: ${sample.filter(Boolean).slice(0, 3).join(", ")}`,
          )
        : notice("warn", `Matches nothing in revision ${revision}.`);
    }, failure);
    if (selector === input.value) fill(preview, shown);
  }
  const lookSoon = afterPause(look);
  input.oninput = () => ((role.selector = input.value), lookSoon());
  look();
  const contents = choice(
    "checkbox",
    "A system, schedule, alignment or analysis model brings its contents",
    role.withContents ?? false,
    (on) => ((role.withContents = on), lookSoon()),
  );
  return h("div", {}, field("Collection (a selector)", input), contents, preview);
}

/**
 * A role's IDS, and what failing it does.
 * @param {Role} role
 */
function idsField(role) {
  const state = h("div", {});
  const input = h("input", { type: "file", accept: ".ids,.xml" });
  /** @param {string} name */
  function show(name) {
    const remove = () => ((role.ids = role.onIdsFailure = undefined), (input.value = ""), show(""));
    fill(
      state,
      role.ids &&
        row(
          action(name, state, () => download(`/ids/${role.ids}`), "plain"),
          Object.assign(
            field(
              "An object that fails",
              select(
                [
                  ["refuse", "is refused"],
                  ["warn", "gets a warning"],
                ],
                role.onIdsFailure ?? "",
                (value) => (role.onIdsFailure = value),
              ),
            ),
            { className: "choice" },
          ),
          h("button", { type: "button", className: "plain", onclick: remove }, "Remove the IDS"),
        ),
    );
  }
  input.onchange = async () => {
    const file = input.files?.[0];
    if (!file) return;
    try {
      const { sha256, title, specifications, warnings } = await (
        await request(`/ids?${new URLSearchParams({ name: file.name })}`, "POST", file)
      ).json();
      Object.assign(role, { ids: sha256, onIdsFailure: role.onIdsFailure ?? "refuse" });
      show(`${title}, with ${count(specifications.length, "specification")}`);
      for (const warning of warnings) state.append(notice("warn", warning));
    } catch (error) {
      show("The IDS so far");
      state.append(failure(error));
    }
  };
  show("The IDS in force");
  return h("div", {}, h("div", { className: "fields" }, field("Requirements (an IDS)", input)), state);
}

/** @param {Role[]} roles @param {string[]} users @param {string} poid */
function rolesEditor(roles, users, poid) {
  const list = h("div", {});
  /** @type {(() => void)[]} */
  let voucherFields = [];

  /** @param {Role} role */
  function voucherField(role) {
    const place = h("div", {});
    const refresh = () => {
      /** @type {[string, string][]} */
      const others = roles.filter((other) => other !== role && other.name).map((other) => [other.name, other.name]);
      fill(
        place,
        field(
          "Its work needs a vouch by",
          select([["", "Nobody"], ...others], role.vouchedBy ?? "", (name) => (role.vouchedBy = name || undefined)),
        ),
      );
    };
    voucherFields.push(refresh);
    refresh();
    return place;
  }

  /** @param {Role} role @param {string | undefined} name */
  const renameVoucher = (role, name) =>
    roles.filter((other) => role.name && other.vouchedBy === role.name).forEach((other) => (other.vouchedBy = name));

  /** @param {Role} role */
  function editor(role) {
    const name = h("input", { type: "text", value: role.name });
    name.onchange = () => {
      renameVoucher(role, name.value || undefined);
      role.name = name.value;
      voucherFields.forEach((refresh) => refresh());
    };
    const members = [...new Set([...role.users, ...users])].map((user) =>
      choice(
        "checkbox",
        user,
        role.users.includes(user),
        (on) => (role.users = on ? [...role.users, user] : role.users.filter((each) => each !== user)),
      ),
    );
    const remove = () => (renameVoucher(role, undefined), roles.splice(roles.indexOf(role), 1), draw());
    return h(
      "fieldset",
      {},
      h("legend", {}, `Role ${roles.indexOf(role) + 1}`),
      h(
        "div",
        { className: "fields" },
        field("Name", name),
        voucherField(role),
        h("div", { className: "users", role: "group", ariaLabel: "Users" }, soft("Users"), ...members),
      ),
      selectorField(role, poid),
      idsField(role),
      h("p", {}, h("button", { type: "button", className: "plain", onclick: remove }, "Remove this role")),
    );
  }

  function draw() {
    voucherFields = [];
    fill(
      list,
      ...roles.map(editor),
      !roles.length && h("p", { className: "soft" }, "A role ties users to the objects that they answer for."),
    );
  }
  const add = () => {
    roles.push({ name: "", selector: "", withContents: true, users: [] });
    draw();
    list.lastElementChild?.querySelector("input")?.focus();
  };
  const addUsual = () => {
    const lacking = USUAL_ROLES.filter(([name]) => !roles.some((role) => role.name === name));
    roles.push(...lacking.map(([name, selector]) => ({ name, selector, withContents: true, users: [] })));
    draw();
  };
  const rest = h("div", { role: "status" });
  async function showRest() {
    const selectors = roles
      .filter((role) => role.selector.trim())
      .map(({ selector, withContents }) => ({ selector, withContents }));
    const asked = JSON.stringify(selectors);
    if (!poid || !selectors.length) return void fill(rest);
    if (asked === rest.dataset.asked) return;
    rest.dataset.asked = asked;
    // A faulty selector is reported beside its own field.
    const { revision, total, classes } = await api(`/projects/${poid}/preview`, "POST", { roles: selectors }).catch(
      () => ({}),
    );
    if (asked !== rest.dataset.asked) return;
    fill(
      rest,
      revision > 0 &&
        notice(
          "calm",
          total
            ? `No role owns ${count(total, "object")} of revision ${revision}: ${byClass(classes)}.`
            : `Every object of revision ${revision} has a role.`,
        ),
    );
  }
  draw();
  showRest();
  const element = card(
    "Roles",
    list,
    rest,
    row(
      h("button", { type: "button", onclick: add }, "Add a role"),
      h("button", { type: "button", onclick: addUsual }, "Add the usual roles"),
    ),
  );
  element.oninput = element.onclick = afterPause(showRest);
  return element;
}

/** @param {import("./types.js").Rules} rules @param {import("./dom.js").Child} proposal */
function policyEditor(rules, proposal) {
  const levels = Object.entries(POLICIES).map(([value, text]) =>
    choice("radio", `${text}. ${MEANINGS[value]}`, rules.policy === value, () => (rules.policy = value), "policy"),
  );
  const unowned = select(
    [
      ["allow", "Anyone may change them"],
      ["require-signature", "A change needs any trusted signature"],
      ["refuse", "No change is accepted"],
    ],
    rules.unownedObjects,
    (value) => (rules.unownedObjects = value),
  );
  const undoing = select(
    [
      ["refuse", "Is refused, unless it is meant"],
      ["warn", "Gets a warning"],
    ],
    rules.undoing ?? "warn",
    (value) => (rules.undoing = value),
  );
  return card(
    "Policy",
    h("fieldset", {}, h("legend", {}, "Level"), ...levels),
    choice(
      "checkbox",
      "The user who checks in must be one of the signers",
      rules.uploaderMustSign,
      (on) => (rules.uploaderMustSign = on),
    ),
    choice(
      "checkbox",
      "An object that only gets a new GlobalId keeps its signatures, for exporters that make new ones each time",
      rules.acceptNewIds ?? false,
      (on) => (rules.acceptNewIds = on),
    ),
    choice(
      "checkbox",
      "Give BIMserver only an index of each model. Check-ins are much faster, but its other clients see no shapes or properties",
      rules.hostCopy === "index",
      (on) => (rules.hostCopy = on ? "index" : "full"),
    ),
    h(
      "div",
      { className: "fields" },
      field("Objects that no role owns, when roles are required", unowned),
      field("A check-in that undoes another user's work", undoing),
    ),
    proposal,
  );
}

/** @param {import("./types.js").Me} _me @param {string} poid empty for the server's default */
export async function rulesPage(_me, poid) {
  const { users } = await api("/users");
  /** @type {?import("./types.js").Project} */
  const project = poid ? await api(`/projects/${poid}`) : null;
  /** @type {import("./types.js").Rules} */
  const rules = project?.rules ?? (await api("/rules"));
  /** @type {?import("./types.js").ListedProject} */
  const example = project
    ? null
    : (await api("/projects")).projects.find((/** @type {{latest: unknown}} */ each) => each.latest);
  const path = project ? `/projects/${poid}/rules` : "/rules";
  const inherits = project !== null && project.rulesFrom !== project.poid;
  const message = h("div", {});
  const source = notice(
    "calm",
    `These rules come from ${project?.rulesFrom ? "a project above" : "the server's default"}. Saving gives this project its own.`,
  );
  const inherit = action("Inherit instead", message, () =>
    api(path, "DELETE").then(() => ((saved = JSON.stringify(rules)), (location.hash = `#/projects/${poid}`))),
  );
  const proposal = soft(
    "For new rules, it is proposed to refuse a check-in that undoes another user's work. Until you save, it gets a warning.",
  );
  proposal.hidden = rules.undoing === "refuse" || !(project ? inherits : !rules.undoing);
  if (!proposal.hidden) rules.undoing = "refuse";
  source.hidden = !inherits;
  inherit.hidden = inherits || !project;
  rules.purposes ??= (await api("/purposes")).purposes;
  let saved = JSON.stringify(rules);
  guardUnsaved(() => JSON.stringify(rules) !== saved);
  async function save() {
    const sent = JSON.stringify(rules);
    await api(path, "PUT", rules);
    saved = sent;
    const admitted = project ? await admitRoleUsers(project.poid, rules.roles) : [];
    source.hidden = proposal.hidden = true;
    inherit.hidden = !project;
    fill(
      message,
      notice(
        "good",
        "✓ Saved. The rules hold from the next check-in.",
        admitted.length > 0 && ` Now members of this project: ${admitted.join(", ")}.`,
      ),
    );
  }
  return h(
    "div",
    {},
    project
      ? title("Rules", [
          ["Projects", "#/"],
          [project.name, `#/projects/${poid}`],
        ])
      : title("Default rules", []),
    source,
    !project &&
      notice(
        "calm",
        "These hold in every project that has no rules of its own.",
        example && ` Selectors are tried on ${example.name}.`,
      ),
    policyEditor(rules, proposal),
    rolesEditor(rules.roles, users, String(project?.poid ?? example?.poid ?? "")),
    purposesEditor(rules.purposes ?? [], rules.roles, users),
    message,
    row(action("Save rules", message, save, "primary"), inherit),
  );
}
