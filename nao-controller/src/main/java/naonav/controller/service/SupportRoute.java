package naonav.controller.service;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import naonav.controller.loop.ControlLoop;
import naonav.controller.recording.Recorder;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.threads.Daemons;
import org.jspecify.annotations.Nullable;

/** The route that gives a running service's {@link SupportFile}. */
final class SupportRoute {
  /** Seconds that {@code doctor}'s checks may take, on the robot's own slow computer. */
  private static final double PATIENCE = 120;

  private final ControlLoop loop;
  private final Monitor monitor;
  private volatile @Nullable Supplier<String> doctor;
  private CompletableFuture<String> findings = CompletableFuture.completedFuture("");

  SupportRoute(ControlLoop loop, Monitor monitor) {
    this.loop = loop;
    this.monitor = monitor;
  }

  void examineWith(Supplier<String> checks) {
    doctor = checks;
  }

  Route route() {
    return Route.bare("GET", "/api/support", request -> reply());
  }

  private Reply reply() {
    String status = monitor.status() + "\n";
    CompletableFuture<String> found = examine();
    return new Reply.Later(
        found::isDone,
        PATIENCE,
        () -> {
          SupportFile file = new SupportFile(loop.settings(), System.getenv());
          file.add("status.json", status);
          file.add(
              "doctor.txt",
              found
                  .exceptionally(failure -> "The checks failed: " + failure + "\n")
                  .getNow("The checks did not end in time.\n"));
          Recorder recorder = monitor.recorder();
          String current = recorder == null ? null : recorder.file();
          if (current != null
              && !Path.of(current)
                  .startsWith(ServiceSettings.folder(loop.settings()).resolve("recordings"))) {
            file.addRecording(Path.of(current));
          }
          return new Reply.Written("nao-nav-support.zip", "application/zip", file::writeTo);
        });
  }

  /**
   * The checks load the processor and the link, so they run one at a time, and never beside a goal.
   */
  private synchronized CompletableFuture<String> examine() {
    Supplier<String> checks = doctor;
    Monitor.Snapshot now = monitor.newest();
    if (checks == null) {
      return CompletableFuture.completedFuture("The checks were not run: this is a simulation.\n");
    }
    if (now != null && now.decision().goal() != null) {
      return CompletableFuture.completedFuture("The checks were not run: the robot had a goal.\n");
    }
    if (findings.isDone()) {
      findings =
          CompletableFuture.supplyAsync(checks, work -> Daemons.thread("doctor", work).start());
    }
    return findings;
  }
}
