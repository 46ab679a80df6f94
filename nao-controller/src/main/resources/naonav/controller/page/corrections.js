// Corrections to the map, which are wiped areas and drawn walls, and the stored site's earlier versions.
import { ask } from "./ask.js";
import { call, download, explain } from "./client.js";
import { $, element } from "./dom.js";
import { on } from "./events.js";
import { notify } from "./notice.js";
import { undoable } from "./undo.js";
import { quoted, sentence } from "./words.js";

/** @typedef {{ number: number, time: string }} Version */

/** @param {string} name */
const wallPath = (name) => `api/walls/${encodeURIComponent(name)}`;

const noteWall = undoable("wall", async (/** @type {{ name: string, removed: object | null }} */ { name, removed }) => {
  await (removed ? call("PUT", `${wallPath(name)}?replace=false`, removed) : call("DELETE", wallPath(name)));
});

/**
 * Sends a request, and says how it went.
 * @param {() => Promise<Response>} request
 * @param {string} done
 * @param {string} failure
 */
async function attempt(request, done, failure) {
  try {
    const { warning } = await (await request()).json();
    notify(warning ? `${done} ${sentence(warning)}` : done, warning ? "warn" : "good");
    showSite();
    return true;
  } catch (error) {
    explain(failure, error);
    return false;
  }
}

/** @param {number[][]} polygon */
export const wipe = (polygon) => attempt(() => call("POST", "api/map/wipe", { polygon }), "The area is wiped.", "The area was not wiped");

/**
 * @param {string} name
 * @param {number[][]} ends
 */
export async function drawWall(name, ends) {
  if (/^\.{0,2}$/.test(name)) {
    notify("Give the wall a name with a letter or a digit in it.");
    return false;
  }
  const saved = await attempt(() => call("PUT", `${wallPath(name)}?replace=false`, { ends }), `The wall ${quoted(name)} is saved.`, "The wall was not saved");
  if (saved) noteWall(`adding the wall ${quoted(name)}`, { name, removed: null });
  return saved;
}

/**
 * @param {string} name
 * @param {object} wall
 */
async function removeWall(name, wall) {
  if (!(await ask(`Remove the wall ${quoted(name)}, and let the robot through there?`, "Remove"))) return;
  if (await attempt(() => call("DELETE", wallPath(name)), `The wall ${quoted(name)} is removed. Undo brings it back.`, "The wall was not removed")) {
    noteWall(`removing the wall ${quoted(name)}`, { name, removed: wall });
  }
}

/** @param {Version} version */
const dated = ({ time }) => new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

/** @param {Version} version */
async function restore(version) {
  if (!(await ask(`Go back to the map, places, keep-outs and tags of ${dated(version)}? The robot stops, and the present ones are kept as a version.`, "Restore"))) return;
  await attempt(() => call("POST", "api/site/restore", { version: version.number }), `Version ${version.number} is restored.`, "The version was not restored");
}

/**
 * @param {string} text
 * @param {string} action
 * @param {string} label for a screen reader
 * @param {() => unknown} onclick
 */
const row = (text, action, label, onclick) =>
  element("li", { className: "row" }, element("span", { className: "grow" }, text), element("button", { ariaLabel: label, onclick }, action));

async function showSite() {
  if (!$("versions", HTMLDetailsElement).open) return;
  try {
    /** @type {{ name: string, stored: boolean, versions: Version[] }} */
    const { name, stored, versions } = await (await call("GET", "api/site")).json();
    const which = name ? `The site ${quoted(name)}` : "The site";
    $("site-name").textContent = !stored ? "This run does not store its site." : `${which} has ${versions.length ? "these earlier versions." : "no earlier version yet."}`;
    $("version-list").replaceChildren(...versions.map((version) =>
      row(`${version.number}: ${dated(version)}`, "Restore", `Restore version ${version.number}`, () => restore(version))));
  } catch (error) {
    explain("The versions could not be listed", error);
  }
}

// The keep-outs come anew with every edit, and so also with that of a wall.
on("keepouts", async () => {
  const walls = await call("GET", "api/walls").then((reply) => reply.json(), () => null);
  if (!walls) return;
  $("wall-list").replaceChildren(...Object.entries(walls).map(([name, wall]) => row(name, "×", `Remove the wall ${name}`, () => removeWall(name, wall))));
});

$("versions").addEventListener("toggle", showSite);
$("export-site").onclick = () => download("api/site/export", "site.zip");
