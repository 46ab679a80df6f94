// A passing message over the map. It takes no taps, so it can come and go under a finger.
import { $ } from "./dom.js";

let timer = 0;

/**
 * @param {string} text whole sentences
 * @param {import("./types.js").Tone} tone
 */
export function notify(text, tone = "bad") {
  Object.assign($("notice"), { textContent: text, className: `float ${tone}`, hidden: false });
  clearTimeout(timer);
  timer = setTimeout(dismiss, tone === "good" ? 4000 : 12_000);
}

export function dismiss() {
  $("notice").hidden = true;
}
