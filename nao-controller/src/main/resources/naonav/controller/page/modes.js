// The colours and chips for what the robot is doing, in the live view and the report.
import { $ } from "./dom.js";
import { words } from "./words.js";

/** @type {Record<string, string>} */
const MODE_COLOURS = {
  steering: "#4cc2ff",
  "straight-line": "#4ade95",
  escape: "#ff8f4d",
  "following-wall": "#e3d35a",
  "backing-off": "#ff6b72",
  waiting: "#ff6b72",
  paused: "#fbbf4a",
  crawling: "#f07ad8",
  "changing-gait": "#b48cff",
  driving: "#f2e394",
  resting: "#7a6fb0",
  idle: "#46546a",
};

/** @param {string} mode */
export const modeColour = (mode) => MODE_COLOURS[mode] ?? "#93a2b8";

/**
 * Fills the chips for mode, gait and guard.
 * @param {import("./types.js").State} state
 */
export function showState({ mode, gait, guarded }) {
  $("mode").textContent = words(mode);
  $("mode").style.setProperty("--dot", modeColour(mode));
  $("gait").textContent = { walk: "upright", crawl: "on its belly", transition: "changing gait" }[gait] ?? gait;
  $("gait").style.setProperty("--dot", gait === "walk" ? "#93a2b8" : modeColour("crawling"));
  $("guard").textContent = guarded ? "guard steps in" : "guard clear";
  $("guard").className = guarded ? "chip warn" : "chip off";
}
