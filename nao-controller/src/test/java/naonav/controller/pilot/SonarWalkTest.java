package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import naonav.controller.tick.Health;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.mock.scenario.FaultKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A robot with nothing but its sonars, and what can go wrong with them. */
class SonarWalkTest {
  private static TrialPlan bySonar(String... lines) {
    return TrialPlan.ofText(lines).set("sensors", "sonar");
  }

  private static TrialPlan withSteadyFloorEcho(TrialPlan plan) {
    return plan.set("mock.sonar.floor.share", 1).set("mock.sonar.floor.range", 0.45);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sonar", "laser,sonar"})
  void aSteadyFloorEchoIsNoWall(String sensors) {
    TrialResult result =
        withSteadyFloorEcho(TrialPlan.ofText("start = 0 0 0", "goal = 1.5 0"))
            .set("sensors", sensors)
            .run();
    assertThat(result.reached()).as(result.summary()).isTrue();
  }

  @Test
  void aRealThingAtTheFloorsRangeStillStopsIt() {
    try (Trial trial =
        withSteadyFloorEcho(bySonar("start = 0 0 0", "goal = 3 0", "wall.1 = 0.5 -5 0.5 5"))
            .start()) {
      trial.runFor(60);
      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().travelled()).isGreaterThan(0.1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sonar", "laser,sonar"})
  void aThingThatAppearsJustAheadIsNotTakenForAnArm(String sensors) {
    for (int seed = 1; seed <= 3; seed++) {
      try (Trial trial =
          TrialPlan.of("open")
              .set("sensors", sensors)
              .seed(seed)
              .fault((16 + 1.3 * seed) + " object-ahead 15")
              .start()) {
        trial.runFor(32);
        assertThat(trial.truth().collision()).as("seed %d", seed).isNull();
        assertThat(trial.truth().bumps()).as("seed %d", seed).isZero();
      }
    }
  }

  @Test
  void frozenSonarsStopItBeforeTheWall() {
    try (Trial trial = bySonar("start = 0 0 0", "goal = 3 0", "wall.1 = 2 -5 2 5").start()) {
      trial.runUntil(() -> trial.truth().pose().x() > 0.3, 60);
      trial.mock().inject(FaultKind.SONAR_FREEZE, 60);
      double x = trial.truth().pose().x();
      trial.runFor(30);
      assertThat(trial.decision().health().faults()).contains("sonar-left-frozen");
      assertThat(trial.truth().pose().x() - x).isLessThan(0.25);
    }
  }

  @Test
  void itTurnsToHearASmoothWallThatItMeetsAtASlant() {
    try (Trial trial =
        bySonar("start = 0 0 0", "goal = 4 0", "wall.1 = -3 -1.5 9 2.1", "mock.realism = lab")
            .start()) {
      trial.runFor(120);
      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().pose().x()).isGreaterThan(0.8);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.1", "2.8"})
  void withDefaultSettingsARobotWithNoLaserSaysSoAndWalks(String naoqi) {
    try (Trial trial =
        TrialPlan.ofText("start = 0 0 0", "goal = 1 0")
            .set("mock.naoqi", naoqi)
            .set("mock.laser", naoqi.equals("2.1") ? "unplugged" : "none")
            .start()) {
      assertThat(trial.finish().reached()).isTrue();
      assertThat(trial.decision().health().faults()).isEmpty();
      assertThat(trial.decision().health().warnings())
          .extracting(Health.Warning::name)
          .containsExactly("no-laser");
    }
  }

  /** Echoes from its top come at a slant, so a bag stands nearer than they say. */
  @ParameterizedTest
  @CsvSource({
    "1.62 0, 1.3 -0.46 1.75 -0.21, 2",
    "1.78 0.11, 1.34 -0.14 1.79 0.11, 1",
    "1.54 0.61, 1.47 0.06 1.72 0.51, 2"
  })
  void itKeepsClearOfALowBagBesideItsGoalAndSaysHowNearItGot(String goal, String bag, int seed) {
    TrialResult result =
        bySonar(
                "start = 0 0 0",
                "goal = " + goal,
                "time.limit = 240",
                "box.b = " + bag,
                "box.b.z = 0 0.2")
            .set("mock.realism", "lab")
            .set("mock.naoqi", "2.8")
            .set("sensors", "laser,sonar")
            .set("sonar.range", 0.8)
            .seed(seed)
            .run();

    assertThat(result.reason()).as(result.summary()).isIn("arrived", "goal-blocked");
    assertThat(result.minClearance()).isGreaterThan(0.01);
  }
}
