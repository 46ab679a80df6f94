// What the live view and the report both use, beside the map.

const $ = (id) => document.getElementById(id);

/** Makes an element. Its text stays text, whoever wrote it. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const words = (label) => label.replaceAll("-", " ");
const fixed = (value, digits, unit) =>
  value == null ? "–" : `${value.toFixed(digits).replace(/^-(?=[0.]+$)/, "")}${unit}`;
const degrees = (radians) => fixed((radians * 180) / Math.PI, 0, "°");
const describePose = ({ x, y, theta }) => `${fixed(x, 2, "")}, ${fixed(y, 2, "")}${theta == null ? "" : `, facing ${degrees(theta)}`}`;
const distance = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);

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
const modeColour = (mode) => MODE_COLOURS[mode] ?? "#93a2b8";
const GAITS = { walk: "walking", crawl: "crawling", transition: "changing gait" };

function describeGoal(goal) {
  if (goal.type === "waypoints") {
    const end = goal.points.at(-1);
    const by = goal.points.length > 1 ? `, the last of ${goal.points.length} waypoints` : "";
    return `${describePose({ ...end, theta: goal.theta })}${by}`;
  }
  if (goal.type === "patrol") return goal.stops.map(({ place, point }) => place ?? describePose(point)).join(" → ");
  return goal.type === "crawl" ? `crawl ${goal.distance} m` : (goal.name ?? words(goal.type));
}

/** Fills the chips for mode, gait and guard. */
function showState({ mode, gait, guarded }) {
  $("mode").textContent = words(mode);
  $("mode").style.setProperty("--dot", modeColour(mode));
  $("gait").textContent = `gait: ${GAITS[gait] ?? gait}`;
  $("gait").style.setProperty("--dot", gait === "walk" ? "#93a2b8" : modeColour("crawling"));
  $("guard").textContent = guarded ? "guard steps in" : "guard clear";
  $("guard").className = guarded ? "chip warn" : "chip off";
}

/** Sizes a canvas to its box, and gives a cleared context in CSS pixels. */
function cleared(canvas) {
  const ratio = window.devicePixelRatio;
  canvas.width = canvas.clientWidth * ratio;
  canvas.height = canvas.clientHeight * ratio;
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.font = `12px ${getComputedStyle(canvas).fontFamily}`;
  pen.lineCap = pen.lineJoin = "round";
  return pen;
}
