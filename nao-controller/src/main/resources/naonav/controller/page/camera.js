// The tags on the map, where one more would help, and the camera's picture if it is shared.
import { call } from "./client.js";
import { $, penOf, setText } from "./dom.js";
import { on } from "./events.js";
import { scene } from "./map.js";

/** @typedef {{ x: number, y: number }} Spot */
/** @typedef {{ tags: (Spot & { id: number, facing: number })[], gaps: Spot[], camera: boolean, shared: boolean }} Survey */
/** @typedef {{ width: number, height: number, grey: string, matched: Spot[], tags: { corners: Spot[] }[] }} Picture */

const TAG = "#ffa94d";
const MATCH = "#4ade95";
const ASK_MILLIS = 1000;
/** With fewer pixels to a metre than this, the tags' numbers would hide the map. */
const NUMBERED = 30;

/** @type {Survey} */
let survey = { tags: [], gaps: [], camera: false, shared: false };
let nextAsk = 0;

scene.layers.push(() => {
  const pixel = 1 / scene.view.scale;
  for (const { id, x, y, facing } of survey.tags) {
    scene.inMap([x, y, facing], () => scene.fill(TAG, () => scene.through([0, 7 * pixel, 0, -7 * pixel, 8 * pixel, 0])));
    if (scene.view.scale >= NUMBERED && scene.view.shows([x, y], 0)) scene.label(`${id}`, TAG, [x, y], Math.sin(facing) < 0 ? -10 : 20);
  }
  for (const { x, y } of survey.gaps) {
    scene.inMap([x, y, 0], () => scene.stroke(TAG, 1.5, () => scene.circle(0, 0, 14 * pixel), [3, 4]));
  }
});

/** @param {Survey} known */
function describe({ tags, gaps }) {
  const count = tags.length === 0 ? "No tag has been seen yet." : `It knows ${tags.length === 1 ? "one tag" : `${tags.length} tags`}.`;
  return gaps.length === 0 ? count : `${count} One more would help near each dotted orange ring.`;
}

/** @param {Picture} picture */
function show({ width, height, grey, matched, tags }) {
  const canvas = $("picture", HTMLCanvasElement);
  Object.assign(canvas, { width, height });
  const pen = penOf(canvas);
  const image = pen.createImageData(width, height);
  image.data.fill(255);
  [...atob(grey)].forEach((level, i) => image.data.fill(level.charCodeAt(0), 4 * i, 4 * i + 3));
  pen.putImageData(image, 0, 0);
  pen.setTransform(width, 0, 0, width, width / 2, height / 2);
  pen.lineWidth = 2 / width;
  pen.fillStyle = MATCH;
  pen.strokeStyle = TAG;
  for (const { x, y } of matched) pen.fillRect(x - 0.006, y - 0.006, 0.012, 0.012);
  for (const { corners } of tags) {
    pen.beginPath();
    corners.forEach(({ x, y }) => pen.lineTo(x, y));
    pen.closePath();
    pen.stroke();
  }
}

async function refresh() {
  survey = await (await call("GET", "api/tags")).json();
  scene.landmarks = survey.tags.map(({ x, y }) => [x, y]);
  $("camera").hidden = !survey.camera;
  $("shared").hidden = !survey.shared;
  setText("tag-count", describe(survey));
  scene.redraw();
  if (survey.shared) show(await (await call("GET", "api/camera")).json());
}

on("status", () => {
  if (performance.now() < nextAsk) return;
  nextAsk = Infinity;
  refresh()
    .catch((error) => console.warn(error))
    .finally(() => (nextAsk = performance.now() + (survey.camera ? ASK_MILLIS : 10 * ASK_MILLIS)));
});
