package naonav.planners.local.godzila;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Scan;
import naonav.planners.local.Steering;
import naonav.planners.settings.Settings;

/**
 * The heading that minimizes J1 + J2 + J3 (3.6-3.11). Numbers are those of the equations in chapter
 * III of Brooks's thesis.
 *
 * <p>With quadratic f11, g24, g26 and f31 the minimum lies along a sum of four vectors (3.12,
 * 3.13). Each α below is a unit vector in the robot's frame: α_g to the goal, α_i along beam i, α_r
 * ahead.
 *
 * <pre>
 *   α1 =  goal.gain · g11(r_g) · α_g                 (3.14) the goal pulls
 *   α2 = -near.gain · Σ g21 · (g22 + g23) · α_i      (3.15) near obstacles push
 *   α3 =  far.gain  · Σ f21 · g25 · α_i              (3.16) open space pulls
 *   α4 =  inertia   · α_r                            (3.17) the present heading holds
 * </pre>
 *
 * The four gains are the thesis's barred constants, and {@link BeamSums} works out the two sums.
 */
final class HeadingCost {
  private final double goalGain;
  private final double goalBoost;
  private final double goalRange;
  private final double nearGain;
  private final double farGain;
  private final double inertia;
  private final BeamSums sums;

  HeadingCost(Settings settings) {
    goalGain = settings.get(GodzilaSettings.GOAL_GAIN);
    goalBoost = settings.get(GodzilaSettings.GOAL_BOOST);
    goalRange = settings.get(GodzilaSettings.GOAL_RANGE);
    nearGain = settings.get(GodzilaSettings.NEAR_GAIN);
    sums = new BeamSums(settings);
    farGain = settings.get(GodzilaSettings.FAR_GAIN);
    inertia = settings.get(GodzilaSettings.INERTIA);
  }

  /** The best heading for a goal in the robot's frame. The four vectors go to {@code out}. */
  double solve(Scan scan, double goalX, double goalY, CloseBeams close, Steering out) {
    double distance = Math.sqrt(goalX * goalX + goalY * goalY);
    // α_g. A goal underfoot has no direction, and is taken to lie ahead.
    float towardX = distance > 0 ? (float) (goalX / distance) : 1;
    float towardY = distance > 0 ? (float) (goalY / distance) : 0;

    sums.update(scan, towardX, towardY, close);

    double pull = goalGain * g11(distance);
    double x1 = pull * towardX; // (3.14)
    double y1 = pull * towardY;
    double x2 = -nearGain * sums.nearX; // (3.15)
    double y2 = -nearGain * sums.nearY;
    double x3 = farGain * sums.farX; // (3.16)
    double y3 = farGain * sums.farY;
    double x4 = inertia; // (3.17), where α_r is (1, 0)
    out.explain(0, x1, y1);
    out.explain(1, x2, y2);
    out.explain(2, x3, y3);
    out.explain(3, x4, 0);
    // (3.13). Only the angle is wanted, so the division of (3.12) is not needed.
    return Angles.fastAtan2(y1 + y2 + y3, x1 + x2 + x3 + x4);
  }

  /** A near goal pulls up to 1 + boost times as hard as a far one. */
  private double g11(double distance) {
    double ratio = distance / goalRange;
    return 1 + goalBoost / (1 + ratio * ratio);
  }
}
