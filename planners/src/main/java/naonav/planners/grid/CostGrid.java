package naonav.planners.grid;

import java.util.Optional;
import java.util.Set;
import naonav.planners.geometry.Point;

/**
 * The space in which a global planner moves a point: obstacles are already grown by the body. Each
 * free cell has a weight, which is what a metre through it costs. A reusable buffer.
 */
public final class CostGrid {
  public static final int BLOCKED = 0;

  /** The weight of open floor, and the least there is. */
  public static final int OPEN = 8;

  public static final int HEAVIEST = 127;

  /** A line that passes a cell's corner this closely, as a share of its length, touches it. */
  private static final double TOUCH = 1e-9;

  private Raster raster;
  private byte[] weights;

  /** A grid in which every cell is blocked. */
  public CostGrid(Raster raster) {
    this.raster = raster;
    weights = new byte[raster.size()];
  }

  /** Takes a new shape, after which every weight must be set. */
  void reshape(Raster shape) {
    raster = shape;
    if (weights.length < shape.size()) {
      weights = new byte[shape.size() + shape.size() / 8];
    }
  }

  public Raster raster() {
    return raster;
  }

  public int weight(int cell) {
    return weights[cell];
  }

  /** The weight of a cell; all beyond the grid are blocked. */
  public int weight(int column, int row) {
    return raster.holds(column, row) ? weights[row * raster.width() + column] : BLOCKED;
  }

  public void set(int cell, int weight) {
    weights[cell] = (byte) weight;
  }

  public boolean free(int column, int row) {
    return weight(column, row) != BLOCKED;
  }

  public boolean free(Point point) {
    int cell = raster.cellAt(point);
    return cell != Raster.NONE && weights[cell] != BLOCKED;
  }

  /** The point itself if it is free, else the nearest centre of a free cell within reach. */
  public Optional<Point> nearestFree(Point point, double reach) {
    return nearestFree(point, reach, Set.of());
  }

  /** The same, with some cells left out. */
  public Optional<Point> nearestFree(Point point, double reach, Set<Integer> but) {
    if (free(point) && !but.contains(raster.cellAt(point))) {
      return Optional.of(point);
    }
    int cell = raster.cellAt(point);
    if (cell == Raster.NONE) {
      return Optional.empty();
    }
    int cells = 1 + (int) (reach / raster.resolution());
    Point best = null;
    double least = reach;
    for (int row = raster.row(cell) - cells; row <= raster.row(cell) + cells; row++) {
      for (int column = raster.column(cell) - cells;
          column <= raster.column(cell) + cells;
          column++) {
        Point centre = raster.at(column + 0.5, row + 0.5);
        if (free(column, row)
            && centre.distanceTo(point) < least
            && !but.contains(raster.cellAt(centre))) {
          least = centre.distanceTo(point);
          best = centre;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  public boolean sees(Point from, Point to) {
    return Double.isFinite(lineCost(from, to));
  }

  /**
   * The cost of a straight line in metres of open floor, or infinity if it touches a blocked cell.
   * The cells are visited as by Amanatides and Woo (1987).
   */
  public double lineCost(Point from, Point to) {
    double x = (from.x() - raster.originX()) / raster.resolution();
    double y = (from.y() - raster.originY()) / raster.resolution();
    double dx = (to.x() - from.x()) / raster.resolution();
    double dy = (to.y() - from.y()) / raster.resolution();
    int column = (int) Math.floor(x);
    int row = (int) Math.floor(y);
    int stepX = dx > 0 ? 1 : -1;
    int stepY = dy > 0 ? 1 : -1;
    double perColumn = 1 / Math.abs(dx);
    double perRow = 1 / Math.abs(dy);
    double nextColumn = dx == 0 ? 2 : (dx > 0 ? column + 1 - x : x - column) * perColumn;
    double nextRow = dy == 0 ? 2 : (dy > 0 ? row + 1 - y : y - row) * perRow;
    double done = 0;
    double sum = 0;
    while (free(column, row)) {
      double next = Math.min(nextColumn, nextRow);
      if (next >= 1 - TOUCH) {
        return (sum + (1 - done) * weight(column, row)) * from.distanceTo(to) / OPEN;
      }
      sum += (next - done) * weight(column, row);
      done = next;
      boolean across = nextColumn <= next + TOUCH;
      boolean up = nextRow <= next + TOUCH;
      if (across && up && !(free(column + stepX, row) && free(column, row + stepY))) {
        break;
      }
      if (across) {
        column += stepX;
        nextColumn += perColumn;
      }
      if (up) {
        row += stepY;
        nextRow += perRow;
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
