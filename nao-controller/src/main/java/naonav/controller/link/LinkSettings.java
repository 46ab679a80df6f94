package naonav.controller.link;

/**
 * The 0.1.0 name of these settings.
 *
 * @deprecated use {@link naonav.controller.settings.LinkSettings}
 */
@Deprecated(since = "0.2.0")
public final class LinkSettings extends naonav.controller.settings.LinkSettings {
  private LinkSettings() {}
}
