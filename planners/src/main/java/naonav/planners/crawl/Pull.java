package naonav.planners.crawl;

/** The two published ways to pull the body forward, for t from 0 to 1. */
public enum Pull {
  /** Knee and hip stand still. The cycle that ran on a robot is named after it, but differs. */
  NOMINAL,

  /** Cubics that minimize the joints' torque. */
  LEAST_TORQUE;

  private static final double KNEE = 0.28798;
  private static final double HIP = 0.47997;

  public Profile at(double t) {
    return switch (this) {
      case NOMINAL -> Profile.closed(KNEE, HIP, Math.toRadians(-30 - 60 * t));
      case LEAST_TORQUE ->
          Profile.closed(
              cubic(t, 0.2365, 0.0893, -0.3267, KNEE),
              cubic(t, 1.8796, -0.1365, -1.7434, HIP),
              cubic(t, -0.2134, 1.1570, -1.9898, -0.5236));
    };
  }

  private static double cubic(double t, double a, double b, double c, double d) {
    return ((a * t + b) * t + c) * t + d;
  }
}
