package naonav.controller.estimate;

import java.util.List;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.tick.Setup;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.landmark.ViewTracker;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import naonav.planners.localize.Fix;
import naonav.planners.localize.GaitModel;
import naonav.planners.localize.Viewpoint;
import naonav.planners.route.Background;
import naonav.planners.settings.Settings;
import naonav.planners.slam.LoopCloser;
import org.jspecify.annotations.Nullable;

/**
 * The pose with no prior map: a pose graph, in which loops are closed and landmarks are tied. Known
 * marks fix its frame. Without any, the start does, and there is nothing to be lost against.
 */
final class MaplessEstimate implements GlobalEstimate {
  /** How far off a given start is among known marks. */
  private static final Covariance START = Covariance.of(0.05, 0.04);

  /** How far the body sways about the pose, and what the marks' own errors add to it. */
  private static final Covariance SWAY = Covariance.of(0.012, 0);

  private static final Covariance MARKS = Covariance.of(0.02, 0.01);

  /** How far off a robot may be that was lifted and put back, and one that was put elsewhere. */
  private static final Covariance PUT_BACK = Covariance.of(0.3, 0.5);

  private static final Covariance PUT_ELSEWHERE = Covariance.of(2, Math.PI / 2);

  /** After being carried, a scan that fits worse than this is from elsewhere. */
  private static final double SAME_PLACE = 0.6;

  /** The uncertainty of a robot that is lost, and the one from which it is unsure, in metres. */
  private static final double ANYWHERE = 10;

  private static final double UNSURE = 0.3;

  /** The frame is turned once that moves the robot, or what lies so far from the start, so much. */
  private static final double NEARBY = 3;

  private static final double WORTH_TURNING = 0.04;

  /** A point within so many metres is where the robot stands, or was mapped from a keyframe. */
  private static final double HERE = 0.5;

  private static final double IN_SIGHT = 8;

  private final boolean closing;
  private final long memory;
  private final Background background;

  /**
   * Whether landmarks were known beforehand, and whether enough have been surveyed to be found by.
   */
  private boolean marked;

  private boolean surveyed;
  private boolean byKeyFrames;
  private LoopCloser closer;
  private Estimate held;

  /** Where the graph's frame lies in the map's, and the point of the map that it turns about. */
  private Pose graphInMap = Pose.ORIGIN;

  private Point pivot;

  /** The laser's yaw, and how much of it the frame has been turned by. */
  private GaitModel.Value laserYaw = new GaitModel.Value(0, 0);

  private double turnedBy;
  private boolean frameFixed;
  private boolean named;
  private boolean lost;

  /** Whether it was carried since its last scan, and since it was last told its pose. */
  private boolean justCarried;

  private boolean misplaced;
  private int corrections;
  private Fix fix;

  MaplessEstimate(Setup setup, boolean startGiven, Background background) {
    Settings settings = setup.settings();
    this.background = background;
    marked = !setup.site().marks().isEmpty();
    memory = 1_000_000L * settings.get(EstimateSettings.LOOP_MEMORY);
    closing =
        settings.get(EstimateSettings.LOOP_CLOSURE) && settings.get(EstimateSettings.SCAN_MATCHING);
    held = new Estimate(setup.start(), marked ? START : Covariance.ZERO);
    closer = closerAt(held);
    pivot = setup.start().position();
    lost = !startGiven;
    fix = describe();
  }

  @Override
  public Fix fix() {
    return fix;
  }

  @Override
  public Estimate held() {
    return held;
  }

  @Override
  public void update(Estimate step, @Nullable Scan laser, @Nullable Scan faces) {
    Pose expected = held.pose().compose(step.pose());
    held = closer.update(step, closing && !lost ? laser : null);
    corrections += GlobalEstimate.differ(expected, held.pose()) ? 1 : 0;
    fix = describe();
  }

  /** Is told how well a scan fitted what was seen before, which shows where a carry ended. */
  void fitted(double share) {
    if (justCarried && share < SAME_PLACE) {
      closer.widen(PUT_ELSEWHERE);
    }
    justCarried = false;
  }

  /**
   * The graph begins along the laser's axis, and the map's frame along the body's. As the angle
   * between the two is learned, the whole graph is turned about the start.
   */
  void align(GaitModel.Value yaw) {
    laserYaw = marked ? laserYaw : yaw;
    double more = laserYaw.mean() - turnedBy;
    double lever = Math.max(NEARBY, pivot.distanceTo(fix.pose().position()));
    if (!frameFixed && Math.abs(more) * lever > WORTH_TURNING) {
      Pose about = new Pose(pivot.x(), pivot.y(), 0);
      graphInMap = new Pose(pivot.x(), pivot.y(), more).compose(graphInMap.relativeTo(about));
      turnedBy += more;
      corrections++;
      fix = describe();
    }
  }

  /** Says that landmarks from an earlier visit fix the frame. */
  void mark() {
    if (!marked) {
      marked = true;
      closer.widen(START);
      held = held.widened(START);
    }
  }

  /** Says that landmarks have been surveyed, by which a robot that is carried can find itself. */
  void survey() {
    surveyed = true;
  }

  /** Says whether the pose is corrected, and can be found, by key frames. */
  void goByKeyFrames(boolean known) {
    byKeyFrames = known;
  }

  /** Whether a pose that is given would say where the frame lies, and not where the robot does. */
  boolean locateMovesFrame() {
    return !marked && !misplaced && !named;
  }

