package naonav.controller.robot;

import static naonav.controller.Trials.assertReaches;
import static naonav.controller.Trials.calls;
import static naonav.controller.Trials.walking;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.mock.scenario.FaultKind;
import naonav.qi.Method;
import naonav.qi.Session;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The controller beside a lab's own program, on one robot. */
class GoodGuestTest {
  private Trial trial;
  private Session lab;

  private void begin(Trial started) {
    trial = started;
    lab = trial.mock().connect().join();
  }

  /** A call of the lab's program, such as {@code ALMotion.moveTo(fff)}. */
  private CompletableFuture<Object> start(String call, Object... arguments) {
    String[] parts = call.split("\\.|(?=\\()", -1);
    return lab.call(new Method(parts[0], parts[1], parts[2]), Duration.ofMinutes(10), arguments);
  }

  private Object call(String call, Object... arguments) {
    CompletableFuture<Object> reply = start(call, arguments);
    trial.runUntil(reply::isDone, 600);
    return reply.join();
  }

  private boolean warns(String name) {
    return trial.decision().health().warnings().stream().anyMatch(each -> each.name().equals(name));
  }

  @ParameterizedTest
  @CsvSource({"2.1, false", "2.8, true", "2.1, true"})
  void forAnIdleHourAnotherProgramWalksSitsStandsAndGestures(String naoqi, boolean warmWrist) {
    begin(
        TrialPlan.ofText(
                "goal = 0.5 0",
                "mock.heat.arm = wrist-yaw",
                "mock.heat.status = 1",
                "mock.heat.rise = 10000")
            .set("mock.naoqi", naoqi)
            .set("sensors", "sonar")
            .start());
    assertReaches(trial);
    trial.runUntil(trial.loop()::handedBack, 3);
    call("ALRobotPosture.goToPosture(sf)", "StandInit", 0.8f);
    long stops = calls(trial, "ALMotion.stopMove");
    for (int round = 0; round < 12; round++) {
      double before = trial.truth().travelled();
      call("ALMotion.moveTo(fff)", 0.5f, 0f, 1f);
      assertThat(trial.truth().travelled() - before).isGreaterThan(0.45);
      if (warmWrist && round == 0) {
        trial.mock().inject(FaultKind.HOT_ARM, Double.POSITIVE_INFINITY);
      }
      assertThat(call("ALRobotPosture.goToPosture(sf)", "Sit", 0.8f)).isEqualTo(true);
      assertThat(call("ALRobotPosture.goToPosture(sf)", "Stand", 0.8f)).isEqualTo(true);
      call("ALAnimatedSpeech.say(s)", "Here I stand and here I stay");
      assertThat(trial.runUntil(() -> trial.truth().resting(), 300)).isFalse();
    }

    assertThat(calls(trial, "ALMotion.stopMove")).isEqualTo(stops);
    assertThat(calls(trial, "ALMotion.rest")).isZero();
    assertThat(warns("needs-rest")).isEqualTo(warmWrist);
  }

  @Test
  void aGestureAloneShowsThatTheRobotIsInUse() {
    begin(TrialPlan.ofText("goal = 0.5 0").set("rest.idle-time", 20).start());
    assertReaches(trial);
    trial.runFor(8);
    call("ALAnimatedSpeech.say(s)", "word ".repeat(12));

    assertThat(trial.runUntil(() -> trial.truth().resting(), 60)).isFalse();
  }

  @Test
  void startingAndEndingTheServiceStopsNoOnesWalkButAPersonsStopDoes() {
    begin(TrialPlan.ofText("mock.posture = standing").withoutGoal().start());
    call("ALMotion.move(fff)", 0.05f, 0f, 0f);
    trial.runFor(5);
    trial.close();
    trial.restart();
    trial.runFor(5);
    assertThat(trial.mock().stands()).isFalse();

    trial.loop().stopAnyWalk();
    assertThat(trial.runUntil(trial.mock()::stands, 1)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "2.1, ALBasicAwareness.isAwarenessRunning(), ALAutonomousMoves.getBackgroundStrategy()",
    "2.8, ALBasicAwareness.isEnabled(), ALBackgroundMovement.isEnabled()"
  })
  void aGoalLeavesTheApplicationRunningAndGivesItsAbilitiesBack(
      String naoqi, String aware, String background) {
    begin(TrialPlan.of("open").set("mock.naoqi", naoqi).withoutGoal().start());
    call("ALAutonomousLife.switchFocus(s)", "lab/study");
    List<Object> found = List.of(call(aware), call(background));
    trial.go(Goal.at(1.5, 0));
    trial.runUntil(() -> trial.truth().travelled() > 0.3, 60);
    assertThat(List.of(call(aware), call(background))).doesNotContainAnyElementsOf(found);

    call("ALAutonomousLife.stopFocus()");
    call("ALAutonomousLife.switchFocus(s)", "lab/another");
    trial.runFor(3);
    assertThat(call(aware)).isEqualTo(false);
    assertThat(trial.truth().reflexOn()).isFalse();

    assertReaches(trial);
    trial.runUntil(trial.loop()::handedBack, 3);
    assertThat(List.of(call(aware), call(background))).isEqualTo(found);
    assertThat(call("ALAutonomousLife.focusedActivity()")).isEqualTo("lab/another");
    assertThat(trial.truth().reflexOn()).isTrue();
  }

