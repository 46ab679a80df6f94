/** Floor that the body never enters, and the parts of a prior map that the laser sees through. */
@NullMarked
package naonav.planners.keepout;

import org.jspecify.annotations.NullMarked;
