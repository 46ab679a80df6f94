package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import naonav.files.SharedData;
import naonav.mock.body.Carriage;
import naonav.mock.world.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProneTest {
  private static final String INTERPOLATE = "ALMotion.angleInterpolation(mmmb)";
  private static final List<String> JOINTS =
      Stream.of("AnklePitch", "KneePitch", "HipPitch", "ShoulderPitch")
          .flatMap(joint -> Stream.of("L" + joint, "R" + joint))
          .toList();

  /** The thesis's published angles θ1 to θ5, from where the ankle is within its limit. */
  private static List<double[]> stroke() throws IOException {
    assumeTrue(SharedData.folder().isPresent(), SharedData.MISSING);
    return Files.readAllLines(
            SharedData.folder().orElseThrow().resolve("data/crawl/optimal-angles.csv"))
        .stream()
        .filter(line -> line.matches("\\s*[0-9].*"))
        .map(line -> Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .filter(row -> row[2] + Math.PI / 3 > -1.186 && row[4] < 0.484 && row[3] > -0.09)
        .toList();
  }

  private static void pose(Rig rig, double seconds, double... angles) {
    rig.call(
        INTERPOLATE,
        JOINTS,
        Arrays.stream(angles).boxed().flatMap(a -> Stream.of(a, a)).toList(),
        seconds,
        true);
  }

  private static void follow(Rig rig, List<double[]> rows) {
    rows.forEach(
        row -> pose(rig, 0.4, row[2] + Math.PI / 3, row[3], row[4], -row[5] - Math.PI / 2));
  }

  private static Rig lying(String... lines) {
    Rig rig =
        Rig.exact(
            "mock.posture = lying",
            "mock.crawl.slip = 0",
            "mock.crawl.gain = 1",
            "mock.crawl.veer = 0",
            String.join("\n", lines));
    rig.call(
        INTERPOLATE, List.of("LShoulderRoll", "RShoulderRoll"), List.of(0.384, -0.384), 1, true);
    return rig;
  }

  private static double armAngle(double[] row) {
    return Arrays.stream(row, 1, 6).sum();
  }

  @Test
  void thePublishedStrokeCarriesTheBodyAndPlayedBackwardsUndoesIt() throws IOException {
    List<double[]> stroke = new ArrayList<>(stroke());
    Rig rig = lying();
    Placement odometry = rig.odometry();
    follow(rig, stroke.subList(0, 1));
    double start = rig.pose().x();
    follow(rig, stroke);
    double expected =
        0.08975
            * (Math.cos(armAngle(stroke.get(0)))
                - Math.cos(armAngle(stroke.get(stroke.size() - 1))));
    assertThat(expected).isGreaterThan(0.06);
    assertThat(rig.pose().x() - start).isCloseTo(expected, within(0.001));
    assertThat(rig.odometry()).isEqualTo(odometry);
    Collections.reverse(stroke);
    follow(rig, stroke);
    assertThat(rig.pose().x()).isCloseTo(start, within(0.001));
  }

  /**
   * The only measurement of a real crawl. A gain of 1, the least that `field` draws, is held to it.
   */
  @Test
  void theThesissCycleGainsAboutWhatWasMeasured() throws IOException {
    List<double[]> stroke = stroke();
    Rig rig = lying("mock.crawl.slip = 0.04");
    for (int cycle = 0; cycle < 5; cycle++) {
      pose(rig, 1, Math.toRadians(-65), Math.toRadians(120), 0, -Math.PI / 2);
      follow(rig, stroke);
    }
    assertThat(rig.pose().x() / 5).isCloseTo(0.067, within(0.006));
  }

  @Test
  void wavingTheArmsGoesNowhere() {
    Rig rig = lying();
    for (int i = 0; i < 10; i++) {
      rig.call(
          INTERPOLATE,
          List.of("LShoulderPitch", "RShoulderPitch"),
          List.of(List.of(0, -1.45), List.of(0, -1.45)),
          List.of(List.of(1, 2), List.of(1, 2)),
          true);
    }
    assertThat(rig.pose().x()).isCloseTo(0, within(0.02));
  }

  @Test
  void anglesPastALimitOrASpeedAreRefused() {
    Rig rig = lying();
    assertThatThrownBy(() -> rig.call(INTERPOLATE, "RAnklePitch", -1.257, 1, true))
        .hasMessageContaining("past its limits");
    assertThatThrownBy(() -> rig.call(INTERPOLATE, "LKneePitch", 2, 0.1, true))
        .hasMessageContaining("top speed");
    assertThatThrownBy(() -> rig.call(INTERPOLATE, "Tail", 0, 1, true))
        .hasMessageContaining("no joint");
  }

  @Test
  void aSecondInterpolationWaitsForItsJoints() {
    Rig rig = lying();
    double began = rig.robot.now();
    rig.post(INTERPOLATE, "HeadYaw", 1, 2, true);
    rig.call(INTERPOLATE, "HeadYaw", 0, 1, true);
    assertThat(rig.robot.now() - began).isCloseTo(3, within(0.05));
  }

  @Test
  void crawlAnglesToppleAStandingRobot() {
    Rig rig = Rig.exact();
    rig.call(INTERPOLATE, "LKneePitch", 2, 1, true);
    assertThat(rig.call("ALRobotPosture.getPostureFamily()")).isEqualTo("LyingBack");
  }

  @Test
  void lyingDownTakesTimeAndTheSensorsThenSeeTheFloor() {
    Rig rig = Rig.exact();
    rig.call("ALSonar.subscribe(s)", "test");
    CompletableFuture<Object> done = rig.send("ALRobotPosture.goToPosture(sf)", "LyingBelly", 1);
    rig.pass(7);
    assertThat(rig.robot.truth().carriage()).isEqualTo(Carriage.TRANSITION);
    rig.pass(1.5);
    assertThat(done).isCompletedWithValue(true);
    assertThat(rig.robot.truth().carriage()).isEqualTo(Carriage.CRAWL);
    assertThat(rig.sonar("Left")).isEqualTo(0.25);
    assertThat(rig.scan().number(200, 0)).isBetween(100.0, 200.0);
    assertThat(rig.number("footContact")).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-0.2 -0.4 0.2 0.4", "-5 -5 5 5"})
  void standingUpUnderAnOverhangIsACollision(String table) {
    Rig rig = lying("box.1 = " + table, "box.1.z = 0.22 0.75");
    assertThat(rig.robot.truth().collision()).isNull();
    rig.call("ALMotion.wakeUp()");
    assertThat(rig.robot.truth().collision()).contains("overhang");
  }

  @Test
  void lyingDownNeedsRoom() {
    Rig rig = Rig.exact("wall.1 = 0.25 -1 0.25 1");
    rig.call("ALRobotPosture.goToPosture(sf)", "LyingBelly", 1);
    assertThat(rig.robot.truth().collision()).contains("no room");
  }

  @Test
  void crawlingIntoALegIsACollision() throws IOException {
    Rig rig = lying("circle.leg = 0.335 0.16 0.02");
    follow(rig, stroke().subList(0, 1));
    assertThat(rig.robot.truth().collision()).isNull();

    follow(rig, stroke());
    assertThat(rig.robot.truth().collision()).startsWith("crawled into");
  }
}
