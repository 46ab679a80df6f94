package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import naonav.controller.route.Sites;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.Site;
import naonav.controller.trial.FloorCoverage;
import naonav.controller.trial.Trial;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AfternoonTest {
  /**
   * The least that a tick takes, so that the page can show what happens: 25 times the real rate.
   */
  private static final long TICK_NANOS = 4_000_000;

  /** Long enough for the page to notice. */
  private static final long DOWN_NANOS = 700_000_000;

  @TempDir Path folder;

  @Test
  void exploreNameKeepOutRestartPatrolDownloadAndRest() throws Exception {
    String lab = Path.of(System.getProperty("project.root"), "examples", "lab.scenario").toString();
    try (Served served = Served.remembering(folder, lab)) {
      Trial trial = served.trial;
      List<Point> path = new ArrayList<>();
      AtomicBoolean done = new AtomicBoolean();
      CompletableFuture<?> loop =
          CompletableFuture.runAsync(
              () -> {
                while (!done.get()) {
                  long due =
                      System.nanoTime()
                          + TICK_NANOS
                              * (trial.decision() == null || trial.decision().goal() == null
                                  ? 25
                                  : 1);
                  if (folder.resolve("restart").toFile().delete()) {
                    served.close();
                    LockSupport.parkNanos(DOWN_NANOS);
                    served.restart(null);
                    path.clear();
                  }
                  trial.step();
                  path.add(new Point(trial.truth().pose().x(), trial.truth().pose().y()));
                  LockSupport.parkNanos(due - System.nanoTime());
                }
              });
      try {
        NodeScript.browse(folder, "afternoon.js", served.address().toString(), folder.toString());
      } finally {
        done.set(true);
        loop.join();
      }

      Site saved =
          Sites.load(
              Settings.DEFAULTS.with(
                  RouteSettings.MAP,
                  Served.unpack(Files.readAllBytes(folder.resolve("map.zip")), folder).toString()));
      KeepOuts cables = new KeepOuts(saved.keepOuts().polygons(), null, Pose.ORIGIN);
      assertThat(saved.places()).containsOnlyKeys("desk", "101");
      assertThat(cables.contains(new Point(1.3, 0.65))).isTrue();
      assertThat(path)
          .anyMatch(at -> at.distanceTo(new Point(2.6, 1.3)) < 0.2)
          .allMatch(at -> cables.distance(at, 1) > 0.18);
      assertThat(trial.runUntil(() -> trial.truth().resting(), 15)).isTrue();
      assertThat(trial.truth().pose().distanceTo(0, 0)).isLessThan(0.3);
      assertThat(trial.truth().collision()).isNull();
      assertThat(FloorCoverage.of(trial).mapped()).isGreaterThan(0.95);
    }
  }
}
