// STOP always stops. Argument: the service's address.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE, SIDEWAYS, apiOf, assertAccessible, fingersOn, middleOf, picture, press, until, visit } from "./browser.js";

const [url] = process.argv.slice(2);
const api = apiOf(url);
const walk = async () => (await api("goal", "POST", { x: 30, y: 0 })).id;
const stopped = (id) => until(`goal ${id} is stopped`, async () => (await api(`goals/${id}`)).outcome === "stopped");

const onPhone = (name, use, device = PHONE) => test(name, () => visit(url, async (page, shows) => {
  await shows("#connection", "live");
  await use(page, shows, await fingersOn(page));
}, device));

onPhone("it acts on the press, and while a finger rests on the map", async (page, shows, { send }) => {
  const [map, stop] = [await middleOf(page, "#scene"), await middleOf(page, "#stop")];
  let id = await walk();
  await send("touchStart", stop);
  await stopped(id);
  await send("touchMove", { x: stop.x + 40, y: stop.y });
  await send("touchEnd");

  id = await walk();
  await send("touchStart", map);
  await send("touchStart", map, stop);
  await stopped(id);
});

onPhone("it acts while another finger scrolls the panel", async (page, shows, { send, swipe }) => {
  await page.tap("#menu");
  const id = await walk();
  const from = await middleOf(page, "#name-here");
  await swipe(from, 0, -80, false);
  assert.ok(await page.locator(".scroll").evaluate((list) => list.scrollTop > 0), "the finger does not scroll");
  await send("touchStart", { x: from.x, y: from.y - 80 }, await middleOf(page, "#stop"));
  await stopped(id);
});

onPhone("it acts while the stick is held, which then drives no more", async (page, shows, { send, swipe }) => {
  await page.tap("#tool-drive");
  const stick = await middleOf(page, "#stick");
  await swipe(stick, 60, 0, false);
  await until("the stick drives", async () => (await api("status")).goal?.type === "drive");
  await picture(page, "sideways-driving");
  const { id } = (await api("status")).goal;
  await send("touchStart", { x: stick.x + 60, y: stick.y }, await middleOf(page, "#stop"));
  await stopped(id);
  await send("touchMove", { x: stick.x, y: stick.y - 60 }, await middleOf(page, "#stop"));
  await page.waitForTimeout(1300);
  assert.equal((await api("status")).goal, null);
}, SIDEWAYS);

onPhone("it acts while a question is open", async (page) => {
  await page.tap("#menu");
  await page.tap("#explore");
  const id = await walk();
  await page.tap("#stop");
  await stopped(id);
  assert.ok(await page.locator("#ask").isHidden());
});

onPhone("it is sent until it arrives, and until then nothing else moves the robot", async (page, shows) => {
  const id = await walk();
  await page.route("**/api/stop*", (route) => route.abort());
  await page.tap("#stop");
  await shows("#alarm", /may still be walking.*chest button/s);
  assert.doesNotMatch(await page.innerText("body"), /fetch/i);
  await picture(page, "phone-alarm");
  await assertAccessible(page);
  await page.tap("#scene");
  await press(page, "#confirm");
  await shows("#notice", "the stop has not arrived yet");
  assert.equal((await api("status")).goal.id, id);

  await page.unroute("**/api/stop*");
  await stopped(id);
  await page.locator("#alarm").waitFor({ state: "hidden" });
});

onPhone("a goal that the network delays until after it is refused", async (page, shows) => {
  let held;
  await page.route("**/api/goal*", (route) => (held = route));
  await page.tap("#scene");
  await press(page, "#confirm");
  await until("the goal is sent", () => held);
  await Promise.all([page.waitForResponse("**/api/stop*"), page.tap("#stop")]);
  await held.continue();
  await shows("#notice", "told to stop meanwhile");
  assert.equal((await api("status")).goal, null);
});

onPhone("with the service gone nothing is green, and all of the header shows", async (page, shows) => {
  await page.tap("#menu");
  await shows("#health", "laser");
  await page.route("**/api/**", (route) => route.abort());
  await page.evaluate("window.stop()");
  await shows("#connection", "not connected");
  assert.equal(await page.locator(".good:visible").count(), 0);
  const { x, width } = await page.locator("#connection").boundingBox();
  assert.ok(x + width <= 320, `the chip ends at ${x + width}`);
  await picture(page, "phone-gone");
}, { ...PHONE, viewport: { width: 320, height: 640 } });

onPhone("a robot that does not answer is not blamed on the service", async (page, shows) => {
  const status = await api("status");
  status.health.warnings.push({ name: "no-answer", detail: "The robot does not answer." });
  status.loop.age_s = 3;
  const event = `event: status\ndata: ${JSON.stringify(status)}\n\n`;
  await page.evaluate(`{
    const real = fetch;
    const stream = () => new ReadableStream({ start: (queue) => queue.enqueue(new TextEncoder().encode(${JSON.stringify(event)})) });
    window.fetch = async (path, options) => (path.includes("api/events") ? new Response(stream()) : real(path, options));
    window.stop();
  }`);
  await shows("#connection", "no answer");
  await shows("#explanation", "The robot does not answer.");
});
