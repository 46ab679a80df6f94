package naonav.controller.estimate;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import naonav.controller.route.SiteFrame;
import naonav.controller.sense.BodyHistory;
import naonav.controller.sense.HeadingAids;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.settings.GaitSettings;
import naonav.controller.settings.RobotDescription;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.CameraReport;
import naonav.controller.tick.Setup;
import naonav.files.BadInputException;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.landmark.Landmark;
import naonav.planners.landmark.MarkTracker;
import naonav.planners.landmark.Recognition;
import naonav.planners.landmark.Sighting;
import naonav.planners.landmark.TagSurvey;
import naonav.planners.landmark.ViewTracker;
import naonav.planners.localize.Estimate;
import naonav.planners.localize.Fix;
import naonav.planners.localize.GaitModel;
import naonav.planners.localize.Odometry;
import naonav.planners.localize.ScanOdometry;
import naonav.planners.localize.Trait;
import naonav.planners.localize.Viewpoint;
import naonav.planners.mapping.Cone;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Background;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Where the robot is, from whatever sensors it has. The local estimate takes odometry, the gyro,
 * the compass and scan matching, and never jumps. The global estimate adds up its steps, and is
 * corrected by a prior map, closed loops, {@link Measurement}s and a person's word. Both teach the
 * one model of the gait.
 */
@API(status = INTERNAL)
public final class Estimator implements Locator {
  /** How far off odometry is about a robot that was carried, in metres and radians. */
  private static final double CARRY = 0.3;

  private static final double CARRY_ANGLE = 0.5;

  /** {@link Locator#doubt} has no other way to tell of a carry than by this many metres. */
  private static final double DOUBT_OF_A_CARRY = 0.25;

  /** A tag holds the pose for so many metres. */
  private static final double TAG_HOLDS = 5;

  /** A key frame does for so many. */
  private static final double VIEW_HOLDS = 2;

  private final ScanOdometry local;
  private GlobalEstimate global;
  private MarkTracker marks;
  private final VisualAid aid;
  private final ViewTracker views = new ViewTracker();
  private boolean knowsViews;
  private final SonarAid sonars;
  private final boolean matching;
  private Pose smooth = Pose.ORIGIN;
  private GaitModel gait;

  /** The local estimate's turn in the last tick. */
  private double turned;

  private double yawDoubt;

  private Estimator(Setup setup, GlobalEstimate global) {
    Settings settings = setup.settings();
    this.global = global;
    marks = new MarkTracker(setup.site().marks());
    gait = GaitSettings.read(settings);
    // From the origin whatever the start: its floats could not hold a georeferenced one.
    local =
        new ScanOdometry(
            Pose.ORIGIN,
            EstimateSettings.noise(settings),
            gait,
            RobotDescription.of(settings).gyro().biasWander());
    aid = new VisualAid(setup, local);
    sonars = new SonarAid(settings, local);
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
    return new Estimator(
        setup,
        prior == null
            ? new MaplessEstimate(setup, given, background)
            : new MapEstimate(setup, frame, prior, given, background));
  }

  @Override
  public Pose update(Pose motion, @Nullable Scan laser) {
    return update(Odometry.of(motion), laser, laser);
  }

  /**
   * Takes one tick's odometry and sweep, and gives the pose in the map's frame.
   *
   * @param laser the beams at the height at which maps are made
   * @param faces all the beams that end on upright faces
   */
  public Pose update(Odometry odometry, @Nullable Scan laser, @Nullable Scan faces) {
    smooth = local.update(odometry, matching ? faces : null);
    gait = local.gait();
    turned = local.step().pose().theta();
    marks.move(local.step().pose());
    views.move(local.step().pose());
    aid.tags().move(odometry.motion());
    Estimate expected = global.held().compose(local.step());
    if (global instanceof MaplessEstimate mapless) {
      mapless.align(
          new GaitModel.Value(
              gait.mean(Trait.LASER_YAW), Math.hypot(gait.sigma(Trait.LASER_YAW), yawDoubt)));
      if (laser != null) {
        mapless.fitted(local.fit());
      }
    }
    global.update(local.step(), laser, faces);
    if (expected.pose().distanceTo(global.held().pose()) > 1e-6) {
      local.corrected(expected, global.held(), false);
    }
    return fix().pose();
  }

