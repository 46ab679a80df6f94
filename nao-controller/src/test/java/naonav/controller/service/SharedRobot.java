package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import naonav.controller.link.Connectors;
import naonav.controller.trial.Trial;
import naonav.qi.Method;
import naonav.qi.Session;
import naonav.qi.net.Endpoint;
import naonav.qi.net.QiClient;
import naonav.qi.net.QiServer;

/**
 * A mock that other programs reach over TCP, with {@code NaoNav} registered in its directory. Its
 * time is the trial's, and passes only while the test waits for something.
 */
final class SharedRobot implements AutoCloseable {
  static final Path ROOT = Path.of(System.getProperty("project.root"));
  static final Path CAPTURES = ROOT.resolve("nao-controller/src/test/resources/captures");
  static final String CELL = CAPTURES.resolve("cell.scenario").toString();
  static final Duration PATIENT = Duration.ofMinutes(3);

  /** The least that a tick takes, so that a program can act within a few seconds of the robot's. */
  private static final long TICK_NANOS = 1_000_000;

  final Served served;
  final Trial trial;
  final QiServer naoqi;
  final Session session;

  SharedRobot(Served served) throws IOException {
    this.served = served;
    trial = served.trial;
    boolean modern = trial.mock().scenario().mock().nao6();
    naoqi =
        QiServer.builder()
            .release(modern ? QiServer.Release.V2_8 : QiServer.Release.V2_1)
            .services(trial.mock().services())
            .start(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    served.service().offerTo(new Connectors.Address(endpoint(), QiClient.Access.OPEN));
    trial.step();
    session = connect();
    awaitListing();
  }

  Endpoint endpoint() {
    return new Endpoint("127.0.0.1", naoqi.port(), false);
  }

  Session connect() {
    return QiClient.connect(endpoint(), PATIENT).join();
  }

  void awaitListing() {
    standStillUntil(
        () -> naoqi.registered("NaoNav").handle((found, failure) -> found != null).join());
  }

  /** Waits for something that needs no tick. */
  void standStillUntil(BooleanSupplier condition) {
    long until = System.nanoTime() + PATIENT.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - until).as("the wait").isNegative();
      LockSupport.parkNanos(10 * TICK_NANOS);
    }
  }

  /** Takes a method as {@code NaoNav.goToPlace(s)}. */
  static Method method(String text) {
    String[] parts = text.split("\\.|(?=\\()", -1);
    return new Method(parts[0], parts[1], parts[2]);
  }

  Object call(String method, Object... arguments) {
    return await(session.call(method(method), PATIENT, arguments));
  }

  <T> T await(CompletableFuture<T> reply) {
    tickUntil(reply::isDone);
    return reply.join();
  }

  void tickUntil(BooleanSupplier condition) {
    long until = System.nanoTime() + PATIENT.toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - until).as("the wait, with %s", trial.decision()).isNegative();
      long due = System.nanoTime() + TICK_NANOS;
      trial.step();
      LockSupport.parkNanos(due - System.nanoTime());
    }
  }

  /** Runs a script of the project, which must end well, and gives what it printed. */
  String python(String interpreter, Path scratch, String script, String... arguments)
      throws Exception {
    assumeTrue(NodeScript.onPath(interpreter).isPresent(), interpreter + " is not on the PATH");
    Path output = scratch.resolve("python.out");
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(interpreter, "-B", script), Stream.of(arguments)).toList())
            .directory(ROOT.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder
        .environment()
        .put(
            "PYTHONPATH",
            String.join(File.pathSeparator, List.of("examples", "nao-controller/src/test/python")));
    Process process = builder.start();
    try {
      tickUntil(() -> !process.isAlive());
    } finally {
      process.destroyForcibly().waitFor(10, TimeUnit.SECONDS);
    }
    assertThat(process.exitValue()).as(Files.readString(output)).isZero();
    return Files.readString(output);
  }

  @Override
  public void close() {
    session.close();
    served.close();
    naoqi.close();
  }
}
