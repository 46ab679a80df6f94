package naonav.controller.state;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Where the robot stood, with what it takes to tell later that it still does.
 *
 * @param odometry NAOqi's own pose at that moment
 * @param boot the mark of that run of NAOqi; 0 if there was none, or the pose was not to be trusted
 */
@API(status = INTERNAL)
public record LastPose(Pose inMap, Pose odometry, int boot) {
  /** The steps that end a walk, in metres and radians. Odometry is good for that much. */
  private static final double STEPS = 0.4;

  private static final double STEPS_ANGLE = 1;

  /** Why the pose no longer holds, or null if it does. */
  @Nullable String doubt(Pose odometryNow, int bootNow) {
    if (boot == 0) {
      return "it was not sure of its pose when the service last ran";
    }
    if (boot != bootNow) {
      return "NAOqi was restarted since the service last ran, or this is another robot";
    }
    Pose motion = odometryNow.relativeTo(odometry);
    return Math.hypot(motion.x(), motion.y()) <= STEPS && Math.abs(motion.theta()) <= STEPS_ANGLE
        ? null
        : "the robot has walked since the service last ran";
  }

  Pose now(Pose odometryNow) {
    return inMap.compose(odometryNow.relativeTo(odometry));
  }
}
