/** Deprecated names, kept for code that was written for earlier releases. */
@NullMarked
package naonav.controller.record;

import org.jspecify.annotations.NullMarked;
