/** Fetches the top camera's frames on a connection of their own, and reads them beside the loop. */
@NullMarked
package naonav.controller.camera;

import org.jspecify.annotations.NullMarked;
