package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import naonav.qi.Nothing;
import naonav.qi.NumberTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SensorsTest {
  private static int rows(NumberTable scan) {
    return (int) IntStream.range(0, scan.size()).filter(row -> scan.number(row, 0) > 0).count();
  }

  private static Rig listening(String... lines) {
    Rig rig = Rig.exact(lines);
    rig.call("ALSonar.subscribe(s)", "test");
    rig.pass(0.3);
    return rig;
  }

  @Test
  void theLaserTableIsCompactedAndPadded() {
    Rig rig = Rig.exact("wall.1 = 2 0 2 1");
    assertThat(rows(rig.scan())).as("the first table").isZero();
    rig.pass(0.3);
    NumberTable scan = rig.scan();
    assertThat(scan).hasSize(726);
    assertThat(rows(scan)).as("steps from 0 to atan(1/2)").isEqualTo(76);
    assertThat(scan.get(0)).containsExactly(2000, 0f, 2000, 0);
    assertThat(scan.number(75, 1)).isCloseTo(75 * 2 * Math.PI / 1024, within(1e-6));
    assertThat(scan.number(75, 2)).isCloseTo(2000, within(1.0));
    assertThat(scan.get(76)).containsExactly(0, 0, 0, 0);
  }

  @Test
  void theScanTurnsWithTheHeadAndMeetsTheFloorWhenItNods() {
    Rig rig = Rig.exact("circle.1 = 2 0 0.01");
    rig.call("ALMotion.setAngles(mmf)", "HeadYaw", 0.5, 1);
    rig.pass(0.5);
    assertThat(rig.scan().number(0, 1)).isCloseTo(-0.5, within(0.01));
    rig.call("ALMotion.setAngles(mmf)", "Head", List.of(0, 0.4), 1);
    rig.pass(0.5);
    assertThat(
            rig.scan().stream().mapToInt(row -> row.get(0).intValue()).filter(mm -> mm > 0).min())
        .hasValue((int) Math.round((540 - 106.6 * (1 - Math.cos(0.4))) / Math.sin(0.4)));
  }

  @ParameterizedTest
  @CsvSource({"head, 0", "waist, 920"})
  void onlyAWaistLaserSeesALowBox(String mount, int nearest) {
    Rig rig = listening("box.1 = 1 0 2 1", "box.1.z = 0 0.4", "mock.laser.mount = " + mount);
    assertThat(rig.scan().number(0, 0)).isEqualTo(nearest);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 10", "3, 30"})
  void laserNoiseAndDropoutAreAsStated(double radius, double sigma) {
    String corners =
        IntStream.range(0, 400)
            .mapToObj(
                i ->
                    radius * Math.cos(i * Math.PI / 200)
                        + " "
                        + radius * Math.sin(i * Math.PI / 200))
            .collect(Collectors.joining(" "));
    Rig rig =
        new Rig(
            1,
            "polygon.1 = "
                + corners
                + " "
                + radius
                + " -0.0001  9 -0.0001 9 -9 -9 -9 -9 9 9 9 9 0 "
                + radius
                + " 0");
    rig.pass(0.2);
    double squares = 0;
    int count = 0;
    for (int i = 0; i < 30; i++) {
      rig.pass(0.1);
      NumberTable scan = rig.scan();
      for (int row = rows(scan) - 1; row >= 0; row--, count++) {
        squares += Math.pow(scan.number(row, 0) - 1000 * radius, 2);
      }
    }
    assertThat(Math.sqrt(squares / count)).isCloseTo(sigma, within(0.05 * sigma));
    assertThat(1 - count / (30.0 * 682)).isCloseTo(0.01, within(0.003));
  }

  @Test
  void theSensorsSwayWhileWalking() {
    Rig rig = Rig.exact("circle.1 = 5 0 0.03", "mock.sway.yaw = 2");
    rig.move(0.001, 0, 0);
    rig.pass(2);
    double[] bearings = new double[60];
    for (int i = 0; i < bearings.length; i++) {
      rig.pass(0.1);
      bearings[i] = Math.toDegrees(rig.scan().number(0, 1));
    }
    Arrays.sort(bearings);
    assertThat(bearings[59] - bearings[0]).isCloseTo(4, within(0.4));
  }

  @Test
  void aRangePastTheSensorsBlindsTheLaser() {
    Rig rig = listening("wall.1 = 2 0 2 1");
    rig.call("ALLaser.setDetectingLength(ii)", 20, 6000);
    rig.pass(0.2);
    assertThat(rows(rig.scan())).isZero();
  }

  @Test
  void aRobotMayLackTheLaserOrItsModule() {
    assertThat(listening("mock.laser = unplugged").read("Device/Laser/Value"))
        .isEqualTo(Nothing.VOID);
    assertThat(listening("mock.laser = unplugged").send("ALLaser.laserON()"))
        .isCompletedWithValue(Nothing.VOID);
    assertThat(listening("mock.naoqi = 2.8").send("ALLaser.laserON()")).isCompletedExceptionally();
    assertThat(listening("mock.naoqi = 2.8").read("DCM/Time")).isEqualTo(Nothing.VOID);
    assertThat(listening().send("ALMemory.getData(s)", "no/such/key")).isCompletedExceptionally();
  }

  @Test
  void sonarsRunOnlyWhileSubscribed() {
    Rig rig = Rig.exact("wall.1 = 1 -3 1 3");
    rig.pass(1);
    assertThat(rig.sonar("Left")).isZero();
    rig.call("ALSonar.subscribe(s)", "test");
    rig.pass(0.1);
    assertThat(rig.sonar("Left")).isEqualTo(0.95f);
    rig.call("ALSonar.unsubscribe(s)", "test");
    rig.call("ALMotion.moveTo(fff)", 0.3, 0, 0);
    assertThat(rig.sonar("Left")).isEqualTo(0.95f);
  }

  @ParameterizedTest
  @CsvSource({
    "v4, 0.5 0.5 0.05, 0.59, 2.55", "v4, 0.5 -0.5 0.05, 2.55, 0.59", "v4, 0.3 0.7 0.05, 2.55, 2.55",
    "v4, 0.26 0 0.05, 0.25, 0.25", "v5, 0.24 0 0.05, 0.2, 0.2", "v5, 0.5 0.5 0.05, 0.59, 5"
  })
  void eachSonarGivesTheNearestEchoInItsCone(String version, String post, float left, float right) {
    Rig rig = listening("mock.sonar = " + version, "circle.1 = " + post);
    assertThat(new double[] {rig.sonar("Left"), rig.sonar("Right")}).containsExactly(left, right);
  }

  @Test
  void somethingLowSlipsUnderTheCones() {
    String height = "circle.1.z = 0 0.05";
    assertThat(listening("circle.1 = 1 0.4 0.05", height).sonar("Left"))
        .isCloseTo(1.02, within(0.011));
    assertThat(listening("circle.1 = 0.4 0.16 0.05", height).sonar("Left")).isEqualTo(2.55f);
  }

  @Test
  void oneEchoInAHundredIsFalse() {
    Rig rig = listening("mock.sonar.false-echoes = 0.01");
    int wrong = 0;
    for (int i = 0; i < 5000; i++) {
      rig.pass(0.1);
      wrong += rig.sonar("Left") < 2.545 ? 1 : 0;
    }
    assertThat(wrong).isBetween(30, 70);
  }

  private static Rig tracking(double diameter, String... lines) {
    Rig rig = Rig.exact(lines);
    rig.call("ALTracker.registerTarget(sm)", "RedBall", diameter);
    rig.call("ALTracker.track(s)", "RedBall");
    rig.pass(2);
    return rig;
  }

  @Test
  void theTrackerTurnsTheHeadAndTakesRangeFromSize() {
    Rig rig = tracking(0.06, "ball = 2 1");
    assertThat(rig.numbers("ALTracker.getTargetPosition(i)", 2))
        .containsExactly(new double[] {2, 1, 0.03}, within(0.12));
    assertThat(rig.numbers("ALMotion.getAngles(mb)", "HeadYaw", true)[0])
        .isCloseTo(0.464, within(0.01));
    assertThat(tracking(0.03, "ball = 2 1").numbers("ALTracker.getTargetPosition(i)", 2)[0])
        .isCloseTo(1, within(0.06));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ball = 1 1", "ball = 2 0\ncircle.1 = 1 0 0.1", "ball = 6 0"})
  void aBallOutOfViewIsLost(String world) {
    Rig rig = tracking(0.06, world);
    assertThat(rig.call("ALTracker.isTargetLost()")).isEqualTo(true);
    assertThat(rig.numbers("ALTracker.getTargetPosition(i)", 2)).isEmpty();
  }
}
