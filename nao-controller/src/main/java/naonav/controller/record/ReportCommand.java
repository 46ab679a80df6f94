package naonav.controller.record;

/**
 * The earlier name of the command.
 *
 * @deprecated use {@link naonav.controller.replay.ReportCommand}
 */
@Deprecated(since = "0.3.0")
public final class ReportCommand extends naonav.controller.replay.ReportCommand {}
