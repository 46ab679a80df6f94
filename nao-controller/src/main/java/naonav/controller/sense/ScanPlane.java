package naonav.controller.sense;

import naonav.controller.settings.SenseSettings;
import naonav.planners.geometry.Frame;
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

    Vector rolled(double angle) {
      Frame turn = new Frame(0, 0, angle);
      return new Vector(x, turn.outerX(y, z), turn.outerY(y, z));
    }

    /** A positive angle tips what points ahead down. */
    Vector pitched(double angle) {
      Frame turn = new Frame(0, 0, angle);
      return new Vector(turn.outerY(z, x), y, turn.outerX(z, x));
    }

    Vector yawed(double angle) {
      Frame turn = new Frame(0, 0, angle);
      return new Vector(turn.outerX(x, y), turn.outerY(x, y), z);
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
    Vector ahead = new Vector(1, 0, 0).yawed(at.theta());
    Vector left = new Vector(0, mount.upsideDown() ? -1 : 1, 0).yawed(at.theta());
    return new ScanPlane(
        onTorso(origin, body, then).plus(then.x(), then.y(), TORSO),
        onTorso(mount.onHead() ? onHead(ahead, body) : ahead, body, then),
        onTorso(mount.onHead() ? onHead(left, body) : left, body, then));
  }

  private static Vector onHead(Vector vector, BodyHistory.Attitude body) {
    return vector.pitched(body.headPitch()).yawed(body.headYaw());
  }

  private static Vector onTorso(Vector vector, BodyHistory.Attitude body, Pose then) {
    return vector.rolled(body.roll()).pitched(body.pitch()).yawed(then.theta());
  }
}
