// STOP. It acts on the press, and is sent again until the service confirms it.
import { Refusal, call, numbered, order } from "./client.js";
import { $, setText } from "./dom.js";
import { emit, latest, on } from "./events.js";
import { dismiss, notify } from "./notice.js";

/** A stop that is not confirmed within this time raises the alarm, and is sent again. */
const PATIENCE_MILLIS = 600;

/** An attempt is given up after this time, so that attempts never use up the browser's connections. */
const ATTEMPT_MILLIS = 2000;

const GAMEPAD_STOP = 1;
const BY_HAND = "To stop it by hand, press its chest button once. If it walks on, lift it off the floor by its torso.";

/**
 * The request of the stop that is not yet confirmed.
 * @type {string | null}
 */
let unconfirmed = null;
let timer = 0;
let trouble = "";

/** Whether the service took a stop while it could not reach the robot. */
let undelivered = false;

/** @param {string} cause */
function alarm(cause) {
  setText("alarm-text", `${cause} ${BY_HAND}`);
  $("alarm").hidden = false;
}

/** @param {string} path */
async function attempt(path) {
  try {
    await call("POST", path, undefined, AbortSignal.timeout(ATTEMPT_MILLIS));
  } catch (error) {
    trouble = error instanceof Refusal && error.status === 401 ? "The service needs its token first." : "";
    return;
  }
  if (path !== unconfirmed) return;
  unconfirmed = null;
  clearInterval(timer);
  undelivered = true;
  showDelivery();
}

function showDelivery() {
  if (unconfirmed || !undelivered) return;
  undelivered = latest.status?.health?.link === false;
  if (undelivered) {
    alarm("The service has the stop, but cannot reach the robot.");
  } else if (!$("alarm").hidden) {
    $("alarm").hidden = true;
    notify("The stop has now arrived.", "good");
  }
}

function stop() {
  const path = (unconfirmed = numbered("api/stop"));
  attempt(path);
  clearInterval(timer);
  timer = setInterval(() => {
    alarm(trouble || "The stop has not arrived, and this page keeps sending it.");
    attempt(path);
  }, PATIENCE_MILLIS);
  dismiss();
  emit("stop", null);
}

/**
 * Sends a request that may move the robot, unless a stop is still on its way.
 * @param {string} failure what did not happen, if it fails
 * @param {string} path
 * @param {object} [body]
 */
export async function move(failure, path, body) {
  if (!unconfirmed) return order(failure, "POST", numbered(path), body);
  notify(`${failure}, because the stop has not arrived yet.`);
  return null;
}

/** @param {object} goal as the API takes it */
export async function go(goal) {
  const reply = await move("The robot did not set off", "api/goal", goal);
  if (reply) emit("sent", null);
  return reply;
}

export const gamepads = () => [...(navigator.getGamepads?.() ?? [])].flatMap((pad) => (pad?.mapping === "standard" ? [pad] : []));

const button = $("stop");
let pressedAt = -Infinity;

/** One press may be told as a pointer, as a touch and as a click. */
function press() {
  if (performance.now() - pressedAt > 100) stop();
  pressedAt = performance.now();
}

button.addEventListener("pointerdown", press);
// While another finger scrolls, a browser tells of a new one only as a touch.
button.addEventListener("touchstart", (event) => {
  press();
  if (event.cancelable) event.preventDefault();
}, { passive: false });
// A screen reader sends only a click.
button.addEventListener("click", press);
addEventListener("keydown", ({ key, target, repeat }) => {
  if (!repeat && (key === "Escape" || (key === " " && target === button))) press();
}, true);

let padHeld = false;
setInterval(() => {
  const held = gamepads().some((pad) => pad.buttons[GAMEPAD_STOP].pressed);
  if (held && !padHeld) stop();
  padHeld = held;
}, 50);

on("status", showDelivery);
addEventListener("beforeunload", (event) => unconfirmed && event.preventDefault());
