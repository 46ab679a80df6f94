package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A pose, or a motion, with a normal error.
 *
 * @param covariance along the axes of the frame that the pose is given in
 */
@API(status = STABLE, since = "0.2.0")
public record Estimate(Pose pose, Covariance covariance) {
  /** No motion, for certain. */
  public static final Estimate STILL = new Estimate(Pose.ORIGIN, Covariance.ZERO);

  /** This followed by a motion with an error of its own (Smith, Self and Cheeseman, 1990). */
  public Estimate compose(Estimate motion) {
    Pose end = pose.compose(motion.pose);
    return new Estimate(
        end,
        covariance.followedBy(
            end.x() - pose.x(), end.y() - pose.y(), motion.covariance, pose.theta()));
  }

  /** The same motion backwards. */
  public Estimate inverse() {
    return new Estimate(
        Pose.ORIGIN.relativeTo(pose),
        covariance.carried(-pose.x(), -pose.y()).turned(-pose.theta()));
  }

  /** The same, for a pose that is now given in another frame. */
  public Estimate at(Pose reframed) {
    return new Estimate(reframed, covariance.turned(reframed.theta() - pose.theta()));
  }

  public Estimate widened(Covariance more) {
    return new Estimate(pose, covariance.plus(more));
  }

  /** This and an independent estimate of the same pose, weighed together. */
  @API(status = INTERNAL)
  public Estimate fused(Estimate other) {
    Covariance weight = covariance.plus(other.covariance).inverse();
    DMatrixRMaj gain = CommonOps_DDRM.mult(covariance.matrix(), weight.matrix(), null);
    DMatrixRMaj gap =
        new DMatrixRMaj(
            new double[] {
              other.pose.x() - pose.x(),
              other.pose.y() - pose.y(),
              Angles.wrap(other.pose.theta() - pose.theta())
            });
    DMatrixRMaj shift = CommonOps_DDRM.mult(gain, gap, null);
    return new Estimate(
        new Pose(
            pose.x() + shift.get(0),
            pose.y() + shift.get(1),
            Angles.wrap(pose.theta() + shift.get(2))),
        Covariance.of(CommonOps_DDRM.mult(gain, other.covariance.matrix(), null)));
  }

  /** The same with no negative variance, which a sum of a filter's steps may have. */
  @API(status = INTERNAL)
  public Estimate positive() {
    return new Estimate(pose, covariance.positive());
  }

  /**
   * Whether the heading is known to about a fifth of a radian. With less, the errors lie along an
   * arc, and the covariance no longer tells how a correction of one part should move the others.
   */
  @API(status = INTERNAL)
  public boolean hasHeading() {
    return covariance.tt() < 0.2 * 0.2;
  }

  /** The squared Mahalanobis distance of another pose. */
  public double surprise(Pose other) {
    return covariance
        .inverse()
        .along(
            other.x() - pose.x(), other.y() - pose.y(), Angles.wrap(other.theta() - pose.theta()));
  }

  /**
   * One update of an extended Kalman filter, by a single measured number such as a range or a
   * bearing.
   *
   * @param innovation what was measured, less what this pose predicts
   * @param byX with {@code byY} and {@code byTheta}, the prediction's derivatives
   */
  public Estimate corrected(
      double innovation, double variance, double byX, double byY, double byTheta) {
    Covariance c = covariance;
    double x = c.xx() * byX + c.xy() * byY + c.xt() * byTheta;
    double y = c.xy() * byX + c.yy() * byY + c.yt() * byTheta;
    double theta = c.xt() * byX + c.yt() * byY + c.tt() * byTheta;
    double expected = c.along(byX, byY, byTheta) + variance;
    double gain = innovation / expected;
    return new Estimate(
        new Pose(
            pose.x() + gain * x, pose.y() + gain * y, Angles.wrap(pose.theta() + gain * theta)),
        c.plus(Covariance.ofShift(x, y, theta).times(-1 / expected)));
  }
}
