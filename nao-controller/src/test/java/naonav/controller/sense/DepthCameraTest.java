package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import naonav.controller.Trials;
import naonav.controller.tick.Health;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.mock.MockRobot;
import naonav.mock.world.Piece;
import naonav.mock.world.Placement;
import naonav.planners.mapping.Rays;
import org.junit.jupiter.api.Test;

/** A sensor that the product has never heard of takes one class, and one line to register it. */
class DepthCameraTest {
  /** A kerb of 6 cm, which a level laser and the sonars both look over. */
  private static final TrialPlan KERB =
      TrialPlan.ofText(
          "goal = 3 0",
          "box.kerb = 1.4 -0.3 1.6 0.3",
          "box.kerb.z = 0 0.06",
          "set.laser.nod = false");

  /** One row of a depth image, from a camera between the ankles. */
  private record DepthCamera(MockRobot robot) implements Sensor {
    private static final double HEIGHT = 0.04;
    private static final Evidence.View VIEW = new Evidence.View(0, 0.6, 2, 0.01);

    @Override
    public Evidence read(Moment now) {
      Placement eye = robot.truth().pose();
      Rays rays = new Rays();
      rays.begin(0, 0, HEIGHT, 0);
      for (double angle = -VIEW.halfAngle(); angle < VIEW.halfAngle(); angle += VIEW.spacing()) {
        double depth = VIEW.range();
        for (Piece piece : robot.hardware().world().surface()) {
          depth =
              Math.min(
                  depth,
                  piece.hit(
                      eye.x(),
                      eye.y(),
                      Math.cos(eye.theta() + angle),
                      Math.sin(eye.theta() + angle)));
        }
        rays.add(
            depth * Math.cos(angle),
            depth * Math.sin(angle),
            HEIGHT,
            depth < VIEW.range() ? Rays.End.SOLID : Rays.End.OPEN);
      }
      return Evidence.of(rays, VIEW);
    }

    @Override
    public Health.Sensor vouches(Ability ability) {
      return Health.Sensor.of(ability == Ability.WAY_AHEAD || ability == Ability.LOW_THINGS, true);
    }
  }

  @Test
  void withoutItTheFeetFindTheKerb() {
    assertThat(KERB.run().minClearance()).isLessThan(0.006);
  }

  @Test
  void withItTheRobotWalksRound() {
    try (Trial trial = KERB.start()) {
      trial.loop().navigator().add(new DepthCamera(trial.mock()));

      assertThat(Trials.assertReaches(trial).minClearance()).isGreaterThan(0.03);
    }
  }
}
