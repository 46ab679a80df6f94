package naonav.controller.logs;

import naonav.planners.geometry.Scan;

/**
 * The ranges of one scan as a log gives them.
 *
 * @param first the bearing of the first beam, and {@code step} that from one to the next
 * @param noReturn the range from which a beam met nothing
 * @param ranges metres; one that is not above 0 is a failed beam
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over without a copy, and never compared.
record Beams(double first, double step, double noReturn, double[] ranges) {
  static final int MOST = 10_000;

  /** Hits past this many metres are too sparse to use. */
  static final double FARTHEST_HIT = 25;

  /**
   * Glass and dark cloth give no return either, so such a beam only vouches for this many metres.
   */
  private static final double OPEN_RANGE = 2;

  /** A laser's beam is never taken as wider than this many radians, however few there are. */
  private static final double WIDEST = 0.04;

  /** Throws IllegalArgumentException, with the cause in words, if the angles make no sense. */
  Beams {
    if (!(Math.abs(first) < 3 * Math.PI
        && step != 0
        && Math.abs(step) * (ranges.length - 1) < 2.1 * Math.PI)) {
      throw new IllegalArgumentException(
          "its beams do not lie within one turn; angles are in radians");
    }
  }

  /** Fills a scan, counter-clockwise as seen from above, and returns it. */
  Scan into(Scan scan, boolean upsideDown, double maxRange) {
    double sense = upsideDown ? -1 : 1;
    scan.clear();
    for (int i = 0; i < ranges.length; i++) {
      int beam = sense * step > 0 ? i : ranges.length - 1 - i;
      double range = ranges[beam];
      boolean none = range >= Math.min(noReturn, maxRange);
      if (range > 0) {
        scan.add(
            sense * (first + beam * step),
            Math.min(range, none ? OPEN_RANGE : FARTHEST_HIT),
            Math.min(Math.abs(step), WIDEST),
            none || range > FARTHEST_HIT ? Scan.End.OPEN : Scan.End.HIT);
      }
    }
    return scan;
  }
}
