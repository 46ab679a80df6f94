// Turns a grid into an image.
import { element, penOf } from "./dom.js";

/**
 * A colour as the 32 bits of an opaque pixel.
 * @param {string} colour
 */
const pixel = (colour) => parseInt(`ff${colour.slice(5, 7)}${colour.slice(3, 5)}${colour.slice(1, 3)}`, 16);

/**
 * The image of a grid whose cells come as pairs of value and run length, and the corners of what it shows.
 * @param {import("./types.js").Grid} grid
 * @param {(value: number) => string | false} colourOf
 */
export function painted({ origin, resolution, width, height, runs }, colourOf) {
  const image = element("canvas", { width, height });
  const pixels = new ImageData(width, height);
  const cells = new Uint32Array(pixels.data.buffer);
  let [west, south, east, north] = [width, height, 0, 0];
  for (let i = 0, at = 0; i < runs.length; at += runs[i + 1], i += 2) {
    const colour = colourOf(runs[i]);
    if (!colour) continue;
    const end = at + runs[i + 1];
    cells.fill(pixel(colour), at, end);
    const wraps = (at % width) + runs[i + 1] > width;
    west = Math.min(west, wraps ? 0 : at % width);
    east = Math.max(east, wraps ? width : (at % width) + runs[i + 1]);
    south = Math.min(south, Math.floor(at / width));
    north = Math.ceil(end / width);
  }
  penOf(image).putImageData(pixels, 0, 0);
  const [cos, sin] = [Math.cos(origin[2]) * resolution, Math.sin(origin[2]) * resolution];
  const corners = north === 0 ? [] : [[west, south], [east, south], [east, north], [west, north]];
  return { origin, resolution, image, corners: corners.map(([u, v]) => [origin[0] + u * cos - v * sin, origin[1] + u * sin + v * cos]) };
}
