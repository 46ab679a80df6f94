package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The covariance of x, y and heading, by the six entries of its upper triangle. */
@API(status = STABLE, since = "0.2.0")
public record Covariance(double xx, double xy, double xt, double yy, double yt, double tt) {
  public static final Covariance ZERO = new Covariance(0, 0, 0, 0, 0, 0);

  static final Covariance IDENTITY = new Covariance(1, 0, 0, 1, 0, 1);

  /** Independent errors with these standard deviations, the same along x and y. */
  public static Covariance of(double metres, double radians) {
    return new Covariance(metres * metres, 0, 0, metres * metres, 0, radians * radians);
  }

  /** The upper triangle of a matrix's first three rows and columns. */
  public static Covariance of(DMatrixRMaj matrix) {
    return new Covariance(
        matrix.get(0, 0),
        matrix.get(0, 1),
        matrix.get(0, 2),
        matrix.get(1, 1),
        matrix.get(1, 2),
        matrix.get(2, 2));
  }

  /** The errors that one unknown with unit variance causes, if it moves the pose by this much. */
  static Covariance ofShift(double x, double y, double theta) {
    return new Covariance(x * x, x * y, x * theta, y * y, y * theta, theta * theta);
  }

  public DMatrixRMaj matrix() {
    return new DMatrixRMaj(3, 3, true, xx, xy, xt, xy, yy, yt, xt, yt, tt);
  }

  public Covariance plus(Covariance other) {
    return new Covariance(
        xx + other.xx, xy + other.xy, xt + other.xt, yy + other.yy, yt + other.yt, tt + other.tt);
  }

  public Covariance times(double factor) {
    return new Covariance(
        factor * xx, factor * xy, factor * xt, factor * yy, factor * yt, factor * tt);
  }

  /** The inverse, which is the information. This one must be positive definite. */
  public Covariance inverse() {
    double a = yy * tt - yt * yt;
    double b = xt * yt - xy * tt;
    double c = xy * yt - xt * yy;
    return new Covariance(a, b, c, xx * tt - xt * xt, xy * xt - xx * yt, xx * yy - xy * xy)
        .times(1 / (xx * a + xy * b + xt * c));
  }

  /** The nearest covariance that has no negative variance in any direction. */
  @API(status = INTERNAL)
  public Covariance positive() {
    if (xx > 0 && xx * yy > xy * xy && CommonOps_DDRM.det(matrix()) > 0) {
      return this;
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(3, true, true);
    Covariance sum = ZERO;
    if (eigen.decompose(matrix())) {
      for (int k = 0; k < 3; k++) {
        DMatrixRMaj axis = eigen.getEigenVector(k);
        double variance = Math.max(0, eigen.getEigenvalue(k).real);
        sum = sum.plus(ofShift(axis.get(0), axis.get(1), axis.get(2)).times(variance));
      }
    }
    return sum;
  }

  /** This, widened in each direction in which another is wider. */
  Covariance atLeast(Covariance other) {
    return plus(other.plus(times(-1)).positive());
  }

  /** The same errors along the axes of an outer frame, in which ours are turned by an angle. */
  public Covariance turned(double angle) {
    return angle == 0 ? this : ZERO.followedBy(0, 0, this, angle);
  }

  /** The errors of a pose that is rigidly joined to ours, at an offset along our axes. */
  public Covariance carried(double dx, double dy) {
    return followedBy(dx, dy, ZERO, 0);
  }

  /**
   * {@code carried(dx, dy).plus(step.turned(angle))} at once, which each tick takes several times.
   */
  Covariance followedBy(double dx, double dy, Covariance step, double angle) {
    double c = Math.cos(angle);
    double s = Math.sin(angle);
    return new Covariance(
        (xx - 2 * dy * xt + dy * dy * tt)
            + (c * c * step.xx - 2 * c * s * step.xy + s * s * step.yy),
        (xy + dx * xt - dy * yt - dx * dy * tt)
            + (c * s * (step.xx - step.yy) + (c * c - s * s) * step.xy),
        (xt - dy * tt) + (c * step.xt - s * step.yt),
        (yy + 2 * dx * yt + dx * dx * tt)
            + (s * s * step.xx + 2 * c * s * step.xy + c * c * step.yy),
        (yt + dx * tt) + (s * step.xt + c * step.yt),
        tt + step.tt);
  }

  /** What a symmetric projection leaves of these errors. */
  Covariance projected(Covariance onto) {
    return new Covariance(
        along(onto.xx, onto.xy, onto.xt),
        between(onto.xx, onto.xy, onto.xt, onto.xy, onto.yy, onto.yt),
        between(onto.xx, onto.xy, onto.xt, onto.xt, onto.yt, onto.tt),
        along(onto.xy, onto.yy, onto.yt),
        between(onto.xy, onto.yy, onto.yt, onto.xt, onto.yt, onto.tt),
        along(onto.xt, onto.yt, onto.tt));
  }

  /** The quadratic form: the variance of a x + b y + c θ. */
  public double along(double a, double b, double c) {
    return a * a * xx + b * b * yy + c * c * tt + 2 * (a * b * xy + a * c * xt + b * c * yt);
  }

  /** The standard deviation of the position, in the direction in which it is greatest. */
  public double widest() {
    return Math.sqrt((xx + yy) / 2 + halfSpread());
  }

  /**
   * The radius that holds the position 95 % of the time. That is 1.96 σ for an error along a line
   * and 2.45 σ for a round one, and a cubic in the ratio of the axes joins the two within 1 %.
   */
  public double radius() {
    double major = (xx + yy) / 2 + halfSpread();
    if (major <= 0) {
      return 0;
    }
    double ratio = Math.sqrt(Math.max(0, xx + yy - major) / major);
    return Math.sqrt(major) * (1.96 + ratio * ratio * (0.13 + 0.358 * ratio));
  }

  /** The covariance of a x + b y + c θ with d x + e y + f θ. */
  private double between(double a, double b, double c, double d, double e, double f) {
    return a * (xx * d + xy * e + xt * f)
        + b * (xy * d + yy * e + yt * f)
        + c * (xt * d + yt * e + tt * f);
  }

  private double halfSpread() {
    return Math.sqrt((xx - yy) * (xx - yy) / 4 + xy * xy);
  }
}
