// A floor plan from any picture with one known length.
import { ask } from "./ask.js";
import { Refusal, call, explain } from "./client.js";
import { $, cleared, element, onSubmit, penOf, setText } from "./dom.js";
import { notify } from "./notice.js";
import { INK } from "./scene.js";
import { choose } from "./tools.js";
import { cellsOf, trace } from "./tracing.js";
import { fixed, quoted, typedNumber } from "./words.js";

/** @import { Tracing } from "./tracing.js" */

const CELL = 0.05;
const MOST_METRES = 102;
const MOST_PIXELS = 4096;
const MOST_BYTES = 50 << 20;
const BORDER = 24;
const SEND_MILLIS = 15_000;

const canvas = $("plan-picture", HTMLCanvasElement);
const chooser = $("plan-file", HTMLInputElement);
const typed = $("plan-length", HTMLInputElement);

/**
 * The plan in hand, with the two ends of the known length in its pixels.
 * @type {{ tracing: Tracing, image: HTMLCanvasElement, ends: number[][] } | null}
 */
let plan = null;

/** @param {File} file */
async function traced(file) {
  const picture = element("img", { src: URL.createObjectURL(file) });
  await picture.decode().finally(() => URL.revokeObjectURL(picture.src));
  // A drawing has no pixels of its own, and its lines are thin at the size that it states.
  const longer = Math.max(picture.width, picture.height);
  const scale = file.type.includes("svg") ? MOST_PIXELS / 2 / longer : Math.min(1, MOST_PIXELS / longer);
  const [width, height] = [picture.width, picture.height].map((side) => Math.ceil(side * scale));
  const image = element("canvas", { width, height });
  const pen = penOf(image);
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, width, height);
  pen.drawImage(picture, 0, 0, width, height);
  const pixels = pen.getImageData(0, 0, width, height);
  const tracing = trace(pixels);
  tracing.ink.forEach((inked, i) => pixels.data.fill(inked ? 0 : 255, 4 * i, 4 * i + 3));
  pen.putImageData(pixels, 0, 0);
  return { tracing, image };
}

/**
 * At first the known length is the width of all that is drawn.
 * @param {Tracing} tracing
 */
function widest({ width, height, ink }) {
  let [left, right] = [width, 0];
  ink.forEach((inked, pixel) => {
    if (inked) [left, right] = [Math.min(left, pixel % width), Math.max(right, (pixel % width) + 1)];
  });
  return left < right ? [[left, height / 2], [right, height / 2]] : null;
}

/** @param {HTMLCanvasElement} image */
function placement({ width, height }) {
  const scale = Math.min((canvas.clientWidth - 2 * BORDER) / width, (canvas.clientHeight - 2 * BORDER) / height);
  return { scale, left: (canvas.clientWidth - scale * width) / 2, top: (canvas.clientHeight - scale * height) / 2 };
}

/** The metres to a pixel. It is no number until a length is typed. */
function metresPerPixel() {
  const [[x1, y1], [x2, y2]] = plan?.ends ?? [[0, 0], [0, 0]];
  return typedNumber(typed.value) / Math.hypot(x2 - x1, y2 - y1);
}

function draw() {
  canvas.hidden = $("plan").hidden = !plan;
  if (!plan) return;
  const { image, ends } = plan;
  const { scale, left, top } = placement(image);
  const pen = cleared(canvas);
  pen.imageSmoothingQuality = "high";
  pen.drawImage(image, left, top, scale * image.width, scale * image.height);
  const shown = ends.map(([x, y]) => [left + scale * x, top + scale * y]);
  const path = new Path2D(`M${shown[0]}L${shown[1]}${shown.map(([x, y]) => `M${x - 9},${y}a9,9 0 1 0 18,0a9,9 0 1 0 -18,0`).join("")}`);
  for (const [strokeStyle, lineWidth] of [["#000", 5], [INK.draft, 2]]) Object.assign(pen, { strokeStyle, lineWidth }).stroke(path);
  const metres = metresPerPixel();
  setText("plan-size", metres > 0 && metres < Infinity ? `The whole picture is then ${fixed(metres * image.width, 1)} by ${fixed(metres * image.height, 1)} m.` : "");
}

function close() {
  plan = null;
  draw();
}

/** @param {Uint8Array<ArrayBuffer>} bytes */
async function packed(bytes) {
  const gzip = await new Response(new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer();
  return btoa(Array.from(new Uint8Array(gzip), (byte) => String.fromCharCode(byte)).join(""));
}

$("plan-open").onclick = () => chooser.click();
$("plan-cancel").onclick = close;
typed.oninput = draw;
new ResizeObserver(draw).observe(canvas);

chooser.onchange = async () => {
  const file = chooser.files?.[0];
  if (!file) return;
  const read = file.size > MOST_BYTES ? null : await traced(file).catch(() => null);
  chooser.value = "";
  const ends = read && widest(read.tracing);
  if (!read || !ends) {
    notify(read ? `${quoted(file.name)} shows no lines.` : `${quoted(file.name)} could not be read. Give a PNG, JPEG or SVG picture of up to ${MOST_BYTES >> 20} MB. Of a PDF, give a screenshot.`);
    return;
  }
  plan = { ...read, ends };
  draw();
  $("plan").scrollIntoView({ block: "nearest" });
};

canvas.onpointerdown = canvas.onpointermove = (/** @type {PointerEvent} */ { buttons, offsetX, offsetY }) => {
  if (!plan || !buttons) return;
  const { scale, left, top } = placement(plan.image);
  const at = [(offsetX - left) / scale, (offsetY - top) / scale];
  const [one, other] = plan.ends.map(([x, y]) => Math.hypot(x - at[0], y - at[1]));
  plan.ends[Number(other < one)] = at;
  draw();
};

onSubmit("plan", async () => {
  if (!plan) return;
  const { tracing } = plan;
  const metres = metresPerPixel();
  const longer = metres * Math.max(tracing.width, tracing.height);
  if (!(typedNumber(typed.value) > 0)) {
    notify("Type the length between the two rings in metres, such as 4.5.");
  } else if (!(longer >= 1 && longer <= MOST_METRES)) {
    notify(`The picture must be from 1 to ${MOST_METRES} m long. Check the rings, and that the length is in metres.`);
  } else if (await ask("Begin the site anew from this plan? The robot stops. The present map, places, keep-outs and tags are taken away, and kept as a version.", "Begin anew")) {
    const { columns, rows, bits } = cellsOf(tracing, CELL / metres);
    try {
      await call("PUT", "api/site/plan", { width: columns, height: rows, walls: await packed(bits) }, AbortSignal.timeout(SEND_MILLIS));
      close();
      choose("pose");
      notify("The plan is the map now. Drag from where the robot stands, the way it faces.", "good");
    } catch (error) {
      explain("The plan was not taken", error instanceof Refusal && error.status === 413 ? new Refusal(413, "it has too much detail; give one with only the walls") : error);
    }
  }
});
