// The page's main work in the Firefox that FIREFOX names, with two fingers. Argument: the service's address.
import assert from "node:assert/strict";
import puppeteer from "puppeteer-core";
import { apiOf, picture, until } from "./browser.js";

const [url] = process.argv.slice(2);
const api = apiOf(url);
const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, defaultViewport: { width: 390, height: 760 } });
try {
  const page = await browser.newPage();
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  const shows = (id, text) => until(`${id} shows ${text}`, async () => (await page.$eval(id, (found) => found.textContent)).includes(text));
  const middleOf = (id) => page.$eval(id, (found) => {
    const { x, y, width, height } = found.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  });
  await page.goto(url);
  await shows("#connection", "live");

  const [x, y] = await middleOf("#scene");
  await page.click("#tool-place");
  await page.touchscreen.tap(x + 100, y - 60);
  await page.type("#draft-name", "door\n");
  await shows("#notice", "is saved");
  await page.click("#menu");
  await page.click('[aria-label="Go to door"]');
  await shows("#draft-text", "Walk to “door”?");
  await page.focus("#confirm");
  await page.keyboard.press("Enter");
  await shows("#goal", "Its goal is door");
  await picture(page, "firefox");

  const { id } = (await api("status")).goal;
  await page.touchscreen.touchStart(x, y);
  await page.touchscreen.touchStart(...(await middleOf("#stop")));
  await until("the goal is stopped", async () => (await api(`goals/${id}`)).outcome === "stopped");
  assert.deepEqual(problems, []);
} finally {
  await browser.close();
}
