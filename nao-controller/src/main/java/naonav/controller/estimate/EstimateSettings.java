package naonav.controller.estimate;

/**
 * The 0.1.0 name of these settings.
 *
 * @deprecated use {@link naonav.controller.settings.EstimateSettings}
 */
@Deprecated(since = "0.2.0")
public final class EstimateSettings extends naonav.controller.settings.EstimateSettings {
  private EstimateSettings() {}
}
