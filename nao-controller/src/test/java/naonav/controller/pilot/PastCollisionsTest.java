package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import org.junit.jupiter.params.ParameterizedTest;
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
}
