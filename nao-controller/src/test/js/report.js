// Uses a report as its reader would. Arguments: the page's address, and text that it must show as text.
import assert from "node:assert/strict";
import { assertAccessible, pixels, visit } from "./browser.js";

const [url, usersText] = process.argv.slice(2);

await visit(url, async (page, shows) => {
  await shows("#events", usersText);
  assert.equal(await page.locator("#injected").count(), 0);
  await shows("#clock", /^0\.\d s$/);

  await page.locator("#time").fill("150");
  await shows("#clock", /^15\.\d s$/);
  await shows("#mode", /steering|straight line/);
  assert.ok((await pixels(page, "#scene", "#ffd98a")) > 10, "the scan is not drawn");
  assert.ok((await pixels(page, "#plots", "#4cc2ff")) > 50, "the speed is not plotted");
  assert.ok((await pixels(page, "#plots", "#38d6c8")) > 50, "the clearance is not plotted");
  await assertAccessible(page);

  await page.click("#play");
  await shows("#clock", /^2\d\.\d s$/);
  await page.locator(".event").first().click();
  await shows("#clock", /^0\.\d s$/);
});
