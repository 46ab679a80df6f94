package naonav.controller.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Main;
import naonav.controller.service.NodeScript;
import naonav.controller.tick.Goal;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;

  @Test
  void itsFiguresAgreeWithTheTruth() {
    AtomicReference<TrialResult> truth = new AtomicReference<>();
    Path file =
        Recordings.of(
            folder.resolve("run.mcap"),
            TrialPlan.of("narrow-opening"),
            trial -> truth.set(trial.finish()));
    Report.Summary summary = new Report(file).summary();
    assertThat(summary.seconds()).isCloseTo(truth.get().seconds(), within(0.5));
    assertThat(summary.pathM()).isCloseTo(truth.get().path(), within(0.4));
    assertThat(summary.minClearanceM()).isCloseTo(truth.get().minClearance(), within(0.05));
  }

  @Test
  void thePageWorksByItselfAndUsersTextStaysText() throws Exception {
    String name = "</script><b id=injected>";
    Path file =
        Recordings.of(
            folder.resolve("<b id=injected>.mcap"),
            TrialPlan.of("narrow-opening"),
            trial -> {
              trial.runFor(28);
              trial.go(new Goal.Place(name));
              trial.runFor(1);
            });
    Path page = folder.resolve("run.html");
    assertThat(Main.execute("report", file.toString(), "-o", page.toString())).isEqualTo(Exit.DONE);
    assertThat(Files.readString(page)).doesNotContain("<b id", "http://", "https://");
    NodeScript.browse(folder, "report.js", page.toUri().toString(), name);
  }

  @Test
  void itNeverWritesOverItsRecording() {
    Path file = Recordings.walk(folder, 1);
    assertThat(Main.execute("report", file.toString(), "-o", file.toString()))
        .isEqualTo(Exit.BAD_INPUT);
    assertThat(Recordings.ticks(file)).isNotEmpty();
  }
}
