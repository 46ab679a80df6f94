package naonav.planners.geometry;

/** A position and heading, which is also the frame that a body standing there carries. */
public record Pose(double x, double y, double theta) {
  public static final Pose ORIGIN = new Pose(0, 0, 0);

  public Point position() {
    return new Point(x, y);
  }

  /** A point given in this pose's frame, in the frame that this pose is given in. */
  public Point toOuter(Point local) {
    Frame frame = new Frame(this);
    return new Point(frame.outerX(local.x(), local.y()), frame.outerY(local.x(), local.y()));
  }

  /** The inverse of {@link #toOuter}. */
  public Point toLocal(Point outer) {
    Frame frame = new Frame(this);
    return new Point(frame.localX(outer.x(), outer.y()), frame.localY(outer.x(), outer.y()));
  }

  /** This pose followed by a motion given in its own frame. */
  public Pose compose(Pose motion) {
    Point end = toOuter(motion.position());
    return new Pose(end.x(), end.y(), Angles.wrap(theta + motion.theta));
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
    Point seen = base.toLocal(position());
    return new Pose(seen.x(), seen.y(), Angles.wrap(theta - base.theta));
  }
}
