package naonav.controller.estimate;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.function.Supplier;
import naonav.controller.route.SiteFrame;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Setup;
import naonav.files.BadInputException;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.localize.Estimate;
import naonav.planners.localize.Fix;
import naonav.planners.localize.ScanOdometry;
import naonav.planners.localize.Viewpoint;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Background;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Scan-matched odometry, corrected by a prior map or by closing loops, with what a pilot needs to
 * know of it.
 *
 * <p>A sensor of motion, such as a gyro, belongs in {@link ScanOdometry}. A sensor of place, such
 * as a landmark, corrects the estimates of the subclasses.
 */
@API(status = INTERNAL)
public abstract sealed class Estimator implements Locator permits MapEstimator, LoopEstimator {
  /** A pose that moves by less, in metres and radians, leaves the grid good enough. */
  private static final double SHIFT = 0.15;

  private static final double SHIFT_ANGLE = 0.05;

  private final ScanOdometry odometry;
  private final boolean matching;
  private Pose smooth = Pose.ORIGIN;

  Estimator(Settings settings) {
    // From the origin whatever the start: its floats could not hold a georeferenced one.
    odometry = new ScanOdometry(Pose.ORIGIN, EstimateSettings.noise(settings));
    matching = settings.get(EstimateSettings.SCAN_MATCHING);
  }

  /** Throws {@link BadInputException} if the robot is to find itself without the means. */
  public static Estimator create(Setup setup, Background background) {
    Settings settings = setup.settings();
    SiteFrame frame = new SiteFrame(setup);
    PriorMap prior = frame.prior();
    boolean given = settings.get(EstimateSettings.START).equals("given");
    if (!given && (prior == null || !SenseSettings.usesLaser(settings))) {
      throw new BadInputException(
          "localize.start: unknown needs "
              + (prior == null ? "a prior map; set map" : "the laser; see sensors"));
    }
    return prior == null
        ? new LoopEstimator(setup, background)
        : new MapEstimator(setup, frame, prior, given, background);
  }

  @Override
  public final Pose update(Pose motion, @Nullable Scan laser) {
    smooth = odometry.update(motion, matching ? laser : null);
    correct(odometry.step(), laser);
    return fix().pose();
  }

  @Override
  public final void doubt(double metres, double radians) {
    odometry.doubt(metres, radians);
    widen(metres, radians);
  }

  @Override
  public final boolean lost() {
    return fix().lost();
  }

  @Override
  public final Pose smoothPose() {
    return smooth;
  }

  /** The pose in the map's frame, and how far it can be trusted. */
  public abstract Fix fix();

  /**
   * Takes a person's word for the pose. On a prior map the laser then refines it, or contradicts
   * it.
   */
  public abstract void locate(Pose inMap);

  /** Whether the pose is on a prior map, and not counted from the start. */
  public abstract boolean onMap();

  /** How often the pose has turned out to be wrong, so that what was mapped from it is too. */
  public abstract int corrections();

  /** Whether a search is under way whose answer may yet unseat the pose. */
  public boolean checking() {
    return false;
  }

  /** Where a lost robot should walk to learn more, in its own frame. If null, it should turn. */
  public @Nullable Point lookout() {
    return null;
  }

  /** Keeps a lost robot's walks clear of these, which are in the frame of the map's cells. */
  public void avoid(KeepOuts keepOuts) {}

  /** The scans that are kept, at their corrected poses, oldest first. */
  public List<Viewpoint> viewpoints() {
    return List.of();
  }

  /** The present pose, as later corrections will have it. */
  public Supplier<Pose> trace() {
    Pose pose = fix().pose();
    return () -> pose;
  }

  /** A point of the map, which moves with that part of the map when it is corrected. */
  public Supplier<Point> tie(Point inMap) {
    return () -> inMap;
  }

  /** Works towards the best past poses, and tells whether the background has finished them. */
  public boolean settle() {
    return true;
  }

  /** The share of the last scan that lay on surfaces seen before. */
  final double fit() {
    return odometry.fit();
  }

  /** Whether what was mapped from one pose is wrong for the other. */
  static boolean differ(Pose one, Pose other) {
    return one.position().distanceTo(other.position()) > SHIFT
        || Math.abs(Angles.wrap(one.theta() - other.theta())) > SHIFT_ANGLE;
  }

  abstract void correct(Estimate motion, @Nullable Scan laser);

  abstract void widen(double metres, double radians);
}
