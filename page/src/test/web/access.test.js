// An administrator picks private keys by mistake, reads what is open, and logs out. KeysStayHomeIT makes the keys and runs this.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const { SERVER, LOGIN, KEYS, CERTIFICATE, SCREENSHOTS, CHROMIUM } = process.env;
const login = JSON.parse(readFileSync(LOGIN));
const browser = await chromium.launch({
  executablePath: CHROMIUM,
  chromiumSandbox: process.getuid?.() !== 0,
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
});
after(() => browser.close());

const page = await browser.newPage({ viewport: { width: 1360, height: 1000 } });
const follow = (name) => page.getByRole("link", { name, exact: true }).first().click();
await page.goto(`${SERVER}/apps/ifcseal/`);
await page.getByLabel("User name").fill(login.username);
await page.getByLabel("Password").fill(login.password);
await page.getByRole("button", { name: "Log in" }).click();

/** Picks every key, and checks that each is refused by its name while nothing is sent. */
async function refusesKeys(picker) {
  const sent = [];
  const note = (request) =>
    request.method() === "POST" && !request.url().includes("/preview") && sent.push(request.url());
  page.on("request", note);
  for (const name of readdirSync(KEYS)) {
    await picker.setInputFiles(`${KEYS}/${name}`);
    await page.getByText(`${name} holds a private key`).waitFor();
  }
  page.off("request", note);
  assert.deepEqual(sent, []);
}

test("a key is not sent as a model or an IDS", async () => {
  await follow("Demo");
  await refusesKeys(page.getByLabel("Drop your export here"));
  await page.reload();
  await refusesKeys(page.getByLabel("Drop a model that is signed already"));
  await follow("Edit rules");
  await refusesKeys(page.getByLabel("Requirements (an IDS)").first());
});

test("a key is not sent as a trust anchor, and its certificate is", async () => {
  await follow("Trust and audit");
  const picker = page.getByLabel("Add certificates");
  await refusesKeys(picker);
  await page.getByText("IfcSeal checks each call to BIMserver").waitFor();
  await page.screenshot({ path: `${SCREENSHOTS}/key-refused.png` });
  await picker.setInputFiles(CERTIFICATE);
  const row = page.getByRole("row").filter({ hasText: "Mistaken" });
  page.once("dialog", (dialog) => dialog.accept());
  await row.getByRole("button", { name: "Remove" }).click();
  await row.waitFor({ state: "detached" });
});

test("what is still open is listed, and logging out ends the token", async () => {
  const token = await page.evaluate(() => localStorage.getItem("ifcseal-token"));
  const allow = (allowSelfRegistration) =>
    page.request.post(`${SERVER}/json`, {
      data: {
        token,
        request: {
          interface: "SettingsInterface",
          method: "setAllowSelfRegistration",
          parameters: { allowSelfRegistration },
        },
      },
    });
  await allow(true);
  try {
    await page.reload();
    await page.getByText("Anyone can make an account").waitFor();
    await page.screenshot({ path: `${SCREENSHOTS}/still-open.png` });
  } finally {
    await allow(false);
  }
  await page.getByRole("button", { name: "Log out" }).click();
  await page.getByLabel("User name").waitFor();
  assert.equal(
    (
      await page.request.get(`${SERVER}/apps/ifcseal/api/me`, { headers: { Authorization: `Bearer ${token}` } })
    ).status(),
    401,
  );
});
