package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A robot with no laser and a door of 0.73 m, which the posts' echoes once shut for these seeds.
 */
class StockDoorTest {
  @ParameterizedTest
  @ValueSource(longs = {2, 5, 6, 7})
  void itFindsTheDoorAndWalksThrough(long seed) {
    Path door = Path.of(System.getProperty("project.root"), "examples/door.scenario");
    TrialPlan plan = TrialPlan.of(door.toString()).seed(seed).set("mock.realism", "field");
    try (Trial trial = plan.set("mock.naoqi", "2.8").start()) {
      trial.runUntil(() -> trial.isOver() || trial.truth().pose().x() > 2.4, 500);

      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().pose().x()).isGreaterThan(2.4);
    }
  }
}
