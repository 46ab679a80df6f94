package naonav.controller.calibrate;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.localize.GaitModel;
import naonav.planners.localize.Trait;

/**
 * Finds the laser's yaw from sidesteps, and with that the slip. In a walk ahead, a laser that looks
 * to the left cannot be told from feet that slip to the right. In a sidestep it shows as a way
 * forward or back that changes with the side, which no even gait has.
 */
final class Sidesteps {
  /** A sidestep counts from this many metres on, and so many of them are needed. */
  private static final double LEAST_METRES = 0.2;

  private static final int FEWEST = 4;

  /** No gait is quite even, so the answer is never taken to be better than this, in radians. */
  private static final double UNEVEN = 0.004;

  /** The slip is measured on a walk of at least so many metres. */
  private static final double LEAST_WALK = 2;

  /**
   * A walk bends every sweep a little, which makes the course look off by about so many radians.
   */
  private static final double BENT = 0.012;

  private final List<Point> steps = new ArrayList<>();
  private Point walk = new Point(0, 0);

  /** Takes the way ahead and to the left that the laser saw between two stands. */
  void add(double ahead, double left) {
    if (ahead > LEAST_WALK) {
      walk = new Point(ahead, left);
    } else if (Math.abs(left) > LEAST_METRES + Math.abs(ahead)) {
      steps.add(new Point(ahead, left));
    }
  }

  boolean enough() {
    return steps.size() >= FEWEST;
  }

  /** A gait with what the sidesteps have shown added to it. */
  GaitModel refine(GaitModel gait) {
    if (!enough()) {
      return gait;
    }
    double squares = steps.stream().mapToDouble(step -> step.y() * step.y()).sum();
    double yaw = steps.stream().mapToDouble(step -> step.x() * step.y()).sum() / squares;
    double residue =
        steps.stream().mapToDouble(step -> Math.pow(step.x() - yaw * step.y(), 2)).sum();
    double variance = residue / (steps.size() - 1) / squares + UNEVEN * UNEVEN;
    GaitModel.Value before = gait.value(Trait.LASER_YAW);
    double gain = before.sigma() * before.sigma() / (before.sigma() * before.sigma() + variance);
    double mean = before.mean() + gain * (yaw - before.mean());
    double sigma = Math.sqrt(gain * variance);
    GaitModel aimed = gait.with(Trait.LASER_YAW, mean, sigma);
    if (walk.x() < LEAST_WALK) {
      return aimed;
    }
    // A walk ahead shows the slip less the yaw.
    double slip = (walk.y() / walk.x() + mean) * (1 + gait.mean(Trait.FORWARD));
    return aimed.with(Trait.SLIP, slip, Math.hypot(sigma, BENT));
  }
}
