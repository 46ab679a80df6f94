// The report of a recording: the scene at one moment, and plots of the whole.
import { $, cleared, element } from "./dom.js";
import { modeColour, showState } from "./modes.js";
import { INK, Scene } from "./scene.js";
import { describeEnding, describeGoal, fixed, words } from "./words.js";

/** @import { RecordedFrame, Recording, Value } from "./types.js" */

const PLAYBACK_SPEED = 5;
const STRIDE = 0.075; // Points of the trail are this far apart, so that sway hardly shows.
const PLOT_LEFT = 84;
const PLOT_RIGHT = 78;
/** @type {Recording} */
const run = JSON.parse($("data").textContent);
const frames = run.frames;
const [start, end] = [frames[0].time, frames[frames.length - 1].time];
const scene = new Scene($("scene", HTMLCanvasElement));
const slider = $("time", HTMLInputElement);
let playing = 0;

/** @param {number} time */
const frameAt = (time) => (time >= end ? frames.length - 1 : frames.findIndex((frame) => frame.time >= time));
const plotWidth = () => $("plots").clientWidth - PLOT_LEFT - PLOT_RIGHT;
/** @param {number} time */
const plotX = (time) => PLOT_LEFT + (plotWidth() * (time - start)) / (end - start || 1);

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {"speed" | "wanted" | "clearance"} field
 * @param {string} colour
 * @param {number} top
 * @param {number} height
 * @param {number} most
 */
