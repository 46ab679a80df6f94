package naonav.planners.local.godzila;

import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.local.Situation;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;

/**
 * The straight-line planner (3.19): while the way to the goal is clear, a nearer goal slides along
 * it. A near goal pulls harder (g11), which carries the robot through gaps that would repel it.
 *
 * <p>λ is the larger of t / T_f and the robot's own progress plus a lead, and never falls. So it
 * maps [0, T_f] onto [0, 1] as the thesis asks, without leaving the sliding goal behind a quick
 * robot.
 *
 * <p>x_r is frozen at t0, when the line begins. With the moving x_r the sliding goal would always
 * lie in the goal's own direction, and nothing would draw the robot back to the line found clear.
 */
final class StraightLine {
  /** A goal that has moved this many metres since t0 gets a new line. */
  private static final double GOAL_MOVED = 0.1;

  /** Seconds added to T_f for turning onto the line. */
  private static final double TURNING_TIME = 4;

  private boolean enabled;
  private double halfWidth;
  private double radius;
  private double lead;
  private double secondsPerMetre;

  private boolean active;
  private double startTime;
  private double startX;
  private double startY;
  private double endX;
  private double endY;
  private double lambda;

  void configure(Settings settings) {
    enabled = settings.get(GodzilaSettings.STRAIGHT_LINE);
    radius = settings.get(Body.RADIUS);
    halfWidth = radius + settings.get(GodzilaSettings.LINE_MARGIN);
    lead = settings.get(GodzilaSettings.LINE_LEAD);
    secondsPerMetre = settings.get(GodzilaSettings.LINE_SLACK) / settings.get(Body.MAX_SPEED);
  }

  void cancel() {
    active = false;
  }

  /** Moves the sliding goal, and tells whether the line is being followed. */
  boolean update(Situation now) {
    double x = now.poseInMap().aheadOf(now.goalInMap().x(), now.goalInMap().y());
    double y = now.poseInMap().leftOf(now.goalInMap().x(), now.goalInMap().y());
    double distance = Math.sqrt(x * x + y * y);
    // A line once begun is kept while the bare body fits, so that noise does not switch it off and
    // on.
    if (!enabled
        || distance == 0
        || !now.scan().isFree(x / distance, y / distance, active ? radius : halfWidth, distance)
        || !now.scan().inView(x / distance, y / distance)) {
      active = false;
      return false;
    }
    Pose pose = now.poseInMap();
    Point goal = now.goalInMap();
    boolean moved = Math.abs(goal.x() - endX) + Math.abs(goal.y() - endY) > GOAL_MOVED;
    if (!active || moved || now.time() - startTime > timeAllowed()) {
      active = true;
      startTime = now.time();
      startX = pose.x();
      startY = pose.y();
      endX = goal.x();
      endY = goal.y();
      lambda = 0;
    }
    double length = length();
    double walked =
        ((pose.x() - startX) * (endX - startX) + (pose.y() - startY) * (endY - startY)) / length;
    lambda =
        Math.min(
            1,
            Math.max(
                lambda,
                Math.max((walked + lead) / length, (now.time() - startTime) / timeAllowed())));
    return true;
  }

  double x(Point goal) {
    return (1 - lambda) * startX + lambda * goal.x();
  }

  double y(Point goal) {
    return (1 - lambda) * startY + lambda * goal.y();
  }

  private double timeAllowed() {
    return TURNING_TIME + secondsPerMetre * length();
  }

  private double length() {
    return Math.sqrt((endX - startX) * (endX - startX) + (endY - startY) * (endY - startY));
  }
}
