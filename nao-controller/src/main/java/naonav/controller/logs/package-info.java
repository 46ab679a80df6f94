/** Other robots' logs of laser scans and odometry: CARMEN logs, and ROS bags. */
@NullMarked
package naonav.controller.logs;

import org.jspecify.annotations.NullMarked;
