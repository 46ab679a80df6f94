/** What a service keeps from one run to the next: its map, places, keep-outs and pose. */
@NullMarked
package naonav.controller.state;

import org.jspecify.annotations.NullMarked;