  /** Corrects the pose in the map's frame, and tells whether the measurement was believed. */
  public boolean measure(Measurement measurement) {
    Estimate before = global.held();
    boolean believed = global.measure(measurement);
    if (believed) {
      local.corrected(before, global.held(), true);
    }
    return believed;
  }

  /** Takes a pose that landmarks vouch for by themselves, whatever was held before. */
  public void relocate(Estimate found) {
    global.relocate(found);
    local.placed();
  }

  /** Takes a sighting of a known mark, in the robot's present frame. */
  public void sight(Sighting sighting) {
    if (marks.note(sighting) && !measure(estimate -> marks.corrected(estimate, sighting))) {
      findByMarks();
    }
  }

  /**
   * Takes what a frame showed, and gives the ids of the tags that it found to have been moved.
   *
   * @param exposed the frame's time in the history
   */
  public List<Integer> see(CameraReport frame, double exposed, BodyHistory history) {
    Pose then = history.poseAt(exposed);
    List<Integer> moved = new ArrayList<>(0);
    if (then == null || !aid.turn(frame, exposed, history)) {
      return moved;
    }
    for (Sighting old : frame.tags()) {
      Sighting sighting = old.from(then);
      if (marks.note(sighting, aid.tags().side(sighting.id()))
          && sightTag(sighting) == TagSurvey.Verdict.MOVED) {
        moved.add(sighting.id());
      }
    }
    if (knowsViews && !Double.isNaN(frame.headYaw())) {
      recognize(
          then.theta() + frame.headYaw(),
          frame.recognized().stream().map(each -> each.from(then)).toList());
    }
    if (!lost()) {
      aid.anchors().follow(local.camera(), fix().pose());
    }
    if (findsItselfByTags() && global instanceof MaplessEstimate mapless) {
      mapless.survey();
    }
    return moved;
  }

  /** A map and tags are the more exact, so key frames correct only a pose that neither holds. */
  private void recognize(double gaze, List<Recognition> recognized) {
    if (lost()) {
      Estimate found = views.find(gaze, recognized);
      if (found != null) {
        relocate(onMap() ? found.widened(ViewTracker.OUT_OF_LINE) : found);
      }
      return;
    }
    for (Recognition each : recognized) {
      Estimate before = global.held();
      if (!onMap()
          && !placedByTags()
          && views.isNews(each)
          && global.measure(estimate -> ViewTracker.followed(estimate, each))) {
        // Key frames have the errors of the gait that they were taken with, so they teach none.
        local.corrected(before, global.held(), false);
        views.confirmedBy(each);
      }
    }
  }

  /** Says whether key frames of the site are there to go by. */
  public void goByKeyFrames(boolean known) {
    knowsViews = known;
    if (global instanceof MaplessEstimate mapless) {
      mapless.goByKeyFrames(known);
    }
  }

  /** Whether a lost robot can find itself by looking round, for tags or for key frames. */
  public boolean findsItselfBySight() {
    return knowsViews || findsItselfByTags();
  }

  /** Whether key frames are all that it has for that. */
  public boolean findsItselfByKeyFramesAlone() {
    return knowsViews && !findsItselfByTags();
  }

  /** The metres walked since a tag or a key frame bore the pose out. */
  public double sinceSight() {
    return Math.min(sinceTag(), views.sinceConfirmed());
  }

  /** Takes the tags among some landmarks from an earlier visit, in the place of all so far. */
  public void recall(List<Landmark> tags) {
    aid.tags().forget();
    aid.tags().know(tags);
    if (!tags.isEmpty() && global instanceof MaplessEstimate mapless) {
      mapless.mark();
    }
  }

  /** Whether it knows the two tags that it takes to find a pose. */
  public boolean findsItselfByTags() {
    return aid.tags().size() > 1;
  }

