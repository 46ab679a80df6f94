// Nothing changes by accident, and every change can be undone. Argument: the service's address.
import assert from "node:assert/strict";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { DESK, PHONE, SIDEWAYS, apiOf, assertAccessible, fingersOn, middleOf, ofScene, onScreen, picture, press, until, visit } from "./browser.js";

const [url] = process.argv.slice(2);
const api = apiOf(url);
const SQUARE = [[1, 1], [3, 1], [3, 3], [1, 3]];

const on = (device, name, use) => test(name, () => visit(url, async (page, shows) => {
  await shows("#connection", "live");
  await use(page, shows, await fingersOn(page));
}, device));

async function undo(page, shows, what) {
  await press(page, "#undo");
  await shows("#ask-text", what);
  await press(page, "#yes");
}

on(PHONE, "a scroll sets no value, and a change is marked, downloaded alone, reset and undone", async (page, shows, { swipe }) => {
  const before = await api("config");
  const row = '.setting:has([id="set-body.radius"])';
  const slider = async () => {
    await page.waitForTimeout(600);
    await page.locator(`${row} .slider`).evaluate((track) => track.scrollIntoView({ block: "center" }));
    return middleOf(page, `${row} .slider`);
  };
  await page.tap("#menu");
  await page.tap("#tuning > summary");
  for (const [dx, dy] of [[0, -70], [25, 70], [0, 0]]) await swipe(await slider(), dx, dy);
  const from = await slider();
  assert.deepEqual(await api("config"), before);
  await shows(row, /Radius of the disc.*m/s);

  await swipe(from, 50, 0);
  await shows("#notice", /body.radius is now 0.\d+ m. It was 0.18 m./);
  await shows(`${row}.changed`, "The default is 0.18 m");
  await picture(page, "phone-tuning");
  await assertAccessible(page);
  const radius = (await api("config"))["body.radius"];
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download-changes")]);
  const changes = await text(await download.createReadStream());
  assert.ok(changes.includes(`\nbody.radius = ${radius}\n`) && !changes.includes("walk.max-speed"), changes);

  await press(page, '[aria-label="Reset body.radius"]');
  await shows("#notice", "is now 0.18 m");
  await undo(page, shows, "to 0.18 m");
  await until("the reset is undone", async () => (await api("config"))["body.radius"] === radius);
  await undo(page, shows, "from 0.18 m");
  await until("the change is undone", async () => (await api("config"))["body.radius"] === 0.18);
});

on(DESK, "the wheel sets no value, and a setting's angle is typed in degrees", async (page, shows) => {
  const before = await api("config");
  await page.click("#tuning > summary");
  await page.click('[id="set-walk.max-turn"]');
  await page.mouse.wheel(0, 40);
  await page.locator('[id="set-walk.max-turn"]').blur();
  assert.deepEqual(await api("config"), before);
  await page.fill('[id="set-walk.max-turn"]', "20");
  await page.keyboard.press("Enter");
  await shows("#notice", "is now 20°/s");
  assert.equal((await api("config"))["walk.max-turn"], 0.3491);
  await picture(page, "desk-tuning");
  await assertAccessible(page);
});

for (const [held, device] of Object.entries({ upright: PHONE, sideways: SIDEWAYS })) {
  on(device, `${held}, no control covers the map or another, and a double tap starts no walk`, async (page, shows, { send }) => {
    const assertApart = async (...selectors) => {
      const boxes = await Promise.all(selectors.map((selector) => page.locator(selector).boundingBox()));
      boxes.forEach((one, i) => boxes.slice(0, i).forEach((other, j) => assert.ok(
        one.x + 1 >= other.x + other.width || other.x + 1 >= one.x + one.width || one.y + 1 >= other.y + other.height || other.y + 1 >= one.y + one.height,
        `${selectors[i]} covers ${selectors[j]}`)));
    };
    const map = await page.locator("#scene").boundingBox();
    const corner = { x: map.x + map.width - 4, y: map.y + map.height - 3 };
    const second = held === "upright" ? { x: corner.x - 16, y: corner.y + 20 } : corner;
    await Promise.all([send("touchStart", corner), send("touchEnd"), send("touchStart", second), send("touchEnd")]);
    await shows("#draft-text", "Walk to");
    assert.deepEqual(await page.locator("#scene").boundingBox(), map);
    await assertApart("#scene", "#draft", "#stop");
    await picture(page, `${held}-draft`);
    await assertAccessible(page);
    assert.equal((await api("status")).goal, null);

    if (held === "upright") await page.tap("#menu");
    await page.tap("#tool-drive");
    assert.ok(await page.locator("#draft").isHidden());
    await assertApart("#scene", "#stick", "#stop");
    assert.ok(await ofScene(page, "scene.view.shows(scene.frame.pose, 20)"), "the robot is out of view");
    await picture(page, `${held}-driving`);
    await assertAccessible(page);
  });
}

on(DESK, "the second click of a double click works nothing that the first uncovered", async (page, shows) => {
  await api("places/door", "PUT", { x: 1, y: 0 });
  await page.click("#tool-place");
  await page.click("#scene");
  await page.fill("#draft-name", "spot");
  await page.dblclick("#confirm", { delay: 60 });
  await shows("#place-list", "spot");
  assert.ok(await page.locator("#draft").isHidden());
  assert.ok(await page.locator("#ask").isHidden());

  // The question's Cancel lies over the draft's.
  await page.click("#tool-place");
  await page.click("#scene");
  await page.fill("#draft-name", "door");
  await press(page, "#confirm");
  await page.locator("#ask").waitFor();
  await page.waitForTimeout(550);
  await page.dblclick("#no", { position: { x: 144, y: 15 }, delay: 60 });
  assert.ok(await page.locator("#ask").isHidden());
  assert.equal(await page.inputValue("#draft-name"), "door");
  assert.equal((await api("places/door")).x, 1);
});

