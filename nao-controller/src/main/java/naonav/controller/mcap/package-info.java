/** The part of the MCAP container that a recording needs, written from its specification. */
@NullMarked
package naonav.controller.mcap;

import org.jspecify.annotations.NullMarked;
