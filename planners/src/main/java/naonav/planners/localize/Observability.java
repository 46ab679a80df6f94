package naonav.planners.localize;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Which motions a matched scan can show (after Zhang, Kaess and Singh, 2016). A motion shows on the
 * surfaces that face along it. With turns taken about the surfaces' centroid, and scaled by their
 * spread, the eigenvalues of the normals' moments are the metres of such surface.
 *
 * <p>In a plain corridor the errors of the normals alone seem to tell how far along the robot is,
 * and so does one person who may be walking. A motion counts only with clearly more support than
 * either would give. A reusable buffer.
 */
final class Observability {
  /** A person's front gives a little less than this many metres. */
  private static final double LEAST_METRES = 0.45;

  /** The support that the normals' errors would give is taken off this many times. */
  private static final double CLEARLY_MORE = 1.5;

  /**
   * About the variance that the laser's noise gives the normal of a far, smooth wall. More than
   * that is a rough surface, such as a row of posts, and must not cancel what it really shows.
   */
  private static final double NOISIEST_TILT = 0.06;

  /**
   * Surfaces that spread over fewer metres count for less in a turn: a small thing's rough faces
   * give no heading.
   */
  private static final double LEAST_SPREAD = 0.3;

  /** The cosine of the angle within which two motions are much the same. */
  private static final double MUCH_THE_SAME = 0.95;

  private final EigenDecomposition_F64<DMatrixRMaj> eigen =
      DecompositionFactory_DDRM.eig(3, true, true);
  private final DMatrixRMaj moments = new DMatrixRMaj(3, 3);
  private final DMatrixRMaj toRobot = new DMatrixRMaj(3, 3);
  private final DMatrixRMaj square = new DMatrixRMaj(3, 3);
  private final DMatrixRMaj shown = new DMatrixRMaj(3, 3);
  private final DMatrixRMaj column = new DMatrixRMaj(3, 1);
  private final DMatrixRMaj unknown = new DMatrixRMaj(3, 1);
  private final DMatrixRMaj[] hidden = {
    new DMatrixRMaj(3, 1), new DMatrixRMaj(3, 1), new DMatrixRMaj(3, 1)
  };
  private int hiddenCount;

  /** The length of surface, and its first and second moments about the robot. */
  private double metres;

  private double sumX;
  private double sumY;
  private double sumSquares;

  /** Begins a new sum. */
  void clear() {
    moments.zero();
    metres = 0;
    sumX = 0;
    sumY = 0;
    sumSquares = 0;
  }

  /** Adds so many metres of matched surface at an offset from the robot. */
  void add(double x, double y, Pairing pair, double length) {
    ScanMatcher.addOuter(
        moments, length, pair.normalX, pair.normalY, x * pair.normalY - y * pair.normalX);
    ScanMatcher.addOuter(
        moments,
        -CLEARLY_MORE * Math.min(NOISIEST_TILT, pair.tiltVariance) * length,
        -pair.normalY,
        pair.normalX,
        x * pair.normalX + y * pair.normalY);
    metres += length;
    sumX += length * x;
    sumY += length * y;
    sumSquares += length * (x * x + y * y);
  }

  /** Sorts the motions into shown and hidden, by what was added and the covariance of the pose. */
  void judge(DMatrixRMaj prior) {
    double x = sumX / Math.max(metres, LEAST_METRES);
    double y = sumY / Math.max(metres, LEAST_METRES);
    double spread =
        Math.sqrt(
            Math.max(
                LEAST_SPREAD * LEAST_SPREAD,
                sumSquares / Math.max(metres, LEAST_METRES) - x * x - y * y));
    CommonOps_DDRM.setIdentity(toRobot);
    toRobot.set(0, 2, y / spread);
    toRobot.set(1, 2, -x / spread);
    toRobot.set(2, 2, 1 / spread);
    CommonOps_DDRM.mult(moments, toRobot, square);
    CommonOps_DDRM.multTransA(toRobot, square, moments);
    hiddenCount = 0;
    CommonOps_DDRM.setIdentity(shown);
    if (metres > LEAST_METRES && showsAll()) {
      return;
    }
    boolean any = metres > LEAST_METRES && decompose();
    for (int k = 0; k < 3; k++) {
      if (!any) {
        column.zero();
        column.set(k, 1);
        hide(column);
      } else if (VectorVectorMult_DDRM.innerProdA(
              eigen.getEigenVector(k), moments, eigen.getEigenVector(k))
          <= LEAST_METRES) {
        CommonOps_DDRM.mult(toRobot, eigen.getEigenVector(k), column);
        steady(column, prior);
        hide(column);
      }
    }
  }

