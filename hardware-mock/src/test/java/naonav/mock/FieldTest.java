package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldTest {
  private static MockSettings field(String lines) {
    return Scenario.parse("test", "mock.realism = field\n" + lines).mock();
  }

  private static DoubleSummaryStatistics over(MockSettings population, Knob knob) {
    return LongStream.rangeClosed(1, 200)
        .mapToDouble(seed -> population.forRun("room", seed).number(knob))
        .summaryStatistics();
  }

  @ParameterizedTest
  @CsvSource({
    "VEER_STEP, -1, 1",
    "SCALE_FORWARD, 0.88, 1.12",
    "SCALE_SIDEWAYS, 0.7, 1.1",
    "SCALE_LEFT_TURN, 0.85, 1.15",
    "SCALE_RIGHT_TURN, 0.85, 1.15",
    "SLIP_SIDEWAYS, -0.05, 0.05",
    "WALK_DELAY, 0.6, 1.1",
    "TILT_ROLL, 2, 5",
    "TILT_PITCH, 1, 5",
    "INERTIAL_OFFSET_Y, -3, 3",
    "GYRO_GAIN, 0.97, 1.03",
    "GYRO_OFFSET, -1, 1",
    "GYRO_WANDER, 0.002, 0.02",
    "HEAD_YAW_OFFSET, -1, 1",
    "HEAD_PITCH_PLAY, 0, 1",
    "LASER_RAISED, -0.02, 0.02",
    "LASER_YAW, -2, 2",
    "LASER_ROLL, -1, 1",
    "LASER_RATE, 9.9, 10.1",
    "SONAR_FACE, 15, 30",
    "SONAR_CONE, 50, 70",
    "FLOOR_SHARE, 0, 0.6",
    "FLOOR_RANGE, 0.4, 1.2",
    "CRAWL_GAIN, 1, 1.4"
  })
  void thePopulationFillsItsRanges(Knob knob, double least, double most) {
    LabBodyTest.fills(over(field(""), knob), least, most);
  }

  @Test
  void aSpreadOfTwoDoublesTheRanges() {
    LabBodyTest.fills(over(field("mock.field.spread = 2"), Knob.SCALE_FORWARD), 0.76, 1.24);
  }

  @Test
  void eachRunHasItsOwnRobotWhichItsNumberBringsBack() {
    Map<String, Object> robot = field("").forRun("room", 5).drawn();
    assertThat(field("").forRun("room", 5).drawn()).isEqualTo(robot);
    assertThat(field("").forRun("hall", 5).drawn()).isNotEqualTo(robot);
    String number = "mock.field.robot = " + ((Double) robot.get("mock.field.robot")).longValue();
    assertThat(field(number).forRun("hall", 9).drawn()).isEqualTo(robot);
  }

  @Test
  void aKeyThatIsSetWinsAndLeavesTheOthersAlone() {
    MockSettings set = field("mock.tilt.roll = 9").forRun("room", 5);
    assertThat(set.number(Knob.TILT_ROLL)).isEqualTo(9);
    assertThat(set.number(Knob.VEER_STEP))
        .isEqualTo(field("").forRun("room", 5).number(Knob.VEER_STEP));
    assertThat(field("mock.drift = none").forRun("room", 5).number(Knob.VEER_STEP)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.08, 0", "0.01, 0", "0, 0.05"})
  void theVeerComesWithEachStepHoweverShort(double ahead, double turn) {
    Rig rig = Rig.exact("mock.walk.gait = steps", "mock.veer.step = 1");
    Placement before = rig.odometry();
    rig.move(ahead, 0, turn);
    rig.pass(20.8);
    double missed = rig.pose().theta() - before.view(rig.odometry()).theta();
    double period = rig.robot.hardware().walk().period();
    assertThat(Math.toDegrees(missed)).isCloseTo(20 / period, within(1.0));
  }

  @Test
  void theVeerWandersByAtMostAThirdInFiveMinutes() {
    Rig rig = Rig.exact("mock.veer.step = 1", "mock.veer.wander = 0.333");
    double[] veers = rig.sample(12, 300, () -> Math.toDegrees(rig.robot.hardware().veerPerStep()));
    for (int i = 1; i < veers.length; i++) {
      assertThat(veers[i]).isBetween(0.66, 1.34).isCloseTo(veers[i - 1], within(0.334));
    }
    assertThat(Rig.sigma(veers)).isGreaterThan(0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "0.05, 0, 0, 1.1, 0.04, 0",
    "0, 0.05, 0, 0, 0.7, 0",
    "0, 0, 0.05, 0, 0, 1.15",
    "0, 0, -0.05, 0, 0, -0.85"
  })
  void eachWayOfMovingHasItsScale(
      double ahead, double left, double turn, double x, double y, double theta) {
    Rig rig =
        Rig.exact(
            "mock.scale.forward = 1.1\nmock.scale.sideways = 0.7\nmock.slip.sideways = 0.04",
            "mock.scale.left-turn = 1.15\nmock.scale.right-turn = 0.85");
    rig.move(ahead, left, turn);
    rig.pass(20.8);
    assertThat(rig.pose().x()).isCloseTo(x, within(0.005));
    assertThat(rig.pose().y()).isCloseTo(y, within(0.005));
    assertThat(rig.pose().theta()).isCloseTo(theta, within(0.005));
  }

  @Test
  void theHeadLagsItsEncoderByHalfThePlayEitherWay() {
    Rig rig = Rig.exact("mock.head.yaw.offset = 1", "mock.head.yaw.play = 1");
    for (double[] move : new double[][] {{0.5, -1.5}, {0.2, -0.5}}) {
      rig.call("ALMotion.setAngles(mmf)", "HeadYaw", move[0], 0.5);
      rig.pass(1);
      assertThat(Math.toDegrees(rig.robot.hardware().bodyPose().headYaw() - move[0]))
          .isCloseTo(move[1], within(1e-3));
    }
  }

  @Test
  void aLaserThatIsMountedAskewAndRunsFastShowsIt() {
    Rig rig = Rig.exact("mock.laser.yaw = 2", "mock.laser.rate = 10.1", "circle.1 = 2 0 0.03");
    rig.pass(100);
    assertThat(rig.range(Math.toRadians(-2))).isCloseTo(1.97, within(0.01));
    assertThat(rig.range(0)).isNaN();
    assertThat(rig.robot.hardware().laser().scans()).isBetween(1009L, 1011L);
  }

  @Test
  void aLargeReplyTakesItsTime() {
    Rig rig = Rig.exact("mock.link.bandwidth = 1.6");
    rig.pass(1);
    double asked = rig.robot.now();
    rig.scan();
    assertThat(rig.robot.now() - asked).isBetween(0.015, 0.02);
  }

  @Test
  void aMapsSlantingWallIsAMirror(@TempDir Path folder) throws IOException {
    StringBuilder image = new StringBuilder("P2 120 120 255\n");
    for (int row = 119; row >= 0; row--) {
      for (int column = 0; column < 120; column++) {
        image.append(row > 0.4 * column + 46 ? "0 " : "254 ");
      }
    }
    Files.writeString(folder.resolve("wall.pgm"), image);
    Files.writeString(
        folder.resolve("wall.yaml"), "image: wall.pgm\nresolution: 0.05\norigin: [-3, -3, 0]\n");
    String map = "map = " + folder.resolve("wall.yaml") + "\nmock.sonar.face = 25\n";
    List<Double> echoes =
        List.of("cells", "faces", "faces\nstart = 0 0 1.56").stream()
            .map(walls -> Rig.exact(map + "mock.sonar.map-walls = " + walls))
            .map(rig -> rig.robot.hardware().echo(true))
            .toList();
    assertThat(echoes.get(0)).isLessThan(1.2);
    assertThat(echoes.get(1)).isInfinite();
    assertThat(echoes.get(2)).isCloseTo(0.4, within(0.06));
  }
}
