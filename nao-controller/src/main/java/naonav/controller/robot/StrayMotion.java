package naonav.controller.robot;

import java.util.ArrayDeque;
import java.util.Deque;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;

/**
 * Finds steps that none of our recent commands can account for. NAOqi's odometry counts the steps
 * that it was told to take, whoever told it, so slipping feet do not show in it.
 */
final class StrayMotion {
  /**
   * The seconds of motion that are judged, about two steps, and the longest that a command lags.
   */
  private static final double WINDOW = 0.9;

  private static final double LAG = 2.5;

  /** What is let pass in that time, in metres forward and left, and in radians. */
  private static final double[] MARGIN = {0.03, 0.03, 0.15};

  /** After a longer gap between two readings, in seconds, the watch begins anew. */
  private static final double GAP = 0.5;

  private record Sample(double time, double forward, double left, double turn) {
    double along(int axis) {
      return axis == 0 ? forward : axis == 1 ? left : turn;
    }
  }

  private final Deque<Sample> commands = new ArrayDeque<>();
  private final Deque<Sample> steps = new ArrayDeque<>();
  private Pose last = Pose.ORIGIN;
  private double lastTime = Double.NEGATIVE_INFINITY;
  private double blindUntil;

  /** Takes a command that is in force at this time. */
  void commanded(double time, Velocity velocity) {
    commands.add(new Sample(time, velocity.forward(), velocity.left(), velocity.turn()));
    while (commands.getFirst().time < time - WINDOW - LAG) {
      commands.removeFirst();
    }
  }

  /** Begins anew, and passes over whatever the robot was told until now. */
  void restart(double time) {
    blindUntil = time + LAG;
    steps.clear();
  }

  /**
   * Takes a reading, and tells whether the robot has gone where we did not send it.
   *
   * @param reach the seconds of walking that one command may be carried out as, in a single step
   */
  boolean observe(double time, Pose odometry, double reach) {
    Pose step = odometry.relativeTo(last);
    if (time - lastTime > GAP) {
      restart(time);
    }
    last = odometry;
    lastTime = time;
    if (time < blindUntil) {
      return false;
    }
    steps.add(new Sample(time, step.x(), step.y(), step.theta()));
    while (steps.getFirst().time < time - WINDOW) {
      steps.removeFirst();
    }
    for (int axis = 0; axis < MARGIN.length; axis++) {
      double moved = 0;
      for (Sample each : steps) {
        moved += each.along(axis);
      }
      double fastest = 0;
      for (Sample each : commands) {
        fastest = Math.max(fastest, Math.signum(moved) * each.along(axis));
      }
      if (Math.abs(moved) > MARGIN[axis] + fastest * Math.max(2 * WINDOW, 3 * reach)) {
        return true;
      }
    }
    return false;
  }
}
