package naonav.planners.vision;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What the compass has learned of this robot's camera, with its covariance: the lens, and the
 * direction in which the camera travels when odometry says straight ahead.
 */
final class Calibration {
  /** The logarithm of the focal length over the nominal one, the centre, and the distortion. */
  static final int FOCAL = 0;

  static final int CENTRE_X = 1;
  static final int CENTRE_Y = 2;
  static final int DISTORTION = 3;

  /** The radians by which it travels to the left of, and above, the direction that is reported. */
  static final int COURSE = 4;

  static final int CLIMB = 5;
  static final int SIZE = 6;

  /** One robot's published calibration is 2 % off in focal length, and nearly 4° in its centre. */
  private static final double[] SIGMAS = {
    0.02, 0.035, 0.035, 0.06, CompassReading.UNKNOWN_COURSE, 0.04
  };

  /** Each key frame gives back this share of the first variance, so that a bad fit wears off. */
  private static final double FORGETTING = 2e-4;

  final Lens nominal;
  final double[] values;
  final DMatrixRMaj covariance;

  Calibration(Lens nominal) {
    this(
        nominal,
        new double[SIZE],
        CommonOps_DDRM.diag(Arrays.stream(SIGMAS).map(s -> s * s).toArray()));
  }

  private Calibration(Lens nominal, double[] values, DMatrixRMaj covariance) {
    this.nominal = nominal;
    this.values = values;
    this.covariance = covariance;
  }

  /** The calibration that a fit has found. */
  Calibration with(double[] fitted, DMatrixRMaj fittedCovariance) {
    for (int i = 0; i < SIZE; i++) {
      fittedCovariance.add(i, i, FORGETTING * SIGMAS[i] * SIGMAS[i]);
    }
    return new Calibration(nominal, fitted, fittedCovariance);
  }

  Lens lens() {
    return lens(values, 0);
  }

  /** The lens of some values that begin at an index. */
  Lens lens(double[] all, int first) {
    return new Lens(
        nominal.focal() * Math.exp(all[first + FOCAL]),
        nominal.centreX() + all[first + CENTRE_X],
        nominal.centreY() + all[first + CENTRE_Y],
        nominal.k1() + all[first + DISTORTION]);
  }
}
