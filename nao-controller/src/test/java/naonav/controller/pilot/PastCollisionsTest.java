package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.files.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every chaos run that ever collided. Each is kept as a scenario with its people and faults, since
 * chaos draws others for the same seed whenever it learns a new kind.
 */
class PastCollisionsTest {
  static List<Path> runs() throws IOException {
    try (Stream<Path> files =
        Files.list(
            Path.of(
                System.getProperty("project.root"),
                "nao-controller/src/test/resources/collisions"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("runs")
  void touchesNothing(Path file) {
    long seed = Long.parseLong(file.getFileName().toString().replaceAll(".*-|\\.scenario", ""));
    try (Trial trial = TrialPlan.of(file.toString()).seed(seed).start()) {
      TrialResult result = trial.finish();

      assertThat(trial.truth().collision()).isNull();
      assertThat(result.path()).as(result.summary()).isGreaterThan(1);
    }
  }

  /** A bench that was heard only at the edge of a turn, and two bags that a veering V4 lost. */
  @ParameterizedTest
  @CsvSource({
    "room_32, 12, auto, 200",
    "room_10, 9204, sonar, 120",
    "room_28, 9204, sonar, 120",
    "room_48, 16, sonar, 120",
    "room_55, 16, sonar, 120"
  })
  void aV4TouchesNothingInThePublicRooms(String room, long seed, String sensors, double seconds) {
    assumeTrue(SharedData.folder().isPresent(), SharedData.MISSING);
    Path file = SharedData.folder().orElseThrow().resolve("data/rooms/" + room + ".scenario");
    TrialPlan plan =
        TrialPlan.of(file.toString())
            .seed(seed)
            .set("mock.realism", "field")
            .set("mock.laser", "none");
    try (Trial trial = plan.set("sensors", sensors).start()) {
      trial.runUntil(trial::isOver, seconds);

      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().travelled()).isGreaterThan(0.5);
    }
  }

  /** In a gap of 0.42 m, the planner's commands wavered from tick to tick. */
  @Test
  void aLaserRobotTouchesNothingInAGapThatItBarelyFits() {
    assumeTrue(SharedData.folder().isPresent(), SharedData.MISSING);
    Path file = SharedData.folder().orElseThrow().resolve("data/buildings/willow_05.scenario");
    try (Trial trial =
        TrialPlan.of(file.toString()).seed(9602).set("mock.realism", "field").start()) {
      trial.runUntil(trial::isOver, 125);

      assertThat(trial.truth().leastClearance()).isGreaterThan(0.01);
      assertThat(trial.truth().travelled()).isGreaterThan(6);
    }
  }
}
