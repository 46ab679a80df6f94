package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import naonav.planners.local.LocalPlanners;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveViewTest {
  private static final String TOKEN = "open-sesame";
  private static final long TICK_NANOS = 100_000_000;

  @TempDir Path folder;

  @Test
  void anOperatorSteersTunesAndStopsFromTheBrowser() throws Exception {
    try (Served served = locked("open")) {
      browse(served, 1, "live-view.js");
      assertThat(served.trial.loop().settings().get(LocalPlanners.CHOICE)).isEqualTo("vfh");
    }
  }

  @Test
  void stopAlwaysStops() throws Exception {
    try (Served served = new Served("open")) {
      browse(served, 1, "page-stop.js");
    }
  }

  @Test
  void nothingChangesByAccident() throws Exception {
    try (Served served = new Served("open")) {
      browse(served, 5, "page-accidents.js");
    }
  }

  @Test
  void everyMessageIsASentence() throws Exception {
    try (Served served =
        locked(
            Path.of(System.getProperty("project.root"), "examples", "lab.scenario").toString())) {
      browse(served, 100, "page-words.js");
    }
  }

  @Test
  void theMapIsCorrectedAndAVersionRestored() throws Exception {
    Path lab = Path.of(System.getProperty("project.root"), "examples", "lab.scenario");
    try (Served served = Served.remembering(folder, lab.toString())) {
      served.walk("{\"x\": 0.2, \"y\": 0}");
      browse(served, 1, "page-site.js");
    }
  }

  @Test
  void aStockRobotShowsItsTagsAndIsGivenAFloorPlan() throws Exception {
    try (Served served =
        Served.remembering(folder, StockSiteTest.room(folder, "tag.3 = 1.99 0 0.5 3.1416 0.16"))) {
      served.walk("{\"x\": 0.4, \"y\": 0}");
      served.walk("{\"x\": -1.6, \"y\": 0}");
      browse(served, 1, "page-stock.js");
    }
  }

  @Test
  void itWorksInFirefox() throws Exception {
    NodeScript.assumeFirefox();
    try (Served served = new Served("open")) {
      browse(served, 1, "firefox.js");
    }
  }

  private Served locked(String scenario) throws Exception {
    return new Served(
        scenario, "--set", "http.token-file=" + Files.writeString(folder.resolve("token"), TOKEN));
  }

  /** Runs a script while the loop ticks, so many times as fast as life whenever it has a goal. */
  private void browse(Served served, int speed, String script) throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<?> loop =
        CompletableFuture.runAsync(
            () -> {
              while (!done.get()) {
                served.trial.step();
                LockSupport.parkNanos(
                    TICK_NANOS / (served.trial.decision().goal() == null ? 1 : speed));
              }
            },
            work -> new Thread(work).start());
    try {
      NodeScript.browse(folder, script, served.address().toString(), TOKEN);
    } finally {
      done.set(true);
      loop.join();
    }
  }
}
