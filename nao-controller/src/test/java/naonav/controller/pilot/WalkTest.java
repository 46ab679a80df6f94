package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.mock.naoqi.CallLog;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The main job, in closed loop against the mock. */
class WalkTest {
  private static TrialPlan alone(String scenario) {
    return TrialPlan.of(scenario).set("planner.global", "none");
  }

  private static void assertReached(TrialResult result) {
    assertThat(result.outcome()).as(result.summary()).isEqualTo(TrialResult.Verdict.REACHED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "open",
        "narrow-opening",
        "large-obstacle",
        "u-trap",
        "sonar-only",
        "empty-hall",
        "people"
      })
  void godzilaAloneReachesTheGoal(String scenario) {
    for (int seed = 1; seed <= 2; seed++) {
      assertReached(alone(scenario).seed(seed).run());
    }
  }

  @Test
  void withoutItsEscapeItStaysInTheTrap() {
    TrialResult result = alone("u-trap").set("godzila.escape", false).run();

    assertThat(result.outcome()).as(result.summary()).isEqualTo(TrialResult.Verdict.TIMEOUT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"laser", "sonar", "laser,sonar"})
  void oneSetOfGainsServesEverySensor(String sensors) {
    assertReached(alone("large-obstacle").set("sensors", sensors).run());
  }

  @ParameterizedTest
  @CsvSource({
    "mock.naoqi, 2.8",
    "mock.laser, none",
    "mock.laser, unplugged",
    "mock.sonar, none",
    "mock.sonar, v5",
    "mock.battery.scale, 100",
    "mock.link.latency, 0.05"
  })
  void itGoesOnWithWhatTheRobotHas(String key, String value) {
    assertReached(
        TrialPlan.of("large-obstacle").set("sensors", "laser,sonar").set(key, value).run());
  }

  @Test
  void byOdometryAloneItTurnsEveryLoopBack() {
    Trial trial =
        TrialPlan.of("open")
            .set("mock.laser", "none")
            .set("sensors", "sonar")
            .withoutGoal()
            .start();
    double net = 0;
    for (Goal corner :
        List.of(Goal.at(1, 0), Goal.at(1, 1), Goal.at(0, 1), Goal.at(0, 0), Goal.at(1, 0))) {
      trial.go(corner);
      do {
        double before = trial.truth().pose().theta();
        trial.runFor(0.5);
        net += Angles.wrap(trial.truth().pose().theta() - before);
      } while (trial.ending() == null);
    }
    assertThat(trial.truth().pose().x()).isCloseTo(1, within(0.3));
    assertThat(net).as("a lap, and a turn back").isCloseTo(0, within(1.0));
  }

  @Test
  void aNaoqiThatFailsAWholeReadOverOneMissingKeyIsReadAllTheSame() {
    assertReached(
        TrialPlan.of("large-obstacle")
            .set("mock.missing-key", "error")
            .fault("10 laser-missing 5")
            .fault("30 sonar-void 5")
            .run());
  }

  @Test
  void aWaistLaserIsPlacedByItsSettings() {
    assertReached(
        TrialPlan.of("narrow-50")
            .set("mock.laser.mount", "waist")
            .set("laser.mount", "waist")
            .set("laser.pose", "0.08 0 0")
            .run());
  }

  @Test
  void itPassesHalfAMetreOffCentreAndAtAnAngle() {
    for (int seed = 1; seed <= 5; seed++) {
      assertReached(TrialPlan.of("narrow-50").seed(seed).run());
    }
  }

  @Test
  void theSonarsShowWhatIsBelowTheLaser() {
    TrialResult result =
        TrialPlan.ofText("goal = 3 0", "box.bench = 1.4 -0.3 1.7 0.3", "box.bench.z = 0 0.4").run();

    assertReached(result);
    assertThat(result.bumps()).isZero();
  }

  @Test
  void startUpAndShutDownLeaveTheRobotAsItShouldBe() {
    Trial trial = alone("open").start();
    trial.runFor(10);
    assertThat(trial.mock().calls().commands().stream().map(CallLog.Call::method).distinct())
        .containsSubsequence(
            "ALSonar.subscribe",
            "ALBasicAwareness.stopAwareness",
            "ALMotion.wakeUp",
            "ALMotion.setExternalCollisionProtectionEnabled",
            "ALMotion.move");
    assertThat(trial.mock().naoqi().reflexIsOn()).isFalse();
    assertThat(trial.mock().stands()).isFalse();

    trial.close();

    assertThat(trial.mock().stands()).isTrue();
    assertThat(trial.mock().naoqi().reflexIsOn()).isTrue();
    assertThat(trial.mock().naoqi().sonarSubscribers()).isEmpty();
    assertThat(trial.mock().calls().refusals()).isEmpty();
  }

