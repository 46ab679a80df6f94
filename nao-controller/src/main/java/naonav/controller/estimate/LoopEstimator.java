package naonav.controller.estimate;

import java.util.List;
import java.util.function.Supplier;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.tick.Setup;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import naonav.planners.localize.Fix;
import naonav.planners.localize.Viewpoint;
import naonav.planners.route.Background;
import naonav.planners.settings.Settings;
import naonav.planners.slam.LoopCloser;
import org.jspecify.annotations.Nullable;

/** The pose counted from the start, with loops closed. It has nothing to be lost against. */
final class LoopEstimator extends Estimator {
  /** After being carried, a scan that fits worse than this may be from anywhere near. */
  private static final double SAME_PLACE = 0.6;

  private static final double ANYWHERE = 2;

  /** How far the body sways about the pose. */
  private static final Covariance SWAY = Covariance.of(0.012, 0);

  private final long memory;
  private final Background background;
  private LoopCloser closer;

  /** Where the closer's frame lies in the map's; null until a person moves it. */
  private @Nullable Pose closerInMap;

  /** Whether it was carried since it was last told its pose. */
  private boolean misplaced;

  private final boolean closing;
  private Fix fix;
  private int corrections;
  private boolean carried;

  LoopEstimator(Setup setup, Background background) {
    super(setup);
    Settings settings = setup.settings();
    memory = 1_000_000L * settings.get(EstimateSettings.LOOP_MEMORY);
    this.background = background;
    closer = new LoopCloser(setup.start(), memory, background);
    closing =
        settings.get(EstimateSettings.LOOP_CLOSURE) && settings.get(EstimateSettings.SCAN_MATCHING);
    fix = fixOf(new Estimate(setup.start(), Covariance.ZERO));
  }

  @Override
  public Fix fix() {
    return fix;
  }

  @Override
  public boolean onMap() {
    return false;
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
  public Supplier<Pose> trace() {
    return new Traced(this, closer.here());
  }

  @Override
  public Supplier<Point> tie(Point inMap) {
    LoopCloser.Anchor anchor = closer.tie(closerInMap == null ? inMap : closerInMap.toLocal(inMap));
    return new Tied(new Traced(this, anchor), inMap);
  }

  @Override
  public boolean settle() {
    return closer.settle();
  }

  @Override
  void correct(Estimate motion, @Nullable Scan laser) {
    if (carried && laser != null) {
      carried = false;
      if (fit() < SAME_PLACE) {
        closer.doubt(ANYWHERE, Math.PI / 2);
      }
    }
    Pose expected = fix.pose().compose(motion.pose());
    Fix own = fixOf(closer.update(motion, closing ? laser : null));
    fix = closerInMap == null ? own : own.at(toMap(own.pose()));
    if (differ(expected, fix.pose())) {
      corrections++;
    }
  }

  @Override
  void widen(double metres, double radians) {
    closer.doubt(metres, radians);
    carried |= metres >= CARRIED;
    misplaced |= metres >= CARRIED;
  }

  /**
   * With no map to stand on, the pose says where the frame lies, and what was mapped moves with the
   * robot. Only a robot that was carried has moved by itself: then the grid stays, and the count
   * starts anew.
   */
  @Override
  public void locate(Pose inMap) {
    if (misplaced) {
      closer = new LoopCloser(inMap, memory, background);
      closerInMap = null;
    } else {
      corrections += differ(fix.pose(), inMap) ? 1 : 0;
      closerInMap = inMap.compose(toMap(Pose.ORIGIN).relativeTo(fix.pose()));
    }
    carried = false;
    misplaced = false;
    fix = fix.at(inMap);
  }

  private Pose toMap(Pose inCloser) {
    return closerInMap == null ? inCloser : closerInMap.compose(inCloser);
  }

  private static Fix fixOf(Estimate corrected) {
    Estimate estimate = corrected.widened(SWAY);
    return new Fix(estimate, estimate.covariance().radius(), Fix.State.LOCALIZED);
  }

  private record Traced(LoopEstimator by, LoopCloser.Anchor anchor) implements Supplier<Pose> {
    @Override
    public Pose get() {
      return by.toMap(by.closer.corrected(anchor));
    }
  }

  private record Tied(Traced pose, Point given) implements Supplier<Point> {
    @Override
    public Point get() {
      return pose.by.closer.loops() == 0 ? given : pose.get().position();
    }
  }
}
