/** Renders what a camera on the robot's head sees. */
@NullMarked
package naonav.mock.camera;

import org.jspecify.annotations.NullMarked;
