package naonav.controller.robot;

/**
 * The 0.1.0 name of these settings.
 *
 * @deprecated use {@link naonav.controller.settings.RobotSettings}
 */
@Deprecated(since = "0.2.0")
public final class RobotSettings extends naonav.controller.settings.RobotSettings {
  private RobotSettings() {}
}
