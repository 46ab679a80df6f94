package naonav.controller.sense;

import naonav.controller.settings.RobotDescription;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;

/**
 * The laser's plane at one moment, in the frame of the upright robot at another: its origin, and
 * the unit vectors that point ahead and to the left within it. A reusable buffer.
 */
final class ScanPlane {

  /** A vector that is changed in place. */
  static final class Vector {
    private double x;
    private double y;
    private double z;

    double x() {
      return x;
    }

    double y() {
      return y;
    }

    double z() {
      return z;
    }

    private void set(double newX, double newY, double newZ) {
      x = newX;
      y = newY;
      z = newZ;
    }

    private void add(double dx, double dy, double dz) {
      set(x + dx, y + dy, z + dz);
    }
  }

  private final Vector origin = new Vector();
  private final Vector ahead = new Vector();
  private final Vector left = new Vector();
  private final Vector[] vectors = {origin, ahead, left};

  /**
   * Becomes the plane of a body in one attitude, as seen from the pose {@code now} in the same
   * odometry frame.
   *
   * @param roll with {@code raised}, how the laser departs from its mount's description
   */
  void place(
      RobotDescription.Laser mount,
      BodyHistory.Attitude body,
      Pose now,
      double roll,
      double raised) {
    Pose then = body.odometry();
    Pose at = mount.pose();
    origin.set(at.x(), at.y(), mount.aboveJoint() + raised);
    ahead.set(Math.cos(at.theta()), Math.sin(at.theta()), 0);
    int side = mount.upsideDown() ? -1 : 1;
    left.set(-side * ahead.y, side * ahead.x, 0);
    turn(0, body.headPitch(), 0);
    turn(roll, 0, body.headYaw());
    origin.add(0, 0, mount.onHead() ? RobotDescription.NECK : 0);
    turn(body.roll(), body.pitch(), Angles.wrap(then.theta() - now.theta()));
    origin.add(
        now.aheadOf(then.x(), then.y()), now.leftOf(then.x(), then.y()), mount.torsoHeight());
  }

  Vector origin() {
    return origin;
  }

  Vector ahead() {
    return ahead;
  }

  Vector left() {
    return left;
  }

  /** Turns about x, then y, then z. A positive pitch tips what points ahead down. */
  private void turn(double roll, double pitch, double yaw) {
    double cosRoll = Math.cos(roll);
    double sinRoll = Math.sin(roll);
    double cosPitch = Math.cos(pitch);
    double sinPitch = Math.sin(pitch);
    double cosYaw = Math.cos(yaw);
    double sinYaw = Math.sin(yaw);
    for (Vector vector : vectors) {
      double rolledY = cosRoll * vector.y - sinRoll * vector.z;
      double rolledZ = sinRoll * vector.y + cosRoll * vector.z;
      double pitchedX = sinPitch * rolledZ + cosPitch * vector.x;
      vector.set(
          cosYaw * pitchedX - sinYaw * rolledY,
          sinYaw * pitchedX + cosYaw * rolledY,
          cosPitch * rolledZ - sinPitch * vector.x);
    }
  }
}
