// The live view's map, kept up to date with the service's events.
import { $ } from "./dom.js";
import { latest, on } from "./events.js";
import { Scene } from "./scene.js";

const TRAIL_KEPT = 4000;

export const scene = new Scene($("scene", HTMLCanvasElement));

on("connected", () => (scene.trail = []));
on("grid", (grid) => scene.setGrid(grid));
on("route", (route) => (scene.route = route));
on("scenery", (scenery) => (scene.scenery = scenery));
on("keepouts", (keepOuts) => (scene.namedKeepOuts = keepOuts));

on("trail", (marks) => {
  const all = [...scene.trail, ...marks];
  scene.trail = all.slice(Math.max(0, all.length - TRAIL_KEPT, all.findLastIndex((mark) => mark[2] === "placed")));
});

on("status", (status) => {
  const { x, y, theta } = status.pose;
  scene.frame = { ...status, ...latest.senses, pose: [x, y, theta] };
  scene.redraw();
});
