package naonav.controller.pilot;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;

/**
 * Notices from odometry that walk commands have no effect. NAOqi refuses a walk without an error.
 */
final class RefusedWalkDetector {
  /** Far more than a walk takes to open. */
  private static final double SECONDS = 3;

  private Pose anchor = Pose.ORIGIN;
  private Pose commanded = Pose.ORIGIN;
  private double since = Double.NaN;

  void reset() {
    since = Double.NaN;
  }

  /** Takes the pose, and the motion that was commanded since the last call. */
  boolean refused(double time, Pose pose, Pose motion) {
    if (Double.isNaN(since)
        || pose.distanceTo(anchor) > 0.01
        || Math.abs(Angles.wrap(pose.theta() - anchor.theta())) > 0.03) {
      anchor = pose;
      commanded = Pose.ORIGIN;
      since = time;
    }
    // Headings are summed without wrapping, or a whole turn would look like none.
    commanded =
        new Pose(
            commanded.x() + motion.x(),
            commanded.y() + motion.y(),
            commanded.theta() + motion.theta());
    if (!exceeds(commanded, 0.01, 0.03)) {
      since = time;
    }
    return time - since > SECONDS && exceeds(commanded, 0.2, 1.2);
  }

  private static boolean exceeds(Pose motion, double metres, double radians) {
    return Math.hypot(motion.x(), motion.y()) > metres || Math.abs(motion.theta()) > radians;
  }
}
