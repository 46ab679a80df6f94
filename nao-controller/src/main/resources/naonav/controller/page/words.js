// Numbers, poses, goals and endings as people read and type them. On the page, angles are degrees.

/** @import { Ending, Goal, Pose } from "./types.js" */

export const DEGREE = Math.PI / 180;

/** @param {string} label such as "following-wall" */
export const words = (label) => label.replaceAll("-", " ");

/**
 * @param {number | null | undefined} value
 * @param {number} digits
 */
export const fixed = (value, digits, unit = "") =>
  value == null ? "–" : `${value.toFixed(digits).replace(/^-(?=[0.]+$)/, "")}${unit}`;

/** @param {number} radians */
export const degrees = (radians) => fixed(radians / DEGREE, 0, "°");

/** @param {string} clause */
export const sentence = (clause) => clause.charAt(0).toUpperCase() + clause.slice(1) + (/[.?]$/.test(clause) ? "" : ".");

/** @param {string} name */
export const quoted = (name) => `“${name}”`;

/**
 * A typed number, or NaN.
 * @param {string} text
 */
export const typedNumber = (text) => (/^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN);

/**
 * Coarse, since it is an estimate and should not flicker.
 * @param {number} seconds
 */
export const roughly = (seconds) =>
  seconds < 88 ? `${5 * Math.max(1, Math.round(seconds / 5))} seconds` : `${Math.max(1.5, Math.round(seconds / 30) / 2)} minutes`;

/** @param {Pose} pose */
export const describePose = ({ x, y, theta }) => `${fixed(x, 2)}, ${fixed(y, 2)}${theta == null ? "" : `, facing ${degrees(theta)}`}`;

/** @param {Goal} goal */
export function describeGoal({ type, points, stops, theta, name, distance }) {
  if (points) {
    const by = points.length > 1 ? `, the last of ${points.length} waypoints` : "";
    return `${describePose({ ...points[points.length - 1], theta })}${by}`;
  }
  if (stops) return stops.map(({ place, point }) => (point ? describePose(point) : place)).join(" → ");
  return type === "crawl" ? `crawl ${distance} m` : (name ?? words(type));
}

/** @param {Ending} ending */
export function describeEnding({ outcome, detail, unsure_by: unsureBy }) {
  if (detail.startsWith("Exploring")) return detail;
  const arrival = unsureBy > 0 ? "It may have arrived." : "It has arrived.";
  const verdict = { reached: arrival, unreachable: "It did not get there.", fault: "It had to give up." }[outcome];
  return verdict ? `${verdict} ${detail}` : detail;
}
