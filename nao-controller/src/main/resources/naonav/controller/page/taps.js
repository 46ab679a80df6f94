// The second tap of a double tap never works a control that the first one brought under the finger.

const DOUBLE_MILLIS = 500;
const DOUBLE_PIXELS = 32;

/** @type {{ control: EventTarget | null, x: number, y: number, at: number }} */
let last = { control: null, x: 0, y: 0, at: -Infinity };
let stray = false;

/** @param {Event} event */
const controlOf = ({ target }) => (target instanceof Element ? (target.closest("button, label, summary, #stick") ?? target) : target);

/** @param {Event} event */
function swallow(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}

addEventListener("pointerdown", (event) => {
  const control = controlOf(event);
  stray = control !== last.control
    && control !== document.getElementById("stop")
    && event.timeStamp - last.at < DOUBLE_MILLIS
    && Math.hypot(event.clientX - last.x, event.clientY - last.y) < DOUBLE_PIXELS;
  if (stray) swallow(event);
  else last = { control, x: event.clientX, y: event.clientY, at: event.timeStamp };
}, true);

addEventListener("pointerup", (event) => (last.at = event.timeStamp), true);

// A key's click has no detail.
for (const type of /** @type {const} */ (["mousedown", "click"])) {
  addEventListener(type, (event) => stray && event.detail > 0 && swallow(event), true);
}
