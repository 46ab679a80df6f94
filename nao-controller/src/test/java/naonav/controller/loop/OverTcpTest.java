package naonav.controller.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import naonav.controller.Launch;
import naonav.controller.link.Connectors;
import naonav.controller.link.WallClock;
import naonav.controller.settings.RobotSettings;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.controller.trial.TrialPlan;
import naonav.mock.MockRobot;
import naonav.mock.MockServer;
import naonav.mock.scenario.FaultKind;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The link's faults and the ends of the process, over TCP and in real time. */
@Execution(ExecutionMode.CONCURRENT)
@Timeout(120)
class OverTcpTest {
  private final List<String> faults = new CopyOnWriteArrayList<>();
  private final List<Ending> endings = new CopyOnWriteArrayList<>();
  private final AtomicBoolean over = new AtomicBoolean();
  private final AtomicReference<Runnable> inTick = new AtomicReference<>(() -> {});
  private MockRobot mock;
  private MockServer server;
  private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);

  private void serve(String calls) throws IOException {
    mock =
        new MockRobot(
            TrialPlan.of("open")
                .set("mock.posture", "standing")
                .set("mock.link.calls", calls)
                .set("mock.link.late", 0.8)
                .scenario(),
            1);
    server = new MockServer(mock, 0);
  }

  private void walk(String command, String calls) throws IOException {
    serve(calls);
    Settings settings = Settings.DEFAULTS.with(RobotSettings.WALK_COMMAND, command);
    ControlLoop loop =
        new ControlLoop(
            new Setup(settings, Site.UNKNOWN, Pose.ORIGIN, 1),
            Connectors.to("127.0.0.1:" + server.port(), settings),
            new WallClock(),
            Jobs.threaded());
    loop.addListener(
        (input, decision, seconds) -> {
          faults.addAll(decision.health().faults());
          endings.addAll(decision.ended());
          inTick.getAndSet(() -> {}).run();
        });
    loop.go(Goal.at(4, 0));
    running =
        CompletableFuture.runAsync(
            () -> RealTime.run(loop, over::get), work -> new Thread(work).start());
    awaitWalking();
  }

  @AfterEach
  void shutDown() {
    over.set(true);
    running.exceptionally(failure -> null).join();
    server.close();
  }

  private void awaitWalking() {
    double from = mock.truth().travelled();
    await(() -> mock.truth().travelled() > from + 0.03);
  }

  private static void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("the condition came to hold").isNegative();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
    }
  }

  private void assertLeftInOrder() {
    await(mock::stands);
    assertThat(mock.naoqi().reflexIsOn()).isTrue();
    assertThat(mock.naoqi().sonarSubscribers()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"LINK_CLOSED", "LINK_SILENT", "LINK_LATE"})
  void onTheLeashItHaltsThroughALinkFaultAndResumes(FaultKind kind) throws IOException {
    walk("leash", "overlapping");
    double before = mock.truth().travelled();
    mock.inject(kind, 3);

    await(mock::stands);
    assertThat(mock.truth().travelled() - before).isLessThan(0.25);
    await(() -> !mock.has(kind));
    awaitWalking();
    assertThat(faults).contains("link-lost");
    assertThat(endings).isEmpty();
  }

  @Test
  void afterACutItsFirstCommandIsAStop() throws IOException {
    walk("velocity", "overlapping");
    mock.inject(FaultKind.LINK_CLOSED, 0.5);
    await(() -> faults.contains("link-lost"));
    double cut = mock.now();

    await(mock::stands);
    awaitWalking();
    assertThat(
            mock.calls().commands().stream()
                .filter(call -> call.time() > cut)
                .findFirst()
                .orElseThrow()
                .method())
        .isEqualTo("ALMotion.stopMove");
  }

  @Test
  void aRestartedNaoqiDropsTheGoal() throws IOException {
    walk("velocity", "overlapping");
    mock.inject(FaultKind.NAOQI_RESTART, 0.5);

    await(() -> !endings.isEmpty());
    assertThat(endings.get(0).reason()).isEqualTo("naoqi-restarted");
  }

  @Test
  void theLeashWalksANaoqiThatServesOneCallAtATime() throws IOException {
    walk("leash", "one-at-a-time");

    await(() -> mock.truth().travelled() > 0.1);
    assertThat(endings).isEmpty();
    assertThat(mock.calls().count("ALMotion.moveTo")).isLessThan(8);
  }

  @Test
  void theWatchdogStopsTheWalkWhileTheLoopHangs() throws IOException {
    walk("velocity", "overlapping");
    CompletableFuture<Void> released = new CompletableFuture<>();
    inTick.set(released::join);

    try {
      await(mock::stands);
      assertThat(mock.calls().commands().get(mock.calls().commands().size() - 1).method())
          .isEqualTo("ALMotion.stopMove");
    } finally {
      released.complete(null);
    }
  }

  @Test
  void anErrorInTheLoopStopsTheWalkAndEndsTheRun() throws IOException {
    walk("velocity", "overlapping");
    inTick.set(
        () -> {
          throw new OutOfMemoryError("made up");
        });

    assertThatThrownBy(running::join).hasRootCauseMessage("made up");
    assertLeftInOrder();
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "INT"})
  void aSignalStopsTheWalkAndThenTheProcess(String signal, @TempDir Path folder) throws Exception {
    serve("overlapping");
    ProcessBuilder walk = Launch.walk(server.port(), folder.resolve("log"));
    // A shell's background job inherits an ignored SIGINT, and perl is the portable way to undo it.
    walk.command().addAll(0, List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV"));
    Process run = walk.start();
    try {
      awaitWalking();
      new ProcessBuilder("sh", "-c", "kill -" + signal + " " + run.pid()).start().waitFor();

      assertThat(run.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertLeftInOrder();
      assertThat(folder.resolve("log")).content().doesNotContain("Exception");
    } finally {
      run.destroyForcibly();
    }
  }
}
