package naonav.planners.slam;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.local.TestWorld;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import naonav.planners.route.DelayedJobs;
import org.junit.jupiter.api.Test;

class LoopCloserTest {
  private static final Pose START = new Pose(1, 1, 0);

  private final SplittableRandom random = new SplittableRandom(1);
  private final DelayedJobs jobs = new DelayedJobs(3);

  /** A corridor round a block, with a few things in it. */
  private final TestWorld world =
      new TestWorld()
          .box(0, 0, 12, 9)
          .box(2, 2, 10, 7)
          .box(2.5, 0, 3.2, 0.5)
          .box(6, 1.6, 6.4, 2)
          .box(11.5, 4, 12, 5.2)
          .box(5, 8.5, 7, 9)
          .box(0, 4, 0.4, 4.5)
          .box(0, 0, 0.5, 0.3);

  private Pose truth = START;
  private Estimate estimate = Estimate.STILL;

  /** Walks once round, on motions that veer. */
  private void lap(LoopCloser closer) {
    for (int side = 0; side < 4; side++) {
      move(closer, new Pose(0.25, 0, 0), side % 2 == 0 ? 40 : 28);
      move(closer, new Pose(0, 0, Math.PI / 8), 4);
    }
  }

  private void move(LoopCloser closer, Pose step, int steps) {
    for (int i = 0; i < steps; i++) {
      jobs.tick();
      truth = truth.compose(step);
      estimate =
          closer.update(
              new Estimate(
                  step.compose(new Pose(0, 0, 0.003 * step.x())), Covariance.of(0.01, 0.004)),
              world.scan(truth, random));
    }
  }

  private double error() {
    return estimate.pose().position().distanceTo(truth.position());
  }

  @Test
  void correctsThePoseThePastAndWhatWasTiedToIt() {
    LoopCloser closer = new LoopCloser(START, 8_000_000, jobs);
    move(closer, Pose.ORIGIN, 5);
    LoopCloser.Anchor unmapped = closer.tie(new Point(11, 8));
    for (int steps : new int[] {40, 28, 20}) {
      move(closer, new Pose(0.25, 0, 0), steps);
      move(closer, new Pose(0, 0, Math.PI / 8), steps == 20 ? 0 : 4);
    }
    Point there = truth.position();
    double drifted = error();
    double unsure = estimate.covariance().radius();
    assertThat(drifted).isBetween(0.25, unsure);
    LoopCloser.Anchor passed = closer.here();
    LoopCloser.Anchor picked = closer.tie(estimate.pose().position());
    for (int steps : new int[] {20, 28, 16}) {
      move(closer, new Pose(0.25, 0, 0), steps);
      move(closer, new Pose(0, 0, Math.PI / 8), steps == 16 ? 0 : 4);
    }
    while (!closer.settle()) {
      jobs.tick();
    }
    assertThat(error()).isLessThan(0.08);
    assertThat(estimate.covariance().radius()).isLessThan(unsure / 3);
    assertThat(closer.corrected(passed).position().distanceTo(there)).isLessThan(drifted / 2);
    assertThat(closer.corrected(picked).position().distanceTo(there)).isLessThan(drifted / 2);
    assertThat(closer.corrected(unmapped).position().distanceTo(new Point(11, 8))).isLessThan(1e-9);
  }

  @Test
  void keepsWithinItsMemoryAndStillKnowsThePlace() {
    LoopCloser closer = new LoopCloser(START, 300_000, jobs);
    lap(closer);
    lap(closer);
    move(closer, new Pose(0.25, 0, 0), 12);
    assertThat(closer.viewpoints().stream().mapToInt(viewpoint -> viewpoint.scan().bytes()).sum())
        .isBetween(100_000, 300_000);
    assertThat(closer.keyframes()).isLessThan(100);
    assertThat(error()).isLessThan(0.08);
  }
}
