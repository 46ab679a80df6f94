/** Localization by printed marks that a camera reads, and the survey of their places. */
@NullMarked
package naonav.planners.landmark;

import org.jspecify.annotations.NullMarked;
