/** Measures the true length of the robot's steps by its sonars. */
@NullMarked
package naonav.planners.stride;

import org.jspecify.annotations.NullMarked;
