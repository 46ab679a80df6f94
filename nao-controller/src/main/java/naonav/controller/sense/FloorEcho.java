package naonav.controller.sense;

/**
 * Learns the range at which one sonar hears the floor. Everything else comes nearer as the robot
 * walks on, so a range that keeps coming back over a stretch of the way is the floor's. So is that
 * of a wall alongside, which is no loss: the robot never comes nearer to it at that range.
 */
final class FloorEcho {
  /** The floor can echo from between these ranges: the vendor's example has 0.40 m. */
  static final double NEAREST = 0.365;

  static final double FARTHEST = 0.85;

  /** A range must come back after this many metres of walking. */
  private static final double STRETCH = 0.11;

  private static final double SAME = 0.035;
  private static final double SPACING = 0.005;
  private static final int KEPT = 96;

  private final double[] ranges = new double[KEPT];
  private final double[] places = new double[KEPT];
  private long count;
  private double walked;
  private double lastKept = Double.NEGATIVE_INFINITY;

  /**
   * Takes a reading and the metres walked forward since the last, and tells whether it is the
   * floor.
   */
  boolean matches(double reading, double advanced) {
    walked += Math.max(0, advanced);
    if (walked - lastKept >= SPACING) {
      lastKept = walked;
      ranges[(int) (count % KEPT)] = reading;
      places[(int) (count++ % KEPT)] = walked;
    }
    if (reading < NEAREST || reading > FARTHEST) {
      return false;
    }
    if (walked < STRETCH + 4 * SPACING) {
      // Too early to tell. A real thing is still 0.2 m from the body when it leaves these ranges.
      return true;
    }
    int same = 0;
    int earlier = 0;
    int beside = 0;
    for (int i = 0; i < Math.min(count, KEPT); i++) {
      double off = Math.abs(ranges[i] - reading);
      same += off < SAME ? 1 : 0;
      earlier += off < SAME && walked - places[i] >= STRETCH ? 1 : 0;
      beside += off >= SAME && off < 2 * SAME ? 1 : 0;
    }
    return earlier >= 2 && same > 1.5 * beside;
  }
}
