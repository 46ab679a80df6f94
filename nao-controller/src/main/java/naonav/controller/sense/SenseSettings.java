package naonav.controller.sense;

/**
 * The 0.1.0 name of these settings.
 *
 * @deprecated use {@link naonav.controller.settings.SenseSettings}
 */
@Deprecated(since = "0.2.0")
public final class SenseSettings extends naonav.controller.settings.SenseSettings {
  private SenseSettings() {}
}
