package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import naonav.files.SharedData;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SonarFilterTest {
  private final SonarFilter filter = new SonarFilter();

  private double feed(double... readings) {
    for (double reading : readings) {
      filter.update(reading, Pose.ORIGIN, 2.55);
    }
    return filter.range();
  }

  @Test
  void oneStrayEchoIsIgnoredAndAnApproachIsFollowed() {
    assertThat(feed(1.5, 1.5, 1.5, 0.7, 1.5)).isEqualTo(1.5);
    assertThat(feed(1.4, 1.3, 1.2, 1.1, 1.0)).isEqualTo(1.1);
  }

  @Test
  void anErrorIsNeitherFreeSpaceNorAWall() {
    assertThat(feed(1.5, 1.5, 1.5, 0)).isEqualTo(1.5);
    assertThat(feed(Double.NaN, -1)).isNaN();
    assertThat(filter.fault()).isEqualTo("error");
    assertThat(feed(1.2, 1.2, 1.2)).isEqualTo(1.2);
    assertThat(filter.fault()).isNull();
  }

  @Test
  void aShortEchoThatTurnsWithTheRobotIsItsOwnArm() {
    assertThat(feed(0.27, 0.27, 0.27)).isEqualTo(0.27);
    for (int i = 0; i < 60; i++) {
      filter.update(0.27, new Pose(0, 0, 0.05), 2.55);
    }
    assertThat(filter.range()).isNaN();
    assertThat(filter.fault()).isEqualTo("own-echo");
    assertThat(feed(1, 1, 1, 1, 1)).isEqualTo(1);
  }

  @Test
  void anEchoThatKeepsItsRangeOnAWalkIsTheFloorAndOneThatClosesIsNot() {
    Pose step = new Pose(0.01, 0, 0);
    for (int i = 0; i < 60; i++) {
      filter.update(0.45 + 0.01 * (i % 3 - 1), step, 2.55);
      assertThat(i < 2 || filter.doubtful()).as("reading %d", i).isTrue();
    }
    for (double range = 0.44; range > 0.37; range -= 0.01) {
      filter.update(range, step, 2.55);
    }
    assertThat(filter.doubtful()).isFalse();
  }

  @Test
  void aCloseEchoInBothSonarsIsBelievedAtOnce() {
    feed(1.5, 1.5, 1.5);
    filter.update(0.25, Pose.ORIGIN, 0.25);
    assertThat(filter.range()).isEqualTo(0.25);
    assertThat(filter.sudden()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aRealRobotsSpikesAreRemovedAndItsCloseObstaclesKept(int column) throws IOException {
    assumeTrue(SharedData.folder().isPresent(), SharedData.MISSING);
    double[] raw =
        Files.readAllLines(
                SharedData.folder().orElseThrow().resolve("data/logs/nao/wander-2013062101.csv"))
            .stream()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
            .toArray();
    double[] filtered = Arrays.stream(raw).map(this::feed).toArray();

    assertThat(spikes(raw)).isGreaterThan(8);
    assertThat(spikes(filtered)).isLessThanOrEqualTo(spikes(raw) / 4);
    for (int i = 4; i < raw.length; i++) {
      if (Arrays.stream(raw, i - 3, i + 1).allMatch(range -> range < 0.35)) {
        assertThat(filtered[i]).as("sample %d", i).isLessThan(0.35);
      }
    }
  }

  /** How many samples lie 15 cm above, or below, both of their neighbours. */
  private static long spikes(double[] ranges) {
    return IntStream.range(1, ranges.length - 1)
        .filter(
            i ->
                ranges[i] > Math.max(ranges[i - 1], ranges[i + 1]) + 0.15
                    || ranges[i] < Math.min(ranges[i - 1], ranges[i + 1]) - 0.15)
        .count();
  }
}