  /**
   * Turns a hidden motion onto the one in which the pose is least known, if the two are much the
   * same. Each scan has it a little differently, and between them they would seem to show it.
   */
  private void steady(DMatrixRMaj motion, DMatrixRMaj prior) {
    CommonOps_DDRM.mult(prior, motion, unknown);
    double along = CommonOps_DDRM.dot(motion, unknown);
    double squares = CommonOps_DDRM.dot(motion, motion) * CommonOps_DDRM.dot(unknown, unknown);
    if (along * along > MUCH_THE_SAME * MUCH_THE_SAME * squares) {
      motion.setTo(unknown);
    }
  }

  /**
   * Leaves the moments as they are. They give each eigenvalue with no complex number made for it.
   */
  private boolean decompose() {
    square.setTo(moments);
    return eigen.decompose(square);
  }

  /** Whether every eigenvalue is over the least, by Sylvester's criterion, which is far quicker. */
  private boolean showsAll() {
    CommonOps_DDRM.setIdentity(square);
    CommonOps_DDRM.add(moments, -LEAST_METRES, square, square);
    return square.get(0, 0) > 0
        && square.get(0, 0) * square.get(1, 1) > square.get(0, 1) * square.get(1, 0)
        && CommonOps_DDRM.det(square) > 0;
  }

  /** Adds the part of a motion that is not yet hidden: one step of Gram-Schmidt. */
  private void hide(DMatrixRMaj motion) {
    DMatrixRMaj fresh = hidden[hiddenCount++];
    CommonOps_DDRM.mult(shown, motion, fresh);
    CommonOps_DDRM.scale(1 / Math.sqrt(CommonOps_DDRM.dot(fresh, fresh)), fresh);
    CommonOps_DDRM.multAddTransB(-1, fresh, fresh, shown);
  }

  /** The projection that takes the hidden motions out of a motion in x, y and heading. */
  DMatrixRMaj shown() {
    return shown;
  }

  /** The projection onto the hidden motions, which is symmetric. */
  Covariance hidden() {
    return hiddenCount == 0
        ? Covariance.ZERO
        : new Covariance(
            1 - shown.get(0, 0),
            -shown.get(0, 1),
            -shown.get(0, 2),
            1 - shown.get(1, 1),
            -shown.get(1, 2),
            1 - shown.get(2, 2));
  }

  /**
   * A matched pose, put back along the hidden motions to where it was expected. Each scan has a
   * corridor's direction a little differently, and together they would seem to tell how far along
   * it the robot is.
   */
  Pose keepHidden(Pose expected, Pose matched) {
    if (hiddenCount == 0) {
      return matched;
    }
    Covariance onto = hidden();
    double dx = matched.x() - expected.x();
    double dy = matched.y() - expected.y();
    double turn = Angles.wrap(matched.theta() - expected.theta());
    return new Pose(
        matched.x() - onto.xx() * dx - onto.xy() * dy - onto.xt() * turn,
        matched.y() - onto.xy() * dx - onto.yy() * dy - onto.yt() * turn,
        Angles.wrap(matched.theta() - onto.xt() * dx - onto.yt() * dy - onto.tt() * turn));
  }

  /** Marginalizes the hidden motions out of the normal equations, by the Schur complement. */
  void dropHidden(DMatrixRMaj information, DMatrixRMaj gradient) {
    for (int k = 0; k < hiddenCount; k++) {
      CommonOps_DDRM.mult(information, hidden[k], column);
      double along = CommonOps_DDRM.dot(hidden[k], column);
      if (along > 1e-6) {
        CommonOps_DDRM.addEquals(
            gradient, -CommonOps_DDRM.dot(hidden[k], gradient) / along, column);
        CommonOps_DDRM.multAddTransB(-1 / along, column, column, information);
      }
    }
  }
}
