package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/**
 * What the robot reports of its own movement since the last tick. A number that it lacks is NaN.
 *
 * @param motion in the frame that it had before
 * @param walked whether the motion was made in the gait that {@link GaitModel} describes
 * @param steps how many footsteps the motion took
 * @param gyroRate the yaw gyro now, in rad/s, with the sign that this robot gives it
 * @param gyroAngle the angle that it swept, if faster readings have summed it
 */
@API(status = INTERNAL)
public record Odometry(
    Pose motion, boolean walked, double steps, double seconds, double gyroRate, double gyroAngle) {
  /** A motion of which nothing more is known. */
  public static Odometry of(Pose motion) {
    return new Odometry(motion, true, 0, Double.NaN, Double.NaN, Double.NaN);
  }

  /** A motion in another gait, such as the crawl. It teaches nothing about the walk. */
  public static Odometry apart(Pose motion) {
    return new Odometry(motion, false, 0, Double.NaN, Double.NaN, Double.NaN);
  }

  /** Whether there was no motion. Rounding leaves a standing robot's a hair off zero. */
  public static boolean isNone(Pose motion) {
    return Math.abs(motion.x()) + Math.abs(motion.y()) + Math.abs(motion.theta()) < 1e-9;
  }
}
