package naonav.controller.pilot;

/**
 * The 0.1.0 name of these settings.
 *
 * @deprecated use {@link naonav.controller.settings.PilotSettings}
 */
@Deprecated(since = "0.2.0")
public final class PilotSettings extends naonav.controller.settings.PilotSettings {
  private PilotSettings() {}
}
