package naonav.planners.global;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.grid.CostGrid;

/**
 * The reduced visibility graph (Lozano-Pérez and Wesley, 1979): the shortest way bends only at the
 * convex corners of obstacles, along lines that are tangent there. Lines of sight are tested only
 * as the search asks for them.
 *
 * <p>Corners are kept by blocks of cells, and each node looks only into the blocks that its view
 * can reach. So the work for one node depends on its room, not on the size of the building.
 */
final class Visibility implements GlobalPlanner {
  @Override
  public List<Point> between(CostGrid grid, int start, double heading, int goal) {
    Corners corners = new Corners(grid, start, goal);
    return corners.nodes.search(corners, Corners.START, Corners.GOAL);
  }

  private static final class Corners implements Graph {
    static final int START = 0;
    static final int GOAL = 1;

    /** The obstacle lies to the north-east or south-west of the node, or on the other diagonal. */
    private static final int RISING = 1;

    private static final int FALLING = 2;

    private final Roadmap nodes = new Roadmap();
    private final List<Integer> diagonals = new ArrayList<>();
    private final CostGrid grid;
    private final Horizon horizon;

    Corners(CostGrid grid, int start, int goal) {
      this.grid = grid;
      horizon = new Horizon(grid);
      add(start, 0);
      add(goal, 0);
      for (int cell = 0; cell < grid.raster().size(); cell++) {
        int corner = grid.weight(cell) == CostGrid.BLOCKED ? 0 : cornersBeside(cell);
        if (corner != 0) {
          add(cell, corner);
        }
      }
    }

    private void add(int cell, int corner) {
      horizon.put(cell, nodes.add(grid.raster().centre(cell)));
      diagonals.add(corner);
    }

    private int cornersBeside(int cell) {
      int column = grid.raster().column(cell);
      int row = grid.raster().row(cell);
      int found = 0;
      for (int dy = -1; dy <= 1; dy += 2) {
        for (int dx = -1; dx <= 1; dx += 2) {
          if (!grid.free(column + dx, row + dy)
              && grid.free(column + dx, row)
              && grid.free(column, row + dy)) {
            found |= dx == dy ? RISING : FALLING;
          }
        }
      }
      return found;
    }

    @Override
    public int size() {
      return nodes.size();
    }

    @Override
    public void edges(int node, Edges out) {
      Point from = nodes.point(node);
      horizon.forEachInView(
          from,
          other -> {
            double slope = nodes.slope(node, other);
            if (other != node && tangent(node, slope) && tangent(other, slope)) {
              int cost = nodes.cost(node, other);
              if (out.wants(other, cost) && grid.sees(from, nodes.point(other))) {
                out.add(other, cost, nodes.cost(other, GOAL));
              }
            }
          });
    }

    /**
     * Whether a line whose slope has this sign passes the node's corner, rather than heading into
     * it.
     */
    private boolean tangent(int node, double slope) {
      return slope == 0 || diagonals.get(node) != (slope > 0 ? RISING : FALLING);
    }
  }
}
