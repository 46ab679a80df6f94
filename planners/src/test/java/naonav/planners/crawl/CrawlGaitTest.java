package naonav.planners.crawl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import naonav.files.SharedData;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Velocity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrawlGaitTest {
  @Test
  void theLeastTorquePullMatchesThePublishedAngles() throws IOException {
    assumeTrue(SharedData.folder().isPresent(), SharedData.MISSING);
    List<String> rows =
        Files.readAllLines(
            SharedData.folder().orElseThrow().resolve("data/crawl/optimal-angles.csv"));
    assertThat(rows).hasSize(101);
    for (String row : rows) {
      double[] published =
          Arrays.stream(row.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      Profile ours = Pull.LEAST_TORQUE.at(published[0]);
      assertThat(
              new double[] {
                published[0], ours.toe(), ours.ankle(), ours.knee(), ours.hip(), ours.shoulder()
              })
          .containsExactly(published, within(1e-3));
    }
  }

  @ParameterizedTest
  @EnumSource(Pull.class)
  void theElbowStaysPutAndTheShoulderAdvancesAsPublished(Pull pull) {
    for (int i = 0; i <= 20; i++) {
      List<Point> points = pull.at(i / 20.0).points();
      assertThat(points.get(5).distanceTo(new Point(0.430, 0))).isCloseTo(0, within(1e-9));
      assertThat(points).allMatch(point -> point.y() > -1e-9);
    }
    assertThat(pull.at(1).points().get(4).x() - pull.at(0).points().get(4).x())
        .isCloseTo(0.0776, within(2e-4));
  }

  @ParameterizedTest
  @EnumSource(Pull.class)
  void everyPoseAndSpeedOfTheCycleIsWithinTheJointsLimits(Pull pull) {
    CrawlGait gait = new CrawlGait(pull);
    for (double speed : new double[] {0.005, 0.027, 0.029, 5}) {
      CrawlPose pose = gait.reach(speed).get(5).pose();
      for (List<CrawlGait.Keyframe> phase : List.of(gait.pull(speed), gait.reach(speed))) {
        double time = 0;
        for (CrawlGait.Keyframe key : phase) {
          assertThat(key.pose().withinLimits(0)).isTrue();
          for (Joint joint : Joint.values()) {
            assertThat(Math.abs(key.pose().angle(joint) - pose.angle(joint)) / (key.time() - time))
                .as("%s", joint)
                .isLessThan(joint.topSpeed() / 1.499);
          }
          pose = key.pose();
          time = key.time();
        }
      }
    }
  }

  @Test
  void thePublishedStartIsPastTheAnklesLimitSoTheGaitStartsWhereItsAuthorDid() {
    assertThat(new CrawlPose(Pull.NOMINAL.at(0)).angle(Joint.ANKLE_PITCH))
        .isCloseTo(-1.257, within(2e-3));
    assertThat(
            Math.toDegrees(new CrawlGait(Pull.NOMINAL).reach(0.027).get(5).pose().profile().arm()))
        .isCloseTo(-38, within(2.0));
  }

  @Test
  void speedSetsTheCycleRateUpToTheMeasuredTopSpeed() {
    CrawlGait gait = new CrawlGait(Pull.NOMINAL);
    assertThat(gait.cycleSeconds(0.01)).isCloseTo(2 * gait.cycleSeconds(0.02), within(1e-9));
    assertThat(gait.advance() / gait.cycleSeconds(1)).isCloseTo(0.029, within(1e-9));
  }

  @Test
  void theForearmLiesFlatAndPointsAhead() {
    for (int i = 0; i <= 10; i++) {
      CrawlPose pose = new CrawlPose(Pull.LEAST_TORQUE.at(i / 10.0));
      double e = pose.angle(Joint.ELBOW_ROLL);
      double yaw = pose.angle(Joint.ELBOW_YAW);
      double roll = pose.angle(Joint.SHOULDER_ROLL);
      // The forearm in the upper arm's frame, then turned by the shoulder's roll and the arm's
      // slant.
      double x = Math.cos(e) * Math.cos(roll) - Math.sin(e) * Math.cos(yaw) * Math.sin(roll);
      double z = Math.sin(e) * Math.sin(yaw);
      double arm = pose.profile().arm();
      assertThat(x * Math.cos(arm) - z * Math.sin(arm)).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void itSaysThatItCannotTurn() {
    assertThat(CrawlGait.refusal(new Velocity(0.02, 0, 0))).isNull();
    assertThat(CrawlGait.refusal(new Velocity(0.02, 0, 0.1))).contains("cannot turn");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tuned", "nominal", "least-torque"})
  void steeredHardEitherWayACycleStaysWithinEveryLimit(String name) {
    CrawlCycle cycle = CrawlCycle.named(name);
    for (int i = 0; i < 8; i++) {
      for (CrawlCycle.Frame frame :
          cycle.phase(i % 2 == 0, new Velocity(i / 2 % 2 == 0 ? 1 : -1, 0, i < 4 ? 1 : -1))) {
        for (Joint joint : Joint.values()) {
          assertThat(joint.allows(frame.angles().get("L" + joint.naoName()), 0))
              .as("L%s", joint)
              .isTrue();
          assertThat(joint.allows(joint.mirrored(frame.angles().get("R" + joint.naoName())), 0))
              .as("R%s", joint)
              .isTrue();
        }
      }
    }
  }
}
