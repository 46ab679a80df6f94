package naonav.controller.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.controller.trial.TrialPlan;
import naonav.planners.geometry.Point;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChangedSiteTest {
  @TempDir Path folder;

  @Test
  void aRunInWhichTheSiteChangesReplaysExactly() {
    Path lab = Path.of(System.getProperty("project.root"), "examples", "lab.scenario");
    Path file =
        Recordings.of(
            folder.resolve("run.mcap"),
            TrialPlan.of(lab.toString()).goal(Goal.at(3, 0.5)),
            trial -> {
              trial.runFor(9);
              trial
                  .loop()
                  .submit(
                      new Order.Wipe(List.of(new Point(1, -2), new Point(2, -2), new Point(2, 0))));
              trial.runFor(2);
              trial
                  .loop()
                  .changeSite(Site.UNKNOWN.withLearned(trial.loop().navigator().map()), List.of());
              trial.runFor(5);
              assertThat(trial.loop().navigator().siteMap().site().learned()).isTrue();
              assertThat(trial.ending()).as("the goal goes on").isNull();
            });
    Replay.Result replay = Replay.of(file, List.of());
    assertThat(replay.ticks()).isGreaterThan(150);
    assertThat(replay.different()).isZero();
  }
}
