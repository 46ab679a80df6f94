package naonav.controller.pilot;

import static naonav.controller.Trials.FARTHEST;
import static naonav.controller.Trials.assertReaches;
import static naonav.controller.Trials.calls;
import static naonav.controller.Trials.walking;
import static org.assertj.core.api.Assertions.assertThat;

import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.mock.scenario.FaultKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When the robot is rested, and when it must not be. */
class RestTest {
  @ParameterizedTest
  @CsvSource({
    "HOT_JOINTS, joints-hot",
    "HOT_HEAD, joints-hot",
    "HOT_ARM, joints-hot",
    "BATTERY_FLAT, battery-flat",
    "DIAGNOSIS_SERIOUS, diagnosis-serious"
  })
  void anAilingRobotIsRestedBeforeItSinks(FaultKind kind, String reason) {
    Trial trial = walking(TrialPlan.of("open"));
    double before = trial.truth().travelled();
    trial.mock().inject(kind, 1000);
    assertThat(trial.finish().reason()).isEqualTo(reason);
    assertThat(trial.runUntil(() -> trial.truth().resting(), 8)).isTrue();
    assertThat(trial.truth().travelled() - before).isLessThan(FARTHEST);
    trial.runFor(130);
    assertThat(trial.truth().sunk()).isFalse();
    assertThat(calls(trial, "ALMotion.rest")).isEqualTo(1);
  }

  @Test
  void aProgramThatEndsWithTheGoalStillRestsAHotRobot() {
    Trial trial = walking(TrialPlan.of("open"));
    trial.mock().inject(FaultKind.HOT_JOINTS, 1000);
    trial.runUntil(() -> trial.ending() != null, 5);
    trial.close();
    assertThat(trial.truth().resting()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"idle", "paused", "restarted"})
  void itRestsAfterTheIdleTimeAndWalksAgain(String state) {
    Trial trial = walking(TrialPlan.of("open").set("rest.idle-time", 30));
    switch (state) {
      case "idle" -> trial.loop().stopNow();
      case "paused" -> trial.loop().submit(new Order.Pause());
      default -> trial.restart();
    }
    assertThat(trial.runUntil(() -> trial.truth().resting(), 29)).isFalse();
    assertThat(trial.runUntil(() -> trial.truth().resting(), 10)).isTrue();
    if (state.equals("paused")) {
      trial.loop().submit(new Order.Resume());
    } else {
      trial.go(Goal.at(2, 0));
    }
    assertReaches(trial);
  }

  @Test
  void aRobotThatSomeoneElseWokeIsOnlyWarnedOfThoughWeHaveWalkedIt() {
    Trial trial =
        walking(TrialPlan.of("open").set("mock.posture", "standing").set("rest.idle-time", 10));
    trial.loop().stopNow();
    trial.runFor(30);
    trial.mock().inject(FaultKind.HOT_JOINTS, 100);
    trial.runFor(20);

    assertThat(trial.truth().resting()).isFalse();
    assertThat(trial.decision().health().warnings().toString()).contains("needs-rest");
  }

  @Test
  void underATableItsMotorsGoOffWhereItLies() {
    Trial trial = TrialPlan.of("under-the-table").set("mock.rest.lying", "rises").start();
    assertThat(trial.runUntil(() -> trial.truth().pose().x() > 2, 200)).isTrue();
    trial.mock().inject(FaultKind.HOT_ARM, 20);
    trial.runFor(25);
    assertThat(trial.truth().resting()).isTrue();
    assertThat(calls(trial, "ALMotion.rest")).isZero();
    trial.go(Goal.at(4, 0));
    assertReaches(trial);
  }

  @Test
  void anOrderRestsItAtOnceAndANewGoalWakesIt() {
    Trial trial = walking(TrialPlan.of("open"));
    trial.loop().submit(new Order.Rest());
    assertThat(trial.runUntil(() -> trial.truth().resting(), 5)).isTrue();
    assertThat(trial.ending().outcome()).isEqualTo(Ending.Outcome.STOPPED);
    trial.runFor(20);
    assertThat(trial.decision().mode()).isEqualTo(Mode.RESTING);
    trial.go(Goal.at(2, 0));
    assertReaches(trial);
  }
}
