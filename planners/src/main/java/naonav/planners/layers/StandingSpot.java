package naonav.planners.layers;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.function.Predicate;
import naonav.planners.geometry.Point;
import naonav.planners.grid.PointCloud;
import org.apiguardian.api.API;

/** Finds where the body may stand nearest to a goal that lies too close to forbidden floor. */
@API(status = INTERNAL)
public final class StandingSpot {
  /** How far from the goal a spot is looked for, and in which steps, in metres. */
  public static final double REACH = 0.7;

  private static final double STEP = 0.015;
  private static final int DIRECTIONS = 24;

  private StandingSpot() {}

  /**
   * The nearest spot that has some metres of room from an outline. It is the goal if there is none.
   */
  public static Point nearest(
      Point goal, PointCloud outline, double room, Predicate<Point> forbidden) {
    if (hasRoom(goal, outline, room)) {
      return goal;
    }
    for (double off = STEP; off < REACH; off += STEP) {
      for (int i = 0; i < DIRECTIONS; i++) {
        double angle = 2 * Math.PI * i / DIRECTIONS;
        Point spot = new Point(goal.x() + off * Math.cos(angle), goal.y() + off * Math.sin(angle));
        if (hasRoom(spot, outline, room) && !forbidden.test(spot)) {
          return spot;
        }
      }
    }
    return goal;
  }

  private static boolean hasRoom(Point spot, PointCloud outline, double room) {
    for (int i = 0; i < outline.size(); i++) {
      double dx = outline.x(i) - spot.x();
      double dy = outline.y(i) - spot.y();
      if (dx * dx + dy * dy < room * room) {
        return false;
      }
    }
    return true;
  }
}
