package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Corrects odometry's heading with a yaw gyro.
 *
 * <p>The gyro is read only now and then while the body swings, so its sum is noisy, and it has a
 * bias. Odometry is smooth, but veers with each metre and misjudges each turn. A Kalman filter on
 * the difference of the two tells those errors apart: the bias shows while the robot stands, and
 * the other two while it walks and turns.
 *
 * <p>The gyro's sign differs between robots, so there is a filter for each until a turn has shown
 * which is right. A missing or constant reading never shows that, and corrects nothing.
 */
@API(status = INTERNAL)
public final class GyroHeading {
  /** The gyro is judged once the robot has turned by about this many radians one way. */
  private static final double JUDGING_TURN = 0.5;

  /** A gyro that agrees with such a turn is within this share of it. */
  private static final double AGREEMENT = 0.4;

  /** Readings that are farther apart than this many seconds cannot be summed. */
  private static final double LONGEST_GAP = 0.25;

  /** A reading that has stayed the same so many times is no gyro's. */
  private static final int CONSTANT = 5;

  private final HeadingFilter positive;
  private final HeadingFilter negative;
  private @Nullable HeadingFilter chosen;
  private double lastTime = Double.NaN;
  private double lastRate = Double.NaN;
  private double lastTurnRate;
  private int repeats = CONSTANT;
  private double turned;
  private double felt;
  private Pose given = Pose.ORIGIN;

  /** For a gyro whose bias wanders by so many rad/s in a second, as a standard deviation. */
  public GyroHeading(double biasWander) {
    positive = new HeadingFilter(biasWander);
    negative = new HeadingFilter(biasWander);
  }

  /** Takes odometry's motion since the last reading, and the gyro's rate in rad/s or NaN. */
  public Pose correct(double time, Pose motion, double rate) {
    return correct(time, motion, rate, Double.NaN);
  }

  /**
   * The same with the angle since the last reading, if faster readings have summed it; else NaN.
   */
  public Pose correct(double time, Pose motion, double rate, double angle) {
    double seconds = time - lastTime;
    repeats = Math.abs(rate - lastRate) > 0 ? 0 : repeats + 1;
    boolean fine = !Double.isNaN(angle);
    double coarse = seconds <= LONGEST_GAP ? seconds * (rate + lastRate) / 2 : Double.NaN;
    double swept = repeats < CONSTANT && seconds > 0 ? (fine ? angle : coarse) : Double.NaN;
    lastTime = time;
    lastRate = rate;
    if (chosen == null && repeats >= CONSTANT && HeadingFilter.isNone(motion)) {
      return motion;
    }
    double turnRate = seconds > 0 ? motion.theta() / seconds : 0;
    if (!negative.equals(chosen)) {
      positive.update(seconds, motion, swept, turnRate - lastTurnRate, fine);
    }
    if (!positive.equals(chosen)) {
      negative.update(seconds, motion, -swept, turnRate - lastTurnRate, fine);
    }
    lastTurnRate = turnRate;
    if (chosen == null && !Double.isNaN(swept)) {
      judge(motion.theta(), swept);
    }
    Pose corrected =
        chosen == null || HeadingFilter.isNone(motion) ? motion : chosen.pose().relativeTo(given);
    given = given.compose(corrected);
    return corrected;
  }

  /** Notes that the body was moved in a way that odometry knows nothing of. */
  public void interrupt() {
    lastTime = Double.NaN;
  }

  /** Whether a turn has shown that there is a gyro, and its sign. */
  public boolean works() {
    return chosen != null && repeats < CONSTANT;
  }

  private void judge(double turn, double swept) {
    if (Math.abs(turn) < 0.01 || turn * turned < 0) {
      turned = 0;
      felt = 0;
    }
    turned += turn;
    felt += swept;
    if (Math.abs(turned) > JUDGING_TURN && Math.abs(Math.abs(felt / turned) - 1) < AGREEMENT) {
      chosen = felt * turned > 0 ? positive : negative;
    }
  }
}
