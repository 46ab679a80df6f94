// The map that the live view and the report share. It is drawn in metres, with y up.
import { painted } from "./cells.js";
import { $, cleared, element, penOf } from "./dom.js";
import { modeColour } from "./modes.js";
import { Viewport, distance } from "./viewport.js";

/** @import { Draft, Frame, Grid, KeepOuts, Point, Scenery, Senses, TrailMark } from "./types.js" */
/** @typedef {ReturnType<typeof painted>} Cells */

const VECTORS = [["goal", "#4ade95"], ["near obstacles", "#ff6b72"], ["far space", "#4cc2ff"], ["inertia", "#b48cff"]];
export const INK = { sum: "#ffffff", laser: "#ffd98a", sonar: "#38d6c8", route: "#8fa3ff", goal: "#4ade95", guard: "#fbbf4a", place: "#d7e1ee", "keep-out": "#ff5fa2", uncertainty: "#7fd4ff", draft: "#fff27a" };
/**
 * A grid's cells, by the codes of Ground.java.
 * @type {Record<number, [string, string]>}
 */
const GROUND = {
  0: ["no wall", "#18222f"],
  1: ["floor seen", "#243547"],
  100: ["wall", "#a9bbd3"],
  101: ["low", "#e69f00"],
  102: ["overhang", "#b77fdb"],
  103: ["no floor", "#f0525a"],
  104: ["echo", "#2a9a91"],
};
/** With fewer pixels to a metre than this, the view is of a building and not of a room. */
const OVERVIEW = 30;
const SONAR_AXIS = (22.5 * Math.PI) / 180;
const SONAR_HALF_ANGLE = Math.PI / 6;

