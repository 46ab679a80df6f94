package naonav.controller.tick;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import naonav.planners.geometry.Point;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Where the robot is asked to go. */
public sealed interface Goal {
  /** Visit the points in order, in the map's frame, and end facing {@code theta} if it is given. */
  record Waypoints(List<Point> points, @Nullable Double theta) implements Goal {
    public Waypoints {
      points = List.copyOf(points);
      if (points.isEmpty()) {
        throw new IllegalArgumentException("a goal needs at least one point");
      }
    }
  }

  /** A named place of the topological map. */
  record Place(String name) implements Goal {}

  /** The ball that ALTracker follows. */
  record RedBall() implements Goal {}

  /** The nearest object in view when the goal is given. */
  record NearestObject() implements Goal {}

  /**
   * Crawl this many metres straight ahead, or backwards if they are negative. The robot then stands
   * up only where it knows that nothing is above it, or if {@code stand} vouches for that.
   */
  record Crawl(double distance, boolean stand) implements Goal {
    public Crawl(double distance) {
      this(distance, false);
    }
  }

  /** Walk as each {@link Order.Drive} says. It ends a few seconds after the last. */
  @API(status = STABLE, since = "0.2.0")
  record Drive() implements Goal {}

  /** Map all floor that can be reached within {@code radius} metres of the robot, and come back. */
  @API(status = STABLE, since = "0.2.0")
  record Explore(double radius) implements Goal {}

  /**
   * Go to each stop in turn.
   *
   * @param rounds how often, or {@link #FOR_EVER}
   */
  @API(status = STABLE, since = "0.2.0")
  record Patrol(List<Stop> stops, int rounds) implements Goal {
    public static final int FOR_EVER = 0;

    public Patrol {
      stops = List.copyOf(stops);
      if (stops.isEmpty() || rounds < 0) {
        throw new IllegalArgumentException("a patrol needs a stop, and rounds from 0 up");
      }
    }
  }

  /**
   * One stop of a patrol: a named place, or else a point.
   *
   * @param theta the way to face there; if null, that of the place, or any
   * @param pause seconds to stand there before going on
   */
  @API(status = STABLE, since = "0.2.0")
  record Stop(@Nullable String place, @Nullable Point point, @Nullable Double theta, double pause) {
    public Stop {
      if ((place == null) == (point == null)) {
        throw new IllegalArgumentException("a stop is either a place or a point");
      }
    }
  }

  static Goal at(double x, double y) {
    return new Waypoints(List.of(new Point(x, y)), null);
  }
}
