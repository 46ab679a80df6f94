package naonav.controller.robot;

import naonav.planners.geometry.Pose;

/** Tells whether a robot that should stand is walking. */
final class Standstill {
  private static final double MOVED_METRES = 0.01;
  private static final double MOVED_RADIANS = 0.03;

  private Pose anchor = Pose.ORIGIN;
  private boolean walking;

  /**
   * Takes a reading. ALMotion knows of a walk before its first step; where it does not say,
   * odometry shows it a moment later. In a change of posture either sign may mislead, so both are
   * needed.
   */
  void observe(Object moveIsActive, Pose odometry, boolean posing) {
    Pose motion = odometry.relativeTo(anchor);
    boolean moved =
        Math.hypot(motion.x(), motion.y()) > MOVED_METRES
            || Math.abs(motion.theta()) > MOVED_RADIANS;
    anchor = moved ? odometry : anchor;
    walking =
        moveIsActive instanceof Boolean active ? active && (moved || !posing) : moved && !posing;
  }

  boolean walking() {
    return walking;
  }
}
