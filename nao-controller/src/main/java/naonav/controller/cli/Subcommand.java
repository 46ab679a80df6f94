package naonav.controller.cli;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.concurrent.Callable;
import org.apiguardian.api.API;

/**
 * A picocli command of {@code nao-nav}, which gives its exit status. Commands are listed in {@code
 * META-INF/services}, so that nothing has to import one.
 */
@API(status = INTERNAL)
public interface Subcommand extends Callable<Integer> {}
