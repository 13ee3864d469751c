// An administrator's pages for users and for a project's members. They work on BIMserver's own accounts.
import { reload } from "./address.js";
import { api, host } from "./api.js";
import { random, toHex } from "./bytes.js";
import {
  action,
  card,
  choice,
  empty,
  failure,
  field,
  fill,
  form,
  h,
  notice,
  row,
  select,
  soft,
  table,
  textInput,
  title,
} from "./dom.js";

/** @typedef {{oid: number, name: string, username: string, userType: string, state: string, lastSeen: ?number}} User */

/** @type {[string, string][]} */
const KINDS = [
  ["USER", "Member"],
  ["READ_ONLY", "Read-only"],
  ["ADMIN", "Administrator"],
];

/** @returns {Promise<User[]>} */
const allUsers = async () =>
  (await host("ServiceInterface.getAllUsers", {})).filter((/** @type {User} */ user) => user.userType !== "SYSTEM");

export const activeUsers = async () => (await allUsers()).filter((user) => user.state === "ACTIVE");

/** @param {number} uoid @param {number} poid */
export const addMember = (uoid, poid) => host("ServiceInterface.addUserToProject", { uoid, poid });

/** @param {number} poid @returns {Promise<User[]>} */
const membersOf = (poid) => host("ServiceInterface.getAllAuthorizedUsersOfProject", { poid });

/** @param {string} user @param {HTMLElement} place */
async function invite(user, place) {
  const { uoid, token } = await api("/invitations", "POST", { user });
  const link = textInput({
    readOnly: true,
    className: "wide",
    value: new URL(`#/invitation?uoid=${uoid}&token=${token}`, location.href).href,
  });
  const copy = action("Copy the link", place, async () => (link.select(), navigator.clipboard?.writeText(link.value)));
  fill(
    place,
    notice(
      "good",
      `Send this link to ${user} alone. It lets them choose a password, works once, and expires in seven days.`,
      field("Invitation link", link),
      h("p", {}, copy),
    ),
  );
  link.focus();
  link.select();
}

/** @param {import("./types.js").Me} me */
export async function peoplePage(me) {
  const list = h("div", {});
  const message = h("div", {});

  /** @param {User} user */
  function controls({ oid: uoid, username, state }) {
    if (state !== "ACTIVE")
      return action("Restore", message, () => host("ServiceInterface.undeleteUser", { uoid }).then(load));
    const remove = async () =>
      confirm(`Remove ${username}? What they signed stays signed.`) &&
      host("ServiceInterface.deleteUser", { uoid }).then(load);
    return row(
      action("New invitation link", message, () => invite(username, message)),
      username !== me.username && action("Remove", message, remove),
    );
  }

  async function load() {
    const rows = (await allUsers()).map((user) => [
      user.name,
      user.username,
      user.state === "ACTIVE" ? KINDS.find(([kind]) => kind === user.userType)?.[1] : soft("Removed"),
      controls(user),
    ]);
    fill(list, table(["Name", "User name", "Kind", "Action"], rows));
  }

  const name = textInput({ required: true });
  const mail = h("input", { type: "email", required: true });
  const kind = select(KINDS, "USER", () => {});
  async function add() {
    const username = mail.value.trim().toLowerCase();
    // Nobody ever learns this password.
    await host("ServiceInterface.addUserWithPassword", {
      username,
      password: toHex(random(24)),
      name: name.value.trim(),
      type: kind.value,
      selfRegistration: false,
      resetUrl: "",
    });
    name.value = mail.value = "";
    await load();
    await invite(username, message);
  }

  await load();
  return h(
    "div",
    {},
    title("People", []),
    card(
      "Invite someone",
      form(
        add,
        h(
          "div",
          { className: "fields" },
          field("Name", name),
          field("E-mail address, which is their user name", mail),
          field("Kind", kind),
        ),
        row(
          h("button", { className: "primary" }, "Make an invitation link"),
          soft("The server sends no mail. You pass the link on."),
        ),
      ),
    ),
    message,
    card("Users", list),
  );
}

/** @param {import("./types.js").Me} _me @param {string} id */
export async function membersPage(_me, id) {
  const poid = Number(id);
  /** @type {import("./types.js").Project} */
  const project = await api(`/projects/${poid}`);
  const members = await membersOf(poid);
  const message = h("div", {});
  const boxes = (await activeUsers()).map(({ oid: uoid, name, username }) =>
    choice(
      "checkbox",
      `${name} (${username})`,
      members.some((each) => each.oid === uoid),
      (on) =>
        (on ? addMember(uoid, poid) : host("ServiceInterface.removeUserFromProject", { uoid, poid })).then(
          () => fill(message, notice("good", `✓ ${name} is ${on ? "now" : "no longer"} a member.`)),
          (error) =>
            fill(
              message,
              failure(error),
              action("Show the members as they are", message, async () => reload()),
            ),
        ),
    ),
  );
  return h(
    "div",
    {},
    title("Members", [
      ["Projects", "#/"],
      [project.name, `#/projects/${poid}`],
    ]),
    card(
      "",
      soft(
        "Members can read this project and its sub-projects, and check in as the rules allow. Administrators can read every project.",
      ),
      ...boxes,
      !boxes.length && empty("There are no users."),
    ),
    message,
  );
}

/**
 * Makes members of the users who have a role, since a role counts only for a member.
 * @param {number} poid @param {import("./types.js").Role[]} roles @returns {Promise<string[]>} those who were added
 */
export async function admitRoleUsers(poid, roles) {
  const members = new Set();
  for (let each = poid; each > 0; each = (await host("ServiceInterface.getProjectByPoid", { poid: each })).parentId) {
    for (const { oid } of await membersOf(each)) members.add(oid);
  }
  const outside = (await activeUsers()).filter(
    ({ oid, username, userType }) =>
      userType !== "ADMIN" && !members.has(oid) && roles.some((role) => role.users.includes(username)),
  );
  for (const { oid } of outside) await addMember(oid, poid);
  return outside.map((user) => user.username);
}
