package naonav.controller.robot;

import static naonav.controller.Trials.assertReaches;
import static naonav.controller.Trials.calls;
import static naonav.controller.Trials.shows;
import static naonav.controller.Trials.walking;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.mock.body.Carriage;
import naonav.mock.scenario.FaultKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What NAOqi may say or do between a goal and its first step, and what is put back afterwards. */
class GettingReadyTest {
  @ParameterizedTest
  @CsvSource({
    "safeguard, mock.naoqi, 2.1, safeguard",
    "diagnosis-serious, mock.diagnosis.device, arm, diagnosis-serious",
    "diagnosis-critical, mock.naoqi, 2.1, diagnosis-critical",
    "wake-fail, mock.naoqi, 2.1, wake-failed",
    "wake-fail, mock.naoqi, 2.8, wake-failed",
    "sonar-arm, mock.fall-manager, off, fall-manager-off"
  })
  void aRobotThatIsNotFitRefusesTheGoalByName(
      String fault, String key, String value, String reason) {
    Trial trial = TrialPlan.of("open").set(key, value).fault("0 " + fault).start();
    assertThat(trial.finish().reason()).isEqualTo(reason);
    assertThat(trial.truth().travelled()).isZero();
    assertThat(calls(trial, "ALMotion.wakeUp") > 0).isEqualTo(reason.startsWith("wake"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"error", "silent"})
  void lifeThatCannotBeSwitchedOffRefusesACrawl(String refusal) {
    Trial trial =
        TrialPlan.of("open")
            .set("mock.life.refusal", refusal)
            .fault("0 life-refuses")
            .goal(new Goal.Crawl(0.1))
            .start();

    assertThat(trial.finish().reason()).isEqualTo("life-refused");
    assertThat(trial.truth().carriage()).isEqualTo(Carriage.WALK);
  }

  @ParameterizedTest
  @CsvSource({
    "mock.diagnosis, empty",
    "mock.diagnosis, none",
    "mock.posture.settle, 1.5",
    "mock.reflex.getter, false",
    "mock.head.touch, missing",
    "mock.laser.reopen.fails, 1",
    "mock.laser.enabled, false",
    "mock.missing-key, error"
  })
  void whatIsNotKnownOfNaoqiIsSurvivedEitherWay(String key, String value) {
    Trial trial = TrialPlan.of("narrow-50").set(key, value).set("sensors", "laser").start();
    assertReaches(trial);
    trial.runFor(1);
    assertThat(trial.truth().reflexOn()).isTrue();
  }

  @Test
  void aPostureThatIsSlowToBeNamedIsWaitedFor() {
    assertReaches(
        TrialPlan.of("open").set("mock.posture.settle", 1.5).goal(new Goal.Crawl(0.1)).start());
  }

  @Test
  void lifeThatRefusesOnlyDuringTheBootIsAskedAgain() {
    Trial trial = TrialPlan.of("open").fault("0 life-refuses 9").goal(new Goal.Crawl(0.1)).start();
    assertReaches(trial);
    assertThat(calls(trial, "ALAutonomousLife.setState")).isGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTouchOrAPauseCancelsGettingReady(boolean touch) {
    Trial trial = TrialPlan.of("open").start();
    trial.runFor(0.3);
    if (touch) {
      trial.mock().inject(FaultKind.HEAD_TOUCH, 0.3);
    } else {
      trial.loop().submit(new Order.Pause());
    }
    trial.runFor(0.2);
    long stances = calls(trial, "ALMotion.moveInit");
    trial.runFor(20);
    assertThat(calls(trial, "ALMotion.moveInit")).isEqualTo(stances);
    assertThat(trial.truth().reflexOn()).isTrue();
    trial.loop().submit(new Order.Resume());
    assertReaches(trial);
  }

  @Test
  void shuttingDownWhileItLiesDownPutsTheReflexBack() {
    Trial trial = TrialPlan.of("open").goal(new Goal.Crawl(1)).start();
    assertThat(trial.runUntil(() -> trial.truth().carriage() == Carriage.TRANSITION, 30)).isTrue();
    trial.close();
    assertThat(trial.truth().reflexOn()).isTrue();
  }

  @Test
  void whatWasLostOnASilentLinkIsPutBackLater() {
    Trial trial = walking(TrialPlan.of("open").set("walk.command", "leash"));
    trial.mock().inject(FaultKind.LINK_SILENT, 0.9);
    trial.loop().stopNow();
    trial.runFor(15);
    assertThat(trial.truth().reflexOn()).isTrue();
  }

  @Test
  void theHeadIsLevelledAfterFollowingTheBall() {
    Trial trial = walking(TrialPlan.ofText("goal = 1.5 0").goal(new Goal.RedBall()));
    assertThat(trial.truth().headPitch()).isGreaterThan(0.1);
    trial.go(Goal.at(0, 0));
    assertThat(trial.runUntil(() -> Math.abs(trial.truth().headPitch()) < 0.02, 3)).isTrue();
  }

  @Test
  void theChestButtonHaltsARobotWhoseHeadHasNoPads() {
    Trial trial = walking(TrialPlan.of("open").set("mock.head.touch", "none"));
    trial.mock().inject(FaultKind.CHEST_PRESS, 0.04);
    assertThat(trial.runUntil(trial.mock()::stands, 1)).isTrue();
    assertThat(shows(trial, "head-touched")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "sensors, 'laser,sonar', true",
    "sensors, sonar, false",
    "crawl.with-laser-head, true, false"
  })
  void aScannerOnTheHeadDrawsAWarningUntilTheRiskIsAccepted(
      String key, String value, boolean warned) {
    for (TrialPlan plan :
        List.of(
            TrialPlan.of("under-the-table"), TrialPlan.of("open").set("fault.stand-up", true))) {
      Trial trial = plan.set(key, value).start();
      trial.runFor(0.5);
      assertThat(trial.decision().health().warnings().toString().contains("laser-head-at-risk"))
          .isEqualTo(warned);
    }
  }
}
