package naonav.controller.record;

/**
 * The earlier name of the command.
 *
 * @deprecated use {@link naonav.controller.replay.ReplayCommand}
 */
@Deprecated(since = "0.3.0")
public final class ReplayCommand extends naonav.controller.replay.ReplayCommand {}
