package naonav.planners.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** A position and heading, which is also the frame that a body standing there carries. */
public record Pose(double x, double y, double theta) {
  public static final Pose ORIGIN = new Pose(0, 0, 0);

  public Point position() {
    return new Point(x, y);
  }

  /** The distance to another pose, whatever their headings. */
  @API(status = STABLE, since = "0.2.0")
  public double distanceTo(Pose other) {
    double dx = other.x - x;
    double dy = other.y - y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** A point given in this pose's frame, in the frame that this pose is given in. */
  public Point toOuter(Point local) {
    return new Point(outerX(local.x(), local.y()), outerY(local.x(), local.y()));
  }

  /** The inverse of {@link #toOuter}. */
  public Point toLocal(Point outer) {
    return new Point(aheadOf(outer.x(), outer.y()), leftOf(outer.x(), outer.y()));
  }

  /** This pose followed by a motion given in its own frame. */
  public Pose compose(Pose motion) {
    double cos = Math.cos(theta);
    double sin = Math.sin(theta);
    return new Pose(
        x + cos * motion.x - sin * motion.y,
        y + sin * motion.x + cos * motion.y,
        Angles.wrap(theta + motion.theta));
  }

  /** The pose {@code fraction} of the way to {@code other}, turning the shorter way. */
  public Pose toward(Pose other, double fraction) {
    return new Pose(
        x + fraction * (other.x - x),
        y + fraction * (other.y - y),
        Angles.wrap(theta + fraction * Angles.wrap(other.theta - theta)));
  }

  /**
   * This pose as seen from {@code base}, so that {@code base.compose(relativeTo(base))} is this.
   */
  public Pose relativeTo(Pose base) {
    return new Pose(base.aheadOf(x, y), base.leftOf(x, y), Angles.wrap(theta - base.theta));
  }

  /** The x of {@link #toLocal}. The quick compiler would allocate a {@link Frame} for one point. */
  @API(status = INTERNAL)
  public double aheadOf(double outerX, double outerY) {
    return Math.cos(theta) * (outerX - x) + Math.sin(theta) * (outerY - y);
  }

  @API(status = INTERNAL)
  public double leftOf(double outerX, double outerY) {
    return Math.cos(theta) * (outerY - y) - Math.sin(theta) * (outerX - x);
  }

  private double outerX(double ahead, double left) {
    return x + Math.cos(theta) * ahead - Math.sin(theta) * left;
  }

  private double outerY(double ahead, double left) {
    return y + Math.sin(theta) * ahead + Math.cos(theta) * left;
  }
}
