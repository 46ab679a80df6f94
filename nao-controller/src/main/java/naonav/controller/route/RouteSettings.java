package naonav.controller.route;

/**
 * The 0.1.0 name of these settings.
 *
 * @deprecated use {@link naonav.controller.settings.RouteSettings}
 */
@Deprecated(since = "0.2.0")
public final class RouteSettings extends naonav.controller.settings.RouteSettings {
  private RouteSettings() {}
}
