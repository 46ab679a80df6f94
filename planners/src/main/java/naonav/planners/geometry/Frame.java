package naonav.planners.geometry;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * A pose with its sine and cosine worked out once, to carry many points into its frame or out of it
 * without allocating.
 */
@API(status = STABLE, since = "0.2.0")
public final class Frame {
  private final double x;
  private final double y;
  private final double cos;
  private final double sin;

  public Frame(Pose pose) {
    this(pose.x(), pose.y(), pose.theta());
  }

  public Frame(double x, double y, double theta) {
    this.x = x;
    this.y = y;
    cos = Math.cos(theta);
    sin = Math.sin(theta);
  }

  /** The x of a point of this frame, in the frame that the pose is given in. */
  public double outerX(double localX, double localY) {
    return x + cos * localX - sin * localY;
  }

  public double outerY(double localX, double localY) {
    return y + sin * localX + cos * localY;
  }

  /** The inverse of {@link #outerX} and {@link #outerY}. */
  public double localX(double outerX, double outerY) {
    return cos * (outerX - x) + sin * (outerY - y);
  }

  public double localY(double outerX, double outerY) {
    return cos * (outerY - y) - sin * (outerX - x);
  }
}
