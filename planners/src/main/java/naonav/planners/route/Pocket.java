package naonav.planners.route;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import naonav.planners.geometry.Point;
import naonav.planners.grid.CostGrid;
import naonav.planners.grid.Raster;

/**
 * A small patch of free cells that is closed on all sides: the inside of a desk, seen from outside.
 */
final class Pocket {
  /** Anything larger, in square metres, is a room with its door shut. */
  private static final double LARGEST = 1.5;

  private Pocket() {}

  /** The cells of the pocket that a free point lies in; none if it lies in open space. */
  static Set<Integer> around(CostGrid grid, Point point) {
    Raster raster = grid.raster();
    Set<Integer> cells = new HashSet<>(List.of(raster.cellAt(point)));
    Deque<Integer> edge = new ArrayDeque<>(cells);
    while (!edge.isEmpty()) {
      int cell = edge.remove();
      for (int side = 0; side < 4; side++) {
        int column = raster.column(cell) + (side == 0 ? 1 : side == 1 ? -1 : 0);
        int row = raster.row(cell) + (side == 2 ? 1 : side == 3 ? -1 : 0);
        if (!raster.holds(column, row)
            || cells.size() * raster.resolution() * raster.resolution() > LARGEST) {
          return Set.of();
        }
        if (grid.free(column, row) && cells.add(row * raster.width() + column)) {
          edge.add(row * raster.width() + column);
        }
      }
    }
    return cells;
  }
}
