package naonav.planners.route;

import java.util.List;
import java.util.function.ToDoubleFunction;
import naonav.planners.geometry.Point;
import naonav.planners.grid.Polyline;

/** Tracks the robot's progress along the walk of one route, and picks its waypoints. */
final class Follower {
  /**
   * The nearest waypoint, in metres. It must stay ahead of where the walk's delay puts the robot.
   */
  private static final double NEAREST = 0.35;

  private static final double NEAREST_IN_A_GAP = 0.28;

  /**
   * The robot may cut a corner by this share of the room to spare there, and by at least this many
   * metres.
   */
  private static final double CUT_SHARE = 0.5;

  private static final double LEAST_CUT = 0.015;

  /** A step has worsened if it has lost this much clearance, and has less than this to spare. */
  private static final double LOSS = 0.03;

  private static final double ENOUGH_SPARE = 0.07;

  /** How far along the route the robot's place is looked for, and the laser can have seen. */
  private static final double SEARCHED = 1;

  private static final double WATCHED = 7;

  private final Route route;
  private final List<Route.Step> steps;
  private final RouteOptions options;
  private int progress;

  Follower(Route route, RouteOptions options) {
    this.route = route;
    this.options = options;
    steps = route.walk();
  }

  Route route() {
    return route;
  }

  /** Metres from the robot's place on the walk to its end. */
  double remaining() {
    return steps.get(progress).remaining();
  }

  /** The time that the rest of the route should take. */
  double seconds() {
    return route.seconds() - (steps.get(0).remaining() - remaining()) / options.walkSpeed();
  }

  Point end() {
    return steps.get(steps.size() - 1).point();
  }

  /** Moves on to the step nearest the robot, and tells how far from it the robot is. */
  double advance(Point robot) {
    double until = remaining() - SEARCHED;
    double least = robot.distanceTo(steps.get(progress).point());
    for (int i = progress + 1; i < steps.size() && steps.get(i).remaining() > until; i++) {
      double distance = robot.distanceTo(steps.get(i).point());
      if (distance < least) {
        least = distance;
        progress = i;
      }
    }
    return least;
  }

  /** The farthest step to which a straight line stays as close to the route as the room demands. */
  Point waypoint(Point robot) {
    boolean tight =
        steps.get(progress).clearance() < options.inflation().needed() + 2 * ENOUGH_SPARE;
    double nearest = tight ? NEAREST_IN_A_GAP : NEAREST;
    int chosen = progress;
    while (chosen + 1 < steps.size()
        && ahead(chosen) < options.lookAhead()
        && (ahead(chosen) < nearest || staysClose(robot, chosen + 1))) {
      chosen++;
    }
    return steps.get(chosen).point();
  }

  /** How far ahead the walk first has markedly less room than it was planned with, or infinity. */
  double firstSqueeze(ToDoubleFunction<Point> clearance) {
    double enough = options.inflation().needed() + ENOUGH_SPARE;
    for (int i = progress; i < steps.size() && ahead(i) < WATCHED; i++) {
      Route.Step step = steps.get(i);
      if (clearance.applyAsDouble(step.point()) < Math.min(enough, step.clearance() - LOSS)) {
        return ahead(i);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The step that lies so many metres on, or the last. */
  Point stepAhead(double metres) {
    int step = progress;
    while (step + 1 < steps.size() && ahead(step) < metres) {
      step++;
    }
    return steps.get(step).point();
  }

  private double ahead(int step) {
    return remaining() - steps.get(step).remaining();
  }

  private boolean staysClose(Point robot, int target) {
    for (int i = progress + 2; i < target; i++) {
      Route.Step step = steps.get(i);
      double allowed =
          Math.max(LEAST_CUT, CUT_SHARE * (step.clearance() - options.inflation().needed()));
      if (Polyline.distance(step.point(), robot, steps.get(target).point()) > allowed) {
        return false;
      }
    }
    return true;
  }
}
