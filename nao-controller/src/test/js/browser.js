import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { chromium } from "playwright-core";

export const DESK = { viewport: { width: 1360, height: 820 } };
export const PHONE = { viewport: { width: 390, height: 760 }, isMobile: true, hasTouch: true };
export const SIDEWAYS = { ...PHONE, viewport: { width: 844, height: 390 } };

let browser;
let visits = 0;

/** Uses a page in the Chromium that CHROMIUM names. It must raise no error and ask no other site for anything. */
export async function visit(url, use, device = DESK) {
  browser ??= await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
  visits++;
  const page = await browser.newPage(device);
  try {
    const problems = [];
    page.setDefaultTimeout(Number(process.env.PATIENCE_MILLIS ?? 120_000));
    page.on("pageerror", (error) => problems.push(error.stack));
    page.on("console", (message) => message.text().includes("Content Security Policy") && problems.push(message.text()));
    page.on("request", (request) => request.url().startsWith(url) || /^(data|blob):/.test(request.url()) || problems.push(`fetched ${request.url()}`));
    page.on("dialog", (dialog) => (dialog.type() === "beforeunload" ? dialog.accept() : problems.push(`a dialog blocks STOP: ${dialog.message()}`)));
    await page.goto(url);
    await use(page, (id, text) => page.locator(id).filter({ hasText: text }).waitFor().catch(async (error) => {
      throw new Error(`${id} does not show ${text}. The page says:\n${await page.innerText("body")}`, { cause: error });
    }));
    assert.deepEqual(problems, []);
  } finally {
    await page.close();
    // The next visit takes the browser over, if it begins at once.
    const last = visits;
    setTimeout(() => {
      if (visits !== last) return;
      browser.close();
      browser = undefined;
    }, 300);
  }
}

/** Requests to the service from outside the browser. */
export function apiOf(url, token) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  return async (path, method = "GET", body = undefined) => (await fetch(`${url}api/${path}`, { method, headers, body: body && JSON.stringify(body) })).json();
}

/** Waits until something holds. */
export async function until(what, holds) {
  for (const began = Date.now(); !(await holds()); await new Promise((resume) => setTimeout(resume, 50))) {
    assert.ok(Date.now() - began < Number(process.env.PATIENCE_MILLIS ?? 60_000), `it never came true that ${what}`);
  }
}

/** Fingers on the screen, as the browser's own input sees them. Each call lists all that are down. */
export async function fingersOn(page) {
  const session = await page.context().newCDPSession(page);
  const send = (type, ...points) => session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map((point, id) => ({ id, ...point })) });
  const swipe = async (from, dx, dy, lift = true) => {
    await send("touchStart", from);
    for (let step = 1; step <= 8; step++) await send("touchMove", { x: from.x + (dx * step) / 8, y: from.y + (dy * step) / 8 });
    if (lift) await send("touchEnd");
  };
  return { send, swipe };
}

export async function middleOf(page, selector) {
  const { x, y, width, height } = await page.locator(selector).boundingBox();
  return { x: x + width / 2, y: y + height / 2 };
}

/** A person reads before pressing what has just appeared. A quicker press may count as half of a double tap. */
export async function press(page, selector) {
  await page.locator(selector).waitFor();
  await page.waitForTimeout(550);
  await page.locator(selector)[(await page.evaluate("navigator.maxTouchPoints")) > 0 ? "tap" : "click"]();
}

/** Evaluates an expression about the live view's `scene`, once that has been drawn. */
export const ofScene = (page, expression) =>
  page.evaluate(`import("nao-nav/map.js").then(({ scene }) => new Promise(requestAnimationFrame).then(() => new Promise(requestAnimationFrame)).then(() => ${expression}))`);

/** The page as it is now must have no finding of axe-core, of any weight. */
export async function assertAccessible(page) {
  await page.evaluate(createRequire(import.meta.url)("axe-core").source);
  const { violations } = await page.evaluate("axe.run()");
  assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`), []);
}

/** Saves a screenshot, if PICTURES names a folder. */
export async function picture(page, name) {
  if (process.env.PICTURES) await page.screenshot({ path: `${process.env.PICTURES}/${name}.png` });
}

/** Where a point of the map is in the window. */
export async function onScreen(page, x, y) {
  const [left, top] = await ofScene(page, `scene.view.toScreen([${x}, ${y}])`);
  const box = await page.locator("#scene").boundingBox();
  return { x: box.x + left, y: box.y + top };
}

/** How many pixels of a canvas have exactly this colour. */
export function pixels(page, id, hex) {
  return page.locator(id).evaluate(async (canvas, rgb) => {
    await new Promise(requestAnimationFrame);
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((_, i) => i % 4 === 0 && data[i] * 65536 + data[i + 1] * 256 + data[i + 2] === rgb && data[i + 3] === 255).length;
  }, parseInt(hex.slice(1), 16));
}
