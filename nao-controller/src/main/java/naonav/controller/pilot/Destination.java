package naonav.controller.pilot;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import naonav.controller.estimate.Estimator;
import naonav.controller.route.SiteMap;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pinned;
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

  /** How the point is given: by its coordinates, or as a thing to find and stop in front of. */
  enum Kind {
    POINTS,
    BALL,
    NEAREST_OBJECT
  }

  private final Kind kind;
  private final @Nullable Double heading;
  private final Estimator estimator;
  private final Deque<Pinned<Point>> points = new ArrayDeque<>();

  /** Where the robot stood when it last saw the thing, and where that lay from there. */
  private @Nullable Pinned<Pose> seenFrom;

  private Point seen = new Point(0, 0);

  private @Nullable SiteMap map;
  private String place = "";
  private @Nullable Point lastPlace;

  Destination(Kind kind, @Nullable Double heading, Estimator estimator) {
    this.kind = kind;
    this.heading = heading;
    this.estimator = estimator;
  }

  /** Adds waypoints, which move with the map around them. */
  Destination via(List<Point> waypoints) {
    waypoints.forEach(point -> points.add(estimator.tie(point)));
    return this;
  }

  /** Makes it a named place. A closed loop may move that, along with the walls. */
  Destination at(String name, SiteMap on) {
    place = name;
    map = on;
    lastPlace = on.site().places().get(name);
    return this;
  }

  /** Looks for a goal that is given by sight. A hidden ball stays where it was last seen. */
  void look(Pose poseInMap, @Nullable Point ball, Scan scan) {
    Point point = point();
    if (kind == Kind.BALL && ball != null) {
      Point now = poseInMap.toOuter(ball);
      sight(poseInMap.toLocal(point == null ? now : point.toward(now, BALL_GAIN)));
    } else if (kind == Kind.NEAREST_OBJECT && point == null) {
      NearestObject.find(scan).ifPresent(this::sight);
    }
  }

  private void sight(Point fromRobot) {
    seenFrom = estimator.trace();
    seen = fromRobot;
  }

  Kind kind() {
    return kind;
  }

  /** Whether the point is a thing to stop in front of, and not a place to stand on. */
  boolean isThing() {
    return kind != Kind.POINTS;
  }

  /** The point in the map's frame, or null while it is not known. */
  @Nullable Point point() {
    if (seenFrom != null) {
      return seenFrom.now().toOuter(seen);
    }
    if (map != null) {
      lastPlace = map.site().places().getOrDefault(place, lastPlace);
    }
    return points.isEmpty() ? lastPlace : points.element().now();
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
    } while (points.size() > 1 && position.distanceTo(points.element().now()) < reach);
    return true;
  }

  /** The angle between a pose and the heading to end with; 0 if none was asked for. */
  double turnLeft(Pose poseInMap) {

    return heading == null ? 0 : Math.abs(Angles.wrap(heading - poseInMap.theta()));
  }

  /** The heading to end with, if one was asked for. */
  @Nullable Double heading() {
    return heading;
  }
}
