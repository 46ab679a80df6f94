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

  /** A buffer for the beams that {@link #command} needs. */
  CloseBeams closeBeams() {
    return new CloseBeams(radius + Math.max(slowRange, LOOK_AHEAD + sidestepRange));
  }

  /** Writes the velocity to {@code out}, and gives g_v, which is 0 when turning on the spot. */
  double command(Scan scan, CloseBeams close, double heading, Steering.Mode mode, Steering out) {
    double free = slowRange;
    // The nearest obstacle on each side, as a squared distance from the line that the centre is
    // about to walk.
    double left = (radius + sidestepRange) * (radius + sidestepRange);
    double right = left;

    float[] obstacles = scan.obstacleColumn();
    float[] xs = scan.directionXColumn();
    float[] ys = scan.directionYColumn();
    double edge = radius;
    int[] beams = close.beams;
    for (int each = 0, size = close.size; each < size; each++) {
      int i = beams[each];
      float range = obstacles[i];

      double y = ys[i] * range;
      double across = y * y;
      if (across >= (y > 0 ? left : right) && across >= edge * edge) {
        continue;
      }
      double x = xs[i] * range;
      double squared = across;
      if (x > 0) {
        if (x - edge < free && across < edge * edge) {
          double contact = x - Math.sqrt(edge * edge - across);
          free = contact < free ? contact : free;
        }
        if (x > LOOK_AHEAD) {
          squared += (x - LOOK_AHEAD) * (x - LOOK_AHEAD);
        }
      } else {
        squared += x * x;
      }
      if (y > 0) {
        if (squared < left) {
          left = squared;
        }
      } else if (squared < right) {
        right = squared;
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
