// What taps and drags on the map do. They only ever make a draft, which a button beside the map confirms.
import { withdraw } from "./ask.js";
import { drawWall, wipe } from "./corrections.js";
import { $, onSubmit } from "./dom.js";
import { locate, save } from "./edits.js";
import { emit, on } from "./events.js";
import { scene } from "./map.js";
import { go } from "./stop.js";
import { distance } from "./viewport.js";
import { describePose, quoted } from "./words.js";

/** @import { Draft, Point } from "./types.js" */

/**
 * @typedef {object} Tool
 * @property {string} hint what to do first
 * @property {string} [button] the label that confirms a draft; a tool without one makes none
 * @property {boolean} [named]
 * @property {(draft: Draft) => string} [describe]
 * @property {(draft: Draft) => boolean} [ready]
 * @property {(draft: Draft, name: string) => Promise<unknown>} [send] gives something true if it worked
 */

/** A drag that begins within this many pixels of a drafted pose turns it, and of a corner moves that. */
const GRIP_PIXELS = 56;
const CORNER_PIXELS = 20;

/** @param {number} value */
const millimetres = (value) => Number(value.toFixed(3));

/** @param {Draft} draft */
const poseOf = ({ at: [x, y] = [0, 0], theta }) => ({ x: millimetres(x), y: millimetres(y), theta: theta == null ? null : millimetres(theta) });

/** @param {Draft} draft */
const where = (draft) => describePose(poseOf(draft));

/** @param {Draft} draft */
const turnHint = ({ theta }) => (theta == null ? " Drag from the mark to set a heading." : "");

let chosen = "goal";
let sending = false;

/**
 * The place or keep-out that the draft was made from.
 * @type {string | undefined}
 */
let subject;

/** @type {Record<string, Tool>} */
const TOOLS = {
  goal: {
    hint: "Tap the map to place a goal.",
    button: "Go",
    describe: (draft) => (subject === undefined ? `Walk to ${where(draft)}?${turnHint(draft)}` : `Walk to ${quoted(subject)}?`),
    send: (draft) => go(subject === undefined ? poseOf(draft) : { place: subject }),
  },
  place: {
    hint: "Tap a spot to name, or drag to give it a heading.",
    button: "Save",
    named: true,
    describe: (draft) => `The place is at ${where(draft)}.${subject === undefined ? turnHint(draft) : " Tap the map to move it."}`,
    send: (draft, name) => save("place", name, poseOf(draft), subject),
  },
  keepout: {
    hint: "Drag a rectangle, or tap each corner.",
    button: "Save",
    named: true,
    describe: ({ corners = [] }) => (corners.length < 3 ? "Tap the next corner." : "Drag the area or a corner to move it, or tap to add a corner."),
    ready: ({ corners = [] }) => corners.length >= 3,
    send: ({ corners = [] }, name) => save("keep-out", name, { polygon: corners.map((corner) => corner.map(millimetres)) }, subject),
  },
  wipe: {
    hint: "Drag a rectangle round what is not there, or tap each corner.",
    button: "Wipe",
    describe: ({ corners = [] }) => (corners.length < 3 ? "Tap the next corner." : "Take all in this area off the map? What the robot sees there again comes back."),
    ready: ({ corners = [] }) => corners.length >= 3,
    send: ({ corners = [] }) => wipe(corners.map((corner) => corner.map(millimetres))),
  },
  wall: {
    hint: "Drag along the glass, or tap its two ends.",
    button: "Save",
    named: true,
    describe: ({ corners = [] }) => (corners.length < 2 ? "Tap the other end." : `The wall is ${distance(corners[0], corners[1]).toFixed(2)} m long. The robot will never cross it.`),
    ready: ({ corners = [] }) => corners.length === 2,
    send: ({ corners = [] }, name) => drawWall(name, corners.map((corner) => corner.map(millimetres))),
  },
  pose: {
    hint: "Drag from where the robot stands, the way it faces.",
    button: "It is here",
    describe: (draft) => (draft.theta == null ? "Drag from the mark, the way the robot faces." : `Does the robot stand at ${where(draft)}?`),
    ready: ({ theta }) => theta != null,
    send: (draft) => locate(poseOf(draft)),
  },
  drive: { hint: "Push the stick to walk and turn." },
};

const nameField = $("draft-name", HTMLInputElement);

/**
 * Takes up a tool.
 * @param {string} name
 * @param {Draft | null} draft
 * @param {string} [of] the name of the place or keep-out that the draft shows
 */
export function choose(name, draft = null, of = undefined) {
  const tool = TOOLS[name];
  chosen = name;
  subject = of;
  for (const other of Object.keys(TOOLS)) $(`tool-${other}`).ariaPressed = `${other === name}`;
  Object.assign(nameField, { value: of ?? "", hidden: !tool.named });
  $("hint").textContent = tool.hint;
  $("confirm").textContent = tool.button ?? "";
  show(draft);
  if (draft) scene.reveal(draft.corners ?? (draft.at ? [draft.at] : []));
  emit("tool", name);
}

