/** Loop closure: a graph of keyframes whose poses are corrected when a place is seen again. */
@NullMarked
package naonav.planners.slam;

import org.jspecify.annotations.NullMarked;
