package naonav.planners.localize;

/**
 * Sums the yaw gyro and feeds the sum to the pose filter. While the robot stands the sum shows the
 * gyro's bias, and while it walks, the veer and the error of its turns.
 *
 * <p>The gyro's sign differs between robots, so the sum is held back until a turn has shown it. A
 * missing or constant reading never shows a sign, and corrects nothing.
 */
final class YawGyro {
  /** The sign is judged once the robot has turned by about this many radians one way. */
  private static final double JUDGING_TURN = 0.5;

  /** A gyro that agrees with such a turn is within this share of it. */
  private static final double AGREEMENT = 0.5;

  /** Readings that are farther apart than this many seconds add up to the torso's swing. */
  private static final double LONGEST_GAP = 0.16;

  /** The gyro holds the heading while the sum has missed under half of the last so many seconds. */
  private static final double LATELY = 3;

  /** A reading that has stayed the same so many times, with cause to change, is no gyro's. */
  private static final int CONSTANT = 5;

  /** A change in the rate of turn that any gyro shows, in rad/s. */
  private static final double FELT = 0.05;

  /** The error that the sum gathers in a second: standing, and walking with one reading a tick. */
  private static final double STANDING_NOISE = 6e-4;

  private static final double WALKING_NOISE = 5.5e-3;

  /** The share of that variance which several readings a tick leave. */
  private static final double FINE = 0.4;

  /** With one reading a tick, a change of rate comes about this many seconds off the middle. */
  private static final double TIMING = 0.045;

  /** The torso swings about the heading in a walk, and has stopped so many seconds after one. */
  private static final double SWING = 0.03;

  private static final double SETTLING = 1.5;

  /** A standing body that turns faster than this, in rad/s, is being moved or changing posture. */
  private static final double AT_REST = 0.006;

  private final PoseFilter filter;
  private int sign;
  private double lastRate = Double.NaN;
  private double lastTurnRate;
  private int repeats;
  private boolean stuck = true;

  /** The share of the time lately for which the readings came too seldom to be summed. */
  private double missed;

  /** Whether the reading has been seen to flicker at rest, and the turn when it last changed. */
  private boolean noisy;

  private double turnRateAtChange;
  private double stood = SETTLING;

  /** The sum of the readings, with the sign that the robot gives them. */
  private double sum;

  /** The present turn as estimated and as felt, and the rest so far while the sign is unknown. */
  private double turned;

  private double felt;
  private double restSeconds;
  private double restAngle;

  YawGyro(PoseFilter filter, int sign) {
    this.filter = filter;
    this.sign = sign;
  }

  /** Takes a tick's readings, after the filter has predicted that they turned it by an angle. */
  void update(Odometry odometry, double turn) {
    double seconds = odometry.seconds();
    double rate = odometry.gyroRate();
    boolean changed = Math.abs(rate - lastRate) > 0;
    boolean fine = !Double.isNaN(odometry.gyroAngle());
    double coarse = seconds <= LONGEST_GAP ? seconds * (rate + lastRate) / 2 : Double.NaN;
    double swept = fine ? odometry.gyroAngle() : coarse;
    lastRate = rate;
    boolean moving = !Odometry.isNone(odometry.motion());
    stood = moving ? 0 : stood + (seconds > 0 ? seconds : 0);
    boolean resting = stood > SETTLING;
    watch(changed, moving, seconds > 0 ? turn / seconds : turnRateAtChange);
    if (seconds > 0) {
      missed += Math.min(1, seconds / LATELY) * ((Double.isNaN(swept) ? 1 : 0) - missed);
    }
    if (stuck || !(seconds > 0) || Double.isNaN(swept) || isMoved(swept, seconds)) {
      filter.loseGyroSum(sign * sum);
      sum = sign == 0 ? 0 : sum;
      return;
    }
    sum += swept;
    double jerk = turn / seconds - lastTurnRate;
    lastTurnRate += jerk;
    double noise = resting ? STANDING_NOISE : WALKING_NOISE;
    filter.runGyro(
        seconds,
        fine ? FINE * noise * noise * seconds : noise * noise * seconds + square(TIMING * jerk));
    if (sign == 0) {
      restSeconds += resting ? seconds : 0;
      restAngle += resting ? swept : 0;
    }
    judge(turn, swept);
    if (sign != 0) {
      filter.measureGyroSum(sign * sum, resting ? STANDING_NOISE : SWING);
    }
  }

  /** A coarse or quiet gyro repeats itself for as long as the motion does, and is not stuck. */
  private void watch(boolean changed, boolean moving, double turnRate) {
    noisy |= changed && stood > SETTLING && repeats < CONSTANT;
    repeats = changed ? 0 : repeats + 1;
    if (repeats < CONSTANT) {
      turnRateAtChange = turnRate;
      stuck &= !changed;
    } else {
      stuck |= (moving && noisy) || Math.abs(turnRate - turnRateAtChange) > FELT;
    }
  }

  /** Takes someone's word for the sign; 0 has the next turn show it. */
  void assume(int known) {
    sign = known;
    sum = 0;
    filter.loseGyroSum(0);
  }

  /** Whether there is a gyro, its sign is known, and it is read often enough. */
  boolean works() {
    return sign != 0 && !stuck && missed < 0.5;
  }

  int sign() {
    return sign;
  }

  private boolean isMoved(double swept, double seconds) {
    GaitModel.Value bias = filter.trait(Trait.GYRO_BIAS);
    return stood > SETTLING
        && Math.abs(swept / seconds - sign * bias.mean()) > AT_REST + 3 * bias.sigma();
  }

  private void judge(double turn, double swept) {
    if (Math.abs(turn) < 0.01 || turn * turned < 0) {
      turned = 0;
      felt = 0;
    }
    turned += turn;
    felt += swept;
    if (Math.abs(turned) > JUDGING_TURN && Math.abs(Math.abs(felt / turned) - 1) < AGREEMENT) {
      int shown = felt * turned > 0 ? 1 : -1;
      if (shown == -sign) {
        // The sign that was given is wrong, and so is all that it has taught.
        filter.assume(GaitModel.UNKNOWN);
        filter.loseGyroSum(shown * sum);
      }
      boolean first = sign == 0;
      sign = shown;
      if (first && restSeconds > 0) {
        filter.measure(
            Trait.GYRO_BIAS,
            sign * restAngle / restSeconds,
            STANDING_NOISE / Math.sqrt(restSeconds));
      }
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
