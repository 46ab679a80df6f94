/** Deprecated names of what is now in {@code naonav.controller.mcap}. */
@NullMarked
package naonav.controller.record.mcap;

import org.jspecify.annotations.NullMarked;
