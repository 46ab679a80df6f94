/** Chooses where to look next, to map a place. */
@NullMarked
package naonav.planners.explore;

import org.jspecify.annotations.NullMarked;
