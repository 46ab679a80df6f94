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
    heading += turned;
    offset += metres * Math.sin(heading);
    return turned;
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
