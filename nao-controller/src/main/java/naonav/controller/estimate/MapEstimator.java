package naonav.controller.estimate;

import java.util.Locale;
import naonav.controller.route.SiteFrame;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.tick.Setup;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Scan;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.localize.Estimate;
import naonav.planners.localize.Fix;
import naonav.planners.localize.MapLocalizer;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Background;
import org.jspecify.annotations.Nullable;

/** The pose on a prior map. */
final class MapEstimator extends Estimator {
  /** A lost robot's walks mind the keep-outs within this many metres. */
  private static final double REACH = 1;

  private final SiteFrame frame;
  private final MapLocalizer localizer;
  private Fix fix;

  MapEstimator(Setup setup, SiteFrame frame, PriorMap prior, boolean given, Background background) {
    super(setup.settings());
    this.frame = frame;
    localizer =
        new MapLocalizer(
            prior,
            given ? frame.toCells(setup.start()) : null,
            EstimateSettings.noise(setup.settings()),
            background,
            setup.seed(),
            MapLocalizer.Method.valueOf(
                setup.settings().get(EstimateSettings.METHOD).toUpperCase(Locale.ROOT)));
    fix = frame.toMap(localizer.fix());
  }

  @Override
  public Fix fix() {
    return fix;
  }

  @Override
  public boolean onMap() {
    return true;
  }

  @Override
  public int corrections() {
    return localizer.retractions();
  }

  @Override
  public boolean checking() {
    return localizer.checking();
  }

  @Override
  public @Nullable Point lookout() {
    return localizer.lookout();
  }

  @Override
  public void avoid(KeepOuts keepOuts) {
    localizer.avoid(point -> keepOuts.distance(point, REACH));
  }

  @Override
  void correct(Estimate motion, @Nullable Scan laser) {
    fix = frame.toMap(localizer.update(motion, laser));
  }

  @Override
  void widen(double metres, double radians) {
    localizer.doubt(metres, radians);
  }
}
