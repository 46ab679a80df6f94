package naonav.controller.estimate;

import java.util.List;
import java.util.function.Supplier;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.tick.Setup;
import naonav.planners.geometry.Angles;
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
  /** A loop that moves the pose by less, in metres and radians, leaves the grid good enough. */
  private static final double SHIFT = 0.15;

  private static final double SHIFT_ANGLE = 0.05;

  /**
   * After a doubt of this many metres, a scan that fits worse than this may be from anywhere near.
   */
  private static final double CARRIED = 0.25;

  private static final double SAME_PLACE = 0.6;
  private static final double ANYWHERE = 2;

  /** How far the body sways about the pose. */
  private static final Covariance SWAY = Covariance.of(0.012, 0);

  private final LoopCloser closer;
  private final boolean closing;
  private Fix fix;
  private int corrections;
  private boolean carried;

  LoopEstimator(Setup setup, Background background) {
    super(setup.settings());
    Settings settings = setup.settings();
    closer =
        new LoopCloser(
            setup.start(), 1_000_000L * settings.get(EstimateSettings.LOOP_MEMORY), background);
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
    return closer.viewpoints();
  }

  @Override
  public Supplier<Pose> trace() {
    LoopCloser.Anchor anchor = closer.here();
    return () -> closer.corrected(anchor);
  }

  @Override
  public Supplier<Point> tie(Point inMap) {
    LoopCloser.Anchor anchor = closer.tie(inMap);
    return () -> closer.loops() == 0 ? inMap : closer.corrected(anchor).position();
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
    fix = fixOf(closer.update(motion, closing ? laser : null));
    if (expected.position().distanceTo(fix.pose().position()) > SHIFT
        || Math.abs(Angles.wrap(expected.theta() - fix.pose().theta())) > SHIFT_ANGLE) {
      corrections++;
    }
  }

  @Override
  void widen(double metres, double radians) {
    closer.doubt(metres, radians);
    carried |= metres >= CARRIED;
  }

  private static Fix fixOf(Estimate corrected) {
    Estimate estimate = corrected.widened(SWAY);
    return new Fix(estimate, estimate.covariance().radius(), Fix.State.LOCALIZED);
  }
}
