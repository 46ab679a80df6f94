package naonav.controller.estimate;

import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.jspecify.annotations.Nullable;

/** Keeps the robot's pose in the map's frame. It is part of the tick, so it is deterministic. */
public interface Locator {
  /**
   * Takes one tick's evidence and gives the pose.
   *
   * @param motion what odometry, or the count of crawl cycles, says the robot did since the last
   *     tick, in the frame that it had then
   * @param laser a fresh sweep in the robot's frame, or null if there is none to trust
   */
  Pose update(Pose motion, @Nullable Scan laser);

  /** Says that the robot moved in a way that odometry missed, by about this much (one sigma). */
  void doubt(double metres, double radians);

  /**
   * The pose in a frame that drifts but never jumps, for remembering what is near the body; null if
   * odometry is the best such frame.
   */
  default @Nullable Pose smoothPose() {
    return null;
  }

  /** Whether the pose is too uncertain to walk by. The robot then turns on the spot to look. */
  boolean lost();
}