  @Test
  void aNewRunTidiesUpAfterOneThatWasKilled() {
    Trial trial = alone("open").start();
    trial.runFor(10);
    trial.restart();
    trial.runFor(2);

    assertThat(trial.mock().stands()).isTrue();
    assertThat(trial.mock().naoqi().reflexIsOn()).isTrue();
  }

  @Test
  void withoutAGoalItNeitherStiffensNorMovesTheRobot() {
    try (Trial trial = TrialPlan.of("open").withoutGoal().start()) {
      trial.runFor(10);

      assertThat(trial.mock().calls().commands().stream().map(CallLog.Call::method))
          .isSubsetOf(
              "ALMotion.stopMove",
              "ALSonar.subscribe",
              "ALLaser.laserON",
              "ALMemory.insertData",
              "ALMemory.subscriber");
    }
  }

  @Test
  void itVisitsWaypointsInOrderAndEndsOnTheHeading() {
    try (Trial trial =
        TrialPlan.of("open")
            .goal(new Goal.Waypoints(List.of(new Point(1, 1), new Point(2, -0.5)), 2.5))
            .start()) {
      assertThat(trial.runUntil(() -> trial.truth().pose().distanceTo(1, 1) < 0.15, 60)).isTrue();
      assertReached(trial.finish());
      assertThat(trial.truth().pose().theta()).isCloseTo(2.5, within(0.1));
    }
  }

  @Test
  void aNewGoalReplacesTheOldAndAPauseKeepsIt() {
    List<Ending> endings = new ArrayList<>();
    try (Trial trial =
        TrialPlan.of("open")
            .listener((input, decision, seconds) -> endings.addAll(decision.ended()))
            .start()) {
      trial.runFor(10);
      trial.go(Goal.at(1.5, 1));
      trial.runFor(3);
      trial.loop().submit(new Order.Pause());
      trial.runFor(5);
      assertThat(trial.mock().stands()).isTrue();
      assertThat(trial.decision().mode()).isEqualTo(Mode.PAUSED);
      trial.loop().submit(new Order.Resume());

      assertReached(trial.finish());
      assertThat(endings)
          .extracting(Ending::outcome)
          .containsExactly(Ending.Outcome.REPLACED, Ending.Outcome.REACHED);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"empty", "stale"})
  void itFollowsTheRedBallWithItsHeadTurnedAndHoldsItWhileHidden(String lostBall) {
    try (Trial trial =
        TrialPlan.of("red-ball").set("mock.ball.lost", lostBall).goal(new Goal.RedBall()).start()) {
      TrialResult result = trial.finish();

      assertReached(result);
      assertThat(result.remaining()).isCloseTo(0.3, within(0.1));
      trial.runFor(1);
      assertThat(trial.mock().calls().count("ALTracker.stopTracker")).isEqualTo(1);
    }
  }

  @Test
  void itTurnsToLookForABallBehindItAndGivesUpOnOneThatIsNotThere() {
    assertReached(TrialPlan.ofText("goal = -1.5 0.5").goal(new Goal.RedBall()).run());
    assertThat(TrialPlan.ofText("goal = 30 0").goal(new Goal.RedBall()).run().reason())
        .isEqualTo("target-not-found");
  }

  @Test
  void itStopsInFrontOfTheNearestObject() {
    try (Trial trial =
        TrialPlan.ofText("circle.near = 1 1 0.1", "circle.far = 2.5 0 0.3")
            .goal(new Goal.NearestObject())
            .start()) {
      assertReached(trial.finish());
      assertThat(trial.truth().pose().distanceTo(1, 1)).isCloseTo(0.4, within(0.08));
    }
  }

  @Test
  void aTickIsOneRoundTripSoFiftyMillisecondsOfLatencyLeaveTenHertz() {
    AtomicInteger ticks = new AtomicInteger();
    try (Trial trial =
        TrialPlan.of("open")
            .set("mock.link.latency", 0.05)
            .listener((input, decision, seconds) -> ticks.incrementAndGet())
            .start()) {
      trial.runFor(10);
      ticks.set(0);
      trial.runFor(20);

      assertThat(ticks.get()).isBetween(199, 201);
      assertThat(trial.truth().travelled()).isGreaterThan(2);
    }
  }
}
