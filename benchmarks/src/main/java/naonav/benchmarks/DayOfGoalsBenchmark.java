package naonav.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import naonav.controller.cli.CommonOptions;
import naonav.controller.service.Logs;
import naonav.controller.service.Service;
import naonav.controller.threads.Daemons;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Labels;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.planners.geometry.Point;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Timeout;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The whole service, recording and with a live view open, patrols the {@code lab} mock round a
 * block for a simulated day in a 64 MB heap, with loop closure. It fails if the heap in use grows
 * once the keyframes have filled their memory.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
// Without the second flag, a full collection may leave 2 MB of garbage in place.
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx64m", "-XX:MarkSweepAlwaysCompactCount=1"})
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Timeout(time = 3, timeUnit = TimeUnit.HOURS)
public class DayOfGoalsBenchmark {
  private static final double ALLOWED_GROWTH_MB = 1;
  private static final double GOAL_SECONDS = 900;
  private static final int FILLING_HOURS = 4;

  @Param("24")
  public int hours;

  private final SplittableRandom random = new SplittableRandom(1);
  private final Map<String, Integer> outcomes = new TreeMap<>();

  @Benchmark
  public void serve() throws IOException, InterruptedException {
    Logs.quiet();
    Path folder = Files.createTempDirectory("nao-nav-day");
    TrialPlan plan =
        TrialPlan.of("large-obstacle")
            .withoutGoal()
            .set("mock.realism", "lab")
            .set("http.port", 0)
            .set("service.folder", folder)
            .set("record.budget", 100);
    try (Trial trial = plan.start();
        Service service =
            Service.attach(trial.loop(), new CommonOptions(), Service.Role.SERVICE, null)) {
      watch(Objects.requireNonNull(service.address()));
      double first = 0;
      for (int hour = 1; hour <= hours; hour++) {
        walkUntil(trial, 3600.0 * hour);
        double heap = settledHeapMegabytes();
        first = hour <= FILLING_HOURS ? heap : first;
        System.out.printf(
            Locale.ROOT,
            "%nhour %2d: heap %.2f MB, goals %s, collision: %s",
            hour,
            heap,
            outcomes,
            Objects.requireNonNullElse(trial.truth().collision(), "none"));
        if (heap > first + ALLOWED_GROWTH_MB) {
          throw new IllegalStateException("the heap grew from " + first + " to " + heap + " MB");
        }
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  /** Each patrol goes once round the room's block, by stops that are drawn anew. */
  private void walkUntil(Trial trial, double time) {
    while (trial.mock().now() < time) {
      trial.go(new Goal.Patrol(List.of(stop(0, -1), stop(3.8, -1), stop(3.8, 1), stop(0, 1)), 1));
      trial.runUntil(() -> trial.ending() != null, GOAL_SECONDS);
      Ending ending = trial.ending();
      outcomes.merge(ending == null ? "timeout" : Labels.of(ending.outcome()), 1, Integer::sum);
    }
  }

  /** The recorder's queue is given time to empty, since it is bounded and no leak. */
  private static double settledHeapMegabytes() throws InterruptedException {
    Thread.sleep(2000);
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == java.lang.management.MemoryType.HEAP)
            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
            .sum()
        / 1e6;
  }

  private static void watch(URI service) {
    Thread viewer =
        Daemons.thread(
            "viewer",
            () -> {
              try (InputStream events =
                  service.resolve("api/events?view=true").toURL().openStream()) {
                events.transferTo(OutputStream.nullOutputStream());
              } catch (IOException closed) {
                // The service has ended.
              }
            });
    viewer.start();
  }

  private Goal.Stop stop(double x, int side) {
    return new Goal.Stop(
        null,
        new Point(x + random.nextDouble(-0.5, 0.8), side * random.nextDouble(1, 1.8)),
        null,
        1);
  }
}
