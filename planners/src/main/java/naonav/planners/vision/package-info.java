/** What a camera's pictures tell: the body's heading, and where printed tags hang. */
@NullMarked
package naonav.planners.vision;

import org.jspecify.annotations.NullMarked;