/** @param {Draft | null} draft */
function show(draft) {
  const tool = TOOLS[chosen];
  withdraw();
  scene.draft = draft && { ...draft, withScan: chosen === "pose" };
  scene.redraw();
  $("draft").hidden = !draft;
  if (!draft) return;
  $("draft-text").textContent = tool.describe?.(draft) ?? "";
  $("confirm", HTMLButtonElement).disabled = !(tool.ready?.(draft) ?? true);
}

/**
 * A goal that is moved off a place is that place no longer.
 * @param {Draft} draft
 */
function reshape(draft) {
  if (chosen === "goal") subject = undefined;
  show(draft);
}

/**
 * @param {Point[]} corners
 * @param {Point} point
 */
const encloses = (corners, [x, y]) => corners.filter(([x1, y1], i) => {
  const [x2, y2] = corners[(i + 1) % corners.length];
  return y1 > y !== y2 > y && x < x1 + ((y - y1) * (x2 - x1)) / (y2 - y1);
}).length % 2 === 1;

/**
 * A new corner of a whole polygon goes into the side that it lengthens least.
 * @param {Point[]} corners
 * @param {Point} point
 */
function withCorner(corners, point) {
  if (corners.some((corner) => distance(corner, point) * scene.view.scale < CORNER_PIXELS / 2)) return corners;
  if (subject === undefined) return [...corners, point];
  const detours = corners.map((corner, i) => {
    const next = corners[(i + 1) % corners.length];
    return distance(corner, point) + distance(point, next) - distance(corner, next);
  });
  return corners.toSpliced(detours.indexOf(Math.min(...detours)) + 1, 0, point);
}

/**
 * @param {Point} from
 * @returns {((to: Point) => void) | null}
 */
function dragKeepOut(from) {
  const corners = scene.draft?.corners;
  if (!corners) return (to) => show({ corners: [from, [to[0], from[1]], to, [from[0], to[1]]] });
  const gaps = corners.map((corner) => distance(corner, from) * scene.view.scale);
  const nearest = Math.min(...gaps);
  const inside = encloses(corners, from);
  // The middle of a small area is near every corner, and must still move it whole.
  if (nearest < CORNER_PIXELS && (!inside || nearest < Math.max(...gaps) / 3)) return (to) => show({ corners: corners.with(gaps.indexOf(nearest), to) });
  return inside ? (to) => show({ corners: corners.map(([x, y]) => [x + to[0] - from[0], y + to[1] - from[1]]) }) : null;
}

scene.view.onTap = (point) => {
  if (chosen === "keepout" || chosen === "wipe") show({ corners: withCorner(scene.draft?.corners ?? [], point) });
  else if (chosen === "wall") show({ corners: [...(scene.draft?.corners ?? []).slice(0, 1), point] });
  else if (TOOLS[chosen].button) reshape({ at: point, theta: chosen === "place" && subject !== undefined ? scene.draft?.theta : null });
};

// With the goal tool a drag pans the map, unless it begins at the draft.
scene.view.onDrag = (from) => {
  if (chosen === "keepout" || chosen === "wipe") return dragKeepOut(from);
  if (chosen === "wall") return (to) => show({ corners: [from, to] });
  const mark = scene.draft?.at;
  const gripped = mark && distance(from, mark) * scene.view.scale < GRIP_PIXELS;
  if (!TOOLS[chosen].button || (!gripped && (chosen === "goal" || subject !== undefined))) return null;
  const at = gripped ? mark : from;
  return ([x, y]) => reshape({ at, theta: Math.atan2(y - at[1], x - at[0]) });
};

onSubmit("draft", async () => {
  const draft = scene.draft;
  if (!draft || sending) return;
  sending = true;
  try {
    if ((await TOOLS[chosen].send?.(draft, nameField.value.trim())) && scene.draft === draft) choose("goal");
  } finally {
    sending = false;
  }
});

for (const name of Object.keys(TOOLS)) $(`tool-${name}`).onclick = () => choose(name === "drive" && chosen === "drive" ? "goal" : name);
$("cancel").onclick = () => choose("goal");

// A half-drawn keep-out is work that a stop should not cost.
on("stop", () => TOOLS[chosen].named || choose("goal"));

// A draft that was left open would hide what the robot is doing.
on("sent", () => choose("goal"));

let askedForPose = false;
on("status", ({ needs_pose: needsPose, health }) => {
  const asks = needsPose && health?.link === true;
  if (asks && !askedForPose && !scene.draft) choose("pose");
  askedForPose = asks;
});

choose("goal");
