package naonav.controller.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import naonav.controller.profile.Habits;
import naonav.controller.recording.RecordedRobot;
import naonav.controller.recording.Recorder;
import naonav.controller.settings.LaserTraits;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Setup;
import naonav.files.SharedData;
import naonav.mock.scenario.Scenario;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.GaitModel;
import naonav.planners.localize.Trait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Robots that walk in their own ways, of which the controller is told nothing. */
class AnyRobotTest {
  private static final String ROOM =
      """
      wall.1 = -1 -2 5.5 -2
      wall.2 = 5.5 -2 5.5 2.5
      wall.3 = 5.5 2.5 -1 2.5
      wall.4 = -1 2.5 -1 -2
      box.1 = 2 1.2 2.8 2.5
      goal = 4 0
      mock.realism = lab
      """;

  private static void arrivesWhereItSays(TrialResult result) {
    assertThat(result.reached()).as(result.summary()).isTrue();
    assertThat(result.error()).isLessThan(result.uncertainty());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, -1})
  void sixPostsKnowBetterThanOdometry(double veer) {
    arrivesWhereItSays(
        TrialPlan.ofText(
                "goal = 4 0\nmock.realism = lab\nmock.veer.step = " + veer,
                "circle.1 = 0.8 1.2 0.08\ncircle.2 = 1.2 -1.1 0.08\ncircle.3 = 2.4 1.4 0.08",
                "circle.4 = 2.9 -1.3 0.08\ncircle.5 = 4.2 1.2 0.08\ncircle.6 = 4.8 -0.9 0.08")
            .run());
  }

  @Test
  void itLearnsVeerScaleAndDelayWithinThreeMetres() {
    TrialPlan plan =
        TrialPlan.ofText(
            ROOM,
            "mock.drift = none\nmock.veer.step = -0.8\nmock.scale.forward = 0.85\nmock.walk.delay = 1.1");
    try (Trial trial = plan.start()) {
      trial.runUntil(() -> trial.truth().travelled() > 3, 90);
      Habits habits = new Habits(trial.loop().navigator().profile());
      assertThat(habits.veer()).isCloseTo(-0.8 / (0.85 * 0.04), within(2.5));
      assertThat(habits.sentence()).containsPattern("to the right, walks 1[3-6] % too little");
      assertThat(habits.profile().lag().mean()).as("0.3 s, and half a step").isBetween(0.4, 0.65);
      assertThat(trial.decision().command().velocity().turn())
          .as("it steers against the veer")
          .isPositive();
      arrivesWhereItSays(trial.finish());
    }
  }

  @Test
  void aGaitThatHasChangedIsLearnedAnew() {
    TrialPlan plan =
        TrialPlan.ofText(
            ROOM, "mock.drift = none\nmock.veer.step = 0.6\nset.robot.veer = -0.005 0.0005");
    try (Trial trial = plan.start()) {
      assertThat(trial.finish().reached()).isTrue();
      assertThat(new Habits(trial.loop().navigator().profile()).veer()).isCloseTo(15, within(2.5));
    }
  }

  @ParameterizedTest
  @CsvSource({"3, -2, 0.02", "-3, 2, -0.02"})
  void theFloorShowsHowTheLaserIsMounted(double inertial, double pitch, double raised) {
    TrialPlan plan =
        TrialPlan.ofText(ROOM, "mock.inertial.bias = 0")
            .set("mock.inertial.offset.y", inertial)
            .set("mock.laser.pitch", pitch)
            .set("mock.laser.raised", raised);
    try (Trial trial = plan.start()) {
      arrivesWhereItSays(trial.finish());
      LaserTraits laser = trial.loop().navigator().profile().laser();
      // Near floor shows pitch and height only together, as the tilt of the floor 1.2 m ahead.
      assertThat(Math.toDegrees(laser.pitch().mean() - laser.height().mean() / 1.2))
          .isCloseTo(pitch - inertial - Math.toDegrees(raised / 1.2), within(0.6));
    }
  }

  @ParameterizedTest
  @CsvSource({"1.1, 1", "1.1, 8", "1.4, 4", "1.4, 6"})
  void theFloorBeyondAStepDownIsNotTakenForTheFloor(double edge, int seed) {
    String world =
        "goal = 4 0\ntime.limit = 55\nmock.realism = field\ndrop.1 = %s -3 3.4 3\nwall.1 = -1 -3 5 -3\nwall.2 = -1 3 5 3\nwall.3 = -1 -3 -1 3";
    TrialResult result =
        TrialPlan.of(Scenario.parse("edge" + edge, world.formatted(edge))).seed(seed).run();
    assertThat(result.outcome())
        .as(result.summary())
        .isIn(TrialResult.Verdict.TIMEOUT, TrialResult.Verdict.UNREACHABLE);
  }

  @Test
  void anArrivalByOdometryAloneIsDoneButNotSure() {
    TrialResult result =
        TrialPlan.ofText(
                "goal = 2 0\nmock.realism = lab\nmock.veer.step = 0.5\nset.sensors = sonar")
            .run();
    assertThat(result.outcome()).isEqualTo(TrialResult.Verdict.MISSED);
    assertThat(result.toJson().get("sure").getAsBoolean()).isFalse();
    assertThat(result.error()).isBetween(0.3, result.uncertainty());
  }

  @Test
  void marksALaserAndLoopsWorkTogether(@TempDir Path folder) throws IOException {
    String mark = "mark.64 = 1.5 -1.99 0.5 1.571 0.16";
    TrialPlan plan =
        TrialPlan.ofText(ROOM, mark, "mock.veer.step = 0.5")
            .set("places", Files.writeString(folder.resolve("room.places"), mark))
            .goal(
                new Goal.Waypoints(
                    List.of(
                        new Point(4, -1), new Point(4, 0.5), new Point(0.5, 0), new Point(1.5, -1)),
                    null));
    try (Trial trial = plan.start()) {
      // The robot is told a start that is off by as much as a careful person's may be.
      trial.restart(new Setup(plan.settings(), trial.loop().site(), new Pose(0.09, 0.09, 0), 1));
      trial.go(plan.firstGoal());
      TrialResult result = trial.finish();
      assertThat(result.reached()).as(result.summary()).isTrue();
      assertThat(result.error()).as("only the mark can show that").isLessThan(0.07);
      assertThat(trial.loop().navigator().loops()).isPositive();
    }
  }

  @Test
  void aFirstTurnAwayFromAllThatWasSeenDoesNotSkewTheWalk() {
    assumeTrue(SharedData.folder().isPresent(), SharedData.MISSING);
    Path room = SharedData.folder().orElseThrow().resolve("data/rooms/room_51.scenario");
    TrialResult result =
        TrialPlan.of(room.toString()).seed(9005).set("mock.realism", "field").run();
    assertThat(result.reached()).as(result.summary()).isTrue();
    assertThat(result.error()).isLessThan(result.uncertainty());
  }

  @Test
  void aRecordingShowsWhereItsRobotLiesOutsideThePopulation(@TempDir Path folder) {
    Path file = folder.resolve("walk.mcap");
    try (Trial trial = TrialPlan.ofText(ROOM, "mock.veer.step = 1.7\nmock.tilt.roll = 3").start();
        Recorder unused = Recorder.toFile(file, trial.loop())) {
      trial.runFor(30);
    }
    assertThat(new FieldRanges().outside(RecordedRobot.of(file).twin()))
        .singleElement()
        .asString()
        .containsPattern("mock.veer.step is 1\\.[5-8].*from -1 to 1");
  }

  @ParameterizedTest
  @CsvSource({"0.9, 1.1", "-0.9, 0.9"})
  void sonarsAloneLearnHowARobotDriftsInItsTurnsToListen(double veer, double leftTurn) {
    TrialPlan plan =
        TrialPlan.ofText(ROOM, "mock.drift = none\nset.sensors = sonar")
            .set("mock.veer.step", veer)
            .set("mock.scale.left-turn", leftTurn);
    try (Trial trial = plan.start()) {
      trial.runFor(150);
      GaitModel gait = trial.loop().navigator().profile().gait();

      // A step on the spot turns by 0.21 rad, half of them each way.
      double learned =
          gait.mean(Trait.VEER_PER_STEP)
              + 0.105 * (gait.mean(Trait.LEFT_TURN) - gait.mean(Trait.RIGHT_TURN));
      assertThat(learned).isCloseTo(Math.toRadians(veer) + 0.105 * (leftTurn - 1), within(0.006));
    }
  }

  @Test
  void soundOdometryIsNotSpoiledByTheSonarsVaguerWord() {
    try (Trial trial = TrialPlan.ofText(ROOM, "mock.drift = none\nset.sensors = sonar").start()) {
      trial.runFor(100);
      GaitModel gait = trial.loop().navigator().profile().gait();

      assertThat(gait.mean(Trait.VEER_PER_STEP)).isZero();
      assertThat(gait.sigma(Trait.VEER_PER_STEP))
          .as("echoes are too rough to be stored as a measurement")
          .isCloseTo(GaitModel.UNKNOWN.sigma(Trait.VEER_PER_STEP), within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {-2, 2})
  void theTorsosSwayShowsANeckThatReadsOff(double offset) {
    TrialPlan plan =
        TrialPlan.ofText(ROOM, "mock.tilt.roll = 5\nmock.tilt.pitch = 4")
            .set("mock.head.yaw.offset", offset);
    try (Trial trial = plan.start()) {
      trial.finish();

      double yaw = trial.loop().navigator().profile().gait().mean(Trait.LASER_YAW);
      assertThat(-Math.toDegrees(yaw) / offset).isBetween(0.4, 1.4);
    }
  }

  @Test
  void aRobotFarOutsideTheRangesDoesNotClaimToKnowWhereItsLaserLooks() {
    TrialResult result =
        TrialPlan.ofText(
                ROOM.replace("goal = 4 0", "goal = 5 0"),
                "mock.inertial.offset.x = 6\nmock.laser.roll = 1.8\nmock.laser.yaw = 3.3",
                "mock.head.yaw.offset = -1.9\nmock.slip.sideways = 0.09")
            .run();

    assertThat(result.error()).as("its yaw is beyond finding").isGreaterThan(0.2);
    assertThat(result.unsure()).as(result.summary()).isTrue();
  }
}