  @Test
  void whatWasOffStaysOffAndTheHeadGoesBack() {
    begin(
        TrialPlan.of("open")
            .set("mock.posture", "standing")
            .set("mock.reflex", "off")
            .withoutGoal()
            .start());
    call("ALMotion.setAngles(mmf)", List.of("HeadYaw", "HeadPitch"), List.of(0.5f, -0.2f), 0.5f);
    trial.runFor(1);
    trial.go(Goal.at(1, 0));
    assertReaches(trial);
    trial.runFor(3);

    assertThat(call("ALBasicAwareness.isAwarenessRunning()")).isEqualTo(false);
    assertThat(trial.mock().naoqi().lifeState()).isEqualTo("disabled");
    assertThat(trial.truth().reflexOn()).isFalse();
    assertThat(trial.truth().headYaw()).isCloseTo(0.5, within(0.02));
    assertThat(calls(trial, "ALMotion.setMoveArmsEnabled")).isZero();
  }

  @Test
  void aCrawlSwitchesLifeOffAndOnAgainButEndsNoApplication() {
    begin(TrialPlan.of("open").goal(new Goal.Crawl(0.1, true)).start());
    trial.runUntil(() -> trial.truth().travelled() > 0.05, 60);
    assertThat(trial.mock().naoqi().lifeState()).isEqualTo("disabled");
    assertReaches(trial);
    trial.runFor(3);
    assertThat(trial.mock().naoqi().lifeState()).isEqualTo("solitary");

    call("ALAutonomousLife.switchFocus(s)", "lab/study");
    trial.go(new Goal.Crawl(0.1, true));
    assertThat(trial.finish().reason()).isEqualTo("life-busy");
    assertThat(call("ALAutonomousLife.focusedActivity()")).isEqualTo("lab/study");
  }

  @Test
  void onTheLeashOneCallOfAnotherProgramTakesTheWalkAndIsCarriedOut() {
    begin(walking(TrialPlan.of("open").set("walk.command", "leash")));
    double before = trial.truth().travelled();
    call("ALMotion.moveTo(fff)", 0.6f, 0f, 0f);

    assertThat(trial.ending().reason()).isEqualTo("other-walk");
    assertThat(trial.ending().outcome()).isEqualTo(Ending.Outcome.STOPPED);
    assertThat(trial.truth().travelled() - before).isBetween(0.58, 0.72);
    assertThat(trial.truth().reflexOn()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"velocity, kind", "velocity, lab", "leash, lab"})
  void aProgramThatKeepsSteeringGetsTheRobotAndNoWalkOfOursIsLeft(String command, String realism) {
    begin(walking(TrialPlan.of("open").set("walk.command", command).set("mock.realism", realism)));
    for (int tick = 0; tick < 200; tick++) {
      trial
          .mock()
          .hardware()
          .clock()
          .after(0.03, () -> assertThat(start("ALMotion.move(fff)", 0f, 0f, -0.6f)).isNotNull());
      trial.step();
    }
    assertThat(trial.ending().reason()).isEqualTo("other-walk");
    assertThat(trial.mock().stands()).isFalse();

    trial.runFor(0.5);
    call("ALMotion.move(fff)", 0f, 0f, 0f);
    assertThat(trial.runUntil(trial.mock()::stands, 2)).isTrue();
  }

  @Test
  void aWalkThatBeginsWhileWeStandEndsTheGoalAndIsNotStopped() {
    begin(TrialPlan.of("open").withoutGoal().start());
    trial.go(new Goal.Drive());
    trial.runFor(4.5);
    call("ALMotion.moveTo(fff)", 0.3f, 0f, 0f);

    assertThat(trial.ending().reason()).isEqualTo("other-walk");
    assertThat(trial.truth().travelled()).isGreaterThan(0.28);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whileTheHeadIsLentTheRobotGoesOnlyWhereItHasLooked(boolean bySpeech) {
    // The sonars cannot hear this, and the laser meets it only when the head looks down.
    begin(
        walking(
            TrialPlan.ofText(
                "goal = 6.5 0",
                "drop.pit = 5 -0.4 5.5 0.4",
                "mock.realism = lab",
                "wall.1 = -1 2 8 2",
                "wall.2 = 8 -2 8 2")));
    trial.runUntil(() -> trial.truth().pose().x() > 1.2, 30);
    if (bySpeech) {
      assertThat(start("ALAnimatedSpeech.say(s)", "word ".repeat(200))).isNotDone();
    } else {
      trial.mock().inject(FaultKind.HEAD_BORROWED, 80);
    }
    trial.runFor(2);
    long gazes = calls(trial, "ALMotion.setAngles");
    trial.runFor(75);

    assertThat(warns("head-lent")).isTrue();
    assertThat(calls(trial, "ALMotion.setAngles") - gazes).isLessThan(3);
    assertThat(trial.truth().pose().x()).isBetween(1.6, 4.8);
    assertThat(trial.decision().mode()).isEqualTo(Mode.WAITING);
    assertReaches(trial);
  }
}
