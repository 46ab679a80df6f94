package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import naonav.mock.scenario.Scenarios;
import naonav.qi.Nothing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WalkTest {
  @Test
  void startsAtRestAndIgnoresMovesUntilWoken() {
    Rig rig = new Rig(1, "");
    assertThat(rig.call("ALAutonomousLife.getState()")).isEqualTo("solitary");
    assertThat(rig.odometry().distanceTo(0, 0)).isGreaterThan(0.1);
    rig.move(0.09, 0, 0);
    rig.pass(5);
    assertThat(rig.robot.truth().travelled()).isZero();

    rig.call("ALMotion.wakeUp()");
    rig.pass(1);
    assertThat(Math.abs(rig.numbers("ALMotion.getAngles(mb)", "HeadYaw", true)[0]))
        .isGreaterThan(0.2);
    rig.call("ALAutonomousLife.setState(s)", "disabled");
    assertThat(rig.call("ALMotion.robotIsWakeUp()")).isEqualTo(false);

    rig.call("ALMotion.wakeUp()");
    rig.move(0.09, 0, 0);
    rig.pass(2);
    assertThat(rig.robot.truth().travelled()).as("it takes the stance first").isZero();
    rig.pass(3);
    assertThat(rig.robot.truth().travelled()).isGreaterThan(0.1);
  }

  @Test
  void aCommandActsAfterTheDelayAndOutlivesItsClient() {
    Rig rig = Rig.exact();
    rig.move(0.09, 0, 0);
    rig.pass(0.8);
    assertThat(rig.pose().x()).isZero();
    rig.robot.dropSessions();
    rig.pass(10);
    assertThat(rig.pose().x()).isCloseTo(0.9, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 0, 0.095, 0, 0",
    "-1, 0, 0, -0.095, 0, 0",
    "0, 1, 0, 0, 0.062, 0",
    "0, 0, -9, 0, 0, -0.831",
    "1, 1, 0, 0.095, 0.062, 0",
    "-1, 1, 0, -0.077, 0.050, 0"
  })
  void keepsToTheGaitLimitsAndTheEllipse(
      double x, double y, double turn, double vx, double vy, double wz) {
    Rig rig = Rig.exact();
    rig.move(x, y, turn);
    rig.pass(1);
    assertThat(rig.numbers("ALMotion.getRobotVelocity()"))
        .containsExactly(new double[] {vx, vy, wz}, within(1e-3));
  }

  @Test
  void theMoveConfigSetsThePace() {
    Rig rig = Rig.exact();
    rig.call("ALMotion.moveToward(fffm)", 1, 0, 0, rig.call("ALMotion.getMoveConfig(s)", "Max"));
    rig.pass(1);
    assertThat(rig.numbers("ALMotion.getRobotVelocity()")[0]).isCloseTo(0.190, within(1e-3));
    assertThat(rig.send("ALMotion.move(fffm)", 1, 0, 0, List.of(List.of("MaxSpeed", 1))))
        .isCompletedExceptionally();
    assertThat(rig.send("ALMotion.move(fff)", Float.NaN, 0, 0)).isCompletedExceptionally();
    assertThat(rig.robot.calls().refusals()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"ALMotion.stopMove(), 0, 0.041", "'', 0.075, 0.077"})
  void stopMoveHaltsSoonerThanAZeroVelocity(String stop, double least, double most) {
    Rig rig = Rig.exact();
    rig.move(0.095, 0, 0);
    rig.pass(3);
    double before = rig.pose().x();
    if (stop.isEmpty()) {
      rig.move(0, 0, 0);
    } else {
      rig.call(stop);
    }
    rig.pass(3);
    assertThat(rig.pose().x() - before).isBetween(least, most);
    assertThat(rig.call("ALMotion.moveIsActive()")).isEqualTo(false);
  }

  @Test
  void moveToBlocksUntilThePoseIsReached() {
    Rig rig = Rig.exact();
    assertThat(rig.call("ALMotion.moveTo(fff)", 0.5, 0.2, 1)).isEqualTo(Nothing.VOID);
    assertThat(new double[] {rig.pose().x(), rig.pose().y(), rig.pose().theta()})
        .containsExactly(new double[] {0.5, 0.2, 1}, within(1e-3));
    assertThat(rig.send("ALMotion.moveTo(fff)", 0, 0, 4)).isCompletedExceptionally();
  }

  @Test
  void aMoveToInMidWalkCountsFromTheCommittedSteps() {
    Rig rig = Rig.exact("mock.naoqi = 2.8");
    CompletableFuture<Object> first = rig.send("ALMotion.moveTo(fff)", 2, 0, 0);
    rig.pass(3);
    double[] next = rig.numbers("ALMotion.getNextRobotPosition()");
    assertThat(rig.odometry().distanceTo(next[0], next[1])).isCloseTo(0.076, within(1e-3));
    assertThat(rig.call("ALMotion.moveTo(fff)", 0.1, 0, 0)).isEqualTo(true);
    assertThat(first).isCompletedWithValue(false);
    assertThat(rig.odometry().distanceTo(next[0], next[1])).isCloseTo(0.1, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"on, 1, 1.8", "off, 3, 4"})
  void theReflexRefusesANarrowOpening(String reflex, double least, double most) {
    Rig rig = Rig.exact(Scenarios.text("narrow-opening"), "mock.reflex = on");
    List<Object> failures = rig.events("ALMotion/MoveFailed");
    rig.call("ALMotion.setExternalCollisionProtectionEnabled(sb)", "Move", reflex.equals("on"));
    rig.move(0.095, 0, 0);
    rig.pass(35);
    assertThat(rig.pose().x()).isBetween(least, most);
    assertThat(failures).hasSize(reflex.equals("on") ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({"light, 0.02, 0.3", "heavy, 0.10, 5"})
  void driftFillsItsStatedRange(String drift, double scale, double veer) {
    double mostScale = 0;
    double mostVeer = 0;
    for (int seed = 1; seed <= 40; seed++) {
      Rig rig = new Rig(seed, Rig.EXACT, "mock.drift = " + drift, "mock.drift.noise = 0");
      rig.call("ALMotion.moveTo(fff)", 1, 0, 0);
      mostScale = Math.max(mostScale, Math.abs(rig.robot.truth().travelled() - 1));
      mostVeer = Math.max(mostVeer, Math.abs(Math.toDegrees(rig.pose().theta())));
    }
    assertThat(mostScale).isBetween(0.85 * scale, scale);
    assertThat(mostVeer).isBetween(0.85 * veer, veer);
  }

  @Test
  void driftNoiseHasItsStatedSpreadAndDoesNotLengthenThePath() {
    double squares = 0;
    for (int seed = 1; seed <= 100; seed++) {
      Rig noisy = new Rig(seed, Rig.EXACT, "mock.drift = heavy", "mock.drift.heavy.veer = 0");
      noisy.call("ALMotion.moveTo(fff)", 1, 0, 0);
      squares += Math.pow(noisy.pose().theta(), 2);
      assertThat(noisy.robot.truth().travelled() / noisy.pose().distanceTo(0, 0)).isLessThan(1.03);
    }
    assertThat(Math.sqrt(squares / 100)).isCloseTo(0.25 * 0.10, within(0.005));
  }

  @Test
  void anOverlapIsACollisionAndNothingIsWalkedThrough() {
    Rig rig = Rig.exact("wall.1 = 1 -1 1 1");
    rig.move(0.095, 0, 0);
    rig.robot.advanceUntil(() -> rig.robot.truth().collision() != null, 30);
    assertThat(rig.pose().x()).isCloseTo(0.82, within(0.003));
    rig.pass(20);
    assertThat(rig.pose().x()).isLessThan(0.83);
  }

  @Test
  void somethingLowPressesABumperAndInTheEndTripsTheRobot() {
    Rig rig = Rig.exact("circle.1 = 0.5 0.1 0.05", "circle.1.z = 0 0.05");
    List<Object> left = rig.events("LeftBumperPressed");
    rig.move(0.095, 0, 0);
    rig.pass(5);
    assertThat(left).containsExactly(1f);
    assertThat(rig.number("Device/SubDeviceList/LFoot/Bumper/Left/Sensor/Value")).isOne();
    assertThat(rig.number("Device/SubDeviceList/RFoot/Bumper/Right/Sensor/Value")).isZero();
    assertThat(rig.robot.truth().bumps()).isOne();
    assertThat(rig.robot.truth().collision()).isNull();
    rig.pass(3);
    assertThat(rig.robot.truth().collision()).startsWith("tripped");
  }

  @Test
  void aMoverWaitsForTheRobotButCanBeWalkedInto() {
    Rig rig = Rig.exact("mover.1 = 0.2 1  2 0  -2 0");
    rig.pass(10);
    assertThat(rig.robot.truth().leastClearance()).isBetween(0.15, 0.171);
    rig.move(0.09, 0, 0);
    rig.pass(4);
    assertThat(rig.robot.truth().collision()).isNotNull();
  }
}
