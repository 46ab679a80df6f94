package naonav.controller.robot;

/** The angle that the yaw gyro has swept, from rates that come at uneven times. Not thread safe. */
final class GyroSum {
  /** A longer gap, in seconds, is not bridged. */
  private static final double LONGEST_GAP = 0.12;

  private double summedUntil = Double.NaN;
  private double angle;
  private double lastRate;
  private boolean broken = true;

  /** Takes the rate at about a time. One that was overtaken is passed over. */
  void add(double time, double rate) {
    if (!(time < summedUntil)) {
      broken |= Double.isNaN(rate + lastRate) || !(time - summedUntil < LONGEST_GAP);
      angle += broken ? 0 : (rate + lastRate) / 2 * (time - summedUntil);
      summedUntil = time;
      lastRate = rate;
    }
  }

  /**
   * The radians swept since the last call, or NaN if a part of them was missed.
   *
   * @param heardUntil the time up to which the rates should have come by now
   */
  double take(double heardUntil) {
    double swept = broken ? Double.NaN : angle;
    angle = 0;
    broken = !(heardUntil - summedUntil < LONGEST_GAP);
    return swept;
  }
}
