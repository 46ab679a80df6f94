/** The one place where the controller's background threads are made. */
@NullMarked
package naonav.controller.threads;

import org.jspecify.annotations.NullMarked;
