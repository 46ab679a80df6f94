package naonav.planners.localize;

import naonav.planners.geometry.Pose;

/**
 * Where the robot would be if the held pose were wrong, before any scan is looked at. Odds are
 * natural logarithms, against the held pose being right.
 *
 * @param roughly the odds of one particular pose close by
 * @param far what is added to the odds of one pose among all of the map's
 * @param nowhere the odds of being in no place that the map shows
 */
record Expectation(double roughly, double far, double nowhere) {
  /** It was told where it starts, or has been tracked since it was found. */
  static final Expectation TRACKED = new Expectation(-8.5, -12, -11);

  /** Scan after scan has contradicted the held pose. */
  static final Expectation CONTRADICTED = new Expectation(-4, -5, -5);

  /** It was picked up, or fell. It may have been put back, or anywhere else. */
  static final Expectation CARRIED = new Expectation(-2, -1, -5);

  /** How far off a pose that is roughly right may be. */
  static final Covariance ROUGH = Covariance.of(0.7, 0.4);

  /** A pose that is a little off is likelier than that by these odds. */
  private static final double SLIGHTLY = 4;

  private static final Covariance SLIGHT = Covariance.of(0.15, 0.1);

  /** The odds of a pose, given those of one pose among all of the map's. */
  double odds(Estimate held, Pose pose, double anywhere) {
    return Math.max(
        Math.max(
            -held.surprise(pose) / 2,
            Math.min(0, roughly + SLIGHTLY) - held.widened(SLIGHT).surprise(pose) / 2),
        Math.max(roughly - held.widened(ROUGH).surprise(pose) / 2, far + anywhere));
  }
}
