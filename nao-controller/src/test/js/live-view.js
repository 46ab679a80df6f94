// Uses the live view as an operator would. Arguments: the service's address and its token.
import assert from "node:assert/strict";
import { text } from "node:stream/consumers";
import { onScreen, picture, pixels, visit } from "./browser.js";

const [url, token] = process.argv.slice(2);
const get = async (path) => (await fetch(url + path, { headers: { Authorization: `Bearer ${token}` } })).json();

await visit(url, async (page, shows) => {
  await shows("#connection", "needs the token");
  await page.fill("#token", token);
  await page.click("#login button");
  await shows("#connection", "live");
  await shows("#gait", "upright");
  await shows("#habits", "Nothing has been measured of this robot's gait yet.");

  const spot = await onScreen(page, 2.5, 1.5);
  await page.mouse.click(spot.x, spot.y);
  await page.click("#confirm");
  await shows("#goal", "m away");
  const { goal } = await get("api/status");
  assert.ok(Math.hypot(goal.x - 2.5, goal.y - 1.5) < 0.03, JSON.stringify(goal));
  await shows("#mode", /steering|straight line/);
  for (const [what, colour] of Object.entries({ laser: "#ffd98a", goal: "#4ade95", sum: "#ffffff", robot: "#f7fafd" })) {
    assert.ok((await pixels(page, "#scene", colour)) > 10, `the ${what} is not drawn`);
  }

  await shows("#goal", /It needs about \d+ seconds/);
  await picture(page, "walking");
  await page.click("#pause");
  await shows("#mode", "paused");
  await page.mouse.move(200, 400);
  await page.mouse.down();
  await page.mouse.move(300, 450);
  await page.mouse.up();
  await page.click("#stop");
  await shows("#outcome", "The robot was told to stop");

  const turns = async (sign) => {
    while (Math.sign((await get("api/status")).velocity.turn) !== sign) await page.waitForTimeout(50);
  };
  await page.click("#tool-drive");
  await page.keyboard.down("ArrowLeft");
  await turns(1);
  await page.keyboard.up("ArrowLeft");
  await turns(0);
  await page.hover("#stick");
  await page.mouse.down();
  await page.hover("#stick", { position: { x: 140, y: 74 } });
  await turns(-1);
  await picture(page, "driving");
  await page.mouse.up();
  await turns(0);
  await page.evaluate(() => {
    window.pad = { mapping: "standard", axes: [-1, 0, 0, 0], buttons: [{}, { pressed: false }] };
    navigator.getGamepads = () => [null, window.pad];
  });
  await turns(1);
  await page.evaluate("window.pad.buttons[1].pressed = true");
  await shows("#outcome", "The robot was told to stop");
  await page.locator("#stick").waitFor({ state: "hidden" });

  await page.click("#tool-pose");
  const here = await onScreen(page, 1, -1);
  await page.mouse.move(here.x, here.y);
  await page.mouse.down();
  await page.mouse.move(here.x, here.y - 80);
  await page.mouse.up();
  await picture(page, "pose");
  await page.click("#confirm");
  await shows("#heading", /^(8[5-9]|9[0-5])°$/);
  await shows("#y", /^-(1\.0|0\.9)/);

  await page.click("#tuning > summary");
  await page.selectOption('[id="set-planner.local"]', "vfh");
  const gain = page.locator('[id="set-vfh.window"]');
  await gain.fill("99");
  await gain.press("Enter");
  await shows("#notice", "vfh.window was not changed. Type a number from");
  await gain.fill("0.95");
  await Promise.all([page.waitForResponse((response) => response.request().method() === "PUT" && response.ok()), gain.press("Enter")]);
  assert.equal((await get("api/config"))["vfh.window"], 0.95);
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  assert.match(await text(await download.createReadStream()), /^vfh\.window = 0\.95$/m);

  await page.fill("#where", "<b id=injected>hall</b>");
  await page.press("#where", "Enter");
  await shows("#notice", "<b id=injected>hall</b>");
  assert.equal(await page.locator("#injected").count(), 0);
});
