package naonav.planners.localize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;

class CameraStatesTest {
  private static final double TICK = 0.1;
  private static final double LEFT_SCALE = 0.9;

  /**
   * Odometry and a compass show how they differ, but not what both overstate. Each frame here was
   * taken 0.03 s before the moment that it claims, on a robot that turns to and fro for five
   * minutes.
   */
  @Test
  void framesThatAreTimedALittleWronglyDoNotChangeTheScaleOfAllTurns() {
    ScanOdometry local = new ScanOdometry(Pose.ORIGIN, Stroll.NOISE, GaitModel.UNKNOWN, 0);
    SplittableRandom random = new SplittableRandom(1);
    double heading = 0;
    for (int tick = 0; tick < 3000; tick++) {
      boolean left = tick % 38 < 20;
      double rate = left ? 0.5 * LEFT_SCALE : -0.5;
      heading += rate * TICK;
      Pose reported = new Pose(0, 0, (left ? 0.5 : -0.5) * TICK);
      local.update(new Odometry(reported, true, 0.2, TICK, Double.NaN, Double.NaN), null);
      if (tick % 38 % 20 >= 3 && tick % 5 == 0) {
        double seen = heading - 0.28 * rate + 0.01 * random.nextGaussian();
        local.camera().beginFrame(0.25 * rate, true, 0);
        local.camera().turned(0, 0, SeenTurn.NONE, new SeenTurn(seen, 0.01));
      }
    }

    GaitModel gait = local.gait();
    double both = (gait.mean(Trait.LEFT_TURN) + gait.mean(Trait.RIGHT_TURN)) / 2;
    assertThat(both).isCloseTo((LEFT_SCALE - 1) / 2, within(0.015));
  }
}
