package naonav.controller.service;

/**
 * The 0.1.0 name of these settings.
 *
 * @deprecated use {@link naonav.controller.settings.ServiceSettings}
 */
@Deprecated(since = "0.2.0")
public final class ServiceSettings extends naonav.controller.settings.ServiceSettings {
  private ServiceSettings() {}
}
