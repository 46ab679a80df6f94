// An afternoon in examples/lab.scenario, at a desk and then on a phone. Arguments: the service's address,
// and a folder in which a file named "restart" restarts the service. The map is saved there as map.zip.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { DESK, PHONE, ofScene, onScreen, picture, pixels, press, visit } from "./browser.js";

const [url, folder] = process.argv.slice(2);
const get = async (path) => (await fetch(url + path)).json();
const HOSTILE = "<b id=injected>101</b> = ../x";

async function drag(page, from, to) {
  const [start, end] = [await onScreen(page, ...from), await onScreen(page, ...to)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  await page.mouse.move(end.x, end.y, { steps: 3 });
  await page.mouse.up();
}

async function saveDraft(page, name) {
  await page.fill("#draft-name", name);
  await page.click("#confirm");
  await page.locator("#draft").waitFor({ state: "hidden" });
}

await visit(url, async (page, shows) => {
  await shows("#connection", "live");
  await page.click("#explore");
  await press(page, "#yes");
  await shows("#outcome", "Exploring has ended");
  await shows("#habits", /^This robot (walks|veers)/);
  await page.click("#fit");
  await picture(page, "explored");

  await page.click("#name-here");
  await saveDraft(page, "desk");
  await page.click("#tool-place");
  await drag(page, [2.6, 1.3], [2.6, 2]);
  await saveDraft(page, HOSTILE);
  await shows("#place-list", HOSTILE);
  assert.equal(await page.locator("#injected").count(), 0);
  const room = (await get("api/places"))[HOSTILE];
  assert.ok(Math.hypot(room.x - 2.6, room.y - 1.3, room.theta - Math.PI / 2) < 0.05, JSON.stringify(room));
  await page.getByLabel(`Remove ${HOSTILE}`).click();
  await press(page, "#yes");
  await shows("#notice", "is removed");
  await page.click("#tool-place");
  await drag(page, [2.6, 1.3], [2.6, 2]);
  await saveDraft(page, "101");

  await page.click("#tool-keepout");
  await drag(page, [1.1, 1.3], [1.7, 0.45]);
  await page.fill("#draft-name", "cables");
  await picture(page, "keep-out");
  await saveDraft(page, "cables");
  await shows("#keepout-list", "cables");
  assert.ok((await pixels(page, "#scene", "#ff5fa2")) > 100, "the keep-out is not drawn");

  writeFileSync(join(folder, "restart"), "");
  await shows("#connection", "not connected");
  await shows("#connection", "live");
  await shows("#health", "located");
}, DESK);

await visit(url, async (page, shows) => {
  const touch = await page.context().newCDPSession(page);
  const fingers = (type, ...touchPoints) => touch.send("Input.dispatchTouchEvent", { type, touchPoints });
  const stopIsInReach = async () => assert.ok(await page.evaluate(() => {
    const { x, y, width, height } = document.getElementById("stop").getBoundingClientRect();
    return height >= 44 && document.elementFromPoint(x + width / 2, y + height / 2)?.id === "stop" && document.body.scrollWidth <= innerWidth;
  }), "STOP is covered, or the page is too wide");
  await shows("#connection", "live");
  await shows("#explanation", /No goal|Resting/);
  assert.ok((await pixels(page, "#scene", "#a9bbd3")) > 500, "the stored map is not drawn");

  const scale = await ofScene(page, "scene.view.scale");
  await fingers("touchStart", { x: 160, y: 400, id: 0 }, { x: 220, y: 400, id: 1 });
  await fingers("touchMove", { x: 130, y: 400, id: 0 }, { x: 250, y: 400, id: 1 });
  await fingers("touchEnd");
  assert.ok(Math.abs((await ofScene(page, "scene.view.scale")) / scale - 2) < 0.1, "a pinch does not zoom");
  assert.ok(await page.locator("#draft").isHidden());
  await page.tap("#fit");

  const spot = await onScreen(page, 0.6, -0.3);
  await page.touchscreen.tap(spot.x, spot.y);
  await fingers("touchStart", spot);
  await fingers("touchMove", { x: spot.x + 70, y: spot.y });
  await fingers("touchEnd");
  await shows("#draft-text", "facing 0°");
  await stopIsInReach();
  await picture(page, "phone-goal");
  assert.equal((await fetch(`${url}api/goals/1`)).status, 404, "a tap gave a goal");
  await page.tap("#confirm");
  await shows('#outcome[data-goal="1"]', "It has arrived");

  await page.tap("#menu");
  await page.getByRole("checkbox", { name: "101" }).check();
  await page.getByRole("checkbox", { name: "desk" }).check();
  await page.fill("#dwell", "2");
  await page.tap("#patrol-go");
  await press(page, "#yes");
  await stopIsInReach();
  await page.tap("#menu");
  await shows("#explanation", /Walking. Stop \d of 2/);
  await picture(page, "phone-patrol");
  await shows('#outcome[data-goal="2"]', "It has arrived. Stop 2 of 2 (desk)");

  await page.tap("#menu");
  const [download] = await Promise.all([page.waitForEvent("download"), page.tap("#save-map")]);
  await download.saveAs(join(folder, "map.zip"));
  await page.tap("#rest");
  await shows("#explanation", "Resting");
  await page.setViewportSize({ width: 844, height: 390 });
  await stopIsInReach();
  await picture(page, "phone-sideways");
}, PHONE);
