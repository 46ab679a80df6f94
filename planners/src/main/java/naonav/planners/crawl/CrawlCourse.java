package naonav.planners.crawl;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Velocity;
import org.apiguardian.api.API;

/**
 * Holds a crawl to the line along which it began, by a gyro. No odometry runs in a crawl, so the
 * place beside the line is reckoned from the heading and the strides.
 */
@API(status = INTERNAL)
public final class CrawlCourse {
  /** Seconds of lying still in which the gyro's bias is taken. */
  private static final double CALIBRATION = 3;

  /** Radians of turn a metre, for each radian of heading and for each metre beside the line. */
  private static final double HEADING_GAIN = 10;

  private static final double OFFSET_GAIN = 25;

  /** The bias wanders, so after so many seconds of crawling it is taken again, for so many. */
  private static final double BETWEEN_RESTS = 16;

  private static final double REST = 1.5;

  private double sinceRest;
  private double rested;
  private double restDrift;
  private double calibrated;
  private double drifted;
  private double heading;
  private double offset;

  /** Whether it has lain still for long enough to begin. */
  public boolean ready() {
    return calibrated >= CALIBRATION;
  }

  /**
   * Takes some seconds of the crawl, and gives the radians turned in them.
   *
   * @param rate the gyro's rate to the left in rad/s, or NaN if there is none
   * @param metres the strides' advance
   */
  public double update(double seconds, double rate, double metres) {
    double swept = Double.isNaN(rate) ? 0 : rate * seconds;
    if (!ready()) {
      calibrated += seconds;
      drifted += swept;
      return 0;
    }
    double turned = Double.isNaN(rate) ? 0 : swept - seconds * drifted / calibrated;
    sinceRest += Double.isNaN(rate) ? 0 : seconds;
    heading += turned;
    offset += metres * Math.sin(heading);
    return turned;
  }

  /** Whether the robot should lie still for a moment, to {@link #rest}. */
  @API(status = INTERNAL)
  public boolean wantsRest() {
    return sinceRest > BETWEEN_RESTS;
  }

  /** Takes some seconds of lying still, in which all that the gyro reads is its bias. */
  @API(status = INTERNAL)
  public void rest(double seconds, double rate) {
    rested += seconds;
    restDrift += Double.isNaN(rate) ? seconds * drifted / calibrated : rate * seconds;
    if (rested >= REST) {
      // The new bias counts for three quarters, since so short a rest does not average all noise
      // out.
      drifted = (drifted + 3 * calibrated * restDrift / rested) / 4;
      sinceRest = 0;
      rested = 0;
      restDrift = 0;
    }
  }

  /** Radians to the left of the line. */
  public double heading() {
    return heading;
  }

  /** The velocity that leads back to the line at a speed, which is negative for backwards. */
  public Velocity velocity(double speed) {
    return new Velocity(
        speed, 0, -HEADING_GAIN * heading * Math.abs(speed) - OFFSET_GAIN * offset * speed);
  }
}
