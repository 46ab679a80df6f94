// A slider that only a sideways drag moves. A browser's own jumps to wherever a scrolling finger lands.
import { element } from "./dom.js";

/** A drag must have gone this far sideways, and twice as far as it went up or down. */
const SIDEWAYS_PIXELS = 12;

/**
 * @param {HTMLInputElement} range shows the value, and takes the keyboard. It gets an input event for each move
 * @param {() => void} set called when a drag ends
 * @param {() => void} abandon called when the browser takes a drag away
 */
export function slider(range, set, abandon) {
  const track = element("div", { className: "slider" }, range);

  /** @type {{ id: number, x: number, y: number, from: number, sliding: boolean } | null} */
  let drag = null;

  track.onpointerdown = ({ pointerId, clientX, clientY, button }) => {
    if (button !== 0) return;
    drag = { id: pointerId, x: clientX, y: clientY, from: range.valueAsNumber, sliding: false };
    track.setPointerCapture(pointerId);
  };
  track.onpointermove = ({ pointerId, clientX, clientY }) => {
    if (drag?.id !== pointerId) return;
    const [across, down] = [clientX - drag.x, Math.abs(clientY - drag.y)];
    drag.sliding ||= Math.abs(across) > Math.max(SIDEWAYS_PIXELS, 2 * down);
    if (drag.sliding) {
      range.valueAsNumber = drag.from + (across / track.clientWidth) * (Number(range.max) - Number(range.min));
      range.dispatchEvent(new Event("input"));
    } else if (down > SIDEWAYS_PIXELS) {
      drag = null;
    }
  };
  track.onpointerup = track.onpointercancel = ({ pointerId, type }) => {
    if (drag?.id !== pointerId) return;
    if (drag.sliding) (type === "pointerup" ? set : abandon)();
    drag = null;
  };
  range.onchange = set;
  return track;
}
