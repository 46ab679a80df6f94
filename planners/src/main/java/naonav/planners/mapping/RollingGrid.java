package naonav.planners.mapping;

import java.util.Arrays;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Rounding;

/**
 * A number for each cell within 1.2 m of a centre that moves. A cell that is left behind comes
 * round again ahead, as zero.
 */
final class RollingGrid {
  /** The side of a cell, in metres. */
  static final double CELL = 0.04;

  private static final int SIDE = 64;

  interface Revision {
    /** The new number of the cell whose middle is at a point. */
    double of(double x, double y, double before);
  }

  private final float[] values = new float[SIDE * SIDE];
  private int centreColumn;
  private int centreRow;
  private boolean empty = true;

  void centreOn(Point centre) {
    int column = cell(centre.x());
    int row = cell(centre.y());
    for (int step = 0; step < Math.min(SIDE, Math.abs(column - centreColumn)); step++) {
      for (int each = 0; each < SIDE; each++) {
        values[index(Math.min(column, centreColumn) + step + SIDE / 2, each)] = 0;
      }
    }
    for (int step = 0; step < Math.min(SIDE, Math.abs(row - centreRow)); step++) {
      int first = index(0, Math.min(row, centreRow) + step + SIDE / 2);
      Arrays.fill(values, first, first + SIDE, 0);
    }
    centreColumn = column;
    centreRow = row;
  }

  /** Revises the cells of a square, which reaches so many metres to each side of a point. */
  void revise(double x, double y, double half, Revision revision) {
    empty = false;
    int firstColumn = cell(x - half);
    int lastColumn = cell(x + half);
    for (int row = cell(y - half), lastRow = cell(y + half); row <= lastRow; row++) {
      for (int column = firstColumn; column <= lastColumn; column++) {
        int index = index(column, row);
        values[index] =
            (float) revision.of((column + 0.5) * CELL, (row + 0.5) * CELL, values[index]);
      }
    }
  }

  double at(double x, double y) {
    return values[index(cell(x), cell(y))];
  }

  void clear() {
    if (!empty) {
      Arrays.fill(values, 0);
      empty = true;
    }
  }

  private static int cell(double metres) {
    return Rounding.floor(metres / CELL);
  }

  private static int index(int column, int row) {
    return (row & (SIDE - 1)) * SIDE + (column & (SIDE - 1));
  }
}
