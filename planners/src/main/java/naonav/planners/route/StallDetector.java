package naonav.planners.route;

import naonav.planners.geometry.Point;

/** Tells a robot that gets along its route from one that has stalled. */
final class StallDetector {
  /**
   * The robot is stalled if it stays within this many metres for as long as it needs to walk so
   * many.
   */
  private static final double STALL_RADIUS = 1.5;

  private static final double STALL_WALK = 7;

  private double anchoredAt = Double.NaN;
  private Point anchor = new Point(0, 0);

  /** Starts over, because there is no route to get along. */
  void reset() {
    anchoredAt = Double.NaN;
  }

  /** Takes the robot's place, and says once when it has stalled there. */
  boolean stalls(double time, Point robot, double walkSpeed) {
    if (Double.isNaN(anchoredAt) || robot.distanceTo(anchor) > STALL_RADIUS) {
      anchor = robot;
      anchoredAt = time;
    } else if (time - anchoredAt > STALL_WALK / walkSpeed) {
      anchoredAt = time;
      return true;
    }
    return false;
  }
}
