/** Recordings: writing ticks to MCAP files, reading them back, replaying and summing them up. */
@NullMarked
package naonav.controller.recording;

import org.jspecify.annotations.NullMarked;
