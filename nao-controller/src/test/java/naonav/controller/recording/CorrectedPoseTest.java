package naonav.controller.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.planners.geometry.Point;
import naonav.planners.grid.Raster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrectedPoseTest {
  @TempDir Path folder;

  @Test
  void aWalkRoundABlockClosesItsMapAndReplaysExactly() {
    // Along the plain sides only odometry tells the distance, and it errs by up to a tenth.
    List<Point> path = new ArrayList<>();
    TrialPlan plan =
        TrialPlan.ofText(
                "start = 1 1 0",
                "mock.drift = heavy",
                "box.block = 2 2 12 3",
                "box.cabinet = 0 0 0.5 0.4",
                "box.shelf = 0 3.5 0.4 4.2",
                "wall.1 = 0 0 14 0",
                "wall.2 = 14 0 14 5",
                "wall.3 = 14 5 0 5",
                "wall.4 = 0 5 0 0",
                "box.post = 5 4.7 5.4 5",
                "box.pillar = 8 3 8.5 3.3")
            .listener((input, decision, seconds) -> path.add(decision.poseInMap().position()))
            .goal(
                new Goal.Waypoints(
                    List.of(
                        new Point(12.4, 1.2),
                        new Point(11, 3.8),
                        new Point(1.3, 3.8),
                        new Point(1.2, 1)),
                    null));
    Path file =
        Recordings.of(
            folder.resolve("round.mcap"),
            plan,
            trial -> {
              TrialResult result = trial.finish();
              assertThat(result.reached()).as(result.summary()).isTrue();
              assertThat(result.remaining()).isLessThan(0.12);
              GridView grid = trial.loop().navigator().grid();
              Raster raster =
                  new Raster(
                      grid.originInMap().x(),
                      grid.originInMap().y(),
                      grid.resolution(),
                      grid.width(),
                      grid.height());
              // The west wall was seen at both ends of the walk, and stands where it should.
              assertThat(
                      IntStream.range(0, raster.size())
                          .filter(cell -> grid.cells()[cell] == 100)
                          .mapToObj(raster::centre)
                          .filter(cell -> cell.x() < 1.7 && cell.y() > 0.6 && cell.y() < 3.3))
                  .hasSizeGreaterThan(40)
                  .allMatch(cell -> cell.x() > -0.3 && cell.x() < 0.1)
                  .filteredOn(cell -> Math.abs(cell.x()) < 0.15)
                  .hasSizeGreaterThan(100);
            });
    double correction =
        IntStream.range(1, path.size())
            .mapToDouble(i -> path.get(i).distanceTo(path.get(i - 1)))
            .max()
            .orElseThrow();
    assertThat(correction)
        .as("a closed loop moves the pose farther than a step does")
        .isGreaterThan(0.05);
    assertThat(Replay.of(file, List.of()).different()).isZero();
  }

  @Test
  void theReportShowsLostAndFoundAndCountsNoJumpAsWalked() {
    Path scenario =
        Path.of(
            System.getProperty("project.root"),
            "nao-controller/src/test/resources/cases/wrong-start/wrong-start.scenario");
    AtomicReference<TrialResult> truth = new AtomicReference<>();
    Report report =
        new Report(
            Recordings.of(
                folder.resolve("run.mcap"),
                TrialPlan.of(scenario.toString()),
                trial -> truth.set(trial.finish())));
    assertThat(
            Pattern.compile("kind.:.(lost|found|ended)")
                .matcher(report.html())
                .results()
                .map(event -> event.group(1)))
        .containsExactly("lost", "found", "ended");
    assertThat(report.summary().pathM()).isCloseTo(truth.get().path(), within(0.3));
  }
}
