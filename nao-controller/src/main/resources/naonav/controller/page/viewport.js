// Which part of the map a canvas shows, and the mouse and finger gestures that change that.

/** @import { Point } from "./types.js" */

/** A pointer that moves less than this many pixels has tapped. */
const TAP_PIXELS = 8;

/**
 * @param {Point} one
 * @param {Point} other
 */
export const distance = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);

/**
 * @param {Point} one
 * @param {Point} other
 */
const between = (one, other) => one.map((value, axis) => (value + other[axis]) / 2);

export class Viewport {
  centre = [0, 0];
  scale = 120;
  following = true;
  /**
   * Called with the map's point under a tap.
   * @type {((point: Point) => void) | null}
   */
  onTap = null;
  /**
   * Called with the point where a drag begins. It may claim the drag, by giving a function that follows it.
   * @type {((from: Point) => ((to: Point) => void) | null) | null}
   */
  onDrag = null;
  #canvas;
  #changed;
  /** @type {Map<number, Point>} */
  #pointers = new Map();
  /** @type {{ tap?: Point, follow?: ((to: Point) => void) | null }} */
  #gesture = {};

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => void} changed
   */
  constructor(canvas, changed) {
    this.#canvas = canvas;
    this.#changed = changed;
    canvas.addEventListener("pointerdown", (event) => this.#press(event));
    canvas.addEventListener("pointermove", (event) => this.#move(event));
    canvas.addEventListener("pointerup", (event) => this.#lift(event));
    canvas.addEventListener("pointercancel", (event) => this.#lift(event));
    // A browser moves a tap to the nearest thing that takes clicks, so the map has to be one.
    canvas.addEventListener("click", () => {});
    // A browser that takes a quick drag for a fling swallows the next tap, which may be on STOP.
    canvas.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(-event.deltaY / (event.ctrlKey ? 100 : 500)), [event.offsetX, event.offsetY]);
    }, { passive: false });
  }

  /** Whether a finger or button is down. The view must then not move by itself. */
  get touched() {
    return this.#pointers.size > 0;
  }

  /** @param {Point} point */
  toScreen([x, y]) {
    return [
      this.#canvas.clientWidth / 2 + (x - this.centre[0]) * this.scale,
      this.#canvas.clientHeight / 2 - (y - this.centre[1]) * this.scale,
    ];
  }

  /** @param {Point} pixel */
  toMap([left, top]) {
    return [
      this.centre[0] + (left - this.#canvas.clientWidth / 2) / this.scale,
      this.centre[1] - (top - this.#canvas.clientHeight / 2) / this.scale,
    ];
  }

  /**
   * Scales the map about a point of the screen, and moves that point to another.
   * @param {number} factor
   */
  zoom(factor, from = [this.#canvas.clientWidth / 2, this.#canvas.clientHeight / 2], to = from) {
    const held = this.toMap(from);
    this.scale = Math.min(900, Math.max(0.02, this.scale * factor));
    const now = this.toMap(to);
    this.centre = this.centre.map((value, axis) => value + held[axis] - now[axis]);
    this.following = false;
    this.#changed();
  }

  /**
   * Shows all these points, with some metres round them and room for the buttons.
   * @param {Point[]} points
   * @param {number} margin
   */
  fit(points, margin) {
    const spans = [0, 1].map((axis) => {
      const values = points.map((point) => point[axis]);
      return [Math.min(...values), Math.max(...values)];
    });
    const room = [this.#canvas.clientWidth - 24, Math.max(60, this.#canvas.clientHeight - 70)];
    this.centre = spans.map(([least, most]) => (least + most) / 2);
    this.scale = Math.min(200, ...room.map((size, axis) => size / (spans[axis][1] - spans[axis][0] + margin)));
  }

  /**
   * @param {Point} point
   * @param {number} inset
   */
  shows(point, inset) {
    const [left, top] = this.toScreen(point);
    return left > inset && left < this.#canvas.clientWidth - inset && top > inset && top < this.#canvas.clientHeight - inset;
  }

  /** @param {PointerEvent} event */
  #at(event) {
    const box = this.#canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  }

  /**
   * A second finger makes a pinch of whatever the first began.
   * @param {PointerEvent} event
   */
  #press(event) {
    if (event.button !== 0) return;
    this.#canvas.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, this.#at(event));
    this.#gesture = this.#pointers.size === 1 ? { tap: this.#at(event) } : {};
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const before = this.#pointers.get(event.pointerId);
    if (!before) return;
    const now = this.#at(event);
    const gesture = this.#gesture;
    if (gesture.tap) {
      if (distance(now, gesture.tap) < TAP_PIXELS) return;
      gesture.follow = this.onDrag?.(this.toMap(gesture.tap));
      gesture.tap = undefined;
    }
    this.#pointers.set(event.pointerId, now);
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) this.zoom(Math.max(1, distance(now, other)) / Math.max(1, distance(before, other)), between(before, other), between(now, other));
    else if (gesture.follow) gesture.follow(this.toMap(now));
    else this.zoom(1, before, now);
  }

  /** @param {PointerEvent} event */
  #lift(event) {
    if (this.#pointers.delete(event.pointerId) && this.#gesture.tap && event.type === "pointerup") {
      this.onTap?.(this.toMap(this.#gesture.tap));
    }
  }
}
