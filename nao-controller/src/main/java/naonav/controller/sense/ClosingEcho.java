package naonav.controller.sense;

/**
 * Knows an echo that comes nearer as fast as the robot walks. That is a thing ahead, even at a
 * range where the floor echoes too, and even if some readings miss it, as they do at a cone's lower
 * edge.
 */
final class ClosingEcho {
  private static final int KEPT = 12;

  /** So many readings must lie within so many metres of where the thing was then. */
  private static final int LEAST_READINGS = 5;

  private static final double SAME = 0.018;

  /** Two of them must be from at least this many metres back. */
  private static final double BASELINE = 0.05;

  /** A thing in the robot's way closes in by about this share of each step. */
  private static final double RATE = 0.92;

  private final double[] ranges = new double[KEPT];
  private final double[] places = new double[KEPT];
  private long count;
  private double walked;

  /** Takes a reading and the metres walked forward since the last. */
  boolean matches(double reading, double advanced) {
    walked += advanced;
    int closing = 0;
    int early = 0;
    int steady = 0;
    for (int i = 0; i < Math.min(count, KEPT); i++) {
      double back = walked - places[i];
      boolean fits = Math.abs(ranges[i] - reading - RATE * back) < SAME;
      closing += fits ? 1 : 0;
      early += fits && back >= BASELINE ? 1 : 0;
      steady += Math.abs(ranges[i] - reading) < SAME ? 1 : 0;
    }
    ranges[(int) (count % KEPT)] = reading;
    places[(int) (count++ % KEPT)] = walked;
    return closing >= LEAST_READINGS && early >= 2 && closing > steady + 1;
  }
}
