// Turns a picture of a floor plan into walls.

/** @typedef {{ width: number, height: number, ink: Uint8Array }} Tracing one byte for each pixel from the top left, 1 on a line */

/**
 * The level that parts a picture's greys best, by Otsu's method.
 * @param {Uint8Array} greys
 */
function threshold(greys) {
  const counts = new Float64Array(256);
  for (const grey of greys) counts[grey]++;
  const total = counts.reduce((sum, count, level) => sum + count * level, 0);
  let [best, most, below, sum] = [0, 0, 0, 0];
  counts.forEach((count, level) => {
    below += count;
    sum += count * level;
    const above = greys.length - below;
    const spread = below * above * (sum / below - (total - sum) / above) ** 2;
    if (spread > most) [best, most] = [level, spread];
  });
  return best;
}

/**
 * The lines are whichever of dark and light there is less of, so a blueprint will do too.
 * @param {ImageData} image
 * @returns {Tracing}
 */
export function trace({ width, height, data }) {
  const greys = new Uint8Array(width * height).map((_, i) => (data[4 * i] + 2 * data[4 * i + 1] + data[4 * i + 2]) / 4);
  const level = threshold(greys);
  const mostlyDark = greys.reduce((dark, grey) => dark + Number(grey <= level), 0) > greys.length / 2;
  return { width, height, ink: greys.map((grey) => Number(grey <= level !== mostlyDark)) };
}

/**
 * One bit for each cell from the bottom left. Any ink makes a cell a wall, so that a thin line stays closed.
 * @param {Tracing} tracing
 * @param {number} side of a cell, in pixels
 */
export function cellsOf({ width, height, ink }, side) {
  const [columns, rows] = [Math.ceil(width / side), Math.ceil(height / side)];
  const bits = new Uint8Array(Math.ceil((columns * rows) / 8));
  /** @type {(pixel: number) => [number, number]} */
  const span = (pixel) => (side >= 1 ? [Math.floor((pixel + 0.5) / side), 1] : [Math.round(pixel / side), Math.round((pixel + 1) / side) - Math.round(pixel / side)]);
  ink.forEach((inked, pixel) => {
    if (!inked) return;
    const [[left, wide], [bottom, tall]] = [span(pixel % width), span(height - 1 - Math.floor(pixel / width))];
    for (let step = 0; step < wide * tall; step++) {
      const cell = (bottom + Math.floor(step / wide)) * columns + left + (step % wide);
      bits[cell >> 3] |= 1 << (cell & 7);
    }
  });
  return { columns, rows, bits };
}
