/** The commands that drive a robot, and that show the settings it would be driven with. */
@NullMarked
package naonav.controller.run;

import org.jspecify.annotations.NullMarked;
