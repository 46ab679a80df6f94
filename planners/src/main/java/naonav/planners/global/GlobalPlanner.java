package naonav.planners.global;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.CostGrid;
import naonav.planners.grid.Raster;
import naonav.planners.settings.Settings;

/**
 * Finds a way for a point through a grid. A planner keeps its buffers, and perhaps its last search,
 * so one thread uses it at a time.
 */
public interface GlobalPlanner {
  /** Takes the values of the settings that it registered. It is called before the first plan. */
  default void configure(Settings settings) {}

  /**
   * The points to pass between the centres of two different free cells, both included, or none if
   * no way joins them. The robot starts with the given heading.
   */
  List<Point> between(CostGrid grid, int start, double heading, int goal);

  /** Plans from the very start to the very goal, and names the failure if there is one. */
  default PlanResult plan(CostGrid grid, Pose start, Point goal) {
    int from = grid.raster().cellAt(start.position());
    int to = grid.raster().cellAt(goal);
    if (to == Raster.NONE) {
      return new PlanResult.Failed(PlanResult.Reason.GOAL_OFF_MAP);
    }
    if (!grid.free(start.position())) {
      return new PlanResult.Failed(PlanResult.Reason.START_BLOCKED);
    }
    if (!grid.free(goal)) {
      return new PlanResult.Failed(PlanResult.Reason.GOAL_BLOCKED);
    }
    List<Point> path = new ArrayList<>();
    path.add(start.position());
    if (from != to) {
      List<Point> inner = between(grid, from, start.theta(), to);
      if (inner.isEmpty()) {
        return new PlanResult.Failed(PlanResult.Reason.NO_PATH);
      }
      path.addAll(inner);
    }
    path.add(goal);
    // The centres of the two end cells are detours wherever they can be passed by.
    if (path.size() > 2 && grid.sees(path.get(0), path.get(2))) {
      path.remove(1);
    }
    if (path.size() > 2 && grid.sees(path.get(path.size() - 3), goal)) {
      path.remove(path.size() - 2);
    }
    return new PlanResult.Found(Collections.unmodifiableList(path));
  }
}
