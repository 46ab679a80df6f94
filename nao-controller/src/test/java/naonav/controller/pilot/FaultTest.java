package naonav.controller.pilot;

import static naonav.controller.Trials.FARTHEST;
import static naonav.controller.Trials.assertReaches;
import static naonav.controller.Trials.shows;
import static naonav.controller.Trials.walking;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.mock.scenario.FaultKind;
import naonav.mock.world.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault's reaction, on the virtual clock. */
class FaultTest {
  /** Injects a fault, and checks that the robot comes to stand within the bound. */
  private static void assertStopsFor(Trial trial, FaultKind kind, double seconds) {
    double before = trial.truth().travelled();
    trial.mock().inject(kind, seconds);
    assertThat(trial.runUntil(trial.mock()::stands, 3)).isTrue();
    assertThat(trial.truth().travelled() - before).isLessThan(FARTHEST);
  }

  @ParameterizedTest
  @CsvSource({
    "LASER_FREEZE, laser-frozen",
    "LASER_ZEROS, laser-blank",
    "LASER_MISSING, laser-missing"
  })
  void aDeadLaserIsNoticedAndTheSonarsTakeOverSlowly(FaultKind kind, String reason) {
    Trial trial = walking(TrialPlan.of("large-obstacle"));
    trial.mock().inject(kind, 26);

    assertThat(trial.runUntil(() -> shows(trial, reason), 0.5)).isTrue();
    // It first turns both ways, to listen for walls.
    trial.runFor(2);
    double listening = trial.truth().travelled();
    assertThat(trial.runUntil(() -> trial.truth().travelled() > listening + 0.03, 16)).isTrue();
    double before = trial.truth().travelled();
    trial.runFor(4);
    assertThat(trial.truth().travelled() - before).isBetween(0.02, 0.055 * 4);
    assertThat(trial.runUntil(() -> !shows(trial, reason), 21)).isTrue();
    assertReaches(trial);
  }

  @ParameterizedTest
  @EnumSource(names = {"LASER_FREEZE", "LASER_ZEROS", "LASER_MISSING"})
  void withoutSonarsItStopsUntilTheLaserReturns(FaultKind kind) {
    Trial trial = walking(TrialPlan.of("large-obstacle").set("sensors", "laser"));

    assertStopsFor(trial, kind, 6);
    assertThat(trial.decision().mode()).isEqualTo(Mode.WAITING);
    assertReaches(trial);
  }

  @Test
  void aFaultThatLastsEndsTheGoalByName() {
    TrialResult result =
        TrialPlan.of("open").set("sensors", "laser").fault("10 laser-freeze").run();

    assertThat(result.outcome()).isEqualTo(TrialResult.Verdict.FAULT);
    assertThat(result.reason()).isEqualTo("laser-frozen");
  }

  @Test
  void theSlowWalkOnSonarsIsNotTakenForATrap() {
    TrialResult result =
        TrialPlan.of("open").set("sonar.fallback-speed", 0.03).fault("10 laser-freeze").run();

    assertThat(result.reached()).as(result.summary()).isTrue();
    assertThat(result.escapes()).isZero();
  }

  @Test
  void anEmptyHallIsNotADeadLaser() {
    Set<String> faults = new HashSet<>();
    TrialResult result =
        TrialPlan.ofText("goal = 8 0", "goal.radius = 1", "circle.left-behind = 0.5 1.5 0.2")
            .set("sensors", "laser")
            .listener((input, decision, seconds) -> faults.addAll(decision.health().faults()))
            .run();

    assertThat(result.reached()).as(result.summary()).isTrue();
    assertThat(faults).isEmpty();
  }

