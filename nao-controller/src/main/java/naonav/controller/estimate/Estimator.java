package naonav.controller.estimate;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.function.Function;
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
import naonav.planners.landmark.MarkTracker;
import naonav.planners.landmark.Sighting;
import naonav.planners.localize.Estimate;
import naonav.planners.localize.Fix;
import naonav.planners.localize.ScanOdometry;
import naonav.planners.localize.Viewpoint;
import naonav.planners.mapping.Cone;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Background;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Scan-matched odometry, corrected by a prior map, by marks or by closing loops, with what a pilot
 * needs to know of it.
 */
@API(status = INTERNAL)
public abstract sealed class Estimator implements Locator
    permits MapEstimator, MarkEstimator, LoopEstimator {
  /** After a doubt of this many metres the robot may be anywhere. */
  static final double CARRIED = 0.25;

  /** A pose that moves by less, in metres and radians, leaves the grid good enough. */
  private static final double SHIFT = 0.15;

  private static final double SHIFT_ANGLE = 0.05;

  /** What no correction will move. */
  private record Settled<T>(@Override T get) implements Supplier<T> {}

  private final ScanOdometry odometry;
  private final MarkTracker marks;
  private final boolean matching;
  private Pose smooth = Pose.ORIGIN;

  Estimator(Setup setup) {
    Settings settings = setup.settings();
    marks = new MarkTracker(setup.site().marks());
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
    boolean marked = !setup.site().marks().isEmpty();
    if (!given && !marked && (prior == null || !SenseSettings.usesLaser(settings))) {
      throw new BadInputException(
          "localize.start: unknown needs "
              + (prior == null ? "a prior map; set map" : "the laser; see sensors")
              + ", or list Naomarks in a places file");
    }
    return prior == null && marked
        ? new MarkEstimator(setup, given)
        : prior == null
            ? new LoopEstimator(setup, background)
            : new MapEstimator(setup, frame, prior, given, background);
  }

  @Override
  public final Pose update(Pose motion, @Nullable Scan laser) {
    smooth = odometry.update(motion, matching ? laser : null);
    marks.move(odometry.step().pose());
    correct(odometry.step(), laser);
    return fix().pose();
  }

  @Override
  public final void doubt(double metres, double radians) {
    odometry.doubt(metres, radians);
    widen(metres, radians);
    marks.forget();
  }

  /** Says whether a gyro corrects the turns of the motions that it is given. */
  public final void withGyro(boolean works) {
    odometry.withGyro(works);
  }

  /** Takes a sighting of a known mark, in the robot's present frame. */
  public final void sight(Sighting sighting) {
    if (!marks.note(sighting)) {
      return;
    }
    if (amend(estimate -> marks.corrected(estimate, sighting))) {
      odometry.placed();
      return;
    }
    Estimate found = marks.find(lost() ? null : fix().estimate());
    if (found != null) {
      relocate(found);
      odometry.placed();
    }
  }

  /** Takes the sonars' cones of a robot that has no laser to go by. */
  public void hear(List<Cone> cones) {}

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

  /** Whether the pose is on a prior map or among known marks, and not counted from the start. */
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
    return new Settled<>(fix().pose());
  }

  /** A point of the map, which moves with that part of the map when it is corrected. */
  public Supplier<Point> tie(Point inMap) {
    return new Settled<>(inMap);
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
    return one.distanceTo(other) > SHIFT
        || Math.abs(Angles.wrap(one.theta() - other.theta())) > SHIFT_ANGLE;
  }

  abstract void correct(Estimate motion, @Nullable Scan laser);

  abstract void widen(double metres, double radians);

  /** Corrects the pose by a measurement, and tells whether it did. That gives null to refuse. */
  boolean amend(Function<Estimate, @Nullable Estimate> measurement) {
    return false;
  }

  /** Takes a pose that known marks vouch for by themselves. */
  void relocate(Estimate found) {}
}
