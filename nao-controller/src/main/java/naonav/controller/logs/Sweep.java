package naonav.controller.logs;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.apiguardian.api.API;

/**
 * One scan of a log.
 *
 * @param time seconds, as a trace shows them
 * @param stamp seconds on the sensor's clock, which relations go by
 * @param pose where the log says that the robot was, which may be a corrected pose
 * @param mount the laser's pose on the robot
 * @param scan in the laser's frame, counter-clockwise. It is valid until the next is read.
 */
@API(status = INTERNAL)
public record Sweep(double time, double stamp, Pose pose, Pose odometry, Pose mount, Scan scan) {}