  @Test
  void aLaserThatIsBlankFromTheStartIsFoundOutByTheSonars() {
    try (Trial trial = TrialPlan.of("large-obstacle").fault("0 laser-zeros").start()) {
      assertThat(trial.runUntil(() -> shows(trial, "laser-blank"), 5)).isTrue();
      assertReaches(trial);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SONAR_ZERO", "SONAR_VOID", "SONAR_DEAD"})
  void aDeadSonarStopsARobotThatHasNothingElseAndNotOneWithALaser(FaultKind kind) {
    Trial bySonar = walking(TrialPlan.of("open").set("sensors", "sonar"));
    assertStopsFor(bySonar, kind, 6);
    assertThat(bySonar.decision().health().faults())
        .anyMatch(fault -> fault.matches("sonar-(left|right)-error"));
    assertReaches(bySonar);

    Trial byLaser = walking(TrialPlan.of("open"));
    byLaser.mock().inject(kind, 100);
    assertThat(byLaser.runUntil(byLaser.mock()::stands, 10)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "sonar-floor, sonar",
    "sonar-arm, sonar",
    "sonar-floor, 'laser,sonar'",
    "sonar-arm, 'laser,sonar'"
  })
  void echoesOfTheFloorOrAnArmAreNoWall(String fault, String sensors) {
    TrialPlan plan = TrialPlan.of("open").set("sensors", sensors);
    TrialResult result = plan.fault("0 " + fault).run();

    assertThat(result.reached()).as(result.summary()).isTrue();

    assertThat(result.seconds()).isLessThan(1.4 * plan.run().seconds());
  }

  @ParameterizedTest
  @EnumSource(names = {"LINK_CLOSED", "LINK_SILENT", "LINK_LATE"})
  void onTheLeashALinkFaultHaltsTheRobotWhichResumesAfterwards(FaultKind kind) {
    Trial trial =
        walking(
            TrialPlan.of("narrow-opening").set("walk.command", "leash").set("mock.link.late", 0.8));
    assertStopsFor(trial, kind, 8);
    assertThat(trial.runUntil(() -> shows(trial, "link-lost"), 6)).isTrue();
    assertReaches(trial);
  }

  @ParameterizedTest
  @CsvSource({"LINK_CLOSED, 0", "LINK_LATE, 8"})
  void onVelocityCommandsItStopsFirstAndThenResumes(FaultKind kind, double seconds) {
    Trial trial =
        walking(
            TrialPlan.of("narrow-opening")
                .set("walk.command", "velocity")
                .set("mock.link.late", 0.8));
    long stops = trial.mock().calls().count("ALMotion.stopMove");

    assertStopsFor(trial, kind, seconds);
    assertThat(trial.mock().calls().count("ALMotion.stopMove")).isGreaterThan(stops);
    assertReaches(trial);
  }

  @Test
  void aRestartOfNaoqiDropsTheGoalAndANewOneIsWalked() {
    Trial trial = walking(TrialPlan.of("open"));
    trial.mock().inject(FaultKind.NAOQI_RESTART, 5);

    assertThat(trial.finish().reason()).isEqualTo("naoqi-restarted");
    trial.go(Goal.at(2, 1));
    assertReaches(trial);
  }

  @Test
  void aSecondBumpDuringTheRetreatStopsItAgain() {
    Trial trial = walking(TrialPlan.of("open").set("fault.back-off", 0.3));
    assertStopsFor(trial, FaultKind.BUMPER, 0.5);
    assertThat(trial.runUntil(() -> trial.truth().moving(), 4)).isTrue();
    assertStopsFor(trial, FaultKind.BUMPER, 0.5);
    assertReaches(trial);
  }

  @ParameterizedTest
  @CsvSource({"velocity, kind", "leash, kind", "leash, lab"})
  void theRetreatFromABumpIsMadeFacingTheWay(String command, String realism) {
    Trial trial =
        walking(
            TrialPlan.of("open")
                .set("walk.command", command)
                .set("mock.realism", realism)
                .set("fault.back-off", 0.2));
    assertStopsFor(trial, FaultKind.BUMPER, 0.5);
    Placement bumped = trial.truth().pose();
    double backward = 0;
    while (shows(trial, "bumper")) {
      Placement before = trial.truth().pose();
      trial.step();
      backward += Math.max(0, -before.view(trial.truth().pose()).x());
    }
    trial.runFor(1);
    assertThat(backward).isBetween(0.005, 0.035);
    assertThat(-bumped.view(trial.truth().pose()).x()).isBetween(0.15, 0.27);
    assertReaches(trial);
  }

  @ParameterizedTest
  @ValueSource(strings = {"laser,sonar", "sonar"})
  void someoneWhoHasSteppedBehindItIsNotBackedInto(String sensors) {
    TrialPlan plan =
        TrialPlan.ofText("goal = 4 0", "mover.1 = 0.2 0.3  -2 0  4 0", "mock.mover.gap = 0.05");
    // On sonars it listens for long, with someone at its heels.
    Trial trial = walking(plan.set("sensors", sensors), 120);
    trial.runFor(4);
    trial.mock().inject(FaultKind.BUMPER, 0.5);
    trial.runFor(25);
    assertThat(trial.truth().collision()).isNull();
  }

  @Test
  void aBumpIsRememberedBackedAwayFromAndGoneRound() {
    List<Mode> modes = new ArrayList<>();
    TrialResult result =
        TrialPlan.of("low-obstacle")
            .listener((input, decision, seconds) -> modes.add(decision.mode()))
            .run();

    assertThat(result.reached()).as(result.summary()).isTrue();
    assertThat(result.bumps()).isBetween(1, 4);
    assertThat(modes).contains(Mode.BACKING_OFF);
  }

  @ParameterizedTest
  @CsvSource({
    "FALL, fallen",
    "PICKED_UP, picked-up",
    "HOT_JOINTS, joints-hot",
    "BATTERY_FLAT, battery-flat",
    "WALK_VETO, walk-refused"
  })
  void aBodyThatCannotWalkEndsTheGoalAndIsLeftAlone(FaultKind kind, String reason) {
    Trial trial = walking(TrialPlan.of("open"));

    assertStopsFor(trial, kind, 100);
    assertThat(trial.finish().reason()).isEqualTo(reason);
    trial.runFor(5);
    int commands = trial.mock().calls().commands().size();
    trial.runFor(20);
    assertThat(trial.mock().calls().commands()).hasSize(commands);
  }

  @Test
  void aFallenRobotStandsUpOnlyIfThatWasAskedFor() {
    Trial trial = walking(TrialPlan.of("open"));
    trial.mock().inject(FaultKind.FALL, 0);
    trial.runFor(10);
    trial.go(Goal.at(2, 0));
    assertThat(trial.finish().reason()).isEqualTo("fallen");
    assertThat(trial.mock().calls().count("ALMotion.wakeUp")).isEqualTo(1);

    TrialResult optedIn = TrialPlan.of("open").set("fault.stand-up", true).fault("12 fall").run();
    assertThat(optedIn.reached()).as(optedIn.summary()).isTrue();
  }

  @Test
  void aTouchOnTheHeadHaltsItUntilResumeEvenThroughANewGoal() {
    Trial trial = walking(TrialPlan.of("open"));

    assertStopsFor(trial, FaultKind.HEAD_TOUCH, 0.04);
    trial.go(Goal.at(2, 1));
    assertThat(trial.runUntil(() -> !trial.mock().stands(), 30)).isFalse();
    assertThat(shows(trial, "head-touched")).isTrue();
    trial.loop().submit(new Order.Resume());
    assertReaches(trial);
  }

  @Test
  void killedOnTheLeashTheRobotHaltsByItselfAndOnVelocityItDoesNot() {
    Map<String, Double> walked = new HashMap<>();
    for (String command : List.of("leash", "velocity")) {
      Trial trial = walking(TrialPlan.of("open").set("walk.command", command));
      double before = trial.truth().travelled();
      trial.kill();
      trial.runFor(10);
      walked.put(command, trial.truth().travelled() - before);
    }
    assertThat(walked.get("leash")).isLessThan(FARTHEST);
    assertThat(walked.get("velocity")).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"leash", "velocity"})
  void aNaoqiThatServesOneCallAtATimeIsWalkedAllTheSame(String command) {
    Set<String> faults = new HashSet<>();
    TrialResult result =
        TrialPlan.of("large-obstacle")
            .set("walk.command", command)
            .set("mock.link.calls", "one-at-a-time")
            .listener((input, decision, seconds) -> faults.addAll(decision.health().faults()))
            .run();

    assertThat(result.reached()).as(result.summary()).isTrue();
    assertThat(faults).isEmpty();
  }

  @Test
  void theWatchdogStopsAWalkThatTheLoopNoLongerAttends() {
    Trial trial = walking(TrialPlan.of("open"));
    double before = trial.truth().travelled();
    for (int i = 0; i < 100; i++) {
      trial.mock().advanceTo(trial.mock().now() + 0.05);
      trial.loop().watch();
    }

    assertThat(trial.truth().travelled() - before).isLessThan(FARTHEST);
    assertReaches(trial);
  }

  @Test
  void aRobotWhoseLaserHasFailedGoesByItsCameraUntilTheLaserIsBack() {
    Trial trial = walking(TrialPlan.of("furnished-room").set("mock.realism", "field"));
    assertThat(trial.loop().camera().inUse()).isFalse();

    trial.mock().inject(FaultKind.LASER_FREEZE, 20);
    trial.mock().inject(FaultKind.CAMERA_FREEZE, 60);
    assertThat(trial.runUntil(trial.loop().camera()::inUse, 4)).isTrue();
    assertThat(trial.runUntil(() -> warnsOfTheCamera(trial), 10)).isTrue();

    assertThat(trial.runUntil(() -> !trial.loop().camera().inUse(), 30)).isTrue();
    assertThat(trial.runUntil(() -> !warnsOfTheCamera(trial), 1)).isTrue();
    assertReaches(trial);
  }

  private static boolean warnsOfTheCamera(Trial trial) {
    return trial.decision().health().warnings().stream()
        .anyMatch(warning -> warning.name().startsWith("camera-"));
  }
}
