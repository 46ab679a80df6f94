// Correcting the map, and going back to an earlier version. Argument: the address of a service that stores its site.
import assert from "node:assert/strict";
import { test } from "node:test";
import { DESK, PHONE, apiOf, assertAccessible, fingersOn, onScreen, picture, press, until, visit } from "./browser.js";

const [url] = process.argv.slice(2);
const api = apiOf(url);

test("a wall is drawn, removed and brought back", () => visit(url, async (page, shows) => {
  await shows("#connection", "live");
  await press(page, "#menu");
  await press(page, "#tool-wall");
  await page.waitForTimeout(600);
  const [from, to] = [await onScreen(page, 0.6, -0.5), await onScreen(page, 0.6, 0.5)];
  await (await fingersOn(page)).swipe(from, to.x - from.x, to.y - from.y);
  await shows("#draft-text", "m long");
  await page.fill("#draft-name", "<b>glass</b>");
  await picture(page, "wall-draft");
  await press(page, "#confirm");
  await shows("#notice", "is saved");
  const { ends } = (await api("walls"))["<b>glass</b>"];
  assert.ok(Math.hypot(ends[1][0] - 0.6, ends[1][1] - 0.5) < 0.1, `${ends}`);

  await press(page, "#menu");
  await shows("#wall-list", "<b>glass</b>");
  await press(page, "#wall-list button");
  await press(page, "#yes");
  await shows("#notice", "is removed");
  await press(page, "#undo");
  await press(page, "#yes");
  await until("the wall is back", async () => "<b>glass</b>" in (await api("walls")));
}, PHONE));

test("an area is wiped, and the version before it restored", () => visit(url, async (page, shows) => {
  await shows("#connection", "live");
  await press(page, "#tool-wipe");
  for (const [x, y] of [[1, -1.2], [2, -1.2], [2, -0.7], [1, -0.7]]) {
    const at = await onScreen(page, x, y);
    await page.mouse.click(at.x, at.y);
  }
  await picture(page, "wipe-draft");
  await press(page, "#confirm");
  await shows("#notice", "is wiped");
  await api("places/later", "PUT", { x: 1, y: 1 });

  await press(page, "#versions summary");
  await shows("#version-list", "1: ");
  await assertAccessible(page);
  await picture(page, "versions");
  await press(page, "#version-list button");
  await press(page, "#yes");
  await shows("#notice", "is restored");
  assert.deepEqual(await api("places"), {});
  assert.deepEqual(Object.keys(await api("walls")), ["<b>glass</b>"]);
  await shows("#version-list", "2: ");
}, DESK));
