// The tags on the map, and a floor plan from a picture. Argument: the address of a stock robot's service, which has seen one tag.
import assert from "node:assert/strict";
import { test } from "node:test";
import { DESK, PHONE, apiOf, assertAccessible, picture, pixels, press, until, visit } from "./browser.js";

const [url] = process.argv.slice(2);
const api = apiOf(url);

/** A blueprint of two rooms with thin lines, 450 by 260 between its outer walls. */
const PLAN = `<svg xmlns="http://www.w3.org/2000/svg" width="500" height="300"><rect width="500" height="300" fill="#135"/>
  <path d="M25 20h450v260h-450zM125 20v100" fill="none" stroke="#def"/></svg>`;

const give = (page, name, mimeType, text) => page.setInputFiles("#plan-file", { name, mimeType, buffer: Buffer.from(text) });

test("the tag is shown, and where one more would help", () => visit(url, async (page, shows) => {
  await shows("#tag-count", "It knows one tag. One more would help");
  await until("the tag is drawn", async () => (await pixels(page, "#scene", "#ffa94d")) > 30);
  const { gaps } = await api("tags");
  assert.ok(gaps.length > 0 && gaps.every(({ x }) => x < -0.7), JSON.stringify(gaps));
  await picture(page, "tags");
}, DESK));

test("what is no plan is refused", () => visit(url, async (page, shows) => {
  await shows("#connection", "live");
  await press(page, "#menu");
  await give(page, "<b>plan</b>.pdf", "application/pdf", "%PDF-1.4");
  await shows("#notice", "<b>plan</b>.pdf” could not be read");
  await give(page, "plan.svg", "image/svg+xml", PLAN);
  await page.fill("#plan-length", "450");
  await press(page, "#plan-use");
  await shows("#notice", "in metres");
  await picture(page, "plan-phone");
  await press(page, "#plan-cancel");
  assert.ok(await page.isHidden("#plan-picture"));
}, PHONE));

test("a picture with one known length becomes the map", () => visit(url, async (page, shows) => {
  await shows("#connection", "live");
  await give(page, "plan.svg", "image/svg+xml", PLAN);
  await page.fill("#plan-length", "4.5");
  await shows("#plan-size", "5.0 by 3.0 m");

  // The left ring goes to the partition, which is 3.5 m from the right wall.
  const { x, y, width, height } = await page.locator("#plan-picture").boundingBox();
  await page.mouse.click(x + 24 + (width - 48) / 4, y + height / 2);
  await page.fill("#plan-length", "7");
  await shows("#plan-size", "10.0 by 6.0 m");
  await assertAccessible(page);
  await picture(page, "plan");
  await press(page, "#plan-use");
  await press(page, "#yes");
  await shows("#notice", "The plan is the map now");
  await shows("#tag-count", "No tag");
  await api("pose", "POST", { x: 5, y: 3, theta: 0 });
  await until("the walls are drawn", async () => (await pixels(page, "#scene", "#a9bbd3")) > 5000);
  await picture(page, "plan-taken");
}, DESK));
