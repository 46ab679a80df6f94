package naonav.controller.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JumpsTest {
  private static final Path BAGS =
      Path.of(
          System.getProperty("project.root"), "nao-controller/src/test/resources/cases/bag-jumps");

  private static List<Sweep> sweeps(Path file) {
    List<Sweep> sweeps = new ArrayList<>();
    LaserLog.open(file, LogOptions.NONE).forEach(sweeps::add);
    return sweeps;
  }

  /** A drive along an arc at 0.3 m/s. */
  private static Pose truth(double time) {
    return new Pose(1 + 3 * Math.sin(0.1 * time), 5 - 3 * Math.cos(0.1 * time), 0.1 * time);
  }

  @ParameterizedTest
  @ValueSource(strings = {"reset.bag", "clock.bag"})
  void aBagWithAJumpGivesThePathAndTimesOfTheCleanOne(String name) {
    List<Sweep> clean = sweeps(BAGS.resolve("clean.bag"));
    List<Sweep> mended = sweeps(BAGS.resolve(name));
    assertThat(mended).hasSameSizeAs(clean);
    for (int i = 0; i < clean.size(); i++) {
      assertThat(mended.get(i).odometry().distanceTo(clean.get(i).odometry())).isLessThan(0.1);
      assertThat(mended.get(i).time()).isCloseTo(clean.get(i).time(), within(0.01));
    }
  }

  /** Odometry starts again from a pose at a time, and the clock is set back then. */
  @ParameterizedTest
  @CsvSource({
    "10, 0, 0, 0, 0",
    "10, 40, -7, 2, 0",
    "1, 0, 0, 0, 0",
    "10, 0, 0, 0, 8",
    "3, 1.9, 2.1, 2.5, 3600"
  })
  void scansBetweenOdometryLinesFollowTheTruthAcrossAJump(
      double when, double x, double y, double theta, double setBack, @TempDir Path folder)
      throws IOException {
    StringBuilder log = new StringBuilder();
    for (int tick = 0; tick <= 200; tick++) {
      double time = 0.1 * tick;
      Pose pose =
          time < when
              ? truth(time)
              : new Pose(x, y, theta).compose(truth(time).relativeTo(truth(when)));
      double stamp = 5000 + time - (time < when ? 0 : setBack);
      log.append(
          String.format(
              Locale.ROOT,
              "ODOM %f %f %f 0 0 0 %f host %4$f%n",
              pose.x(),
              pose.y(),
              pose.theta(),
              stamp));
      log.append(
          String.format(
              Locale.ROOT,
              "RAWLASER1 0 -0.1 0.2 0.1 8 0.01 0 3 1 1 1 0 %f host %1$f%n",
              stamp + 0.01));
    }
    List<Sweep> sweeps = sweeps(Files.writeString(folder.resolve("drive.log"), log));
    assertThat(sweeps).hasSize(201);
    for (int i = 0; i < sweeps.size(); i++) {
      assertThat(sweeps.get(i).odometry().distanceTo(truth(0.1 * i))).isLessThan(0.01);
      assertThat(sweeps.get(i).time()).isCloseTo(5000.01 + 0.1 * i, within(0.001));
    }
  }

  @Test
  void aRobotThatDrivesOverItsOriginOrOnThroughAGapHasNotJumped() {
    Jumps jumps = new Jumps();
    for (double time : new double[] {0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 6, 6.1}) {
      Pose pose = new Pose(time - 0.4, 0, 0);
      assertThat(jumps.steady(time, pose)).isEqualTo(pose);
    }
  }
}
