package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import naonav.controller.loop.Jobs;
import naonav.controller.robot.Robot;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.controller.tick.TickInput;
import naonav.controller.trial.MockLink;
import naonav.controller.trial.TrialPlan;
import naonav.mock.MockRobot;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.local.LocalPlanner;
import naonav.planners.local.Situation;
import naonav.planners.local.Steering;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard alone must keep the robot off the walls, whatever steers. */
class RecklessPlannerTest {
  private record Always(Velocity velocity) implements LocalPlanner {
    @Override
    public void configure(Settings settings) {}

    @Override
    public void reset() {}

    @Override
    public void step(Situation now, Steering out) {
      out.set(Steering.Mode.STEERING, velocity.forward(), velocity.left(), velocity.turn());
    }
  }

  private static MockRobot drive(Velocity velocity, long seed, String... settings) {
    TrialPlan plan =
        TrialPlan.ofText(
            "wall.1 = -1 -1 1.2 -0.8",
            "wall.2 = 1.2 -0.8 1.1 1",
            "wall.3 = 1.1 1 -1 1",
            "wall.4 = -1 1 -1 -1",
            "set.planner.global = none",
            String.join("\n", settings));
    MockRobot mock = new MockRobot(plan.scenario(), seed);
    MockLink link = new MockLink(mock, false);
    Navigator navigator =
        new Navigator(
            new Setup(plan.settings(), Site.UNKNOWN, Pose.ORIGIN, seed),
            Jobs.inline(),
            new Always(velocity));
    try (Robot robot = new Robot(link, link, plan.settings(), null)) {
      for (int tick = 0; tick < 900; tick++) {
        List<Order> orders = tick == 0 ? List.of(new Order.Go(1, Goal.at(9, 0))) : List.of();
        Readings readings = robot.read();
        robot.command(
            navigator
                .tick(
                    new TickInput(
                        mock.now(), readings, robot.connections(), false, orders, null, 0))
                .command(),
            false);
        mock.advanceTo(mock.now() + 0.1);
      }
    }
    return mock;
  }

  /** The level laser sees only the wall, and from close by the nod barely reaches the ledge. */
  @ParameterizedTest
  @CsvSource({"1.0, 0.035", "1.0, 0.05", "1.0, 0.07", "1.02, 0.035", "1.02, 0.05"})
  void aLedgeThatStandsProudOfAWallIsNeverTouched(double wall, double proud) {
    for (int seed = 1; seed <= 2; seed++) {
      MockRobot mock =
          drive(
              new Velocity(9, 0, 0),
              seed,
              "box.wall = " + wall + " -0.7 1.05 0.7",
              "box.ledge = " + (wall - proud) + " -0.7 " + wall + " 0.7",
              "box.ledge.z = 0.42 0.46",
              "set.sensors = laser");

      assertThat(mock.truth().collision()).isNull();
      assertThat(mock.truth().leastClearance()).as("it did get there").isStrictlyBetween(0.0, 0.15);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "set.sensors = laser,sonar",
        "set.sensors = laser",
        "set.sensors = sonar",
        "set.walk.command = leash",
        "set.walk.max-speed = 0.143",
        "mock.drift = heavy"
      })
  void fullSpeedAtAWallNeverTouchesIt(String setting) {
    for (int seed = 1; seed <= 3; seed++) {
      MockRobot mock = drive(new Velocity(9, 0, 0), seed, setting);

      assertThat(mock.truth().collision()).isNull();
      assertThat(mock.truth().leastClearance()).as("it did get there").isStrictlyBetween(0.0, 0.15);
    }
  }

  @ParameterizedTest
  @CsvSource({"-9, 0, 0", "0, 9, 0", "9, -9, 0", "9, 0, 0.06", "9, 9, -0.1", "-9, 9, 0.3"})
  void norDoesFullSpeedInAnyOtherDirection(double forward, double left, double turn) {
    assertThat(drive(new Velocity(forward, left, turn), 1).truth().collision()).isNull();
    assertThat(
            drive(new Velocity(forward, left, turn), 1, "set.sensors = sonar").truth().collision())
        .isNull();
  }

  @Test
  void aVelocityThatIsNotFiniteNeverReachesTheRobot() {
    MockRobot mock = drive(new Velocity(0.05, Double.NaN, 0), 1);

    assertThat(mock.calls().count("ALMotion.wakeUp")).isEqualTo(1);
    assertThat(mock.calls().commands("ALMotion.move")).isEmpty();
  }
}
