package naonav.planners.localize;

import static org.ejml.dense.row.CommonOps_DDRM.addEquals;
import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.invert;
import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multAddTransB;
import static org.ejml.dense.row.CommonOps_DDRM.multTransB;
import static org.ejml.dense.row.CommonOps_DDRM.setIdentity;
import static org.ejml.dense.row.CommonOps_DDRM.symmLowerToFull;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import org.ejml.data.DMatrixRMaj;

/**
 * An extended Kalman filter over the body's pose and three steady errors of odometry: of distance,
 * of turns, and a veer per metre. With no measurements it is dead reckoning with a propagated
 * covariance. With them it learns those errors, and so walks straighter where a scan shows nothing.
 *
 * <p>A scan measures the sensor's pose, which sways about the body's. The sway is taken as noise.
 */
public final class PoseFilter {
  private static final int X = 0;
  private static final int Y = 1;
  private static final int THETA = 2;
  private static final int STRETCH = 3;
  private static final int OVERTURN = 4;
  private static final int VEER = 5;
  private static final int POSE = 3;
  private static final int STATES = 6;

  /** The steady errors' standard deviation at first, and how far they wander over a metre. */
  private static final double BIAS = 0.05;

  private static final double BIAS_WANDER = 0.004;
  private static final double LARGEST_BIAS = 0.3;

  /** The standard deviations of the sway, in metres and radians. */
  private static final double SWAY = 0.01;

  private static final double SWAY_ANGLE = 0.03;

  private final OdometryNoise noise;
  private final DMatrixRMaj state = new DMatrixRMaj(STATES, 1);
  private final DMatrixRMaj covariance = new DMatrixRMaj(STATES, STATES);
  private final DMatrixRMaj jacobian = new DMatrixRMaj(STATES, STATES);
  private final DMatrixRMaj product = new DMatrixRMaj(STATES, STATES);
  private final DMatrixRMaj withPose = new DMatrixRMaj(STATES, POSE);
  private final DMatrixRMaj gain = new DMatrixRMaj(STATES, POSE);
  private final DMatrixRMaj step = new DMatrixRMaj(STATES, 1);
  private final DMatrixRMaj expected = new DMatrixRMaj(POSE, POSE);
  private final DMatrixRMaj square = new DMatrixRMaj(POSE, POSE);
  private final DMatrixRMaj weight = new DMatrixRMaj(POSE, POSE);
  private final DMatrixRMaj innovation = new DMatrixRMaj(POSE, 1);

  /** Starts from a pose that is certain. */
  public PoseFilter(Pose start, OdometryNoise noise) {
    this.noise = noise;
    state.set(X, start.x());
    state.set(Y, start.y());
    state.set(THETA, start.theta());
    for (int i = POSE; i < STATES; i++) {
      covariance.set(i, i, BIAS * BIAS);
    }
  }

  public Pose pose() {
    return new Pose(state.get(X), state.get(Y), Angles.wrap(state.get(THETA)));
  }

  /** A copy of the covariance of x, y and heading. */
  public DMatrixRMaj poseCovariance() {
    return extract(covariance, 0, POSE, 0, POSE);
  }

  /** Takes a motion that odometry measured, in the frame that the robot had before it. */
  public void predict(Pose motion) {
    double length = OdometryNoise.length(motion);
    double cos = Math.cos(state.get(THETA));
    double sin = Math.sin(state.get(THETA));
    double dx = cos * motion.x() - sin * motion.y();
    double dy = sin * motion.x() + cos * motion.y();
    double scale = 1 + state.get(STRETCH);
    state.plus(X, scale * dx);
    state.plus(Y, scale * dy);
    state.plus(THETA, (1 + state.get(OVERTURN)) * motion.theta() + state.get(VEER) * length);

    setIdentity(jacobian);
    jacobian.set(X, THETA, -scale * dy);
    jacobian.set(Y, THETA, scale * dx);
    jacobian.set(X, STRETCH, dx);
    jacobian.set(Y, STRETCH, dy);
    jacobian.set(THETA, OVERTURN, motion.theta());
    jacobian.set(THETA, VEER, length);
    mult(jacobian, covariance, product);
    multTransB(product, jacobian, covariance);
    widen(noise.positionVariance(motion), noise.headingVariance(motion));
    for (int i = POSE; i < STATES; i++) {
      if (covariance.get(i, i) < BIAS * BIAS) {
        covariance.add(i, i, BIAS_WANDER * BIAS_WANDER * length);
      }
    }
  }

