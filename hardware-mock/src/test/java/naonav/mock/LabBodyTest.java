package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import naonav.mock.body.Truth;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Scenarios;
import naonav.mock.world.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The walk, the head and the link of {@code mock.realism = lab}, against their stated figures. */
class LabBodyTest {
  private static final String INERTIAL = "Device/SubDeviceList/InertialSensor/";

  @ParameterizedTest
  @CsvSource({"1, 0.42", "0, 0.60"})
  void aCommandIsTakenUpAtTheFirstStepBoundaryAfterTheDelay(double frequency, double period) {
    for (double walked = 2; walked < 2.6; walked += 0.1) {
      Rig rig = Rig.lab(1, "mock.drift = none");
      rig.call("ALMotion.moveToward(fffm)", 1, 0, 0, List.of(List.of("Frequency", frequency)));
      rig.pass(walked);
      rig.move(0, 0, 0);
      double[] next = rig.numbers("ALMotion.getNextRobotPosition()");
      rig.robot.advanceUntil(() -> rig.robot.stands(), 10);
      assertThat(rig.robot.now() - walked).isBetween(0.8 - 1e-6, 0.82 + period + 1e-6);
      assertThat(rig.pose().x()).isCloseTo(0.04 * Math.ceil(walked / period - 1e-6), within(1e-6));
      assertThat(rig.odometry().distanceTo(next[0], next[1])).isLessThan(1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 0.1})
  void stopMoveFinishesThePresentFootstep(double delay) {
    Rig rig = Rig.lab(1, "mock.drift = none", "mock.walk.delay = " + delay);
    rig.move(1, 0, 0);
    rig.pass(delay + 2 * 0.42 + 0.1);
    rig.call("ALMotion.stopMove()");
    rig.pass(2);
    assertThat(rig.pose().x()).isCloseTo(0.12, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"short, 0, 0.04", "even, 0, 0.0333", "even, 0.5, 0.0333"})
  void moveToTakesWholeFootsteps(String last, double surge, double first) {
    Rig rig =
        Rig.lab(
            1, "mock.drift = none", "mock.walk.last-step = " + last, "mock.walk.surge = " + surge);
    rig.post("ALMotion.moveTo(fff)", 0.1, 0, 0);
    rig.pass(0.8 + 0.42);
    assertThat(rig.pose().x()).isCloseTo(first, within(5e-4));
    rig.pass(0.8);
    assertThat(rig.robot.truth().moving()).isTrue();
    rig.pass(0.1);
    assertThat(rig.pose().x()).isCloseTo(0.1, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"'', 2.5, 1.5", "'mock.tilt.roll = 5\nmock.tilt.pitch = 5', 5, 5"})
  void theTorsoTiltsAsStatedWhileWalkingAndNotWhenStanding(
      String lines, double roll, double pitch) {
    Rig rig = Rig.lab(1, lines);
    rig.move(0.09, 0, 0);
    rig.pass(2);
    double[] rolls = rig.sample(4000, 0.06, () -> Math.toDegrees(rig.robot.truth().roll()));
    assertThat(Rig.sigma(rolls)).isCloseTo(roll, within(0.05 * roll));
    double twoStepsOn =
        IntStream.range(14, 4000)
            .mapToDouble(i -> rolls[i] * rolls[i - 14])
            .average()
            .orElseThrow();
    assertThat(twoStepsOn / (roll * roll)).isCloseTo(0.8, within(0.08));
    assertThat(Rig.sigma(rig.sample(2000, 0.2, () -> Math.toDegrees(rig.robot.truth().pitch()))))
        .isCloseTo(pitch, within(0.06 * pitch));
    rig.call("ALMotion.stopMove()");
    rig.pass(1);
    assertThat(Math.hypot(rig.robot.truth().roll(), rig.robot.truth().pitch())).isZero();
  }

  @Test
  void leanBiasAndDriftFillTheirRangesOverSeeds() {
    DoubleSummaryStatistics lean = new DoubleSummaryStatistics();
    DoubleSummaryStatistics bias = new DoubleSummaryStatistics();
    DoubleSummaryStatistics scale = new DoubleSummaryStatistics();
    DoubleSummaryStatistics veer = new DoubleSummaryStatistics();
    DoubleSummaryStatistics turn = new DoubleSummaryStatistics();
    for (int seed = 1; seed <= 60; seed++) {
      Rig rig =
          Rig.lab(seed, "mock.tilt.pitch = 0", "mock.inertial.noise = 0", "mock.drift.noise = 0");
      rig.post("ALMotion.moveTo(fff)", 1, 0, 0);
      rig.pass(3);
      lean.accept(Math.toDegrees(rig.robot.truth().pitch()));
      bias.accept(
          Math.toDegrees(rig.number(INERTIAL + "AngleX/Sensor/Value") - rig.robot.truth().roll()));
      rig.pass(10);
      scale.accept(rig.robot.truth().travelled() - 1);
      double heading = rig.pose().theta();
      veer.accept(Math.toDegrees(heading));
      rig.call("ALMotion.moveTo(fff)", 0, 0, 1);
      turn.accept(rig.pose().theta() - heading - 1);
    }
    fills(lean, 0, 3);
    fills(bias, -1, 1);
    fills(scale, -0.03, 0.03);
    fills(veer, -3, 3);
    fills(turn, -0.05, 0.05);
  }

  static void fills(DoubleSummaryStatistics drawn, double least, double most) {
    double slack = (most - least) / 10;
    assertThat(drawn.getMin()).isBetween(least - 1e-6, least + slack);
    assertThat(drawn.getMax()).isBetween(most - slack, most + 1e-6);
  }

  @Test
  void aSweepCanAskForTheFullVeer() {
    Rig rig =
        Rig.lab(1, "mock.drift.draw = full", "mock.drift.lab.veer = 12", "mock.drift.noise = 0");
    rig.call("ALMotion.moveTo(fff)", 1, 0, 0);
    assertThat(Math.abs(Math.toDegrees(rig.pose().theta()))).isCloseTo(12, within(1e-3));
  }

  @Test
  void theReportedTiltHasHalfADegreeOfNoise() {
    Rig rig = Rig.lab(1);
    rig.move(0.09, 0, 0);
    assertThat(
            Rig.sigma(
                rig.sample(
                    2000,
                    0.02,
                    () ->
                        Math.toDegrees(
                            rig.number(INERTIAL + "AngleY/Sensor/Value")
                                - rig.robot.truth().pitch()))))
        .isCloseTo(0.5, within(0.03));
  }

  @Test
  void theHeadKeepsToItsSpeedAndOffTheShell() {
    Rig rig = Rig.lab(1);
    rig.call("ALMotion.setAngles(mmf)", "HeadPitch", 0.5, 1);
    rig.pass(0.04);
    assertThat(rig.number("Device/SubDeviceList/HeadPitch/Position/Sensor/Value"))
        .isCloseTo(0.04 * 7.19, within(1e-6));
    rig.pass(0.96);
    assertThat(rig.robot.truth().neckTravel()).isCloseTo(0.5, within(1e-6));
    assertThat(rig.robot.truth().neckDuty()).isCloseTo(0.08, within(1e-6));
    rig.call("ALMotion.angleInterpolation(mmmb)", "HeadYaw", -1.527, 1, true);
    assertThat(rig.numbers("ALMotion.getAngles(mb)", "Head", true))
        .containsExactly(new double[] {-1.527, 0.2}, within(1e-4));
    rig.call("ALMotion.setStiffnesses(mm)", "Head", 0);
    rig.call("ALMotion.setAngles(mmf)", "HeadYaw", 0, 1);
    rig.pass(1);
    assertThat(rig.robot.truth().headYaw()).isCloseTo(-1.527, within(1e-4));
  }

  @Test
  void aRoundTripTakesTenToSixtyMilliseconds() {
    fills(new Rig(1, "mock.realism = lab", "mock.link.overtaken = 0").roundTrips(300), 0.01, 0.06);
  }

  @Test
  void oneCallInAHundredIsOvertakenByTheNext() {
    Rig rig = new Rig(1, "mock.realism = lab");
    for (int i = 0; i < 5000; i++) {
      rig.post("ALMemory.insertData(si)", "count", i);
      rig.pass(0.01);
    }
    rig.pass(1);
    int[] served =
        rig.robot.calls().commands().stream().mapToInt(call -> (int) call.number(1)).toArray();
    assertThat(served).hasSize(5000);
    assertThat(IntStream.range(0, 5000).filter(i -> served[i] == i - 1).count())
        .isBetween(30L, 70L);
    assertThat(IntStream.range(0, 5000).map(i -> Math.abs(served[i] - i)).max()).hasValue(1);
  }

  @Test
  void comingWithinATenthOfADropIsACollision() {
    Rig rig = Rig.exact("drop.1 = 1 -1 2 1");
    rig.call("ALMotion.moveTo(fff)", 0.85, 0, 0);
    assertThat(rig.robot.truth().leastClearance()).isCloseTo(0.05, within(1e-6));
    rig.call("ALMotion.moveTo(fff)", 0.06, 0, 0);
    assertThat(rig.robot.truth().collision()).startsWith("went over a drop at 0.90");
  }

  @Test
  void aCarriedRobotHasNoFootContactAndOdometryNoticesNothing() {
    Rig rig = Rig.exact("fault.1 = 1 carried 2 3 4 1.5");
    Placement before = rig.odometry();
    rig.pass(2.9);
    assertThat(rig.number("footContact")).isZero();
    rig.pass(0.2);
    assertThat(rig.number("footContact")).isOne();
    assertThat(rig.pose()).isEqualTo(new Placement(3, 4, 1.5));
    assertThat(rig.odometry()).isEqualTo(before);
  }

  @Test
  void withoutAPoseItIsCarriedToAFreePlaceInTheSameRoom() {
    for (int seed = 1; seed <= 20; seed++) {
      Rig rig = new Rig(seed, Scenarios.text("stairs-only"), "fault.1 = 1 carried");
      rig.pass(5);
      assertThat(rig.pose().distanceTo(0, 0)).isBetween(1.0, 3.0);
      assertThat(Math.abs(rig.pose().y())).isLessThan(1);
      assertThat(rig.robot.truth().leastClearance()).isGreaterThanOrEqualTo(0.2);
    }
  }

  @Test
  void anyMixOfFaultsRunsAndTheSameSeedRepeatsIt() {
    for (int seed = 1; seed <= 30; seed++) {
      Truth end = troubled(seed);
      assertThat(end.pose().distanceTo(0, 0)).isFinite();
      assertThat(troubled(seed)).isEqualTo(end);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Any call may fail among these faults.
  private static Truth troubled(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Rig rig =
        new Rig(
            seed,
            Scenarios.text("furnished-room"),
            "mock.posture = standing",
            "mark.64 = 2 2.2 0.5 3.14 0.16",
            "mock.naoqi = " + (seed % 2 == 0 ? "2.1" : "2.8"),
            "mock.heat.rise = 1",
            "mock.battery.reserve = 1");
    for (int turn = 0; turn < 30; turn++) {
      rig.robot.connect().thenAccept(session -> rig.session = session);
      rig.send("ALSonar.subscribe(s)", "test");
      rig.send("ALLandMarkDetection.subscribe(s)", "test");
      rig.send("ALMotion.setAngles(mmf)", "Head", random.nextDouble(-0.5, 0.5), 0.3);
      rig.send(
          List.of("ALMotion.wakeUp()", "ALMotion.stopMove()", "ALMotion.moveInit()")
              .get(random.nextInt(3)));
      rig.send("ALMotion.moveTo(fff)", 0.1, 0, random.nextDouble(-1, 1));
      rig.send("ALMemory.getData(s)", "Device/Laser/Value");
      rig.pass(random.nextDouble(2));
      rig.robot.inject(
          List.of(FaultKind.values()).get(random.nextInt(FaultKind.values().length)),
          random.nextDouble(3));
    }
    return rig.robot.truth();
  }

  @Test
  void itIsNotPutDownOnAPerson() {
    Rig rig = Rig.exact("mover.1 = 0.2 0.1  3 0  3 5", "fault.1 = 0 carried 1 3 0 0");
    rig.pass(3);
    assertThat(rig.number("footContact")).isZero();
    rig.pass(1);
    assertThat(rig.pose().x()).isEqualTo(3);
    assertThat(rig.robot.truth().collision()).isNull();
  }
}
