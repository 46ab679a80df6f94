package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import naonav.qi.NumberTable;
import naonav.qi.Session;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NAOqi's bad habits, and the behaviours that no source settles. */
class QuirksTest {
  private static final String SONAR = "Device/SubDeviceList/US/Left/Sensor/Value";

  @ParameterizedTest
  @CsvSource({"2.1, Standing", "2.8, Crouching"})
  void theCrouchHasItsOwnFamilyOnANao6(String release, String family) {
    assertThat(new Rig(1, "mock.naoqi = " + release).call("ALRobotPosture.getPostureFamily()"))
        .isEqualTo(family);
  }

  @Test
  void thePostureMayReadUnknownJustAfterAChange() {
    Rig rig = Rig.exact("mock.posture.settle = 0.5");
    rig.call("ALRobotPosture.goToPosture(sf)", "Stand", 1);
    assertThat(rig.call("ALRobotPosture.getPostureFamily()")).isEqualTo("Unknown");
    rig.pass(0.6);
    assertThat(rig.call("ALRobotPosture.getPosture()")).isEqualTo("Stand");
  }

  @Test
  void theReflexGetterMayAlwaysSayFalse() {
    Rig rig = new Rig(1, "mock.reflex.getter = false");
    assertThat(rig.call("ALMotion.getExternalCollisionProtectionEnabled(s)", "Move"))
        .isEqualTo(false);
    assertThat(rig.robot.truth().reflexOn()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"pads, 1.0", "none, 0.0", "missing, VOID"})
  void aHeadMayHaveNoTouchPads(String pads, String value) {
    Rig rig = Rig.exact("mock.head.touch = " + pads, "fault.1 = 0 head-touch");
    rig.pass(0.1);
    assertThat(rig.read("Device/SubDeviceList/Head/Touch/Middle/Sensor/Value")).hasToString(value);
  }

  @ParameterizedTest
  @CsvSource({"0.001, 0.101, 0.0416", "0.02, 0.101, 0.831", "0.001, 0.13, 0.831"})
  void turningMayNeedRoom(double stepX, double stepY, double rate) {
    Rig rig = Rig.exact("mock.walk.turn-room = 0.02");
    rig.call(
        "ALMotion.moveToward(fffm)",
        0,
        0,
        1,
        List.of(List.of("MaxStepX", stepX), List.of("MaxStepY", stepY)));
    rig.pass(1);
    assertThat(rig.numbers("ALMotion.getRobotVelocity()")[2]).isCloseTo(rate, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"Default, 0.095, 0.062", "Max, 0.135, 0.061"})
  void theStepEllipseIgnoresTheMoveConfig(String config, double ahead, double left) {
    Rig rig = Rig.exact();
    rig.post(
        "ALMotion.moveTo(fffm)",
        10 * ahead,
        10 * left,
        0,
        rig.call("ALMotion.getMoveConfig(s)", config));
    rig.pass(1);
    assertThat(rig.numbers("ALMotion.getRobotVelocity()"))
        .containsExactly(new double[] {ahead, left, 0}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"0, true", "1, false"})
  void laserOnLeavesAGapAndMayEndTheReader(double fails, boolean returns) {
    Rig rig =
        Rig.exact(
            "wall.1 = 2 -1 2 1", "mock.laser.noise = 0.01", "mock.laser.reopen.fails = " + fails);
    rig.pass(1);
    rig.call("ALLaser.laserON()");
    rig.pass(0.1);
    NumberTable last = rig.scan();
    rig.pass(0.8);
    assertThat(rig.scan()).isEqualTo(last);
    rig.pass(0.4);
    assertThat(rig.scan().equals(last)).isNotEqualTo(returns);
    assertThat(rig.read("Device/Laser/LaserEnable")).isEqualTo(true);
  }

  @Test
  void theFloorHidesAWallThatShowsInTheNextEcho() {
    Rig rig =
        Rig.exact(
            "wall.1 = 1 -3 1 3",
            "mock.sonar.floor.share = 1",
            "mock.sonar.floor.range = 0.45",
            "mock.sonar.floor.noise = 0");
    rig.call("ALSonar.subscribe(s)", "test");
    rig.pass(0.2);
    assertThat(List.of(rig.read(SONAR), rig.read(SONAR + 1), rig.read(SONAR + 9)))
        .containsExactly(0.45f, 0.95f, 2.55f);
  }

