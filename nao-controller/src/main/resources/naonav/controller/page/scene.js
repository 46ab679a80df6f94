// The map that the live view and the report share. It is drawn in metres, with y up.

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
  idle: "#46546a",
};
const modeColour = (mode) => MODE_COLOURS[mode] ?? "#93a2b8";
const VECTORS = [["goal", "#4ade95"], ["near obstacles", "#ff6b72"], ["far space", "#4cc2ff"], ["inertia", "#b48cff"]];
const INK = { sum: "#ffffff", laser: "#ffd98a", sonar: "#38d6c8", route: "#8fa3ff", goal: "#4ade95", guard: "#fbbf4a" };
// A grid's cells, by the codes of Ground.java. Those with a name are in the legend.
const GROUND = {
  1: ["", "#1b2a36"],
  100: ["wall", "#68809c"],
  101: ["low", "#e69f00"],
  102: ["overhang", "#b77fdb"],
  103: ["no floor", "#f0525a"],
  104: ["echo", "#2a9a91"],
};
/** A colour as the 32 bits of an opaque pixel. */
const pixel = (colour) => parseInt(`ff${colour.slice(5, 7)}${colour.slice(3, 5)}${colour.slice(1, 3)}`, 16);
const GAITS = { walk: "walking", crawl: "crawling", transition: "changing gait" };
const SONAR_AXIS = (22.5 * Math.PI) / 180;
const SONAR_HALF_ANGLE = Math.PI / 6;

