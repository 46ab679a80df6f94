// Driving by hand with keys, a touch stick or a gamepad. Nothing is sent until the operator chooses Drive.
import { call } from "./client.js";
import { $ } from "./dom.js";
import { latest, on } from "./events.js";
import { gamepads, move } from "./stop.js";
import { choose } from "./tools.js";

const DRIVE_MILLIS = 100;
const DEAD_ZONE = 0.15;

/**
 * Each key's share of forward, left and turn.
 * @type {Record<string, number[]>}
 */
const DRIVE_KEYS = {
  ArrowUp: [1, 0, 0], KeyW: [1, 0, 0], ArrowDown: [-1, 0, 0], KeyS: [-1, 0, 0],
  ArrowLeft: [0, 0, 1], KeyA: [0, 0, 1], ArrowRight: [0, 0, -1], KeyD: [0, 0, -1],
  KeyQ: [0, 1, 0], KeyE: [0, -1, 0],
};

const stick = $("stick");

/** @type {Set<string>} */
const keys = new Set();
let stickPush = [0, 0, 0];
let timer = 0;
let moving = false;
let sending = false;

/**
 * The pointer that holds the stick. One that was down before a stop never does again.
 * @type {number | null}
 */
let holder = null;

/** @param {PointerEvent | null} event */
function push(event) {
  const box = stick.getBoundingClientRect();
  const offset = event ? [event.clientX - box.left, event.clientY - box.top].map((pixels) => (2 * pixels) / box.width - 1) : [0, 0];
  const [right, down] = offset.map((share) => share / Math.max(1, Math.hypot(...offset)));
  $("knob").style.transform = `translate(${70 * right}%, ${70 * down}%)`;
  stickPush = [-down, 0, -right];
}

function releaseStick() {
  holder = null;
  push(null);
}

function letGo() {
  keys.clear();
  releaseStick();
}

async function send() {
  const pushes = [stickPush, ...[...keys].map((code) => DRIVE_KEYS[code]), ...gamepads().map(({ axes }) => [-axes[1], -axes[2], -axes[0]])];
  const [forward, left, turn] = [0, 1, 2].map((axis) => {
    const sum = pushes.reduce((total, each) => total + each[axis], 0);
    return Math.abs(sum) < DEAD_ZONE ? 0 : Math.max(-1, Math.min(1, sum));
  });
  // On a slow network requests must not queue up, and drive the robot later.
  if (sending || !(moving || forward || left || turn)) return;
  const { maxSpeed = 0, maxTurn = 0 } = latest.scenery ?? {};
  moving = Boolean(forward || left || turn);
  sending = true;
  await move("The robot was not driven", "api/drive", { forward: forward * maxSpeed, left: left * maxSpeed, turn: turn * maxTurn });
  sending = false;
}

export const stopDriving = () => timer !== 0 && choose("goal");

on("tool", (name) => {
  letGo();
  clearInterval(timer);
  timer = name === "drive" ? setInterval(send, DRIVE_MILLIS) : 0;
  $("driving").hidden = timer === 0;
  // If this does not arrive, the last velocity lapses by itself.
  if (moving) call("POST", "api/drive", {}).catch(() => {});
  moving = false;
});

on("disconnected", stopDriving);
document.addEventListener("visibilitychange", stopDriving);
addEventListener("blur", letGo);
addEventListener("contextmenu", letGo);

addEventListener("keydown", (event) => {
  const typing = event.target instanceof Element && event.target.matches("input, select");
  if (!timer || typing || !DRIVE_KEYS[event.code] || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  if (!event.repeat) keys.add(event.code);
});
// macOS tells of no key going up while Command is down.
addEventListener("keyup", (event) => (event.key === "Meta" ? keys.clear() : keys.delete(event.code)));

stick.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
stick.addEventListener("pointerdown", ({ pointerId }) => {
  holder = pointerId;
  stick.setPointerCapture(pointerId);
});
stick.addEventListener("pointermove", (event) => event.pointerId === holder && push(event));
for (const type of /** @type {const} */ (["pointerup", "pointercancel", "lostpointercapture"])) {
  stick.addEventListener(type, ({ pointerId }) => pointerId === holder && releaseStick());
}
