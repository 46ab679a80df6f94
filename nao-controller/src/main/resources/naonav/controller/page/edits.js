// Changes to places, keep-outs and the pose. None replaces anything unasked, and each can be undone.
import { ask } from "./ask.js";
import { Refusal, call, explain } from "./client.js";
import { latest } from "./events.js";
import { notify } from "./notice.js";
import { changedSince, undoable } from "./undo.js";
import { quoted, sentence } from "./words.js";

/**
 * @typedef {"place" | "keep-out"} Kind
 * @typedef {{ name: string, shape: object }} Thing a place or keep-out, with the shape that the API gives it
 * @typedef {{ x: number, y: number, theta: number }} FullPose
 */

/**
 * @param {Kind} kind
 * @param {string} name
 */
const pathOf = (kind, name) => `api/${kind.replace("-", "")}s/${encodeURIComponent(name)}`;

/**
 * @param {Kind} kind
 * @param {string} name
 * @returns {Promise<Thing | null>}
 */
async function find(kind, name) {
  try {
    return { name, shape: await (await call("GET", pathOf(kind, name))).json() };
  } catch (error) {
    if (error instanceof Refusal && error.status === 404) return null;
    throw error;
  }
}

/**
 * Turns one thing into another in a single request. Null stands for nothing.
 * @param {Kind} kind
 * @param {Thing | null} from
 * @param {Thing | null} to
 * @returns {Promise<{ warning?: string }>}
 */
async function replace(kind, from, to) {
  if (from && to) return (await call("PATCH", pathOf(kind, from.name), { ...to.shape, name: to.name })).json();
  if (to) return (await call("PUT", `${pathOf(kind, to.name)}?replace=false`, to.shape)).json();
  return from ? (await call("DELETE", pathOf(kind, from.name))).json() : {};
}

const noteEdit = undoable("edit", async (/** @type {{ kind: Kind, before: Thing | null, after: Thing | null }} */ { kind, before, after }) => {
  if (after && JSON.stringify(await find(kind, after.name)) !== JSON.stringify(after)) throw changedSince();
  await replace(kind, after, before);
});

/**
 * @param {Kind} kind
 * @param {Thing | null} before
 * @param {Thing | null} wanted
 * @param {string} what for the question whether to undo it
 * @param {string} done
 */
async function edit(kind, before, wanted, what, done) {
  const { warning, ...shape } = await replace(kind, before, wanted);
  noteEdit(what, { kind, before, after: wanted && { name: wanted.name, shape } });
  notify(warning ? `${done} ${sentence(warning)}` : done, warning ? "warn" : "good");
}

/**
 * Saves a new place or keep-out, or changes one.
 * @param {Kind} kind
 * @param {string} name
 * @param {object} shape
 * @param {string} [oldName] the name of the one that is changed
 * @returns {Promise<boolean>} whether it was saved
 */
export async function save(kind, name, shape, oldName) {
  if (/^\.{0,2}$/.test(name)) {
    notify(`Give the ${kind} a name with a letter or a digit in it.`);
    return false;
  }
  try {
    const before = await find(kind, oldName ?? name);
    if (before && oldName === undefined) {
      const agreed = kind === "place"
        ? await ask(`There is a place ${quoted(name)} already. Move it here?`, "Move it")
        : await ask(`There is a keep-out ${quoted(name)} already. Replace it, and let the robot into its old area?`, "Replace it");
      if (!agreed) return false;
    }
    const what = before ? `changing the ${kind} ${quoted(before.name)}` : `adding the ${kind} ${quoted(name)}`;
    await edit(kind, before, { name, shape }, what, `The ${kind} ${quoted(name)} is saved.`);
    return true;
  } catch (error) {
    explain(`The ${kind} was not saved`, error);
    return false;
  }
}

/**
 * @param {Kind} kind
 * @param {string} name
 */
export async function remove(kind, name) {
  const risk = kind === "keep-out" ? ", and let the robot into its area" : "";
  if (!(await ask(`Remove the ${kind} ${quoted(name)}${risk}?`, "Remove"))) return;
  try {
    const before = await find(kind, name);
    if (before) await edit(kind, before, null, `removing the ${kind} ${quoted(name)}`, `The ${kind} ${quoted(name)} is removed. Undo brings it back.`);
  } catch (error) {
    explain(`The ${kind} was not removed`, error);
  }
}

/** The robot may have walked since, so the old pose is carried along the same way. */
const notePose = undoable("pose", async (/** @type {{ before: FullPose, after: FullPose }} */ { before, after }) => {
  const { x, y, theta } = latest.status?.pose ?? after;
  const turn = before.theta - after.theta;
  const [dx, dy, cos, sin] = [x - after.x, y - after.y, Math.cos(turn), Math.sin(turn)];
  await call("POST", "api/pose", { x: before.x + dx * cos - dy * sin, y: before.y + dx * sin + dy * cos, theta: (theta + turn) % (2 * Math.PI) });
});

/**
 * Tells the robot where it is.
 * @param {import("./types.js").Pose} pose
 */
export async function locate(pose) {
  const status = latest.status;
  try {
    const reply = await (await call("POST", "api/pose", pose)).json();
    if (status && !status.needs_pose) notePose("setting the pose", { before: status.pose, after: reply.pose });
    return true;
  } catch (error) {
    explain("The pose was not set", error);
    return false;
  }
}
