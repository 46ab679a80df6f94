package naonav.controller.sense;

/**
 * Learns from the floor what the robot does not report: how old a sweep is when it is read, and the
 * bias of the inertial unit. A sweep that is older than assumed shows the floor too high while the
 * head goes down and too low while it goes up; a bias shows the same both ways.
 */
final class LaserCalibration {
  /**
   * ALLaser's sweeps come at any time in their period of 0.1 s, and the link adds its own jitter.
   */
  private static final double JITTER = 0.033;

  /**
   * What is assumed at first: the age and its standard deviation in seconds, and the bias's in
   * radians.
   */
  private static final double FIRST_AGE = 0.08;

  private static final double FIRST_AGE_ERROR = 0.06;
  private static final double FIRST_BIAS_ERROR = 0.014;
  private static final double OLDEST = 0.4;

  /** The noise of a reported angle, in radians. */
  private static final double ANGLE_NOISE = 0.009;

  /** Nothing is taken to be known better than from this many sweeps, so that it can change. */
  private static final int MEMORY = 60;

  private double age = FIRST_AGE;
  private double pitchBias;
  private double rollBias;
  private int fits;
  private int movingFits;

  /** Seconds from the middle of a sweep to the readings that it comes with. */
  double age() {
    return age;
  }

  /** How much farther down the laser looks, ahead and to the left, than the robot reports. */
  double pitchBias() {
    return pitchBias;
  }

  double rollBias() {
    return rollBias;
  }

  /** One standard deviation of an angle that changes at a rate, at the moment of a sweep. */
  double error(double rate) {
    double timing = JITTER * JITTER + FIRST_AGE_ERROR * FIRST_AGE_ERROR / (1 + movingFits);
    return Math.sqrt(
        ANGLE_NOISE * ANGLE_NOISE
            + FIRST_BIAS_ERROR * FIRST_BIAS_ERROR / (1 + fits)
            + timing * rate * rate);
  }

  /** Takes the floor of a sweep during which the head went down at a rate. */
  void learn(FloorFit floor, double headRate) {
    if (!floor.found()) {
      return;
    }
    fits = Math.min(MEMORY, fits + 1);
    // Slowly at first, since within half a nod a bias cannot be told from an age.
    pitchBias += floor.ahead() / (fits + MEMORY / 2.0);
    rollBias += floor.left() / (fits + MEMORY / 2.0);
    if (Math.abs(headRate) > 0.15) {
      movingFits = Math.min(MEMORY, movingFits + 1);
      age = Math.max(0, Math.min(OLDEST, age - floor.ahead() / headRate / (movingFits + 1)));
    }
  }
}
