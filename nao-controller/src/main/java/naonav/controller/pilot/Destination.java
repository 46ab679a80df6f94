package naonav.controller.pilot;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Supplier;
import naonav.controller.estimate.Estimator;
import naonav.controller.route.RoutePlanner;
import naonav.controller.tick.Goal;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.local.gap.NearestObject;
import org.jspecify.annotations.Nullable;

/**
 * The point that a goal means at this moment: its next waypoint, or where the ball or object is. It
 * moves with the part of the map that it lies in, when a loop closes.
 */
final class Destination {
  /** Share of a new sighting in the ball's position. Range from apparent size is noisy. */
  private static final double BALL_GAIN = 0.25;

  private final Goal goal;
  private final Estimator estimator;
  private final Deque<Supplier<Point>> points = new ArrayDeque<>();

  Destination(Goal goal, RoutePlanner guide, Estimator estimator) {
    this.goal = goal;
    this.estimator = estimator;
    if (goal instanceof Goal.Waypoints waypoints) {
      waypoints.points().forEach(point -> points.add(estimator.tie(point)));
    } else if (goal instanceof Goal.Place place) {
      // A place was measured from the start, and so is where the corrections lead.
      Optional.ofNullable(guide.place(place.name())).ifPresent(point -> points.add(() -> point));
    }
  }

  /** Looks for a goal that is given by sight. A hidden ball stays where it was last seen. */
  void look(Pose poseInMap, @Nullable Point ball, Scan scan) {
    Point point = point();
    if (goal instanceof Goal.RedBall && ball != null) {
      Point seen = poseInMap.toOuter(ball);
      sight(poseInMap.toLocal(point == null ? seen : point.toward(seen, BALL_GAIN)));
    } else if (goal instanceof Goal.NearestObject && point == null) {
      NearestObject.find(scan).ifPresent(this::sight);
    }
  }

  private void sight(Point fromRobot) {
    Supplier<Pose> viewpoint = estimator.trace();
    points.clear();
    points.add(new Sighted(viewpoint, fromRobot));
  }

  Goal goal() {
    return goal;
  }

  /** Whether the point is a thing to stop in front of, and not a place to stand on. */
  boolean isThing() {
    return goal instanceof Goal.RedBall || goal instanceof Goal.NearestObject;
  }

  /** The point in the map's frame, or null while it is not known. */
  @Nullable Point point() {
    return points.isEmpty() ? null : points.element().get();
  }

  /**
   * Goes on to the next waypoint that is not within reach of a position already, or else to the
   * last. False if the last was the present one.
   */
  boolean advance(Point position, double reach) {
    if (points.size() < 2) {
      return false;
    }
    do {
      points.remove();
    } while (points.size() > 1 && position.distanceTo(points.element().get()) < reach);
    return true;
  }

  /** The angle between a pose and the heading to end with; 0 if none was asked for. */
  double turnLeft(Pose poseInMap) {
    Double heading = heading();
    return heading == null ? 0 : Math.abs(Angles.wrap(heading - poseInMap.theta()));
  }

  /** The heading to end with, if one was asked for. */
  @Nullable Double heading() {
    return goal instanceof Goal.Waypoints waypoints ? waypoints.theta() : null;
  }

  private record Sighted(Supplier<Pose> viewpoint, Point fromThere) implements Supplier<Point> {
    @Override
    public Point get() {
      return viewpoint.get().toOuter(fromThere);
    }
  }
}
