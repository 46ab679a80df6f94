package naonav.benchmarks;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import naonav.controller.service.Logs;
import naonav.controller.trial.TrialPlan;
import naonav.files.SharedData;
import naonav.mock.MockRobot;
import naonav.qi.Method;
import naonav.qi.Session;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** What 0.1 s of the lab mock costs with its scan, while it walks in a circle and nods. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class LabScanBenchmark {
  private static final Duration DEADLINE = Duration.ofSeconds(1);

  /** A built-in name, or a file among the public data sets. */
  @Param({"furnished-room", "barn/world_298.scenario", "buildings/lobby_00.scenario"})
  public String scenario;

  private MockRobot robot;
  private Session session;
  private long ticks;

  @Setup
  public void start() {
    Logs.quiet();
    String name =
        scenario.contains("/")
            ? SharedData.folder()
                .orElseThrow(() -> new IllegalStateException(SharedData.MISSING))
                .resolve("data/" + scenario)
                .toString()
            : scenario;
    TrialPlan plan = TrialPlan.of(name).set("mock.realism", "lab").set("mock.drift", "none");
    robot =
        new MockRobot(plan.set("mock.posture", "standing").set("mock.reflex", "off").scenario(), 1);
    session = robot.connect().join();
    send("ALSonar", "subscribe", "(s)", "benchmark");
    send("ALMotion", "move", "(fff)", 0.09f, 0f, 0.5f);
  }

  @Benchmark
  public int[] stepAndScan() {
    if (ticks % 10 == 0) {
      send("ALMotion", "setAngles", "(mmf)", "HeadPitch", ticks % 20 == 0 ? 0.5f : 0f, 0.08f);
    }
    robot.advanceTo(++ticks * 0.1);
    return robot.hardware().laser().read();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The reply comes as the mock's time passes.
  private void send(String service, String name, String signature, Object... arguments) {
    session.call(new Method(service, name, signature), DEADLINE, arguments);
  }
}