on(PHONE, "a name in use is asked about, and edits are undone, also after a reload", async (page, shows, { swipe }) => {
  await api("keepouts/cables", "PUT", SQUARE);
  await page.tap("#tool-keepout");
  await swipe(await onScreen(page, -2, -1), 40, 40);
  await page.fill("#draft-name", "cables");
  await press(page, "#confirm");
  await shows("#ask-text", "There is a keep-out “cables” already");
  await picture(page, "phone-question");
  await assertAccessible(page);
  assert.deepEqual((await api("keepouts/cables")).polygon, SQUARE);
  await press(page, "#yes");
  await shows("#notice", "is saved");
  assert.notDeepEqual((await api("keepouts/cables")).polygon, SQUARE);

  await page.tap("#menu");
  await page.tap('[aria-label="Remove the keep-out cables"]');
  await press(page, "#yes");
  await shows("#notice", "is removed");
  await page.reload();
  await undo(page, shows, "removing the keep-out “cables”");
  await shows("#notice", "undone removing");
  await undo(page, shows, "changing the keep-out “cables”");
  await shows("#notice", "undone changing");
  assert.deepEqual((await api("keepouts/cables")).polygon, SQUARE);
});

on(PHONE, "places and keep-outs are labelled, renamed and moved, with a warning where they meet", async (page, shows, { swipe }) => {
  await api("keepouts/cables", "PUT", SQUARE);
  await api("places/door", "PUT", { x: -1, y: 0, theta: 1 });
  await page.tap("#menu");
  await page.tap('[aria-label="Edit the keep-out cables"]');
  const [from, to] = [await onScreen(page, 2, 2), await onScreen(page, 2, -1)];
  await swipe(from, 0, to.y - from.y);
  await page.fill("#draft-name", "wet floor");
  await picture(page, "phone-moving");
  await press(page, "#confirm");
  await shows("#notice", "is saved");
  const keepOuts = await api("keepouts");
  assert.deepEqual(Object.keys(keepOuts), ["wet floor"]);
  keepOuts["wet floor"].polygon.forEach(([x, y], i) => assert.ok(Math.hypot(x - SQUARE[i][0], y - SQUARE[i][1] + 3) < 0.1));
  await until("the keep-out has its label", async () => (await ofScene(page, "scene.labels.map(({ name }) => name)")).includes("wet floor"));

  await page.tap("#menu");
  await page.tap('[aria-label="Edit door"]');
  const inside = await onScreen(page, 1.5, -1);
  await page.touchscreen.tap(inside.x, inside.y);
  await page.fill("#draft-name", "hall");
  await press(page, "#confirm");
  await shows("#notice.warn", "This place lies in the keep-out 'wet floor'");
  const { door, hall } = await api("places");
  assert.ok(!door && Math.hypot(hall.x - 1.5, hall.y + 1) < 0.1 && hall.theta === 1, JSON.stringify(hall));

  await api("places/hall", "PATCH", { x: 4 });
  await undo(page, shows, "changing the place “door”");
  await shows("#notice", "changed again from somewhere else");
  assert.equal((await api("places/hall")).x, 4);
});

on(DESK, "a typed goal waits for Go and is in degrees, and a spot is named where it was shown", async (page, shows) => {
  await page.fill("#where", "-3 0 90");
  await page.press("#where", "Enter");
  await shows("#draft-text", "Walk to -3.00, 0.00, facing 90°?");
  assert.equal((await api("status")).goal, null);
  await press(page, "#confirm");
  await shows("#goal", "m away");
  assert.equal((await api("status")).goal.theta, 1.571);

  await page.click("#name-here");
  const [x, y] = (await page.innerText("#draft-text")).match(/-?\d+\.\d+/g).map(Number);
  await until("the robot has walked on", async () => Math.abs((await api("status")).pose.x - x) > 0.2);
  await page.fill("#draft-name", "passing");
  await page.keyboard.press("Enter");
  await shows("#notice", "is saved");
  const saved = await api("places/passing");
  assert.ok(Math.hypot(saved.x - x, saved.y - y) < 0.01, JSON.stringify(saved));
  await page.keyboard.press("Escape");
});

on(DESK, "a pose that was set by mistake is undone", async (page, shows) => {
  await until("the robot stands", async () => (await api("status")).goal === null);
  const { pose } = await api("status");
  const wrong = await onScreen(page, pose.x - 1, pose.y + 1);
  await page.click("#tool-pose");
  await page.mouse.move(wrong.x, wrong.y);
  await page.mouse.down();
  await page.mouse.move(wrong.x, wrong.y - 60);
  await page.mouse.up();
  await press(page, "#confirm");
  await shows("#heading", /^(8[5-9]|9[0-5])°$/);
  await undo(page, shows, "setting the pose");
  await until("the pose is back", async () => {
    const { x, y } = (await api("status")).pose;
    return Math.hypot(x - pose.x, y - pose.y) < 0.2;
  });
});
