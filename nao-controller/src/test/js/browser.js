import assert from "node:assert/strict";
import { chromium } from "playwright-core";

export const DESK = { viewport: { width: 1360, height: 820 } };
export const PHONE = { viewport: { width: 390, height: 760 }, isMobile: true, hasTouch: true };

/** Uses a page in the Chromium that CHROMIUM names. It must raise no error and ask no other site for anything. */
export async function visit(url, use, device = DESK) {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage(device);
    const problems = [];
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => problems.push(error.stack));
    page.on("console", (message) => message.text().includes("Content Security Policy") && problems.push(message.text()));
    page.on("request", (request) => request.url().startsWith(url) || problems.push(`fetched ${request.url()}`));
    await page.goto(url);
    await use(page, (id, text) => page.locator(id).filter({ hasText: text }).waitFor().catch(async (error) => {
      throw new Error(`${id} does not show ${text}. The page says:\n${await page.innerText("body")}`, { cause: error });
    }));
    assert.deepEqual(problems, []);
  } finally {
    await browser.close();
  }
}

/** Saves a screenshot, if PICTURES names a folder. */
export async function picture(page, name) {
  if (process.env.PICTURES) await page.screenshot({ path: `${process.env.PICTURES}/${name}.png` });
}

/** Where a point of the map is in the window. */
export async function onScreen(page, x, y) {
  const [left, top] = await page.evaluate(`new Promise(requestAnimationFrame).then(() => scene.toScreen(${x}, ${y}))`);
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
