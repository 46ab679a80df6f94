package naonav.controller.estimate;

import naonav.controller.route.SiteFrame;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Setup;
import naonav.files.BadInputException;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.localize.MapLocalizer;
import naonav.planners.localize.OdometryNoise;
import naonav.planners.localize.ScanOdometry;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Background;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Makes the locator that the settings ask for. */
public final class Locators {
  private Locators() {}

  /** Throws {@link BadInputException} if the robot is to find itself without the means. */
  public static Locator create(Setup setup, Background background) {
    Settings settings = setup.settings();
    SiteFrame frame = new SiteFrame(setup.site(), settings);
    PriorMap prior = frame.prior();
    boolean given = settings.get(EstimateSettings.START).equals("given");
    if (!given && (prior == null || !SenseSettings.usesLaser(settings))) {
      throw new BadInputException(
          "localize.start: unknown needs "
              + (prior == null ? "a prior map; set map" : "the laser; see sensors"));
    }
    OdometryNoise noise = EstimateSettings.noise(settings);
    Locator drifting =
        new Drifting(
            new ScanOdometry(setup.start(), noise), settings.get(EstimateSettings.SCAN_MATCHING));
    return prior == null
        ? drifting
        : new OnMap(
            drifting,
            new MapLocalizer(
                prior,
                given ? frame.toCells(setup.start()) : null,
                noise,
                background,
                setup.seed()),
            frame);
  }

  /** Odometry, with or without scan matching. It has nothing to be lost against. */
  private static final class Drifting implements Locator {
    private final ScanOdometry odometry;
    private final boolean matching;
    private @Nullable Pose pose;

    Drifting(ScanOdometry odometry, boolean matching) {
      this.odometry = odometry;
      this.matching = matching;
    }

    @Override
    public @Nullable Pose smoothPose() {
      return pose;
    }

    @Override
    public Pose update(Pose motion, @Nullable Scan laser) {
      Pose updated = odometry.update(motion, matching ? laser : null);
      pose = updated;
      return updated;
    }

    @Override
    public void doubt(double metres, double radians) {
      odometry.doubt(metres, radians);
    }

    @Override
    public boolean lost() {
      return false;
    }
  }

  /** The particle filter, moved by the drifting pose. */
  private record OnMap(Locator drifting, MapLocalizer localizer, SiteFrame frame)
      implements Locator {
    @Override
    public @Nullable Pose smoothPose() {
      return drifting.smoothPose();
    }

    @Override
    public Pose update(Pose motion, @Nullable Scan laser) {
      return frame.toMap(localizer.update(drifting.update(motion, laser), laser));
    }

    @Override
    public void doubt(double metres, double radians) {
      drifting.doubt(metres, radians);
      localizer.doubt(metres, radians);
    }

    @Override
    public boolean lost() {
      return localizer.lost();
    }
  }
}