  /** Whether {@link #locate} would move the map's frame along with the robot. */
  public boolean locateMovesFrame() {
    return global instanceof MaplessEstimate mapless && mapless.locateMovesFrame();
  }

  /**
   * Whether a tag or a key frame has borne the pose out so lately that it cannot have drifted by
   * much.
   */
  public boolean placedBySight() {
    return placedByTags() || views.sinceConfirmed() < VIEW_HOLDS;
  }

  private boolean placedByTags() {
    return sinceTag() < TAG_HOLDS;
  }

  private TagSurvey.Verdict sightTag(Sighting sighting) {
    TagSurvey.Verdict verdict = TagSurvey.Verdict.CONTRADICTS;
    if (!lost()) {
      Estimate held = global.held().at(fix().pose());
      local.adopt(held);
      verdict = aid.tags().see(local.camera(), held.pose(), sighting);
    }
    if (verdict == TagSurvey.Verdict.CONTRADICTS) {
      aid.tags().tags().forEach(marks::know);
      findByMarks();
    }
    return verdict;
  }

  private void findByMarks() {
    Estimate found = marks.find(lost() ? null : fix().estimate());
    if (found != null) {
      relocate(found);
    }
  }

  /**
   * Takes the raw ranges of the sonars in this tick, by which a robot with no laser paces itself.
   */
  public void pace(double time, Odometry odometry, double leftEcho, double rightEcho) {
    sonars.update(odometry, turned, hasGyro() || hasCompass(time), leftEcho, rightEcho);
  }

  /** What corrects the heading after a tick's odometry, if no scan does. */
  public HeadingAids headingAids(double time, Odometry odometry) {
    return new HeadingAids(
        local.hasWalls(),
        hasGyro(),
        hasCompass(time),
        local.veersByLoops(),
        onMap() || Double.isFinite(sinceSight()),
        local.turnDoubt(odometry));
  }

  /** Whether the camera has lately measured the heading. */
  public boolean hasCompass(double time) {
    return aid.holdsHeading(time);
  }

  /** The tags that are known, at their newest places. */
  public List<Landmark> tags() {
    return aid.tags().tags();
  }

  /** The metres walked since a tag bore the pose out; infinite if none has. */
  public double sinceTag() {
    return aid.tags().sinceConfirmed();
  }

  /** Takes the sonars' cones of a robot that has no laser to go by. */
  public void hear(List<Cone> cones) {
    Estimate before = global.held();
    if (global instanceof MapEstimate map && map.hear(cones)) {
      local.corrected(before, global.held(), before.hasHeading());
    }
  }

  /**
   * Takes a measurement of a trait, whose error has nothing to do with any before it. The next tick
   * corrects the pose for all the way that was walked with the old value.
   */
  public void learn(Trait trait, double value, double sigma) {
    local.learn(trait, value, sigma);
  }

  /** Forgets what has been learned of the gait, and starts from this. */
  public void assume(GaitModel known) {
    local.assume(known);
  }

  /**
   * Takes what the floor has shown of the laser's yaw so far.
   *
   * @param unusual whether the robot lies outside the usual ranges. The yaw that is learned leans
   *     on those, so it may then be as wrong as one that is unknown
   */
  public void laserYaw(GaitModel.Value known, boolean unusual) {
    yawDoubt = unusual ? GaitModel.UNKNOWN.sigma(Trait.LASER_YAW) : 0;
    local.laserYaw(known);
  }

  /** Says that the robot moved by about this much more than odometry says, on its own. */
  public void slipped(double metres, double radians) {
    slipped(metres, metres, radians);
  }

  /** The same for a robot that is surer of its line than of how far along that it has come. */
  public void slipped(double metres, double across, double radians) {
    local.doubt(across, radians);
    local.doubtAhead(Math.sqrt(Math.max(0, metres * metres - across * across)));
    if (global instanceof MapEstimate map) {
      map.slipped(metres, radians);
    }
    marks.forget();
    views.forget();
    aid.interrupt();
    sonars.interrupt();
  }

