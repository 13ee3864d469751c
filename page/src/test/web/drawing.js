// The tests of how a model is drawn and cached. They share the browser of page.test.js.
import assert from "node:assert/strict";
import { as, card, open, pixels, see, shoot } from "./browser.js";
import { demo } from "./demo.js";

const PIECES = "**/revisions/*/pieces";

/** Has the page get the server's lines of pieces as a function changes them. */
const editPieces = (page, edit) =>
  page.route(PIECES, async (route) => {
    const lines = (await (await route.fetch()).text()).trim().split("\n");
    const edited = edit(lines.map((line) => JSON.parse(line)));
    await route.fulfill({ body: edited.map((value) => `${JSON.stringify(value)}\n`).join("") });
  });

const stored = (page) =>
  page.evaluate(async () => {
    const cache = await caches.open("ifcseal-drawings");
    return Promise.all((await cache.matchAll()).map((response) => response.text()));
  });

async function untilStored(page, count) {
  for (let tries = 0; (await stored(page)).length !== count; tries++) {
    assert.ok(tries < 600, `The cache never holds ${count}.`);
    await page.waitForTimeout(50);
  }
}

as(demo.admin, "a model is drawn piece by piece, and a part says that it is one", async (page) => {
  const model = card(page, "Model");
  await editPieces(page, (lines) => lines.slice(0, 2));
  await open(page, "Institute", "Revision 1");
  assert.match(await model.getByRole("alert").textContent(), /Partly drawn: \d+ of 700 objects.*did not arrive whole/);
  const part = await pixels(page);
  await shoot(page, "partly-drawn");
  assert.deepEqual(await stored(page), []);

  await page.unroute(PIECES);
  await page.addInitScript(() => {
    const { prototype } = WebGL2RenderingContext;
    const draw = prototype.drawElementsInstanced;
    prototype.drawElementsInstanced = function (...values) {
      window.mostInstances = Math.max(window.mostInstances ?? 0, values[4]);
      draw.apply(this, values);
    };
  });
  await page.reload();
  await see(model, /^Drawn: 700 of 700 objects.*Not shown: 110 objects with only lines/);
  const whole = await pixels(page);
  assert.ok(part.green > 1000 && whole.green > 1000 && whole.green !== part.green, JSON.stringify([part, whole]));
  assert.ok((await page.evaluate(() => window.mostInstances)) > 10);
  await shoot(page, "institute");
});

as(demo.signers[0], "an object that cannot be drawn is named", async (page) => {
  await editPieces(page, ([counts, ...pieces]) => [
    counts,
    ...pieces.map((piece) => ({
      ...piece,
      step: piece.step.replace(/('Beam B-12',[^#]*#\d+,)#\d+/, (_, before) => `${before}$`),
    })),
  ]);
  await open(page, "Demo", "Revision 1");
  await see(card(page, "Model"), "1 object could not be drawn");
  await card(page, "Model").getByRole("button", { name: "Beam B-12" }).click();
  await see(card(page, "Model"), "Beam B-12 has no shape here");
  await shoot(page, "not-drawn");
});

as(demo.signers[0], "a drawing is cached for those with rights, until the logout", async (page) => {
  const model = card(page, "Model");
  let asked = 0;
  page.on("request", (request) => request.url().endsWith("/pieces") && asked++);
  await open(page, "Demo", "Revision 1");
  await see(model, /^Drawn: /);
  const drawn = await pixels(page);
  await untilStored(page, 1);
  assert.doesNotMatch((await stored(page))[0], /globalIds/);
  await page.reload();
  await see(model, /^Drawn: /);
  assert.deepEqual([asked, await pixels(page)], [1, drawn]);

  await page.route("**/drawing-key", (route) => route.fulfill({ status: 403, json: { error: "No rights." } }));
  await page.reload();
  await see(model, "No rights.");
  assert.equal(await page.locator("canvas").count(), 0);
  await page.unroute("**/drawing-key");

  await open(page, "Demo", "Revision 3");
  await untilStored(page, 2);
  assert.equal(asked, 2);
  await page.getByRole("button", { name: "Log out" }).click();
  await untilStored(page, 0);
});

as(demo.signers[0], "the cache drops its oldest drawings, and a damaged one counts as missing", async (page) => {
  const found = await page.evaluate(async () => {
    const { drawingSlot } = await import("./drawings.js");
    const slots = await Promise.all(Array.from({ length: 18 }, (_, key) => drawingSlot(String(key))));
    for (const slot of slots) await slot.write(new Blob(["a drawing"]));
    const cache = await caches.open("ifcseal-drawings");
    await cache.put((await cache.keys()).at(-1), new Response("This is not what was written."));
    return Promise.all(slots.map(async (slot) => Number((await slot.read()) !== null)));
  });
  assert.equal(found.join(""), "001111111111111110");
});
