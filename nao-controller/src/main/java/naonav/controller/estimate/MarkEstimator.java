package naonav.controller.estimate;

import java.util.function.Function;
import naonav.controller.tick.Setup;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import naonav.planners.localize.Fix;
import org.jspecify.annotations.Nullable;

/** The pose among known marks, with no map. They bound the drift, so no loop needs closing. */
final class MarkEstimator extends Estimator {
  /** How far off a given start is, and what the marks' own errors add to any pose. */
  private static final Covariance START = Covariance.of(0.05, 0.04);

  private static final Covariance FLOOR = Covariance.of(0.02, 0.01);

  /** The uncertainty of a robot that is lost, and the one from which it is unsure, in metres. */
  private static final double ANYWHERE = 10;

  private static final double UNSURE = 0.3;

  private Estimate estimate;
  private boolean lost;
  private int corrections;

  MarkEstimator(Setup setup, boolean given) {
    super(setup);
    estimate = new Estimate(setup.start(), START);
    lost = !given;
  }

  @Override
  public Fix fix() {
    Estimate stated = estimate.widened(FLOOR);
    double radius = stated.covariance().radius();
    return lost
        ? new Fix(stated, radius + ANYWHERE, Fix.State.LOST)
        : new Fix(stated, radius, radius < UNSURE ? Fix.State.LOCALIZED : Fix.State.UNSURE);
  }

  @Override
  public boolean onMap() {
    return true;
  }

  @Override
  public int corrections() {
    return corrections;
  }

  @Override
  public void locate(Pose inMap) {
    relocate(new Estimate(inMap, Covariance.of(0.15, 0.15)));
  }

  @Override
  void correct(Estimate motion, @Nullable Scan laser) {
    estimate = estimate.compose(motion);
  }

  @Override
  void widen(double metres, double radians) {
    estimate = estimate.widened(Covariance.of(metres, radians));
    lost |= metres >= CARRIED;
  }

  @Override
  boolean amend(Function<Estimate, @Nullable Estimate> measurement) {
    Estimate corrected = lost ? null : measurement.apply(estimate);
    estimate = corrected == null ? estimate : corrected;
    return corrected != null;
  }

  @Override
  void relocate(Estimate found) {
    corrections += !lost && differ(estimate.pose(), found.pose()) ? 1 : 0;
    estimate = found;
    lost = false;
  }
}
