/** The guided walk that measures a robot. */
@NullMarked
package naonav.controller.calibrate;

import org.jspecify.annotations.NullMarked;
