package naonav.controller.estimate;

import java.util.List;
import java.util.Locale;
import naonav.controller.route.SiteFrame;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.tick.Setup;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.localize.Estimate;
import naonav.planners.localize.Fix;
import naonav.planners.localize.MapLocalizer;
import naonav.planners.localize.Viewpoint;
import naonav.planners.mapping.Cone;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Background;
import org.jspecify.annotations.Nullable;

/** The pose on a prior map. */
final class MapEstimate implements GlobalEstimate {

  private final SiteFrame frame;
  private final Setup setup;
  private final PriorMap prior;
  private final Background background;
  private MapLocalizer localizer;
  private int earlierCorrections;
  private Fix fix;

  MapEstimate(Setup setup, SiteFrame frame, PriorMap prior, boolean given, Background background) {
    this.frame = frame;
    this.setup = setup;
    this.prior = prior;
    this.background = background;
    localizer = localizerAt(given ? frame.toCells(setup.start()) : null);
    fix = frame.toMap(localizer.fix());
  }

  @Override
  public void locate(Pose inMap) {
    earlierCorrections = corrections() + (GlobalEstimate.differ(fix.pose(), inMap) ? 1 : 0);
    localizer = localizerAt(frame.toCells(inMap));
    localizer.slipped(BY_EYE, BY_EYE);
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
    return earlierCorrections + localizer.retractions();
  }

  boolean checking() {
    return localizer.checking();
  }

  @Nullable Point lookout() {
    return localizer.lookout();
  }

  void avoid(KeepOuts keepOuts) {
    localizer.keepOutOf(keepOuts);
  }

  @Override
  public Estimate held() {
    return fix.estimate();
  }

  @Override
  public void update(Estimate step, @Nullable Scan laser, @Nullable Scan faces) {
    fix = frame.toMap(localizer.update(step, laser, faces));
  }

  /** Takes the sonars' cones, and tells whether they corrected the pose. */
  boolean hear(List<Cone> cones) {
    boolean corrected = localizer.hear(cones);
    fix = frame.toMap(localizer.fix());
    return corrected;
  }

  @Override
  public boolean measure(Measurement measurement) {
    boolean amended =
        localizer.amend(
            inCells -> {
              Estimate corrected = measurement.apply(inCells.at(frame.toMap(inCells.pose())));
              return corrected == null ? null : corrected.at(frame.toCells(corrected.pose()));
            });
    fix = frame.toMap(localizer.fix());
    return amended;
  }

  @Override
  public void relocate(Estimate found) {
    localizer.relocate(found.at(frame.toCells(found.pose())));
    fix = frame.toMap(localizer.fix());
  }

  void slipped(double metres, double radians) {
    localizer.slipped(metres, radians);
  }

  @Override
  public void carried() {
    localizer.carried();
    fix = frame.toMap(localizer.fix());
  }

  @Override
  public List<Viewpoint> viewpoints() {
    return List.of();
  }

  @Override
  public Pinned<Pose> trace() {
    return new Pinned.Fixed<>(fix.pose());
  }

  @Override
  public Pinned<Point> tie(Point inMap) {
    return new Pinned.Fixed<>(inMap);
  }

  @Override
  public boolean settle() {
    return true;
  }

  private MapLocalizer localizerAt(@Nullable Pose start) {
    MapLocalizer made =
        new MapLocalizer(
            prior,
            start,
            EstimateSettings.noise(setup.settings()),
            background,
            setup.seed(),
            MapLocalizer.Method.valueOf(
                setup.settings().get(EstimateSettings.METHOD).toUpperCase(Locale.ROOT)));
    if (!setup.site().marks().isEmpty()) {
      made.lookAllRound();
    }
    return made;
  }
}