function describeGoal(goal) {
  if (goal.type === "waypoints") {
    const end = goal.points.at(-1);
    const by = goal.points.length > 1 ? `, the last of ${goal.points.length} waypoints` : "";
    return `${fixed(end.x, 2, "")}, ${fixed(end.y, 2, "")}${by}`;
  }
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

class Scene {
  scenery = { radius: 0.18, sonarRange: 2.5, places: {}, passages: [] };
  frame = null;
  trail = [];
  route = [];
  onPick = null;
  #canvas;
  #pen;
  #grid = null;
  #centre = [0, 0];
  #scale = 120;
  #following = true;
  #fitted = false;
  #queued = false;

  constructor(canvas) {
    this.#canvas = canvas;
    new ResizeObserver(() => {
      this.#fitted = false;
      this.redraw();
    }).observe(canvas);
    canvas.addEventListener("pointerdown", (event) => this.#press(event));
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.#zoom(Math.exp(-event.deltaY / 500), event.offsetX, event.offsetY);
    }, { passive: false });
    $("closer").onclick = () => this.#zoom(1.4);
    $("farther").onclick = () => this.#zoom(1 / 1.4);
    $("fit").onclick = () => {
      this.#following = true;
      this.#fitted = false;
      this.redraw();
    };
    for (const [name, colour] of [...VECTORS, ...["sum", "laser", "sonar", "route"].map((ink) => [ink, INK[ink]]), ...Object.values(GROUND).filter(([name]) => name)]) {
      const entry = element("span", {}, name);
      entry.style.setProperty("--dot", colour);
      $("legend").append(entry);
    }
  }

  /** Takes a grid whose cells come as pairs of value and run length. */
  setGrid(grid) {
    const image = element("canvas", { width: grid.width, height: grid.height });
    const pixels = new ImageData(grid.width, grid.height);
    const cells = new Uint32Array(pixels.data.buffer);
    for (let i = 0, at = 0; i < grid.runs.length; at += grid.runs[i + 1], i += 2) {
      const value = grid.runs[i];
      cells.fill(value < 0 ? 0 : pixel(GROUND[value]?.[1] ?? "#161f2c"), at, at + grid.runs[i + 1]);
    }
    image.getContext("2d").putImageData(pixels, 0, 0);
    this.#grid = { ...grid, runs: null, image };
  }

  redraw() {
    if (this.#queued) return;
    this.#queued = true;
    requestAnimationFrame(() => {
      this.#queued = false;
      this.#draw();
    });
  }

  toScreen(x, y) {
    return [
      this.#canvas.clientWidth / 2 + (x - this.#centre[0]) * this.#scale,
      this.#canvas.clientHeight / 2 - (y - this.#centre[1]) * this.#scale,
    ];
  }

  #toMap(left, top) {
    return [
      this.#centre[0] + (left - this.#canvas.clientWidth / 2) / this.#scale,
      this.#centre[1] - (top - this.#canvas.clientHeight / 2) / this.#scale,
    ];
  }

  /** A press that moves is a drag, and must never send the robot anywhere. */
  #press(down) {
    if (down.button !== 0 || !down.isPrimary) return;
    const canvas = this.#canvas;
    const [x, y] = this.#centre;
    const picked = this.#toMap(down.offsetX, down.offsetY);
    let dragged = false;
    canvas.setPointerCapture(down.pointerId);
    canvas.onpointermove = (move) => {
      const [dx, dy] = [move.clientX - down.clientX, move.clientY - down.clientY];
      dragged ||= Math.hypot(dx, dy) > 5;
      if (dragged) {
        this.#following = false;
        this.#centre = [x - dx / this.#scale, y + dy / this.#scale];
        this.redraw();
      }
    };
    canvas.onpointerup = canvas.onpointercancel = (up) => {
      canvas.onpointermove = canvas.onpointerup = canvas.onpointercancel = null;
      if (!dragged && up.type === "pointerup") this.onPick?.(...picked);
    };
  }

  #zoom(factor, left = this.#canvas.clientWidth / 2, top = this.#canvas.clientHeight / 2) {
    const before = this.#toMap(left, top);
    this.#scale = Math.min(900, Math.max(0.02, this.#scale * factor));
    const after = this.#toMap(left, top);
    this.#centre = this.#centre.map((value, axis) => value + before[axis] - after[axis]);
    this.#following = false;
    this.redraw();
  }

  /** The view moves only when the robot or its goal leaves it, so that it is still for a click. */
  #follow() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const wanted = [this.frame.pose, ...(this.frame.goal?.points ?? []).map(({ x, y }) => [x, y])];
    const inView = wanted.map(([x, y]) => this.toScreen(x, y))
      .every(([left, top]) => left > 30 && left < width - 30 && top > 30 && top < height - 30);
    if (!this.#following || (this.#fitted && inView) || width === 0 || height === 0) return;
    const points = [...wanted, ...this.trail];
    const spans = [0, 1].map((axis) => {
      const values = points.map((point) => point[axis]);
      return [Math.min(...values), Math.max(...values)];
    });
    const margin = points.length > 2 ? 2.4 : 6;
    this.#centre = spans.map(([least, most]) => (least + most) / 2);
    this.#scale = Math.min(200, ...[width, height].map((size, axis) => size / (spans[axis][1] - spans[axis][0] + margin)));
    this.#fitted = true;
  }

  #draw() {
    const frame = this.frame;
    if (frame) this.#follow();
    const pen = (this.#pen = cleared(this.#canvas));
    this.#inMap([0, 0, 0], () => this.#drawGrid());
    this.#drawLattice();
    if (!frame) return;
    this.#inMap(frame.pose, () => this.#drawSenses(frame));
    this.#inMap([0, 0, 0], () => {
      this.#drawWays();
      this.#drawGoal(frame);
    });
    this.#inMap(frame.pose, () => {
      this.#drawRobot(frame);
      this.#drawVectors(frame.vectors ?? []);
    });
    pen.fillStyle = "#c3cfe0";
    for (const [name, [x, y]] of Object.entries(this.scenery.places)) {
      const [left, top] = this.toScreen(x, y);
      pen.fillRect(left - 3, top - 3, 6, 6);
      pen.fillText(name, left + 8, top + 4);
    }
  }

  #inMap([x, y, theta], draw) {
    const pen = this.#pen;
    pen.save();
    pen.translate(...this.toScreen(x, y));
    pen.scale(this.#scale, -this.#scale);
    pen.rotate(theta);
    draw();
    pen.restore();
  }

  /** Strokes a path with a width, and dashes, in pixels. */
  #stroke(colour, pixels, trace, dashes = []) {
    const pen = this.#pen;
    pen.beginPath();
    trace();
    pen.strokeStyle = colour;
    pen.lineWidth = pixels / this.#scale;
    pen.setLineDash(dashes.map((length) => length / this.#scale));
    pen.stroke();
  }

  #fill(colour, trace) {
    this.#pen.beginPath();
    trace();
    this.#pen.fillStyle = colour;
    this.#pen.fill();
  }

  #through(flat) {
    for (let i = 0; i < flat.length; i += 2) this.#pen.lineTo(flat[i], flat[i + 1]);
  }

  #circle(x, y, radius) {
    this.#pen.moveTo(x + radius, y);
    this.#pen.arc(x, y, radius, 0, 2 * Math.PI);
  }

  #drawGrid() {
    const pen = this.#pen;
    if (this.#grid) {
      const { origin, resolution, width, height, image } = this.#grid;
      pen.save();
      pen.translate(origin[0], origin[1]);
      pen.rotate(origin[2]);
      pen.imageSmoothingEnabled = resolution * this.#scale < 1;
      pen.drawImage(image, 0, 0, width * resolution, height * resolution);
      pen.restore();
    }
  }

  #drawLattice() {
    const pen = this.#pen;
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const step = 10 ** Math.ceil(Math.log10(28 / this.#scale));
    const [west, north] = this.#toMap(0, 0);
    const [east, south] = this.#toMap(width, height);
    pen.fillStyle = "#93a2b818";
    for (let x = Math.ceil(west / step), n = 0; x * step < east && n < 400; x++, n++) {
      pen.fillRect(Math.round(this.toScreen(x * step, 0)[0]), 0, 1, height);
    }
    for (let y = Math.ceil(south / step), n = 0; y * step < north && n < 400; y++, n++) {
      pen.fillRect(0, Math.round(this.toScreen(0, y * step)[1]), width, 1);
    }
    const label = `grid ${step} m`;
    pen.fillStyle = "#93a2b8";
    pen.fillText(label, width - 18 - pen.measureText(label).width, height - 24);
  }

  #drawSenses({ sweep = [], hits = [], sonar = [] }) {
    const pen = this.#pen;
    const glow = pen.createRadialGradient(0, 0, 0, 0, 0, 5);
    glow.addColorStop(0, `${INK.laser}20`);
    glow.addColorStop(1, `${INK.laser}00`);
    this.#fill(glow, () => this.#through([0, 0, ...sweep]));
    sonar.forEach((reading, side) => {
      if (!(reading > 0)) return;
      const range = Math.min(reading, this.scenery.sonarRange);
      const axis = side === 0 ? SONAR_AXIS : -SONAR_AXIS;
      const arc = () => pen.arc(0, 0, range, axis - SONAR_HALF_ANGLE, axis + SONAR_HALF_ANGLE);
      this.#fill(`${INK.sonar}14`, () => {
        pen.moveTo(0, 0);
        arc();
      });
      if (reading < this.scenery.sonarRange) this.#stroke(`${INK.sonar}b0`, 1.5, arc);
    });
    this.#fill(INK.laser, () => {
      for (let i = 0; i < hits.length; i += 2) this.#circle(hits[i], hits[i + 1], 1.5 / this.#scale);
    });
  }

  #drawWays() {
    for (const passage of this.scenery.passages) {
      this.#stroke(`${modeColour("crawling")}26`, 0.35 * this.#scale, () => this.#through(passage));
      this.#stroke(modeColour("crawling"), 1, () => this.#through(passage), [2, 5]);
    }
    this.#stroke(INK.route, 2, () => this.#through(this.route), [7, 7]);
    const trail = this.trail;
    for (let start = 0, end = 1; end < trail.length; start = end - 1) {
      const mode = trail[end][2];
      while (end < trail.length && trail[end][2] === mode) end++;
      this.#stroke(modeColour(mode), 3, () => trail.slice(start, end).forEach(([x, y]) => this.#pen.lineTo(x, y)));
    }
  }

  #drawGoal({ goal, target }) {
    const pixel = 1 / this.#scale;
    if (target) this.#stroke(INK.route, 2, () => this.#circle(...target, 5 * pixel));
    const points = goal?.points ?? [];
    points.forEach(({ x, y }) => this.#fill(INK.goal, () => this.#circle(x, y, 4.5 * pixel)));
    if (points.length === 0) return;
    const { x, y } = points.at(-1);
    this.#fill(`${INK.goal}22`, () => this.#circle(x, y, 24 * pixel));
    this.#stroke(INK.goal, 2, () => this.#circle(x, y, 13 * pixel));
    if (goal.theta != null) this.#arrow(INK.goal, 2, x, y, 36 * pixel * Math.cos(goal.theta), 36 * pixel * Math.sin(goal.theta));
  }

  /** A NAO from above, upright or prone, within the outline that the guard protects. */
  #drawRobot({ gait, guarded }) {
    const pen = this.#pen;
    const prone = gait === "crawl";
    const radius = Math.max(this.scenery.radius, 6 / this.#scale);
    const outline = () => (prone ? pen.roundRect(-0.305, -0.175, 0.61, 0.35, 0.06) : this.#circle(0, 0, radius));
    const colour = guarded ? INK.guard : gait === "walk" ? "#c3cfe0" : modeColour("crawling");
    if (guarded) this.#stroke(`${colour}44`, 14, outline);
    this.#fill("#0b1017b0", outline);
    this.#stroke(colour, 1.5, outline, gait === "transition" ? [4, 5] : []);
    const head = prone ? 0.23 : 0.012;
    const shoulders = prone ? 0.12 : 0;
    if (prone) {
      for (const side of [-1, 1]) {
        this.#stroke("#aebbcd", 0.06 * this.#scale, () => this.#through([-0.04, 0.05 * side, -0.26, 0.06 * side]));
        this.#stroke("#aebbcd", 0.045 * this.#scale, () => this.#through([0.12, 0.11 * side, 0.25, 0.13 * side]));
      }
      this.#fill("#dfe7f1", () => pen.roundRect(-0.07, -0.085, 0.24, 0.17, 0.05));
    } else {
      this.#fill("#aebbcd", () => pen.roundRect(-0.05, -0.11, 0.1, 0.22, 0.04));
    }
    this.#fill("#ff8f4d", () => [-0.1, 0.1].forEach((y) => this.#circle(shoulders, y, 0.038)));
    this.#fill("#f7fafd", () => pen.ellipse(head, 0, 0.062, 0.066, 0, 0, 2 * Math.PI));
    this.#fill("#1b8fd6", () => [-0.026, 0.026].forEach((y) => this.#circle(head + 0.042, y, 0.012)));
  }

  /** The vectors have no unit, so the longest is drawn at a fixed length, from the body's edge. */
  #drawVectors(flat) {
    const vectors = VECTORS.map(([, colour], i) => [flat[2 * i] ?? 0, flat[2 * i + 1] ?? 0, colour]);
    const sum = [0, 1].map((axis) => vectors.reduce((total, vector) => total + vector[axis], 0));
    vectors.sort((a, b) => Math.hypot(b[0], b[1]) - Math.hypot(a[0], a[1])).unshift([...sum, INK.sum]);
    const longest = Math.max(...vectors.map(([x, y]) => Math.hypot(x, y)));
    for (const [x, y, colour] of vectors) {
      const size = Math.hypot(x, y);
      if (size > 0.02 * longest) {
        const [from, length] = [this.scenery.radius / size, 125 / this.#scale / longest];
        this.#arrow(colour, colour === INK.sum ? 4.5 : 2.5, x * from, y * from, x * length, y * length);
      }
    }
  }

  #arrow(colour, pixels, x, y, dx, dy) {
    const angle = Math.atan2(dy, dx);
    const barb = (turn) => [
      x + dx - (9 / this.#scale) * Math.cos(angle + turn),
      y + dy - (9 / this.#scale) * Math.sin(angle + turn),
    ];
    this.#stroke(colour, pixels, () => this.#through([x, y, x + dx, y + dy]));
    this.#stroke(colour, pixels, () => this.#through([...barb(0.5), x + dx, y + dy, ...barb(-0.5)]));
  }
}

