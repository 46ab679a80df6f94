/** The commands that work on a recording: replay and report. */
@NullMarked
package naonav.controller.replay;

import org.jspecify.annotations.NullMarked;
