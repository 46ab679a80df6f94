package naonav.planners.global;

import naonav.planners.geometry.Point;
import naonav.planners.grid.CostGrid;

/** Counts a search's work, for the benchmarks. */
public final class Expansions {
  private Expansions() {}

  public static int ofAStar(CostGrid grid, Point from, Point to) {
    GridSearch search = new GridSearch(Search.Order.A_STAR);
    if (search.between(grid, grid.raster().cellAt(from), 0, grid.raster().cellAt(to)).isEmpty()) {
      throw new IllegalStateException("there is no route");
    }
    return search.expansions();
  }
}
