package naonav.planners.local.godzila;

import naonav.planners.geometry.Scan;
import naonav.planners.local.Steering;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;

/**
 * Turns the best heading into a velocity: v = f_v(free way) · g_v(turn) (3.18).
 *
 * <p>Two departures. The free way is measured in the direction of travel, since min(R) makes the
 * robot creep along every wall. And a NAO can sidestep, which centres it in a gap without turning.
 */
final class SpeedLaw {
  /** How far past the front of the body an obstacle still counts as being beside it, in metres. */
  static final double LOOK_AHEAD = 0.12;

  private final double radius;
  private final double maxSpeed;
  private final double maxSidestep;
  private final double maxTurn;
  private final double turnGain;
  private final double slowRange;
  private final double stopAngle;
  private final double sidestepGain;
  private final double sidestepRange;

  SpeedLaw(Settings settings) {
    radius = settings.get(Body.RADIUS);
    maxSpeed = settings.get(Body.MAX_SPEED);
    maxSidestep = settings.get(Body.MAX_SIDESTEP);
    maxTurn = settings.get(Body.MAX_TURN);
    turnGain = settings.get(GodzilaSettings.TURN_GAIN);
    slowRange = settings.get(GodzilaSettings.SLOW_RANGE);
    stopAngle = settings.get(GodzilaSettings.STOP_ANGLE);
    sidestepGain = settings.get(GodzilaSettings.SIDESTEP_GAIN);
    sidestepRange = settings.get(GodzilaSettings.SIDESTEP_RANGE);
  }

  /** Writes the velocity to {@code out}, and gives g_v, which is 0 when turning on the spot. */
  double command(Scan scan, double heading, Steering.Mode mode, Steering out) {
    double free = slowRange;
    // The nearest obstacle on each side, as a squared distance from the line that the centre is
    // about to walk.
    double left = (radius + sidestepRange) * (radius + sidestepRange);
    double right = left;
    float reach = (float) (radius + Math.max(slowRange, LOOK_AHEAD + sidestepRange));
    float[] obstacles = scan.obstacleColumn();
    float[] xs = scan.directionXColumn();
    float[] ys = scan.directionYColumn();
    for (int i = 0, size = scan.size(); i < size; i++) {
      float range = obstacles[i];
      if (range >= reach) {
        continue;
      }
      double x = xs[i] * range;
      double y = ys[i] * range;
      if (x > 0 && Math.abs(y) < radius && x - radius < free) {
        double contact = x - Math.sqrt(radius * radius - y * y);
        free = contact < free ? contact : free;
      }
      double past = x > LOOK_AHEAD ? x - LOOK_AHEAD : x < 0 ? x : 0;
      double squared = past * past + y * y;
      if (y > 0) {
        left = squared < left ? squared : left;
      } else {
        right = squared < right ? squared : right;
      }
    }
    double share = heading / stopAngle;
    double gv = Math.max(0, 1 - share * share);
    double fv = Math.max(0, free / slowRange);
    out.set(
        mode,
        maxSpeed * fv * gv,
        limit(sidestepGain * (Math.sqrt(left) - Math.sqrt(right)), maxSidestep),
        limit(turnGain * heading, maxTurn));
    return gv;
  }

  private static double limit(double value, double most) {
    return Math.max(-most, Math.min(most, value));
  }
}
