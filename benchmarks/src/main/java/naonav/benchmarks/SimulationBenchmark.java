package naonav.benchmarks;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import naonav.controller.service.Logs;
import naonav.controller.trial.TrialPlan;
import naonav.files.SharedData;
import naonav.mock.MockRobot;
import naonav.qi.Method;
import naonav.qi.Session;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * How fast the {@code lab} mock's time passes on one core. Each {@code simulatedSeconds} line, in
 * operations a second, is the factor over real time.
 */
@State(Scope.Benchmark)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 2)
public class SimulationBenchmark {
  private static final Duration DEADLINE = Duration.ofSeconds(1);
  private static final Method SUBSCRIBE = new Method("ALSonar", "subscribe", "(s)");
  private static final Method MOVE = new Method("ALMotion", "move", "(fff)");
  private static final Method READ = new Method("ALMemory", "getData", "(s)");

  /** A built-in name, or a file among the public data sets. */
  @Param({"furnished-room", "barn/world_100.scenario", "buildings/lobby_00.scenario"})
  public String scenario;

  private TrialPlan plan;

  /** The simulated time that has passed. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Passed {
    public double simulatedSeconds;

    @Setup(Level.Iteration)
    public void reset() {
      simulatedSeconds = 0;
    }
  }

  @Setup
  public void load() {
    Logs.quiet();
    String name = scenario;
    if (name.contains("/")) {
      Path shared =
          SharedData.folder().orElseThrow(() -> new IllegalStateException(SharedData.MISSING));
      name = shared.resolve("data").resolve(name).toString();
    }
    plan = TrialPlan.of(name).set("mock.realism", "lab");
  }

  @Benchmark
  public void defaultStack(Passed passed) {
    passed.simulatedSeconds += plan.run().seconds();
  }

  @Benchmark
  public void godzilaAlone(Passed passed) {
    passed.simulatedSeconds += plan.set("planner.global", "none").run().seconds();
  }

  /** The mock's share: it walks in a circle for 100 s, and every scan is read. */
  @Benchmark
  public void mockAlone(Passed passed, Blackhole sink) {
    MockRobot robot =
        new MockRobot(plan.set("mock.posture", "standing").set("mock.reflex", "off").scenario(), 1);
    Session session = answer(robot, robot.connect());
    answer(robot, session.call(SUBSCRIBE, DEADLINE, "benchmark"));
    answer(robot, session.call(MOVE, DEADLINE, 0.09f, 0f, 0.5f));
    for (int tick = 1; tick <= 1000; tick++) {
      robot.advanceTo(tick * 0.1);
      sink.consume(answer(robot, session.call(READ, DEADLINE, "Device/Laser/Value")));
    }
    passed.simulatedSeconds += robot.now();
  }

  /** A reply takes time on the {@code lab} link, and the mock's time passes only when asked to. */
  private static <T> T answer(MockRobot robot, CompletableFuture<T> reply) {
    robot.advanceUntil(reply::isDone, robot.now() + 2 * DEADLINE.toSeconds());
    if (!reply.isDone()) {
      throw new IllegalStateException("the mock did not answer");
    }
    return reply.join();
  }
}
