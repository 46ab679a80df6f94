/**
 * What all commands share: the entry point, common options and exit statuses. It imports no
 * command.
 */
@NullMarked
package naonav.controller.cli;

import org.jspecify.annotations.NullMarked;
