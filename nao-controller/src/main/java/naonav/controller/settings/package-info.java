/** The declarations of the controller's settings. They depend on nothing else in it. */
@NullMarked
package naonav.controller.settings;

import org.jspecify.annotations.NullMarked;
