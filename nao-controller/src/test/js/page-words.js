// Every message is a sentence that a student can act on. Arguments: the service's address and its token.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE, apiOf, assertAccessible, onScreen, picture, press, visit } from "./browser.js";

const [url, token] = process.argv.slice(2);
const api = apiOf(url, token);

async function unlock(page, text) {
  await page.fill("#token", text);
  await page.keyboard.press("Enter");
}

test("a wrong token is answered, whatever it is made of, and the right one still works", () => visit(url, async (page, shows) => {
  await shows("#login-text", "Enter the service's token.");
  await unlock(page, "wrong");
  await shows("#login-text", "That token is wrong.");
  await unlock(page, "пароль€");
  await shows("#login-text", "That cannot be the token.");
  await picture(page, "phone-token");
  await assertAccessible(page);
  await page.reload();
  await shows("#connection", "needs the token");
  await unlock(page, token);
  await shows("#connection", "live");
  assert.ok(await page.locator("#login").isHidden());
}, PHONE));

test("refusals and endings are plain sentences", () => visit(url, async (page, shows) => {
  const tap = async (x, y) => {
    const spot = await onScreen(page, x, y);
    await page.mouse.click(spot.x, spot.y);
  };
  const says = (text) => shows("#notice", new RegExp(`^${text}$`));
  await unlock(page, token);
  await shows("#connection", "live");

  await page.click("#tool-place");
  await tap(1, 1);
  await page.fill("#draft-name", "   ");
  await page.click("#confirm");
  await says("Give the place a name with a letter or a digit in it.");

  await page.click("#tool-keepout");
  for (const [x, y] of [[1, 1], [2, 2], [2, 1], [1, 2]]) await tap(x, y);
  await page.fill("#draft-name", "bow");
  await page.click("#confirm");
  await says("The keep-out was not saved, because its sides cross or it has no area; give the corners in order round it.");

  await page.fill("#where", "kitchen");
  await page.keyboard.press("Enter");
  await says("No place is named “kitchen”. Type a place's name, .* such as 1, 0, 90.");

  await page.route("**/api/pause", (route) => route.abort());
  await page.click("#pause");
  await says("The service did not answer, so that may not have been done. Check the network, and try again.");

  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#support")]);
  assert.equal(download.suggestedFilename(), "nao-nav-support.zip");
  await says("The file .* is downloaded. Send it with your report.");

  await api("keepouts/wet", "PUT", [[0.9, -3], [1.1, -3], [1.1, 3], [0.9, 3]]);
  await page.click("#explore");
  await press(page, "#yes");
  await shows("#outcome.warn", /^Exploring has ended. The floor near .* is not mapped, because a keep-out is in the way./);
  await picture(page, "desk-partly-explored");
  await api("goal", "POST", { x: 2, y: 0 });
  await shows("#outcome.bad", "It did not get there. A keep-out cuts the goal off.");
}));
