package naonav.mock.world;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/** A position and attitude in space, as its origin and its three unit axes. */
@API(status = INTERNAL)
public record Frame3d(Vector3d origin, Vector3d ahead, Vector3d left, Vector3d up) {
  /** A level frame above a place on the floor. */
  public static Frame3d above(Placement place, double height) {
    return new Frame3d(
            new Vector3d(place.x(), place.y(), height),
            new Vector3d(1, 0, 0),
            new Vector3d(0, 1, 0),
            new Vector3d(0, 0, 1))
        .yawed(place.theta());
  }

  public Frame3d moved(double forward, double sideways, double upward) {
    return new Frame3d(
        origin.plus(forward, ahead).plus(sideways, left).plus(upward, up), ahead, left, up);
  }

  /** Turned to the left about its own z axis. */
  public Frame3d yawed(double angle) {
    Vector3d[] axes = turn(ahead, left, angle);
    return new Frame3d(origin, axes[0], axes[1], up);
  }

  /** Turned nose down about its own y axis. */
  public Frame3d pitched(double angle) {
    Vector3d[] axes = turn(up, ahead, angle);
    return new Frame3d(origin, axes[1], left, axes[0]);
  }

  /** Turned left side up about its own x axis. */
  public Frame3d rolled(double angle) {
    Vector3d[] axes = turn(left, up, angle);
    return new Frame3d(origin, ahead, axes[0], axes[1]);
  }

  /** Turns two axes in their plane, the first towards the second. */
  private static Vector3d[] turn(Vector3d first, Vector3d second, double angle) {
    if (angle == 0) {
      return new Vector3d[] {first, second};
    }
    Placement unit = new Placement(0, 0, angle).moved(1, 0, 0);
    return new Vector3d[] {
      first.times(unit.x()).plus(unit.y(), second), second.times(unit.x()).plus(-unit.y(), first)
    };
  }

  /** A point as seen from this frame. */
  public Vector3d view(Vector3d point) {
    Vector3d offset = point.plus(-1, origin);
    return new Vector3d(offset.dot(ahead), offset.dot(left), offset.dot(up));
  }

  /** The first of three turns that give this attitude: about z, then y, then x. */
  public double yaw() {
    return Math.atan2(ahead.y(), ahead.x());
  }

  public double pitch() {
    return Math.atan2(-ahead.z(), Placement.length(ahead.x(), ahead.y()));
  }

  public double roll() {
    return Math.atan2(left.z(), up.z());
  }

  /** The frame a share of the way to another that is close by. */
  public Frame3d toward(Frame3d other, double share) {
    return new Frame3d(
        origin.times(1 - share).plus(share, other.origin),
        ahead.times(1 - share).plus(share, other.ahead),
        left.times(1 - share).plus(share, other.left),
        up.times(1 - share).plus(share, other.up));
  }
}
