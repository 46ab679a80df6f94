package naonav.controller.sense;

/**
 * How seldom readings have lately come. On a slow link a low thing gives few echoes, and a drop is
 * met by few sweeps, before it goes under the sensors. So the map holds only a part of it.
 */
final class ReadingRate {
  /** Up to so many seconds between readings nothing is missed, and from so many no more counts. */
  private static final double QUICK = 0.15;

  private static final double SLOWEST = 0.5;

  /** The metres of berth for each second beyond that, and the most. */
  private static final double BERTH = 0.6;

  private static final double WIDEST = 0.12;

  /** The share of one interval in the mean, and the seconds for which what it mapped is met. */
  private static final double GAIN = 0.15;

  private static final double LASTS = 20;

  private double last = Double.NaN;
  private double interval;
  private double berth;

  /** Takes the time of a reading. */
  void update(double time) {
    if (time > last) {
      double seconds = Math.min(SLOWEST, time - last);
      interval += GAIN * (seconds - interval);
      berth =
          Math.max(
              Math.min(WIDEST, BERTH * (interval - QUICK)),
              Math.max(0, berth - WIDEST * seconds / LASTS));
    }
    last = time;
  }

  /** The metres more that the robot keeps from echoes and drops. */
  double berth() {
    return berth;
  }
}
