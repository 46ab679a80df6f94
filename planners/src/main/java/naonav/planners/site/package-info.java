/** What a robot has learned of its site over many visits. */
@NullMarked
package naonav.planners.site;

import org.jspecify.annotations.NullMarked;