  @Test
  void oneClientUnsubscribesAnotherOfTheSameName() {
    Rig rig = Rig.exact("wall.1 = 1 -3 1 3");
    Session first = rig.session;
    rig.call("ALSonar.subscribe(sif)", "nao-nav", 200, 0);
    rig.session = rig.robot.connect().join();
    assertThat(rig.call("ALSonar.getSubscribersInfo()"))
        .isEqualTo(List.of(List.of("nao-nav", 200, 0f)));
    rig.pass(0.2);
    rig.call("ALSonar.unsubscribe(s)", "nao-nav");
    rig.session.close();
    rig.session = first;
    rig.call("ALMotion.moveTo(fff)", 0.3, 0, 0);
    assertThat(rig.read(SONAR)).isEqualTo(0.95f);
  }

  @ParameterizedTest
  @CsvSource({"kept, stale, 0.95", "dropped, stale, 0.95", "dropped, zero, 0"})
  void aDeadClientsNameMayBeDropped(String name, String off, float value) {
    Rig rig =
        Rig.exact("wall.1 = 1 -3 1 3", "mock.dead-client = " + name, "mock.sonar.off = " + off);
    rig.call("ALSonar.subscribe(s)", "test");
    rig.pass(0.2);
    rig.robot.dropSessions();
    rig.pass(0.2);
    rig.session = rig.robot.connect().join();
    assertThat(rig.robot.naoqi().sonarSubscribers()).hasSize(name.equals("kept") ? 1 : 0);
    assertThat(rig.read(SONAR)).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"call, 86403", "write, 86401"})
  void aTimestampMayOrMayNotShowThatAValueIsStale(String stamps, int seconds) {
    Rig rig =
        Rig.exact(
            "mock.timestamps = " + stamps,
            "fault.1 = 1.5 sonar-freeze",
            "fault.2 = 1.5 laser-freeze");
    rig.call("ALSonar.subscribe(s)", "test");
    rig.pass(3.5);
    for (String key : List.of(SONAR, "Device/Laser/Value")) {
      assertThat(((List<?>) rig.call("ALMemory.getTimestamp(s)", key)).get(1)).isEqualTo(seconds);
    }
  }

  @Test
  void frozenSonarsKeepTheirValues() {
    Rig rig = Rig.exact("wall.1 = 1 -3 1 3", "fault.1 = 0.5 sonar-freeze 10");
    rig.call("ALSonar.subscribe(s)", "test");
    rig.call("ALMotion.moveTo(fff)", 0.3, 0, 0);
    assertThat(rig.read(SONAR)).isEqualTo(0.95f);
    rig.pass(10);
    assertThat(rig.read(SONAR)).isEqualTo(0.65f);
  }

  @Test
  void anObjectAppearsJustAheadAndUnderTheLaser() {
    for (int seed = 1; seed <= 10; seed++) {
      Rig rig = new Rig(seed, Rig.EXACT, "fault.1 = 0.1 object-ahead");
      rig.call("ALSonar.subscribe(s)", "test");
      rig.pass(0.5);
      assertThat(rig.robot.truth().leastClearance()).isBetween(0.08, 0.10);
      assertThat(rig.read(SONAR)).isEqualTo(0.25f);
      assertThat(rig.scan().number(0, 0)).isZero();
    }
  }

  @Test
  void aWalkCallTakesEffectAfterALaterStop() {
    Rig rig = Rig.exact("fault.1 = 0 walk-late");
    rig.move(0.05, 0, 0.3);
    rig.pass(2);
    rig.move(0, 0, 0);
    rig.pass(10);
    assertThat(rig.robot.stands()).isFalse();
    rig.call("ALMotion.stopMove()");
    rig.pass(10);
    assertThat(rig.robot.stands()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"2.1, true", "2.8, false"})
  void stopMoveMayReplyAtOnceButNotOnANao6(String release, boolean atOnce) {
    Rig rig = Rig.exact("mock.walk.stop-waits = false", "mock.naoqi = " + release);
    rig.move(0.09, 0, 0);
    rig.pass(1.8);
    assertThat(rig.send("ALMotion.stopMove()").isDone()).isEqualTo(atOnce);
  }

  @Test
  void aSlowLinkTakesThreeToFiveTenths() {
    Rig rig = Rig.exact("fault.1 = 0 link-slow");
    rig.pass(0.1);
    DoubleSummaryStatistics trips = rig.roundTrips(200);
    assertThat(trips.getMin()).isBetween(0.299, 0.31);
    assertThat(trips.getMax()).isBetween(0.49, 0.501);
  }

  @Test
  void oneClientsBlockingCallHoldsUpAnothers() {
    Rig rig = Rig.exact("fault.1 = 0 link-one-at-a-time");
    rig.pass(0.1);
    rig.post("ALMotion.moveTo(fff)", 0.3, 0, 0);
    rig.session = rig.robot.connect().join();
    rig.odometry();
    assertThat(rig.pose().x()).isCloseTo(0.3, within(1e-3));
  }
}
