package naonav.planners.route;

import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.global.PlanResult;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointCloud;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.PriorMap;
import org.jspecify.annotations.Nullable;

/**
 * Plans routes for the robot's body. Space that is neither an obstacle nor barred by the prior map
 * counts as free, seen or not. It keeps its buffers, so one thread uses it at a time.
 *
 * <p>A route of a given length stays within an ellipse about its two ends. So the planner gets only
 * a window around that ellipse, which is widened until it holds the best route or all that is
 * known.
 */
public final class Router {
  /**
   * A larger window gets coarser cells. That bounds a plan's memory, at about 12 bytes a cell for
   * A*.
   */
  public static final int MOST_CELLS = 1_500_000;

  /** The first window is for a route this many times, plus so many metres, longer than expected. */
  private static final double DETOUR = 1.2;

  private static final double SLACK = 2;

  /** Windows have their sides on multiples of this many metres, so that they seldom change. */
  private static final double WINDOW_STEP = 1.6;

  /** A goal farther than this from all that is known is first approached in a straight line. */
  private static final double HORIZON = 15;

  /** A prior map of more cells than this leaves memory for smaller windows only. */
  private static final int LARGE_MAP = 8_000_000;

  private final Surroundings surroundings;
  private final RouteOptions options;
  private final Terrain terrain;
  private final int mostOnLargeMap;
  private Box window = Box.EMPTY;
  private double lastDetour;

  public Router(Surroundings surroundings, RouteOptions options) {
    this.surroundings = surroundings;
    this.options = options;
    // Some other planners take several times the memory for a cell that A* does.
    mostOnLargeMap = MOST_CELLS / (options.planner().equals("a-star") ? 2 : 5);
    terrain = new Terrain(surroundings, options);
  }

  /** The quickest route among the prior map, the overhangs and these obstacles. */
  public Routing route(Pose start, Point goal, PointCloud obstacles) {
    return route(start, goal, obstacles, null);
  }

  /** The same on a later state of the prior map, if there is one. */
  Routing route(Pose start, Point goal, PointCloud obstacles, @Nullable PriorMap revised) {
    PriorMap prior = revised == null ? surroundings.prior() : revised;
    Box extent;
    Point aim = goal;
    if (prior != null && prior.unknownBlocks()) {
      extent = prior.raster().bounds();
      if (!extent.contains(goal) || !extent.contains(start.position())) {
        return new Routing.Refused(
            extent.contains(goal)
                ? PlanResult.Reason.START_BLOCKED
                : PlanResult.Reason.GOAL_OFF_MAP);
      }
    } else {
      Box known = known(start.position(), obstacles, prior);
      aim = withinHorizon(known.grown(HORIZON), start.position(), goal);
      extent = known.union(Box.around(aim, 0)).grown(2 * options.inflation().reach());
    }
    double straight = start.position().distanceTo(aim);
    double bound = DETOUR * (straight + lastDetour) + SLACK;
    while (true) {
      Box wanted = ellipse(start.position(), aim, bound).intersection(extent);
      if (!window.contains(wanted) || window.area() > 2 * wanted.snapped(WINDOW_STEP).area()) {
        window = wanted.snapped(WINDOW_STEP);
      }
      terrain.build(Raster.covering(window, resolution(window, prior)), obstacles, prior);
      Routing routing =
          new WalkCrawlSearch(terrain, options, surroundings.passages(), start, aim).quickest();
      if (routing instanceof Routing.Routed routed) {
        // A route that is mostly crawled is worth a longer walk than its length.
        double worth = routed.route().seconds() * options.walkSpeed();
        if (worth <= bound || window.contains(extent)) {
          lastDetour = Math.max(0, worth - straight);
          return routing;
        }
        bound = Math.max(worth, 1.1 * bound);
      } else if (routing instanceof Routing.Refused refused
          && refused.reason() != PlanResult.Reason.START_BLOCKED
          && terrain.buries(start.position(), aim)) {
        return new Routing.Refused(refused.reason(), true);
      } else if (window.contains(extent)
          || !routing.equals(new Routing.Refused(PlanResult.Reason.NO_PATH))) {
        return routing;
      } else {
        bound *= 2;
      }
    }
  }

  private Box known(Point start, PointCloud obstacles, @Nullable PriorMap prior) {
    Box known = obstacles.bounds().union(Box.around(start, 0));
    for (Passage passage : surroundings.passages()) {
      known =
          known
              .union(Box.around(passage.from(), WalkCrawlSearch.RUN_UP))
              .union(Box.around(passage.to(), WalkCrawlSearch.RUN_UP));
    }
    for (Point place : surroundings.topology().places()) {
      known = known.union(Box.around(place, 0));
    }
    return prior == null ? known : known.union(prior.raster().bounds());
  }

  private double resolution(Box box, @Nullable PriorMap prior) {
    double least =
        Math.sqrt(
            box.area()
                / (prior != null && prior.raster().size() > LARGE_MAP
                    ? mostOnLargeMap
                    : MOST_CELLS));
    if (least <= options.resolution()) {
      return options.resolution();
    }
    double side = prior == null ? 0 : prior.raster().resolution();
    return side > least ? side / Math.floor(side / least) : least;
  }

  private static Point withinHorizon(Box horizon, Point start, Point goal) {
    if (horizon.contains(goal)) {
      return goal;
    }
    Point edge = horizon.clamp(goal);
    double shareX = edge.x() == goal.x() ? 1 : (edge.x() - start.x()) / (goal.x() - start.x());
    double shareY = edge.y() == goal.y() ? 1 : (edge.y() - start.y()) / (goal.y() - start.y());
    return start.toward(goal, Math.min(shareX, shareY));
  }

  /** The box around all ways between two points that are no longer than {@code length}. */
  private static Box ellipse(Point one, Point other, double length) {
    double dx = other.x() - one.x();
    double dy = other.y() - one.y();
    double halfWidth = Math.sqrt(length * length - dy * dy) / 2;
    double halfHeight = Math.sqrt(length * length - dx * dx) / 2;
    Point middle = one.toward(other, 0.5);
    return new Box(
        middle.x() - halfWidth,
        middle.y() - halfHeight,
        middle.x() + halfWidth,
        middle.y() + halfHeight);
  }
}