function plotLine(pen, field, colour, top, height, most) {
  pen.beginPath();
  frames.forEach((frame, i) => {
    const value = frame[field];
    if (value == null) return;
    const y = top + height * (1 - Math.max(0, Math.min(most, value)) / most);
    pen[frames[i - 1]?.[field] == null ? "moveTo" : "lineTo"](plotX(frame.time), y);
  });
  pen.strokeStyle = colour;
  pen.lineWidth = 1.5;
  pen.stroke();
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {number} top
 * @param {number} height
 * @param {(frame: RecordedFrame) => string} colourOf
 */
function plotBand(pen, top, height, colourOf) {
  frames.forEach((frame, i) => {
    pen.fillStyle = colourOf(frame);
    const [from, to] = [frames[i - 1] ?? frame, frame].map(({ time }) => Math.round(plotX(time)));
    pen.fillRect(from, top, to - from + 1, height);
  });
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} name
 * @param {number} top
 * @param {number} height
 * @param {string} value
 */
function plotRow(pen, name, top, height, value, scale = "") {
  pen.fillStyle = "#0b1017";
  pen.fillRect(PLOT_LEFT, top, plotWidth(), height);
  pen.fillStyle = "#e6edf6";
  pen.fillText(name, 0, top + 10);
  pen.fillText(value, PLOT_LEFT + plotWidth() + 8, top + 10);
  pen.fillStyle = "#93a2b8";
  pen.fillText(scale, 0, top + 26);
}

/** @param {RecordedFrame} now */
function plot(now) {
  const pen = cleared($("plots", HTMLCanvasElement));
  const most = (/** @type {"speed" | "clearance"} */ field) => Math.max(...frames.map((frame) => frame[field] ?? 0));
  const fastest = Math.ceil(Math.max(0.02, most("speed")) * 50) / 50;
  const widest = Math.min(2, Math.ceil(Math.max(0.1, most("clearance")) * 2) / 2);
  plotRow(pen, "speed", 12, 56, fixed(100 * now.speed, 1, " cm/s"), `0–${fixed(100 * fastest, 0, " cm/s")}`);
  plotLine(pen, "wanted", `${INK.guard}90`, 12, 56, fastest);
  plotLine(pen, "speed", modeColour("steering"), 12, 56, fastest);
  plotRow(pen, "clearance", 78, 56, fixed(now.clearance, 2, " m"), `0–${widest} m`);
  plotLine(pen, "clearance", INK.sonar, 78, 56, widest);
  plotRow(pen, "mode", 144, 12, "");
  plotBand(pen, 144, 12, ({ mode }) => modeColour(mode));
  plotRow(pen, "gait", 162, 12, now.gait);
  plotBand(pen, 162, 12, ({ gait }) => modeColour({ walk: "idle", crawl: "crawling" }[gait] ?? "changing-gait"));
  plotRow(pen, "guard", 180, 12, "");
  plotBand(pen, 180, 12, ({ guarded }) => (guarded ? INK.guard : "#0000"));
  pen.fillStyle = "#fff";
  pen.fillRect(plotX(now.time), 8, 1, 188);
  pen.fillStyle = "#93a2b8";
  pen.textAlign = "center";
  for (let part = 0; part <= 4; part++) {
    const time = start + ((end - start) * part) / 4;
    pen.fillText(fixed(time, 0, " s"), plotX(time), 210);
  }
}

/** @param {number} index */
function show(index) {
  const frame = frames[index];
  slider.valueAsNumber = index;
  $("clock").textContent = fixed(frame.time, 1, " s");
  showState(frame);
  scene.frame = frame;
  scene.route = frames.findLast((earlier, i) => i <= index && earlier.route)?.route ?? [];
  scene.redraw();
  plot(frame);
}

function togglePlaying() {
  clearInterval(playing);
  const from = slider.valueAsNumber === frames.length - 1 ? start : frames[slider.valueAsNumber].time;
  const began = performance.now();
  playing = playing ? 0 : setInterval(() => {
    const time = from + (PLAYBACK_SPEED * (performance.now() - began)) / 1000;
    show(frameAt(time));
    if (time >= end) togglePlaying();
  }, 40);
  $("play").textContent = playing ? "Pause" : "Play";
}

/** @param {number} index */
function seek(index) {
  if (playing) togglePlaying();
  show(index);
}

/** @param {Record<string, Value>} values */
const assignments = (values) => Object.entries(values).map(([key, value]) => `${key} = ${value}`);

/** @param {Recording["events"][0]} event */
function describeEvent({ kind, what }) {
  switch (kind) {
    case "ended":
      return `Goal ${what.goal_id} ended. ${describeEnding(what)}`;
    case "order":
      return what.goal ? `Goal ${what.id}: ${describeGoal(what.goal)}` : `Order: ${what.type}`;
    case "lost":
      return "Lost";
    case "found":
      return `Found at ${fixed(what.x, 2, "")}, ${fixed(what.y, 2, "")}`;
    case "settings":
      return assignments(what).join(", ");
    default:
      return `${kind === "fault" ? "Fault" : "Cleared"}: ${words(what)}`;
  }
}

/** @param {Recording["summary"]} summary */
function showSummary({ seconds, path_m, min_clearance_m, ticks, guarded_ticks, notes }) {
  document.title = `${run.name} · nao-nav`;
  $("name").textContent = `${run.name} · ${run.planner}`;
  const figures = {
    time: fixed(seconds, 1, " s"),
    path: fixed(path_m, 2, " m"),
    "least clearance": fixed(min_clearance_m, 2, " m"),
    ticks: `${ticks}`,
    guarded: fixed((100 * guarded_ticks) / ticks, 1, " %"),
  };
  for (const [name, value] of Object.entries(figures)) {
    $("figures").append(element("div", {}, element("dt", {}, name), element("dd", {}, value)));
  }
  $("notes").append(...notes.map((note) => element("p", {}, note)));
  for (const mode of new Set(frames.map((frame) => frame.mode))) {
    const chip = element("span", { className: "chip" }, words(mode));
    chip.style.setProperty("--dot", modeColour(mode));
    $("modes").append(chip);
  }
  for (const event of run.events) {
    $("events").append(element("button", { className: "event", onclick: () => seek(frameAt(event.time)) },
      element("time", {}, fixed(event.time, 1, " s")), element("span", { className: "grow" }, describeEvent(event))));
  }
  const settings = assignments(run.settings);
  $("settings").append(...(settings.length > 0 ? settings : ["None."]).map((line) => element("p", {}, line)));
}

scene.scenery = run.scenery;
for (const { pose: [x, y], mode } of frames) {
  const last = scene.trail.at(-1);
  if (!last || Math.hypot(x - last[0], y - last[1]) >= STRIDE) scene.trail.push([x, y, mode]);
}
if (run.grid) scene.setGrid(run.grid);
showSummary(run.summary);
slider.max = `${frames.length - 1}`;
slider.oninput = () => seek(slider.valueAsNumber);
$("play").onclick = togglePlaying;
$("plots").onpointerdown = $("plots").onpointermove = ({ buttons, offsetX }) => {
  if (buttons === 1) seek(frameAt(start + ((end - start) * (offsetX - PLOT_LEFT)) / plotWidth()));
};
new ResizeObserver(() => plot(frames[slider.valueAsNumber])).observe($("plots"));
show(0);
