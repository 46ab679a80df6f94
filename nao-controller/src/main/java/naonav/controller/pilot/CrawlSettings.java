package naonav.controller.pilot;

/**
 * The 0.1.0 name of these settings.
 *
 * @deprecated use {@link naonav.controller.settings.CrawlSettings}
 */
@Deprecated(since = "0.2.0")
public final class CrawlSettings extends naonav.controller.settings.CrawlSettings {
  private CrawlSettings() {}
}
