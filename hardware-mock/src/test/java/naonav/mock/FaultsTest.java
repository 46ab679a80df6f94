package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Scenarios;
import naonav.mock.world.Placement;
import naonav.qi.Method;
import naonav.qi.Nothing;
import naonav.qi.NumberTable;
import naonav.qi.QiException;
import naonav.qi.Session;
import naonav.qi.net.Endpoint;
import naonav.qi.net.QiClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
  private static final String DEVICE = "Device/SubDeviceList/";

  private static Rig walking(String fault, String... more) {
    Rig rig = Rig.exact("wall.1 = 2.5 -3 2.5 3", "fault.1 = " + fault, String.join("\n", more));
    rig.call("ALSonar.subscribe(s)", "test");
    rig.move(0.09, 0, 0);
    rig.pass(2);
    return rig;
  }

  @ParameterizedTest
  @CsvSource({"laser-freeze, true", "laser-unplug, false"})
  void aStoppedLaserKeepsItsLastScan(String kind, boolean returns) {
    Rig rig = walking("1.5 " + kind + " 2");
    NumberTable frozen = rig.scan();
    rig.pass(1);
    assertThat(rig.scan()).isEqualTo(frozen);
    assertThat(frozen.number(0, 0)).isPositive();
    assertThat(rig.read("Device/Laser/LaserEnable")).isEqualTo(true);
    rig.pass(1);
    assertThat(rig.scan().equals(frozen)).isNotEqualTo(returns);
  }

  @ParameterizedTest
  @CsvSource({
    "laser-missing, Device/Laser/Value, VOID",
    "sonar-zero, ~US/Left/Sensor/Value, 0.0",
    "sonar-dead, ~US/Right/Sensor/Value, 0.0",
    "sonar-void, ~US/Right/Sensor/Value, VOID",
    "bumper, ~LFoot/Bumper/Left/Sensor/Value, 1.0",
    "picked-up, footContact, 0.0",
    "head-touch, ~Head/Touch/Middle/Sensor/Value, 1.0",
    "chest-press, ~ChestBoard/Button/Sensor/Value, 1.0",
    "chest-press, ChestButtonPressed, 1.0",
    "battery-flat, ~Battery/Charge/Sensor/Value, 0.02",
    "hot-joints, ~LKneePitch/Temperature/Sensor/Status, 2"
  })
  void aFaultShowsInItsKeyWhileItLasts(String kind, String key, String value) {
    Rig rig = walking("1 " + kind + " 2");
    assertThat(rig.read(key.replace("~", DEVICE))).hasToString(value);
    rig.pass(1.5);
    assertThat(rig.read(key.replace("~", DEVICE)).toString()).isNotEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"sonar-floor, 0.65, 0.73", "sonar-arm, 0.25, 0.29"})
  void falseEchoesComeAndGo(String kind, double near, double far) {
    Rig rig = walking("0 " + kind);
    int echoes = 0;
    for (int i = 0; i < 100; i++) {
      rig.pass(0.1);
      echoes += rig.sonar("Left") >= near && rig.sonar("Left") <= far ? 1 : 0;
    }
    assertThat(echoes).isBetween(10, 45);
  }

  @ParameterizedTest
  @ValueSource(strings = {"walk-veto", "picked-up", "fall"})
  void theWalkDiesAndCommandsDoNothing(String kind) {
    Rig rig = walking("1.5 " + kind);
    Placement before = rig.odometry();
    rig.move(0.09, 0, 0);
    rig.pass(3);
    assertThat(rig.odometry()).isEqualTo(before);
    assertThat(rig.call("ALMotion.moveIsActive()")).isEqualTo(false);
  }

  @ParameterizedTest
  @CsvSource({"2.1, robotIsFalling", "2.8, ALMotion/RobotIsFalling"})
  void aFallIsAnnouncedAndCutsTheMotors(String release, String event) {
    Rig rig = walking("3 fall", "mock.naoqi = " + release);
    assertThat(rig.read("robotHasFallen")).isEqualTo(Nothing.VOID);
    List<Object> falling = rig.events(event);
    rig.pass(2);
    assertThat(falling).containsExactly(true);
    assertThat(rig.read("robotHasFallen")).isEqualTo(true);
    assertThat(rig.call("ALMotion.robotIsWakeUp()")).isEqualTo(false);
    assertThat(rig.call("ALRobotPosture.goToPosture(sf)", "Stand", 0.8)).isEqualTo(true);
  }

  @Test
  void aFallAgainstAWallIsNotedAndGettingUpThereIsACollision() {
    Rig rig = Rig.exact("wall.1 = 0.25 -1 0.25 1", "fault.1 = 1 fall");
    rig.pass(2);
    assertThat(rig.robot.truth().fellAgainst()).isTrue();
    assertThat(rig.robot.truth().collision()).isNull();
    rig.call("ALMotion.wakeUp()");
    assertThat(rig.robot.truth().collision()).contains("no room");
  }

  @Test
  void aClosedLinkRefusesConnectionsAndTheRobotWalksOn() {
    Rig rig = walking("1 link-closed 2");
    assertThat(rig.send("ALMotion.stopMove()")).isCompletedExceptionally();
    assertThat(rig.robot.connect()).isCompletedExceptionally();
    rig.pass(1.1);
    assertThat(rig.robot.connect().join()).isNotNull();
    assertThat(rig.robot.stands()).isFalse();
  }

  @Test
  void aSilentLinkLosesCallsAndALateOneDelaysReplies() {
    Rig silent = walking("1 link-silent");
    assertThatThrownBy(() -> silent.call("ALMotion.stopMove()"))
        .satisfies(e -> assertThat(QiException.of(e).kind()).isEqualTo(QiException.Kind.TIMEOUT));
    assertThat(silent.robot.calls().count("ALMotion.stopMove")).isZero();
    Rig late = walking("1 link-late");
    late.odometry();
    assertThat(late.robot.now()).isCloseTo(2.3, within(1e-9));
  }

  @Test
  void aRestartForgetsOdometryMemoryAndSubscribers() {
    Rig rig = walking("3 naoqi-restart 2");
    rig.call("ALMemory.insertData(si)", "marker", 7);
    assertThat(rig.read("marker")).isEqualTo(7);
    rig.pass(3.1);
    rig.session = rig.robot.connect().join();
    assertThat(rig.read("marker")).isEqualTo(Nothing.VOID);
    assertThat(rig.odometry()).isEqualTo(Placement.ORIGIN);
    assertThat(rig.robot.naoqi().sonarSubscribers()).isEmpty();
    assertThat(rig.robot.naoqi().lifeState()).isEqualTo("solitary");
  }

  @Test
  void oneCallAtATimeHoldsStopMoveBehindMoveTo() {
    Rig rig = Rig.exact("mock.link.calls = one-at-a-time");
    rig.post("ALMotion.moveTo(fff)", 0.3, 0, 0);
    assertThat(rig.send("ALMemory.getData(s)", "footContact")).isCompletedWithValue(1f);
    rig.call("ALMotion.stopMove()");
    assertThat(rig.pose().x()).isCloseTo(0.3, within(1e-3));
  }

  @Test
  @Timeout(120)
  void theLinksFaultsHappenOverTcpToo() throws Exception {
    MockRobot robot = new MockRobot(Scenarios.load("open"), 1);
    Method ping = Rig.method("ALMotion.ping()");
    try (MockServer server = new MockServer(robot, 0);
        Session session =
            QiClient.connect(Endpoint.parse("127.0.0.1:" + server.port()), Rig.LONG).get()) {
      assertThat(session.call(ping, Rig.LONG).get()).isEqualTo(true);
      robot.inject(FaultKind.LINK_LATE, 1000);
      long sent = System.nanoTime();
      session.call(ping, Rig.LONG).get();
      assertThat(System.nanoTime() - sent).isGreaterThan(290_000_000);
      robot.inject(FaultKind.LINK_SILENT, 1000);
      assertThatThrownBy(() -> session.call(ping, Duration.ofMillis(500)).get())
          .satisfies(e -> assertThat(QiException.of(e).kind()).isEqualTo(QiException.Kind.TIMEOUT));
      robot.inject(FaultKind.LINK_CLOSED, 1000);
      assertThatThrownBy(() -> session.call(ping, Rig.LONG).get())
          .satisfies(e -> assertThat(QiException.of(e).kind()).isEqualTo(QiException.Kind.CLOSED));
    }
  }
}
