/** The layers of the map that bind the robot although no sensor shows them. */
@NullMarked
package naonav.planners.layers;

import org.jspecify.annotations.NullMarked;