  /** Says that someone has lifted the robot, or that it fell, so that it may be anywhere. */
  public void carried() {
    slipped(CARRY, CARRY_ANGLE);
    if (global instanceof MapEstimate) {
      // The map weighs every place. The last scans would vouch for the first that looks alike.
      local.forgetSurfaces();
    }
    global.carried();
  }

  @Override
  public void doubt(double metres, double radians) {
    slipped(metres, radians);
    if (metres >= DOUBT_OF_A_CARRY) {
      global.carried();
    }
  }

  /**
   * Takes a person's word for the pose. On a prior map the laser then refines it, or contradicts
   * it.
   */
  public void locate(Pose inMap) {
    if (locateMovesFrame()) {
      aid.reframe(inMap.compose(Pose.ORIGIN.relativeTo(fix().pose())));
    }
    aid.tags().interrupt();
    marks.forget();
    views.forget();
    global.locate(inMap);
    local.placed();
  }

  /** Says that something has been named in the map's frame, which must then stay with the walls. */
  public void fixFrame() {
    if (global instanceof MaplessEstimate mapless) {
      mapless.fixFrame();
    }
  }

  /**
   * Goes on from the start of a setup on its site, which is in the same frame. What is known of the
   * gait stays.
   */
  public void change(Setup setup, Background background) {
    SiteFrame frame = new SiteFrame(setup);
    PriorMap prior = frame.prior();
    global =
        prior == null
            ? new MaplessEstimate(setup, !lost(), background)
            : new MapEstimate(setup, frame, prior, !lost(), background);
    marks = new MarkTracker(setup.site().marks());
    fixFrame();
    local.placed();
  }

  /** A pose near a point, which later corrections move as they move the walls around that point. */
  public Pinned<Pose> pin(Point inMap) {
    Pinned<Pose> anchored = aid.anchors().pin(inMap);
    if (anchored != null) {
      return anchored;
    }
    return global instanceof MaplessEstimate mapless ? mapless.pin(inMap) : trace();
  }

  /** The pose in the map's frame, and how far it can be trusted. */
  public Fix fix() {
    return global.fix();
  }

  @Override
  public boolean lost() {
    return fix().lost();
  }

  @Override
  public Pose smoothPose() {
    return smooth;
  }

  /** What is known of how this robot walks. */
  public GaitModel gait() {
    return gait;
  }

  /** The same for the next run. */
  public GaitModel gaitToKeep() {
    return local.gaitToKeep();
  }

  /** Whether a yaw gyro corrects the heading. */
  public boolean hasGyro() {
    return local.hasGyro();
  }

  /** Whether the pose is on a prior map or among known marks, and not counted from the start. */
  public boolean onMap() {
    return global.onMap();
  }

  /** How often the pose has turned out to be wrong, so that what was mapped from it is too. */
  public int corrections() {
    return global.corrections();
  }

  /** How many loops have been closed, among the keyframes that are kept. */
  public int loops() {
    return global instanceof MaplessEstimate mapless ? mapless.loops() : 0;
  }

  /** Whether a search is under way whose answer may yet unseat the pose. */
  public boolean checking() {
    return global instanceof MapEstimate map && map.checking();
  }

  /** Where a lost robot should walk to learn more, in its own frame. If null, it should turn. */
  public @Nullable Point lookout() {
    return global instanceof MapEstimate map ? map.lookout() : null;
  }

  /** Keeps a lost robot's walks clear of these, which are in the frame of the map's cells. */
  public void avoid(KeepOuts keepOuts) {
    if (global instanceof MapEstimate map) {
      map.avoid(keepOuts);
    }
  }

  /** The scans that are kept, at their corrected poses, oldest first. */
  public List<Viewpoint> viewpoints() {
    return global.viewpoints();
  }

  /** The present pose, as later corrections will have it. */
  public Pinned<Pose> trace() {
    return global.trace();
  }

  /** A point of the map, which moves with that part of the map when it is corrected. */
  public Pinned<Point> tie(Point inMap) {
    return global.tie(inMap);
  }

  /** Works towards the best past poses, and tells whether the background has finished them. */
  public boolean settle() {
    return global.settle();
  }
}