  /** The variances of the steady errors: of distance, of turns, and of the veer per metre. */
  double stretchVariance() {
    return covariance.get(STRETCH, STRETCH);
  }

  double overturnVariance() {
    return covariance.get(OVERTURN, OVERTURN);
  }

  double veerVariance() {
    return covariance.get(VEER, VEER);
  }

  /** Puts the body at a pose that odometry did not lead to, and forgets what tied the two. */
  void moveTo(Pose pose) {
    state.set(X, pose.x());
    state.set(Y, pose.y());
    state.set(THETA, pose.theta());
    for (int i = 0; i < POSE; i++) {
      for (int j = POSE; j < STATES; j++) {
        covariance.set(i, j, 0);
        covariance.set(j, i, 0);
      }
    }
  }

  /** Adds variance to the position and to the heading. */
  public void widen(double position, double heading) {
    covariance.add(X, X, position);
    covariance.add(Y, Y, position);
    covariance.add(THETA, THETA, heading);
  }

  /**
   * Keeps only the pose's uncertainty that {@code shown} projects onto. Along a motion that a scan
   * does not show, the surfaces are being laid down from the estimate itself, so against them it
   * has no error. Left to grow, that variance would let the least tilt of a wall move the robot
   * along it.
   */
  void anchor(DMatrixRMaj shown) {
    setIdentity(jacobian);
    for (int i = 0; i < POSE; i++) {
      for (int j = 0; j < POSE; j++) {
        jacobian.set(i, j, shown.get(i, j));
      }
    }
    mult(jacobian, covariance, product);
    multTransB(product, jacobian, covariance);
  }

  /** The covariance of the sensor's pose. The matrix is reused. */
  DMatrixRMaj sensorCovariance() {
    return withSway(1);
  }

  private DMatrixRMaj withSway(double times) {
    extract(covariance, 0, POSE, 0, POSE, expected, 0, 0);
    expected.add(X, X, times * SWAY * SWAY);
    expected.add(Y, Y, times * SWAY * SWAY);
    expected.add(THETA, THETA, times * SWAY_ANGLE * SWAY_ANGLE);
    return expected;
  }

  /**
   * Takes the sensor's pose as the matcher found it, from the scan and this filter's own belief.
   * The scan's information Λ may be singular, so the update never inverts it. With S for {@link
   * #sensorCovariance}, x gains P Hᵀ S⁻¹ (z - H x), and P loses P Hᵀ (I + Λ S)⁻¹ Λ H P.
   *
   * @param scansPerSway how many scans share one swing of the sway, and so count as one
   */
  void correct(Pose sensor, DMatrixRMaj information, int scansPerSway) {
    innovation.set(X, sensor.x() - state.get(X));
    innovation.set(Y, sensor.y() - state.get(Y));
    innovation.set(THETA, Angles.wrap(sensor.theta() - state.get(THETA)));
    extract(covariance, 0, STATES, 0, POSE, withPose, 0, 0);
    invert(withSway(scansPerSway), square);
    mult(withPose, square, gain);
    mult(gain, innovation, step);
    addEquals(state, step);
    for (int i = POSE; i < STATES; i++) {
      state.set(i, Math.max(-LARGEST_BIAS, Math.min(LARGEST_BIAS, state.get(i))));
    }

    mult(information, expected, square);
    for (int i = 0; i < POSE; i++) {
      square.add(i, i, 1);
    }
    invert(square);
    mult(square, information, weight);
    mult(withPose, weight, gain);
    multAddTransB(-1, gain, withPose, covariance);
    symmLowerToFull(covariance);
  }
}