export class Scene {
  /** @type {Scenery} */
  scenery = { radius: 0.18, sonarRange: 2.5, maxSpeed: 0, maxTurn: 0, places: {}, passages: [] };
  /** @type {Frame | null} */
  frame = null;
  /** @type {TrailMark[]} */
  trail = [];
  /** @type {number[]} */
  route = [];
  /**
   * A pose or polygon that waits to be confirmed.
   * @type {Draft | null}
   */
  draft = null;
  /** @type {KeepOuts} */
  namedKeepOuts = {};
  /**
   * The names that are on the map now, in pixels.
   * @type {{ name: string, left: number, right: number, line: number }[]}
   */
  labels = [];
  /**
   * What other modules draw, over the map and under the robot.
   * @type {((frame: Frame) => void)[]}
   */
  layers = [];
  /**
   * What of theirs the view is to hold.
   * @type {Point[]}
   */
  landmarks = [];
  view;
  #canvas;
  #pen;
  /** @type {{ floor: Cells, things: Cells } | null} */
  #grid = null;
  /** @type {Cells & { of: Grid } | null} */
  #mask = null;
  #fitted = false;
  #queued = false;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#canvas = canvas;
    this.#pen = penOf(canvas);
    this.view = new Viewport(canvas, () => this.redraw());
    new ResizeObserver(() => {
      this.#fitted = false;
      this.redraw();
    }).observe(canvas);
    $("closer").onclick = () => this.view.zoom(1.4);
    $("farther").onclick = () => this.view.zoom(1 / 1.4);
    $("fit").onclick = () => {
      this.view.following = true;
      this.#fitted = false;
      this.redraw();
    };
    const keyed = ["sum", "laser", "sonar", "route", "keep-out", "uncertainty"];
    const inks = Object.entries(INK).filter(([ink]) => keyed.includes(ink));
    for (const [name, colour] of [...Object.values(GROUND), ...inks.reverse(), ...VECTORS]) {
      const entry = element("span", {}, name);
      entry.style.setProperty("--dot", colour);
      $("legend").append(entry);
    }
  }

  get #scale() {
    return this.view.scale;
  }

  /** @param {Grid} grid */
  setGrid(grid) {
    this.#grid = {
      floor: painted(grid, (value) => value >= 0 && value < 65 && (GROUND[value] ?? GROUND[0])[1]),
      things: painted(grid, (value) => value >= 65 && (GROUND[value] ?? GROUND[100])[1]),
    };
  }

  redraw() {
    if (this.#queued) return;
    this.#queued = true;
    requestAnimationFrame(() => {
      this.#queued = false;
      this.#draw();
    });
  }

  /**
   * Brings these points into view, if they are not.
   * @param {Point[]} points
   */
  reveal(points) {
    if (points.every((point) => this.view.shows(point, 24))) return;
    this.view.following = true;
    this.#fitted = false;
    this.redraw();
  }

  /**
   * The view moves only when the robot, its goal or the map leaves it, so that it is still for a tap.
   * @param {Frame} frame
   */
  #follow(frame) {
    const view = this.view;
    if (!view.following || view.touched || this.#canvas.clientWidth === 0 || (this.draft && this.#fitted)) return;
    const drafted = this.draft?.corners ?? (this.draft?.at ? [this.draft.at] : []);
    const wanted = [frame.pose, ...(frame.goal?.points ?? []).map(({ x, y }) => [x, y]), ...drafted];
    const mapped = [...(this.#grid?.things.corners ?? []), ...this.landmarks];
    if (this.#fitted && wanted.every((point) => view.shows(point, 16)) && mapped.every((point) => view.shows(point, 0))) return;
    const points = [...wanted, ...mapped, ...(this.#grid?.floor.corners ?? []), ...this.trail.map(([x, y]) => [x, y])];
    view.fit(points, points.some((point) => distance(point, wanted[0]) > 2.5) ? 0.6 : 5);
    this.#fitted = true;
  }

  #draw() {
    const frame = this.frame;
    if (frame) this.#follow(frame);
    this.#pen = cleared(this.#canvas);
    this.labels = [];
    this.#drawCells(this.#grid?.floor, 0);
    if (this.#scale < OVERVIEW) {
      // From afar it is the floor that shows a building's shape, so it is drawn twice as bright.
      this.#pen.globalCompositeOperation = "lighter";
      this.#drawCells(this.#grid?.floor, 0);
      this.#pen.globalCompositeOperation = "source-over";
    }
    this.#drawLattice();
    // A wall must stay a line when its cells are smaller than a pixel.
    this.#drawCells(this.#grid?.things, (this.#grid?.things.resolution ?? 1) * this.#scale < 1.5 ? 0.5 : 0);
    this.#drawKeepOuts();
    if (!frame) return;
    this.layers.forEach((draw) => draw(frame));
    if (!frame.needs_pose) this.inMap(frame.pose, () => this.#drawSenses(frame));
    this.inMap([0, 0, 0], () => {
      this.#drawWays();
      this.#drawGoal(frame);
    });
    this.inMap(frame.pose, () => {
      this.#pen.globalAlpha = frame.needs_pose ? 0.35 : 1;
      this.#drawUncertainty(frame.uncertainty_m);
      this.#drawRobot(frame);
      if (this.#scale >= OVERVIEW) this.#drawVectors(frame.vectors ?? []);
    });
    this.#drawPlaces(frame.pose);
    this.#nameKeepOuts();
    if (this.draft) this.#drawDraft(this.draft, frame);
  }

  #drawKeepOuts() {
    const { keepOuts = [], keepOutMask: mask } = this.scenery;
    if (mask && this.#mask?.of !== mask) this.#mask = { of: mask, ...painted(mask, (value) => value >= 65 && INK["keep-out"]) };
    this.#pen.globalAlpha = 0.3;
    this.#drawCells(mask && this.#mask, 0);
    this.#pen.globalAlpha = 1;
    this.inMap([0, 0, 0], () => keepOuts.forEach((flat) => this.polygon(INK["keep-out"], flat)));
  }

  /**
   * @param {string} colour
   * @param {number[]} flat
   */
  polygon(colour, flat) {
    const outline = () => this.through([...flat, flat[0], flat[1]]);
    this.fill(`${colour}30`, outline);
    this.stroke(colour, 2, outline);
  }

  /** @param {Point} robot */
  #drawPlaces(robot) {
    for (const [name, [x, y, theta]] of Object.entries(this.scenery.places)) {
      if (!this.view.shows([x, y], -20)) continue;
      const underRobot = distance([x, y], robot) < this.scenery.radius;
      if (!underRobot) this.inMap([x, y, theta ?? 0], () => {
        this.fill(INK.place, () => this.circle(0, 0, 4.5 / this.#scale));
        if (theta != null) this.arrow(INK.place, 1.5, 0, 0, 22 / this.#scale, 0);
      });
      const gap = underRobot ? Math.max(12, this.scenery.radius * this.#scale + 4) : 12;
      this.label(name, INK.place, [x, y], Math.sin(theta ?? 0) < -0.4 ? -gap - 4 : gap + 14);
    }
  }

  /** A keep-out is named at its middle, or else at a corner that is in view. */
  #nameKeepOuts() {
    for (const [name, { polygon }] of Object.entries(this.namedKeepOuts)) {
      const middle = [0, 1].map((axis) => polygon.reduce((sum, corner) => sum + corner[axis], 0) / polygon.length);
      [middle, ...polygon].some((point) => this.view.shows(point, 0) && this.label(name, INK["keep-out"], point, 4));
    }
  }

  /**
   * Writes a name some pixels below a point of the map, unless it would cover another. Gives whether it did.
   * @param {string} name
   * @param {string} colour
   * @param {Point} point
   * @param {number} below
   */
  label(name, colour, point, below) {
    const pen = this.#pen;
    const [middle, top] = this.view.toScreen(point);
    const width = Math.min(200, pen.measureText(name).width);
    const left = Math.max(6, Math.min(this.#canvas.clientWidth - width - 6, middle - width / 2));
    const line = top + below;
    if (this.labels.some((other) => left < other.right + 10 && left + width > other.left - 10 && Math.abs(line - other.line) < 20)) return false;
    this.labels.push({ name, left, right: left + width, line });
    this.fill("#0b1017d0", () => pen.roundRect(left - 5, line - 13, width + 10, 18, 5));
    pen.fillStyle = colour;
    pen.fillText(name, left, line, 200);
    return true;
  }

  /**
   * The ring that holds the body 95 % of the time.
   * @param {number | null | undefined} metres
   */
  #drawUncertainty(metres) {
    if (!metres) return;
    const ring = () => this.circle(0, 0, this.scenery.radius + metres);
    this.fill(`${INK.uncertainty}20`, ring);
    this.stroke(INK.uncertainty, 1, ring, [3, 4]);
  }

  /**
   * A drafted pose can carry the scan, so that one sees whether it fits the walls.
   * @param {Draft} draft
   * @param {Senses} senses
   */
  #drawDraft({ at = [0, 0], theta, corners, withScan }, { hits }) {
    const pixel = 1 / this.#scale;
    this.inMap(corners ? [0, 0, 0] : [...at, theta ?? 0], () => {
      if (corners) this.polygon(INK.draft, corners.flat());
      else this.stroke(INK.draft, 2, () => this.circle(0, 0, 26 * pixel), [4, 4]);
      this.fill(INK.draft, () => (corners ?? [[0, 0]]).forEach(([x, y]) => this.circle(x, y, 4.5 * pixel)));
      if (theta == null) return;
      this.arrow(INK.draft, 3, 0, 0, 56 * pixel, 0);
      if (withScan) this.#drawSenses({ hits });
    });
  }

  /**
   * @param {number[]} pose
   * @param {() => void} draw
   */
  inMap([x, y, theta], draw) {
    const pen = this.#pen;
    pen.save();
    const [left, top] = this.view.toScreen([x, y]);
    pen.translate(left, top);
    pen.scale(this.#scale, -this.#scale);
    pen.rotate(theta);
    draw();
    pen.restore();
  }

  /**
   * Strokes a path with a width, and dashes, in pixels.
   * @param {string} colour
   * @param {number} pixels
   * @param {() => void} trace
   * @param {number[]} dashes
   */
  stroke(colour, pixels, trace, dashes = []) {
    const pen = this.#pen;
    pen.beginPath();
    trace();
    pen.strokeStyle = colour;
    pen.lineWidth = pixels / this.#scale;
    pen.setLineDash(dashes.map((length) => length / this.#scale));
    pen.stroke();
  }

  /**
   * @param {string | CanvasGradient} colour
   * @param {() => void} trace
   */
  fill(colour, trace) {
    this.#pen.beginPath();
    trace();
    this.#pen.fillStyle = colour;
    this.#pen.fill();
  }

  /** @param {number[]} flat */
  through(flat) {
    for (let i = 0; i < flat.length; i += 2) this.#pen.lineTo(flat[i], flat[i + 1]);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} radius
   */
  circle(x, y, radius) {
    this.#pen.moveTo(x + radius, y);
    this.#pen.arc(x, y, radius, 0, 2 * Math.PI);
  }

  /**
   * Draws a grid's image, smeared by some pixels.
   * @param {Cells | null | undefined} cells
   * @param {number} smear
   */
  #drawCells(cells, smear) {
    if (!cells) return;
    const { origin, resolution, image } = cells;
    this.inMap(origin, () => {
      this.#pen.imageSmoothingEnabled = resolution * this.#scale < 1.5;
      this.#pen.imageSmoothingQuality = "high";
      const step = smear / this.#scale;
      for (const [x, y] of smear ? [[-step, -step], [step, -step], [-step, step], [step, step]] : [[0, 0]]) {
        this.#pen.drawImage(image, x, y, image.width * resolution, image.height * resolution);
      }
    });
  }

  #drawLattice() {
    const pen = this.#pen;
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const step = 10 ** Math.ceil(Math.log10(28 / this.#scale));
    const [west, north] = this.view.toMap([0, 0]);
    const [east, south] = this.view.toMap([width, height]);
    pen.fillStyle = "#93a2b818";
    for (let x = Math.ceil(west / step), n = 0; x * step < east && n < 400; x++, n++) {
      pen.fillRect(Math.round(this.view.toScreen([x * step, 0])[0]), 0, 1, height);
    }
    for (let y = Math.ceil(south / step), n = 0; y * step < north && n < 400; y++, n++) {
      pen.fillRect(0, Math.round(this.view.toScreen([0, y * step])[1]), width, 1);
    }
    const label = `grid ${step} m`;
    pen.fillStyle = "#93a2b8";
    pen.fillText(label, width - 18 - pen.measureText(label).width, height - 24);
  }

  /** @param {Senses} senses */
  #drawSenses({ sweep = [], hits = [], sonar = [] }) {
    const pen = this.#pen;
    const glow = pen.createRadialGradient(0, 0, 0, 0, 0, 5);
    glow.addColorStop(0, `${INK.laser}20`);
    glow.addColorStop(1, `${INK.laser}00`);
    this.fill(glow, () => this.through([0, 0, ...sweep]));
    sonar.forEach((reading, side) => {
      if (!reading) return;
      const range = Math.min(reading, this.scenery.sonarRange);
      const axis = side === 0 ? SONAR_AXIS : -SONAR_AXIS;
      const arc = () => pen.arc(0, 0, range, axis - SONAR_HALF_ANGLE, axis + SONAR_HALF_ANGLE);
      this.fill(`${INK.sonar}14`, () => {
        pen.moveTo(0, 0);
        arc();
      });
      if (reading < this.scenery.sonarRange) this.stroke(`${INK.sonar}b0`, 1.5, arc);
    });
    this.fill(INK.laser, () => {
      for (let i = 0; i < hits.length; i += 2) this.circle(hits[i], hits[i + 1], 1.5 / this.#scale);
    });
  }

  #drawWays() {
    for (const passage of this.scenery.passages) {
      this.stroke(`${modeColour("crawling")}26`, 0.35 * this.#scale, () => this.through(passage));
      this.stroke(modeColour("crawling"), 1, () => this.through(passage), [2, 5]);
    }
    this.stroke(INK.route, 2, () => this.through(this.route), [7, 7]);
    const trail = this.trail;
    for (let start = 0, end = 1; end < trail.length; start = end - 1) {
      const mode = trail[end][2];
      while (end < trail.length && trail[end][2] === mode) end++;
      this.stroke(modeColour(mode), 3, () => trail.slice(start, end).forEach(([x, y]) => this.#pen.lineTo(x, y)));
    }
  }

  /** @param {Frame} frame */
  #drawGoal({ goal, target }) {
    const pixel = 1 / this.#scale;
    if (target) this.stroke(INK.route, 2, () => this.circle(target[0], target[1], 5 * pixel));
    const points = goal?.points ?? goal?.stops?.flatMap(({ point }) => point ?? []) ?? [];
    points.forEach(({ x, y }) => this.fill(INK.goal, () => this.circle(x, y, 4.5 * pixel)));
    if (points.length === 0) return;
    const { x, y } = points[points.length - 1];
    this.fill(`${INK.goal}22`, () => this.circle(x, y, 24 * pixel));
    this.stroke(INK.goal, 2, () => this.circle(x, y, 13 * pixel));
    if (goal?.theta != null) this.arrow(INK.goal, 2, x, y, 36 * pixel * Math.cos(goal.theta), 36 * pixel * Math.sin(goal.theta));
  }

  /**
   * A NAO from above, upright or prone, within the outline that the guard protects.
   * @param {Frame} frame
   */
  #drawRobot({ gait, guarded }) {
    const pen = this.#pen;
    const prone = gait === "crawl";
    const radius = Math.max(this.scenery.radius, 6 / this.#scale);
    const outline = () => (prone ? pen.roundRect(-0.305, -0.175, 0.61, 0.35, 0.06) : this.circle(0, 0, radius));
    const colour = guarded ? INK.guard : gait === "walk" ? "#c3cfe0" : modeColour("crawling");
    if (guarded) this.stroke(`${colour}44`, 14, outline);
    this.fill("#0b1017b0", outline);
    this.stroke(colour, 1.5, outline, gait === "transition" ? [4, 5] : []);
    const head = prone ? 0.23 : 0.012;
    const shoulders = prone ? 0.12 : 0;
    if (prone) {
      for (const side of [-1, 1]) {
        this.stroke("#aebbcd", 0.06 * this.#scale, () => this.through([-0.04, 0.05 * side, -0.26, 0.06 * side]));
        this.stroke("#aebbcd", 0.045 * this.#scale, () => this.through([0.12, 0.11 * side, 0.25, 0.13 * side]));
      }
      this.fill("#dfe7f1", () => pen.roundRect(-0.07, -0.085, 0.24, 0.17, 0.05));
    } else {
      this.fill("#aebbcd", () => pen.roundRect(-0.05, -0.11, 0.1, 0.22, 0.04));
    }
    this.fill("#ff8f4d", () => [-0.1, 0.1].forEach((y) => this.circle(shoulders, y, 0.038)));
    this.fill("#f7fafd", () => pen.ellipse(head, 0, 0.062, 0.066, 0, 0, 2 * Math.PI));
    this.fill("#1b8fd6", () => [-0.026, 0.026].forEach((y) => this.circle(head + 0.042, y, 0.012)));
  }

  /**
   * The vectors have no unit, so the longest is drawn at a fixed length, from the body's edge.
   * @param {number[]} flat
   */
  #drawVectors(flat) {
    const vectors = VECTORS.map(([, colour], i) => ({ x: flat[2 * i] ?? 0, y: flat[2 * i + 1] ?? 0, colour }));
    const sum = vectors.reduce((total, { x, y }) => ({ x: total.x + x, y: total.y + y, colour: INK.sum }));
    vectors.sort((a, b) => Math.hypot(b.x, b.y) - Math.hypot(a.x, a.y)).unshift(sum);
    const longest = Math.max(...vectors.map(({ x, y }) => Math.hypot(x, y)));
    for (const { x, y, colour } of vectors) {
      const size = Math.hypot(x, y);
      if (size > 0.02 * longest) {
        const [from, length] = [this.scenery.radius / size, Math.min(0.6, 70 / this.#scale) / longest];
        this.arrow(colour, colour === INK.sum ? 4.5 : 2.5, x * from, y * from, x * length, y * length);
      }
    }
  }

  /**
   * @param {string} colour
   * @param {number} pixels
   * @param {number} x
   * @param {number} y
   * @param {number} dx
   * @param {number} dy
   */
  arrow(colour, pixels, x, y, dx, dy) {
    const angle = Math.atan2(dy, dx);
    const barb = (/** @type {number} */ turn) => [
      x + dx - (9 / this.#scale) * Math.cos(angle + turn),
      y + dy - (9 / this.#scale) * Math.sin(angle + turn),
    ];
    this.stroke(colour, pixels, () => this.through([x, y, x + dx, y + dy]));
    this.stroke(colour, pixels, () => this.through([...barb(0.5), x + dx, y + dy, ...barb(-0.5)]));
  }
}

