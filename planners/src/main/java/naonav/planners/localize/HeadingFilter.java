package naonav.planners.localize;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The Kalman filter of {@link GyroHeading}, for one sign of the gyro. */
final class HeadingFilter {
  /**
   * The state: odometry's error in heading, its veer a metre and its share of a turn; the gyro's
   * bias and its sum's error; and the error in position that the heading's has led to.
   */
  private static final int ERROR = 0;

  private static final int VEER = 1;
  private static final int SHARE = 2;
  private static final int BIAS = 3;
  private static final int SUM = 4;
  private static final int X = 5;
  private static final int Y = 6;
  private static final int SIZE = 7;

  /** Standard deviations: at first, and of what wanders in a metre or a second. */
  private static final double FIRST_VEER = 0.04;

  private static final double FIRST_SHARE = 0.035;
  private static final double FIRST_BIAS = 0.01;
  private static final double ODOMETRY_WANDER = 0.008;

  private static final double STANDING_NOISE = 6e-4;
  private static final double WALKING_NOISE = 5.5e-3;

  /**
   * A change of rate comes at any time between two readings: about this many seconds off the
   * middle.
   */
  private static final double TIMING = 0.045;

  /**
   * The share of the noise's variance that five readings a tick leave, changes of rate included.
   */
  private static final double FINE = 0.4;

  /** The torso swings about the heading in a walk, and has stopped so many seconds after one. */
  private static final double SWING = 0.03;

  private static final double SETTLING = 1.5;

  /**
   * A standing body that turns faster than this, in rad/s, is being moved, or is changing posture.
   */
  private static final double AT_REST = 0.006;

  /** A difference of more than so many radians is a knock or a bad reading. */
  private static final double KNOCK = 0.25;

  private final DMatrixRMaj state = new DMatrixRMaj(SIZE, 1);
  private final DMatrixRMaj covariance =
      CommonOps_DDRM.diag(
          0,
          FIRST_VEER * FIRST_VEER,
          FIRST_SHARE * FIRST_SHARE,
          FIRST_BIAS * FIRST_BIAS,
          SWING * SWING,
          0,
          0);
  private final DMatrixRMaj transition = CommonOps_DDRM.identity(SIZE);
  private final DMatrixRMaj square = new DMatrixRMaj(SIZE, SIZE);
  private final DMatrixRMaj column = new DMatrixRMaj(SIZE, 1);

  /** The gyro's sum less odometry's heading. */
  private double difference;

  /** The pose to which the errors of the state are added. */
  private Pose odometry = Pose.ORIGIN;

  private double stood = SETTLING;
  private final double biasWander;

  HeadingFilter(double biasWander) {
    this.biasWander = biasWander;
  }

  /**
   * Takes the angle that the gyro swept, or NaN if that is not known, and the change in the rate of
   * turn. A {@code fine} angle was summed from several readings.
   */
  void update(double seconds, Pose motion, double swept, double jerk, boolean fine) {
    double metres = Math.hypot(motion.x(), motion.y());
    boolean summed = !Double.isNaN(swept) && seconds > 0;
    boolean still =
        isNone(motion)
            && !(Math.abs(swept - state.get(BIAS) * seconds)
                > (AT_REST + 3 * Math.sqrt(covariance.get(BIAS, BIAS))) * seconds);
    stood = !still ? 0 : summed ? stood + seconds : stood;
    transition.set(ERROR, VEER, metres);
    transition.set(ERROR, SHARE, motion.theta());
    transition.set(SUM, BIAS, summed ? seconds : 0);
    // The position is corrected too: a veer that is learned late has bent the whole way before.
    double cos = Math.cos(odometry.theta() + state.get(ERROR));
    double sin = Math.sin(odometry.theta() + state.get(ERROR));
    double dx = cos * motion.x() - sin * motion.y();
    double dy = sin * motion.x() + cos * motion.y();
    transition.set(X, ERROR, -dy);
    transition.set(Y, ERROR, dx);
    odometry =
        new Pose(
            odometry.x() + dx + dy * state.get(ERROR),
            odometry.y() + dy - dx * state.get(ERROR),
            odometry.theta() + motion.theta());
    CommonOps_DDRM.mult(transition, state, column);
    state.setTo(column);
    CommonOps_DDRM.mult(transition, covariance, square);
    CommonOps_DDRM.multTransB(square, transition, covariance);
    covariance.add(
        ERROR, ERROR, ODOMETRY_WANDER * ODOMETRY_WANDER * (metres + Math.abs(motion.theta())));
    if (!summed) {
      covariance.add(SUM, SUM, 1);
      return;
    }
    double noise = stood > SETTLING ? STANDING_NOISE : WALKING_NOISE;
    covariance.add(BIAS, BIAS, biasWander * biasWander * seconds);
    covariance.add(
        SUM,
        SUM,
        fine
            ? FINE * noise * noise * seconds
            : noise * noise * seconds + TIMING * TIMING * jerk * jerk);
    difference += swept - motion.theta();
    measure(stood > SETTLING ? STANDING_NOISE : SWING);
  }

  /** Rounding leaves a standing robot's motion a hair off zero. */
  static boolean isNone(Pose motion) {
    return Math.abs(motion.x()) + Math.abs(motion.y()) + Math.abs(motion.theta()) < 1e-9;
  }

  /** Odometry's pose, corrected. */
  Pose pose() {
    return new Pose(
        odometry.x() + state.get(X),
        odometry.y() + state.get(Y),
        Angles.wrap(odometry.theta() + state.get(ERROR)));
  }

  private void measure(double noise) {
    double surprise = difference - state.get(ERROR) - state.get(SUM);
    if (Math.abs(surprise) > KNOCK) {
      covariance.add(SUM, SUM, 1);
    }
    for (int i = 0; i < SIZE; i++) {
      column.set(i, covariance.get(i, ERROR) + covariance.get(i, SUM));
    }
    double variance = column.get(ERROR) + column.get(SUM) + noise * noise;
    CommonOps_DDRM.addEquals(state, surprise / variance, column);
    CommonOps_DDRM.multAddTransB(-1 / variance, column, column, covariance);
  }
}
