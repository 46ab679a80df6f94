package naonav.controller.pilot;

import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;

/**
 * What every part of the pilot knows in one tick.
 *
 * @param elapsed seconds since the tick before
 * @param odometry the pose in our own odometry frame
 */
record TickContext(
    double time,
    double elapsed,
    Readings readings,
    Pose odometry,
    Pose poseInMap,
    Settings settings) {}
