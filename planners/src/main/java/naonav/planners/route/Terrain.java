package naonav.planners.route;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.global.GlobalPlanner;
import naonav.planners.global.GlobalPlanners;
import naonav.planners.global.PlanResult;
import naonav.planners.grid.CostGrid;
import naonav.planners.grid.DistanceField;
import naonav.planners.grid.PointCloud;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Polyline;
import naonav.planners.grid.Raster;
import naonav.planners.grid.Shortcuts;
import naonav.planners.mapping.PriorMap;
import org.jspecify.annotations.Nullable;

/** One window of the world as a planner sees it, and the walks through it. A reusable buffer. */
final class Terrain {
  /** The spacing of a walk's steps, in metres. */
  private static final double STEP = 0.08;

  /** A robot that stands too close to something may start from this far away. */
  private static final double START_REACH = 0.35;

  /** A path is moved away from obstacles until it has this much more room than it needs. */
  private static final double SPARE = 0.08;

  /** How far to each side the room is probed, which is also the most that a point moves at once. */
  private static final double PROBE = 0.06;

  /** The body has room within this many metres of any spot that a person stands on. */
  private static final double DEEP = 0.48;

  /** Cells wider than this could have a whole wall between their centres. */
  private static final double COARSE = 0.15;

  private final DistanceField field = new DistanceField();
  private final CostGrid grid = new CostGrid(field.raster());
  private final Surroundings surroundings;
  private final RouteOptions options;
  private final GlobalPlanner planner;
  private final boolean smooth;

  Terrain(Surroundings surroundings, RouteOptions options) {
    this.surroundings = surroundings;
    this.options = options;
    GlobalPlanners.Registration chosen = GlobalPlanners.named(options.planner());
    planner = chosen.create(surroundings.topology(), options.plannerSettings());
    smooth = options.smooth() && chosen.smoothable();
  }

  void build(Raster raster, PointCloud obstacles, @Nullable PriorMap prior) {
    field.reset(raster, options.inflation().reach());
    PointSink sink = raster.resolution() <= COARSE ? field : this::addToCoarseField;
    obstacles.forEach(sink);
    PointCloud overhangs = new PointCloud();
    surroundings.passages().forEach(passage -> overhangs.addSegment(passage.from(), passage.to()));
    overhangs.forEach(sink);
    if (prior != null) {
      prior.outline(
          raster.bounds().grown(options.inflation().reach()),
          raster.resolution() <= prior.raster().resolution() ? field : sink);
      prior.fillSolid(field);
    }
    options.inflation().apply(field, grid);
  }

  /**
   * Plans a walk. An end that has too little room is joined to the nearest place that has enough.
   */
  PlanResult walk(Pose from, Point to, double reach) {
    Point start = grid.nearestFree(from.position(), START_REACH).orElse(from.position());
    Point goal = grid.nearestFree(to, reach).orElse(to);
    Set<Integer> pocket = pocket(start, goal);
    if (!pocket.isEmpty()) {
      goal = grid.nearestFree(to, reach, pocket).orElse(goal);
    }
    PlanResult result = planner.plan(grid, new Pose(start.x(), start.y(), from.theta()), goal);
    if (!(result instanceof PlanResult.Found found)) {
      return result;
    }
    List<Point> path = new ArrayList<>(found.path());
    if (smooth) {
      // A second pull takes out the kinks that the first one's long strides leave.
      path = Shortcuts.pullTaut(grid, Polyline.subdivide(Shortcuts.pullTaut(grid, path), STEP));
      path = eased(eased(Polyline.subdivide(path, STEP)));
    }
    path.add(0, from.position());
    path.add(to);
    return new PlanResult.Found(Polyline.subdivide(path, STEP));
  }

  /**
   * Whether a goal lies deep inside something, with no room that the robot could get to near it.
   */
  boolean buries(Point start, Point goal) {
    Point inside = grid.nearestFree(goal, DEEP).orElse(goal);
    return grid.nearestFree(goal, DEEP, pocket(start, inside)).isEmpty();
  }

  /**
   * The pocket that shuts a point off from the start, if it lies in one. A crawl may lead into it.
   */
  private Set<Integer> pocket(Point start, Point point) {
    Set<Integer> cells =
        grid.free(point) && surroundings.passages().isEmpty()
            ? Pocket.around(grid, point)
            : Set.of();
    return cells.contains(grid.raster().cellAt(grid.nearestFree(start, START_REACH).orElse(start)))
        ? Set.of()
        : cells;
  }

  /** The metres from a point to the nearest obstacle, as far as the field reaches. */
  double room(Point point) {
    return field.raster().bounds().contains(point)
        ? field.at(point.x(), point.y())
        : Double.POSITIVE_INFINITY;
  }

  List<Route.Step> steps(List<Point> path) {
    List<Route.Step> steps = new ArrayList<>();
    double remaining = Polyline.length(path);
    Point last = path.get(0);
    for (Point point : path) {
      remaining -= last.distanceTo(point);
      steps.add(new Route.Step(point, field.at(point.x(), point.y()), Math.max(0, remaining)));
      last = point;
    }
    return List.copyOf(steps);
  }

  /**
   * Moves the tight points of a path sideways. Half the difference of the room on the two sides is
   * a step away from a lone wall, and the very way to the middle of a gap.
   */
  private List<Point> eased(List<Point> path) {
    List<Point> eased = new ArrayList<>(path);
    for (int i = 1; i + 1 < path.size(); i++) {
      Point point = path.get(i);
      double lacking = options.inflation().needed() + SPARE - field.at(point.x(), point.y());
      double span = path.get(i - 1).distanceTo(path.get(i + 1));
      if (lacking > 0 && span > 0) {
        double leftX = (path.get(i - 1).y() - path.get(i + 1).y()) / span;
        double leftY = (path.get(i + 1).x() - path.get(i - 1).x()) / span;
        double shift =
            (field.at(point.x() + PROBE * leftX, point.y() + PROBE * leftY)
                    - field.at(point.x() - PROBE * leftX, point.y() - PROBE * leftY))
                / 2;
        shift = Math.max(-lacking, Math.min(lacking, shift));
        eased.set(i, new Point(point.x() + shift * leftX, point.y() + shift * leftY));
      }
    }
    return eased;
  }

  private void addToCoarseField(double x, double y) {
    field.add(x, y);
    int cell = field.raster().cellAt(x, y);
    if (cell != Raster.NONE) {
      field.fill(cell);
    }
  }
}
