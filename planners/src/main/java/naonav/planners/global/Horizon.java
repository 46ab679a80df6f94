package naonav.planners.global;

import java.util.Arrays;
import java.util.function.IntConsumer;
import naonav.planners.geometry.Point;
import naonav.planners.grid.CostGrid;

/**
 * Finds the nodes that may be in view of a point, by blocks of cells.
 *
 * <p>It floods outward over the blocks and carries the span of directions that can have come
 * through the free parts of their sides. That errs toward seeing too much, never too little.
 */
final class Horizon {
  private static final int SIDE = 8;

  private final CostGrid grid;
  private final int across;
  private final int up;

  /**
   * Each block's first and last node, and each node's next in its block; all plus one, and 0 for
   * none.
   */
  private final int[] firstNodes;

  private final int[] lastNodes;
  private int[] nextNodes = new int[64];

  /** For each block's east and north side: bit i is set where a line can cross at its i-th cell. */
  private final int[] eastGates;

  private final int[] northGates;

  /**
   * For one row of blocks: the least and greatest direction that enters each from the row before.
   */
  private final double[] lows;

  private final double[] highs;

  Horizon(CostGrid grid) {
    this.grid = grid;
    across = (grid.raster().width() + SIDE - 1) / SIDE;
    up = (grid.raster().height() + SIDE - 1) / SIDE;
    firstNodes = new int[across * up];
    lastNodes = new int[across * up];
    eastGates = new int[across * up];
    northGates = new int[across * up];
    lows = new double[across];
    highs = new double[across];
    for (int block = 0; block < eastGates.length; block++) {
      int column = block % across * SIDE;
      int row = block / across * SIDE;
      for (int i = 0; i < SIDE; i++) {
        eastGates[block] |=
            grid.free(column + SIDE - 1, row + i) && grid.free(column + SIDE, row + i) ? 1 << i : 0;
        northGates[block] |=
            grid.free(column + i, row + SIDE - 1) && grid.free(column + i, row + SIDE) ? 1 << i : 0;
      }
    }
  }

  void put(int cell, int node) {
    int block = grid.raster().row(cell) / SIDE * across + grid.raster().column(cell) / SIDE;
    if (node >= nextNodes.length) {
      nextNodes = Arrays.copyOf(nextNodes, 2 * node);
    }
    if (lastNodes[block] == 0) {
      firstNodes[block] = node + 1;
    } else {
      nextNodes[lastNodes[block] - 1] = node + 1;
    }
    lastNodes[block] = node + 1;
  }

  /** Gives every node in view of a cell's centre, some that are not, and a few twice. */
  void forEachInView(Point eye, IntConsumer visitor) {
    int cell = grid.raster().cellAt(eye);
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      sweep(
          grid.raster().column(cell),
          grid.raster().row(cell),
          quadrant % 2 * 2 - 1,
          quadrant / 2 * 2 - 1,
          visitor);
    }
  }

  /**
   * Goes through one quadrant, row by row. {@link #lows} and {@link #highs} hold what comes from
   * the row before.
   */
  private void sweep(int column, int row, int stepX, int stepY, IntConsumer visitor) {
    int columns = stepX > 0 ? across - column / SIDE : column / SIDE + 1;
    int rows = stepY > 0 ? up - row / SIDE : row / SIDE + 1;
    double firstX = stepX > 0 ? SIDE - column % SIDE - 0.5 : column % SIDE + 0.5;
    double firstY = stepY > 0 ? SIDE - row % SIDE - 0.5 : row % SIDE + 0.5;
    lows[0] = 0;
    highs[0] = 1;
    int lit = 1;
    for (int j = 0; j < rows && lit > 0; j++) {
      double low = 1;
      double high = 0;
      int litBelow = lit;
      lit = 0;
      for (int i = 0; i < columns && (i < litBelow || low <= high); i++) {
        if (i < litBelow && lows[i] <= highs[i]) {
          low = lows[i] < low ? lows[i] : low;
          high = highs[i] > high ? highs[i] : high;
        }
        lows[i] = 1;
        highs[i] = 0;
        if (low > high) {
          continue;
        }
        int block = (row / SIDE + j * stepY) * across + column / SIDE + i * stepX;
        for (int next = firstNodes[block]; next != 0; next = nextNodes[next - 1]) {
          visitor.accept(next - 1);
        }
        double x = firstX + i * SIDE;
        double y = firstY + j * SIDE;
        int gate = j + 1 == rows ? 0 : northGates[stepY > 0 ? block : block - across];
        if (gate != 0) {
          lows[i] = Math.max(low, direction(x - shutFromFar(gate, stepX), y) - 1e-9);
          highs[i] = Math.min(high, direction(x - SIDE + shutFromFar(gate, -stepX), y) + 1e-9);
          lit = lows[i] <= highs[i] ? i + 1 : lit;
        }
        gate = i + 1 == columns ? 0 : eastGates[stepX > 0 ? block : block - 1];
        low = Math.max(low, direction(x, y - SIDE + shutFromFar(gate, -stepY)) - 1e-9);
        high = Math.min(high, direction(x, y - shutFromFar(gate, stepY)) + 1e-9);
        if (gate == 0 || low > high) {
          low = 1;
          high = 0;
        }
      }
    }
  }

  /**
   * How many cells of a gate are shut, counted from the end that lies in the direction of {@code
   * step}.
   */
  private static int shutFromFar(int gate, int step) {
    return step > 0
        ? Integer.numberOfLeadingZeros(gate) - (Integer.SIZE - SIDE)
        : Integer.numberOfTrailingZeros(gate);
  }

  /** Rises from 0 along the x axis to 1 along the y axis. One of x and y is positive. */
  private static double direction(double x, double y) {
    return y <= 0 ? 0 : x <= 0 ? 1 : y / (x + y);
  }
}
