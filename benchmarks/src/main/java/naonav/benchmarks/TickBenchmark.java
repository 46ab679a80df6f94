package naonav.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import naonav.controller.link.Clock;
import naonav.controller.link.Connectors;
import naonav.controller.link.WallClock;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.Jobs;
import naonav.controller.route.Sites;
import naonav.controller.service.Logs;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Setup;
import naonav.controller.trial.TrialPlan;
import naonav.files.PropertiesFile;
import naonav.files.SharedData;
import naonav.mock.MockRobot;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.Placement;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import naonav.qi.net.QiServer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A whole tick of the default stack over TCP, walking the {@code lab} mock to and fro, in a 64 MB
 * heap. The time runs from the request to the command, so it is an upper bound: the mock's answer
 * and the loopback are in it. The bytes are those of every thread but the mock's, with route
 * planning given apart.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xmx64m")
@Warmup(iterations = 3, time = 3)
@Measurement(iterations = 3, time = 3)
public class TickBenchmark {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** A scenario among the public data sets. The robot is given its map, if it has one. */
  @Param({"rooms/room_10.scenario", "buildings/apartment_00.scenario"})
  public String scenario;

  private final ThreadGroup mockThreads = new ThreadGroup("mock");
  private final WallClock wall = new WallClock();
  private MockRobot mock;
  private QiServer server;
  private ControlLoop loop;
  private double due;
  private long ticks;
  private long tickBytes;
  private long plannerBytes;

  /** The mock's time, which passes between ticks. Replies are awaited on the wall clock. */
  private final class Stepped implements Clock {
    @Override
    public double now() {
      return mock.now();
    }

    @Override
    public void sleepUntil(double time) {
      due = time;
    }

    @Override
    public void await(CompletableFuture<?> future, double time) {
      wall.await(future, wall.now() + 1);
    }
  }

  @org.openjdk.jmh.annotations.Setup
  public void start() throws InterruptedException, ExecutionException {
    Logs.quiet();
    Path shared =
        SharedData.folder().orElseThrow(() -> new IllegalStateException(SharedData.MISSING));
    Path file = shared.resolve("data").resolve(scenario);
    // The link's delay is left out, since this clock stands still while a reply is awaited.
    TrialPlan plan =
        TrialPlan.of(file.toString())
            .set("mock.realism", "lab")
            .set("mock.link.latency", 0)
            .set("mock.link.jitter", 0)
            .set("mock.link.overtaken", 0);
    Scenario world = plan.scenario();
    Settings settings =
        PropertiesFile.read(file).stream()
            .filter(entry -> entry.key().equals("map"))
            .findFirst()
            .map(map -> plan.set(List.of(map)))
            .orElse(plan)
            .settings();
    mock = new MockRobot(world, 1);
    FutureTask<QiServer> serving =
        new FutureTask<>(
            () ->
                QiServer.builder()
                    .services(mock.services())
                    .start(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)));
    new Thread(mockThreads, serving).start();
    server = serving.get();
    Placement start = mock.truth().pose();
    Placement goal = Objects.requireNonNull(world.goal());
    List<Goal> ends = List.of(Goal.at(start.x(), start.y()), Goal.at(goal.x(), goal.y()));
    Setup setup =
        new Setup(settings, Sites.load(settings), new Pose(start.x(), start.y(), start.theta()), 1);
    loop =
        new ControlLoop(
            setup,
            Connectors.to("127.0.0.1:" + server.port(), Settings.DEFAULTS),
            new Stepped(),
            Jobs.threaded());
    loop.addListener(
        (input, decision, seconds) ->
            decision.ended().forEach(ending -> loop.go(ends.get((int) (ending.goalId() + 1) % 2))));
    loop.connect();
    loop.go(ends.get(1));
  }

  @org.openjdk.jmh.annotations.Setup(Level.Iteration)
  public void beginCount() {
    ticks = 0;
    tickBytes = -allocated(false);
    plannerBytes = -allocated(true);
  }

  @org.openjdk.jmh.annotations.Setup(Level.Invocation)
  public void letTimePass() {
    // Ticks follow each other at once here. On a robot the planner has a whole period between two.
    double until = wall.now() + ControlLoop.PERIOD;
    while (!loop.jobs().idle() && wall.now() < until) {
      Thread.onSpinWait();
    }
    long before = THREADS.getCurrentThreadAllocatedBytes();
    mock.advanceTo(due);
    tickBytes -= THREADS.getCurrentThreadAllocatedBytes() - before;
    ticks++;
  }

  @Benchmark
  public void tick() {
    loop.step();
  }

  @TearDown(Level.Iteration)
  public void report() {
    System.out.printf(
        Locale.ROOT,
        "[%.1f KB a tick, and %.1f KB in planning; %.0f m walked] ",
        (tickBytes + allocated(false)) / 1024.0 / ticks,
        (plannerBytes + allocated(true)) / 1024.0 / ticks,
        mock.truth().travelled());
  }

  @TearDown
  public void stop() {
    server.close();
  }

  private long allocated(boolean planner) {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(
            thread ->
                !mockThreads.equals(thread.getThreadGroup())
                    && thread.getName().equals("planner") == planner)
        .mapToLong(thread -> THREADS.getThreadAllocatedBytes(thread.getId()))
        .sum();
  }
}
