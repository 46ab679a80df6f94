package naonav.controller.sense;

import naonav.controller.settings.SenseSettings;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;

/**
 * The laser's plane at one moment, in the frame of the upright robot at another: its origin, and
 * the unit vectors that point ahead and to the left within it.
 */
record ScanPlane(Vector origin, Vector ahead, Vector left) {
  /** The torso's origin above the floor, the neck above that, and the head laser above the neck. */
  private static final double TORSO = 0.31;

  private static final double NECK = 0.1265;
  private static final double ABOVE_NECK = 0.1066;

  static final double HEAD_HEIGHT = TORSO + NECK + ABOVE_NECK;

  record Vector(double x, double y, double z) {
    Vector plus(double dx, double dy, double dz) {
      return new Vector(x + dx, y + dy, z + dz);
    }

    /** Turned about x, then y, then z. A positive pitch tips what points ahead down. */
    Vector turned(double roll, double pitch, double yaw) {
      double rolledY = Math.cos(roll) * y - Math.sin(roll) * z;
      double rolledZ = Math.sin(roll) * y + Math.cos(roll) * z;
      double pitchedX = Math.sin(pitch) * rolledZ + Math.cos(pitch) * x;
      return new Vector(
          Math.cos(yaw) * pitchedX - Math.sin(yaw) * rolledY,
          Math.sin(yaw) * pitchedX + Math.cos(yaw) * rolledY,
          Math.cos(pitch) * rolledZ - Math.sin(pitch) * x);
    }
  }

  /** How the laser is fixed to the robot. */
  record Mount(boolean onHead, Pose pose, double waistHeight, boolean upsideDown) {
    static Mount of(Settings settings) {
      double[] pose = settings.numbers(SenseSettings.LASER_POSE);
      return new Mount(
          SenseSettings.laserOnHead(settings),
          new Pose(pose[0], pose[1], pose[2]),
          settings.get(SenseSettings.WAIST_HEIGHT),
          settings.get(SenseSettings.UPSIDE_DOWN));
    }

    double height() {
      return onHead ? HEAD_HEIGHT : waistHeight;
    }
  }

  /**
   * The plane of a body in one attitude, as seen from the pose {@code now} in the same odometry
   * frame.
   */
  static ScanPlane of(Mount mount, BodyHistory.Attitude body, Pose now) {
    Pose then = body.odometry().relativeTo(now);
    Pose at = mount.pose();
    Vector origin =
        mount.onHead()
            ? onHead(new Vector(at.x(), at.y(), ABOVE_NECK), body).plus(0, 0, NECK)
            : new Vector(at.x(), at.y(), mount.waistHeight() - TORSO);
    Vector ahead = new Vector(Math.cos(at.theta()), Math.sin(at.theta()), 0);
    Vector left =
        mount.upsideDown() ? new Vector(ahead.y, -ahead.x, 0) : new Vector(-ahead.y, ahead.x, 0);
    return new ScanPlane(
        onTorso(origin, body, then).plus(then.x(), then.y(), TORSO),
        onTorso(mount.onHead() ? onHead(ahead, body) : ahead, body, then),
        onTorso(mount.onHead() ? onHead(left, body) : left, body, then));
  }

  private static Vector onHead(Vector vector, BodyHistory.Attitude body) {
    return vector.turned(0, body.headPitch(), body.headYaw());
  }

  private static Vector onTorso(Vector vector, BodyHistory.Attitude body, Pose then) {
    return vector.turned(body.roll(), body.pitch(), then.theta());
  }
}
