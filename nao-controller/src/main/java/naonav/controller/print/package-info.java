/** The tags command, which writes AprilTags to print. */
@NullMarked
package naonav.controller.print;

import org.jspecify.annotations.NullMarked;
