// What the robot is doing and how it is, in chips, figures and sentences.
import { $, element, setText } from "./dom.js";
import { latest, on } from "./events.js";
import { showState } from "./modes.js";
import { degrees, describeEnding, describeGoal, fixed, quoted, roughly, words } from "./words.js";

/** @import { Ending, Status, Tone } from "./types.js" */

/** @type {[string, Tone][]} */
const HEAT = [["cool", "off"], ["warm", "warn"], ["hot", "bad"], ["too hot", "bad"]];

/** @type {Record<string, string>} */
const GIVERS = Object.assign(Object.create(null), {
  page: "the page",
  naoqi: "a NAOqi script or behaviour",
  http: "a program over HTTP",
  "command-line": "the command line",
});

/** @type {Record<string, Tone>} */
const SENSOR_TONES = { ok: "good", off: "off", failed: "bad" };

/**
 * @param {string} id
 * @param {string} text
 * @param {Tone} tone
 */
function showChip(id, text, tone) {
  setText(id, text);
  $(id).className = `chip ${tone}`;
}

/**
 * A chip says its state in words too, since not everyone can tell its colour.
 * @param {string} name
 * @param {string} state
 * @returns {[string, Tone]}
 */
const sensorChip = (name, state) => [state === "ok" ? name : `${name} ${state}`, SENSOR_TONES[state]];

/** @param {Status} status */
function showHealth({ health, recording, battery, heat, pose_state: state, needs_pose: needsPose }) {
  /** @type {[string, Tone][]} */
  const chips = [];
  if (health?.link) {
    chips.push(
      ["robot", "good"],
      sensorChip("laser", health.laser),
      sensorChip("left sonar", health.sonar_left),
      sensorChip("right sonar", health.sonar_right),
      health.localized && !needsPose ? ["located", "good"] : [needsPose ? "needs a pose" : (state ?? "lost"), "warn"],
    );
  }
  for (const fault of health?.faults ?? []) chips.push([words(fault), "bad"]);
  if (recording) chips.push(recording.failure ? ["not recording", "warn"] : ["recording", "good"]);
  $("health").replaceChildren(...chips.map(([name, tone]) => element("span", { className: `chip ${tone}` }, name)));
  setText("warnings", (health?.warnings ?? []).map(({ detail }) => detail).join(" "));
  showChip("battery", `battery ${fixed(battery && 100 * battery, 0, " %")}`, battery == null || battery > 0.25 ? "off" : "warn");
  const [warmth, tone] = HEAT[heat ?? -1] ?? ["–", "off"];
  showChip("heat", `joints ${warmth}`, tone);
}

/**
 * Only a plain arrival is green.
 * @param {Ending} ending
 */
function toneOf({ outcome, reason, unsure_by: unsureBy }) {
  if (outcome === "reached") return reason === "partly-explored" || unsureBy > 0 ? "warn" : "good";
  return outcome === "unreachable" || outcome === "fault" ? "bad" : "muted";
}

/** @param {Status} status */
function showGoal({ goal, pose, explanation, needs_pose: needsPose, last_outcome: last }) {
  const away = goal?.x == null || goal.y == null ? "" : ` That is ${fixed(Math.hypot(goal.x - pose.x, goal.y - pose.y), 2, " m")} away.`;
  const left = goal?.time_left_s == null ? "" : ` It needs about ${roughly(goal.time_left_s)}.`;
  const where = goal && goal.type !== "drive" && goal.type !== "explore" ? `Its goal is ${describeGoal(goal)}.${away}${left} ` : "";
  setText("goal", goal?.given_by ? `${where}The order came from ${GIVERS[goal.given_by] ?? quoted(goal.given_by)}.` : where);
  setText("explanation", explanation);
  $("explanation").className = needsPose ? "warn" : "";
  setText("outcome", last && !goal ? describeEnding(last) : "");
  if (last) Object.assign($("outcome"), { className: toneOf(last) }).dataset.goal = `${last.goal_id}`;
}

/** @param {Status} status */
function showFigures({ pose, velocity, loop, robot, needs_pose: needsPose, uncertainty_m: uncertainty }) {
  setText("x", fixed(pose.x, 2, " m"));
  setText("y", fixed(pose.y, 2, " m"));
  setText("heading", degrees(pose.theta));
  setText("uncertainty", needsPose ? "unknown" : `± ${fixed(uncertainty, 2, " m")}`);
  setText("speed", fixed(100 * Math.hypot(velocity.forward, velocity.left), 1, " cm/s"));
  setText("rate", fixed(loop?.rate_hz, 1, " Hz"));
  setText("habits", robot.summary);
}

/**
 * Takes away everything that could pass for the robot's present state.
 * @param {string} chip
 * @param {string} explanation
 */
function showStale(chip, explanation) {
  document.body.classList.add("stale");
  showChip("connection", chip, "bad");
  setText("explanation", explanation);
  $("explanation").className = "bad";
  for (const id of ["goal", "outcome", "warnings"]) setText(id, "");
  for (const id of ["x", "y", "heading", "uncertainty", "speed", "rate"]) setText(id, "–");
  $("health").replaceChildren(element("span", { className: "chip off" }, "health unknown"));
}

on("status", (status) => {
  const silence = status.health?.warnings.find((warning) => warning.name === "no-answer");
  if (silence) {
    showStale("no answer", silence.detail);
    return;
  }
  if (status.loop && status.loop.age_s > 2) {
    showStale("stalled", "The service has stopped steering, and what is shown is old. If this lasts, restart the service.");
    return;
  }
  document.body.classList.remove("stale");
  showChip("connection", "live", "good");
  showState(status);
  showHealth(status);
  showGoal(status);
  showFigures(status);
});

on("disconnected", () => {
  const walking = latest.status?.goal ? " The robot may still be walking." : "";
  if ($("login").hidden) showStale("not connected", `The service does not answer, and the map is old. Check that it runs, and check the network.${walking}`);
  else showStale("needs the token", "The service needs its token.");
});
