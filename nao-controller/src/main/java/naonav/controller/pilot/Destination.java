package naonav.controller.pilot;

import naonav.controller.route.Guide;
import naonav.controller.tick.Goal;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.local.gap.NearestObject;
import org.jspecify.annotations.Nullable;

/**
 * The point that a goal means at this moment: its next waypoint, or where the ball or object is.
 */
final class Destination {
  /** Share of a new sighting in the ball's position. Range from apparent size is noisy. */
  private static final double BALL_GAIN = 0.25;

  private final Goal goal;
  private int waypoint;
  private @Nullable Point point;

  Destination(Goal goal, Guide guide) {
    this.goal = goal;
    if (goal instanceof Goal.Waypoints waypoints) {
      point = waypoints.points().get(0);
    } else if (goal instanceof Goal.Place place) {
      point = guide.place(place.name());
    }
  }

  /** Looks for a goal that is given by sight. A hidden ball stays where it was last seen. */
  void look(Pose poseInMap, @Nullable Point ball, Scan scan) {
    if (goal instanceof Goal.RedBall && ball != null) {
      Point seen = poseInMap.toOuter(ball);
      point = point == null ? seen : point.toward(seen, BALL_GAIN);
    } else if (goal instanceof Goal.NearestObject && point == null) {
      point = NearestObject.find(scan).map(poseInMap::toOuter).orElse(null);
    }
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
    return point;
  }

  /**
   * Goes on to the next waypoint that is not within reach of a position already, or else to the
   * last. False if the last was the present one.
   */
  boolean advance(Point position, double reach) {
    if (!(goal instanceof Goal.Waypoints way) || waypoint + 1 == way.points().size()) {
      return false;
    }
    do {
      point = way.points().get(++waypoint);
    } while (waypoint + 1 < way.points().size() && position.distanceTo(point) < reach);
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
}