  /** Stops turning the frame, because something has been named in it. */
  void fixFrame() {
    named = true;
    frameFixed = true;
  }

  @Override
  public boolean measure(Measurement measurement) {
    Estimate corrected =
        lost
            ? null
            : closer.amend(
                inGraph -> {
                  Estimate inMap = measurement.apply(inGraph.at(toMap(inGraph.pose())));
                  return inMap == null ? null : inMap.at(inMap.pose().relativeTo(graphInMap));
                });
    held = corrected == null ? held : corrected;
    fix = describe();
    return corrected != null;
  }

  @Override
  public void relocate(Estimate found) {
    corrections += !lost && GlobalEstimate.differ(fix.pose(), found.pose()) ? 1 : 0;
    held = found;
    closer = closerAt(found);
    graphInMap = Pose.ORIGIN;
    pivot = found.pose().position();
    frameFixed = true;
    lost = false;
    justCarried = false;
    misplaced = false;
    fix = describe();
  }

  /**
   * With nothing known to stand on, the pose says where the frame lies, and what was mapped moves
   * with the robot. But once it was carried, or something is named, the grid stays, and the count
   * starts anew.
   */
  @Override
  public void locate(Pose inMap) {
    if (marked || ((surveyed || byKeyFrames) && !locateMovesFrame())) {
      relocate(new Estimate(inMap, Covariance.of(BY_EYE, BY_EYE)));
    } else if (misplaced || named) {
      int before = corrections;
      relocate(new Estimate(inMap, Covariance.ZERO));
      corrections = before;
    } else {
      corrections += GlobalEstimate.differ(fix.pose(), inMap) ? 1 : 0;
      graphInMap = inMap.compose(Pose.ORIGIN.relativeTo(held.pose()));
      pivot = inMap.position();
      frameFixed = true;
      fix = describe().at(inMap);
    }
  }

  @Override
  public void carried() {
    closer.widen(PUT_BACK);
    held = held.widened(PUT_BACK);
    justCarried = true;
    misplaced = true;
    lost |= marked || surveyed || byKeyFrames;
    fix = describe();
  }

  @Override
  public boolean onMap() {
    return marked;
  }

  @Override
  public int corrections() {
    return corrections;
  }

  @Override
  public List<Viewpoint> viewpoints() {
    return closer.viewpoints().stream()
        .map(seen -> new Viewpoint(toMap(seen.pose()), seen.scan()))
        .toList();
  }

  @Override
  public Pinned<Pose> trace() {
    return new PoseOnGraph(this, closer, closer.here(), fix.pose(), held.pose());
  }

  @Override
  public Pinned<Point> tie(Point inMap) {
    return marked
        ? new Pinned.Fixed<>(inMap)
        : new PointOnGraph(closer, closer.tie(graphInMap.toLocal(inMap)), graphInMap, inMap);
  }

  /** The spot where the robot stands belongs to this pass, though an earlier one may lie nearer. */
  Pinned<Pose> pin(Point inMap) {
    return inMap.distanceTo(fix.pose().position()) < HERE || closer.keyframes() == 0
        ? trace()
        : new PoseOnGraph(
            this, closer, closer.tie(graphInMap.toLocal(inMap), IN_SIGHT), fix.pose(), held.pose());
  }

  @Override
  public boolean settle() {
    return closer.settle();
  }

  int loops() {
    return closer.loops();
  }

  private LoopCloser closerAt(Estimate start) {
    LoopCloser made = new LoopCloser(start.pose(), memory, background);
    made.widen(start.covariance());
    return made;
  }

  private Pose toMap(Pose inGraph) {
    return graphInMap.equals(Pose.ORIGIN) ? inGraph : graphInMap.compose(inGraph);
  }

  private Fix describe() {
    Pose pose = toMap(held.pose());
    double askew = Math.hypot(laserYaw.sigma(), laserYaw.mean() - turnedBy);
    Estimate stated =
        held.at(pose)
            .positive()
            .widened(Covariance.of(0, askew).carried(pose.x() - pivot.x(), pose.y() - pivot.y()))
            .widened(marked ? MARKS : byKeyFrames && !surveyed ? ViewTracker.OUT_OF_LINE : SWAY);
    double radius = stated.covariance().radius();
    if (lost) {
      return new Fix(stated, radius + ANYWHERE, Fix.State.LOST);
    }
    return new Fix(
        stated, radius, marked && radius >= UNSURE ? Fix.State.UNSURE : Fix.State.LOCALIZED);
  }

  /** A past pose. While no loop has moved it, it is as it was given, but for the frame's moves. */
  private record PoseOnGraph(
      MaplessEstimate by, LoopCloser graph, LoopCloser.Anchor anchor, Pose inMap, Pose inGraph)
      implements Pinned<Pose> {
    @Override
    public Pose now() {
      if (!graph.equals(by.closer)) {
        return inMap;
      }
      return by.toMap(graph.keyframes() == 0 ? inGraph : graph.corrected(anchor));
    }
  }

  /** A point that was given. Loops move it with the walls, but a move of the frame does not. */
  private record PointOnGraph(
      LoopCloser graph, LoopCloser.Anchor anchor, Pose graphInMap, Point given)
      implements Pinned<Point> {
    @Override
    public Point now() {
      return graph.loops() == 0 ? given : graphInMap.toOuter(graph.corrected(anchor).position());
    }
  }
}
