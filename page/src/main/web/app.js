// Picks the page for the address, behind BIMserver's login.
import { api, logIn, logOut, token } from "./api.js";
import { certificatesPage } from "./certificates.js";
import { changesPage, historyPage } from "./changes.js";
import { empty, failure, field, fill, h, soft, title } from "./dom.js";
import { projectPage, projectsPage } from "./projects.js";
import { revisionPage } from "./revision.js";
import { rulesPage } from "./rules.js";
import { serverPage } from "./server.js";

/** @type {[RegExp, (me: import("./types.js").Me, id: string, more: string) => Promise<Node>][]} */
const PAGES = [
  [/^(?:#\/?)?$/, projectsPage],
  [/^#\/projects\/(\d+)$/, projectPage],
  [/^#\/projects\/(\d+)\/rules$/, rulesPage],
  [/^#\/revisions\/(\d+)$/, revisionPage],
  [/^#\/revisions\/(\d+)\/changes\/(\d+)$/, changesPage],
  [/^#\/projects\/(\d+)\/objects\/(.*)$/, historyPage],
  [/^#\/rules$/, rulesPage],
  [/^#\/certificates$/, certificatesPage],
  [/^#\/server$/, serverPage],
];

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const menu = /** @type {HTMLElement} */ (document.querySelector("nav"));
let visits = 0;

function loginPage() {
  const username = h("input", { type: "text", autocomplete: "username", required: true });
  const password = h("input", { type: "password", autocomplete: "current-password", required: true });
  const message = h("div", {});
  const form = h(
    "form",
    { className: "card login" },
    title("Log in", []),
    soft("Use your BIMserver account."),
    field("User name", username),
    field("Password", password),
    h("button", { className: "primary" }, "Log in"),
    message,
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    logIn(username.value.trim(), password.value).then(show, (error) => fill(message, failure(error)));
  };
  fill(menu);
  fill(main, form);
  username.focus();
}

const leave = () =>
  logOut().catch((error) =>
    main.prepend(
      failure(`The server did not confirm the logout, so that login may still count there. ${error.message}`),
    ),
  );

/** @param {import("./types.js").Me} me */
function showMenu(me) {
  /** @param {string} text @param {string} href */
  const link = (text, href) => h("a", { href, ariaCurrent: href === (location.hash || "#/") ? "page" : null }, text);
  fill(
    menu,
    link("Projects", "#/"),
    link("Certificates", "#/certificates"),
    me.administrator && link("Default rules", "#/rules"),
    me.administrator && link("Trust and audit", "#/server"),
    h("span", {}, me.username),
    h("button", { type: "button", onclick: leave }, "Log out"),
  );
}

async function pageForAddress() {
  const me = await api("/me");
  showMenu(me);
  for (const [pattern, page] of PAGES) {
    const match = pattern.exec(location.hash);
    if (match) return page(me, match[1] ?? "", match[2] ?? "");
  }
  throw new Error("There is no such page.");
}

async function show() {
  const visit = ++visits;
  if (!token()) return loginPage();
  fill(main, empty("Loading…"));
  const page = await pageForAddress().catch((error) =>
    h("div", {}, title("That did not work", [["Projects", "#/"]]), failure(error)),
  );
  if (visit === visits) fill(main, page).focus({ preventScroll: true });
}

addEventListener("hashchange", show);
show();
