package naonav.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.Placement;
import naonav.qi.Method;
import naonav.qi.NumberTable;
import naonav.qi.Session;

/** A mock robot with a session, called by signature as a client would. */
final class Rig {
  static final String EXACT =
      "mock.drift = none\nmock.sway.side = 0\nmock.sway.yaw = 0\nmock.laser.noise = 0\n"
          + "mock.laser.dropout = 0\nmock.sonar.false-echoes = 0\nmock.reflex = off\nmock.posture = standing";
  static final Duration LONG = Duration.ofSeconds(100);

  final MockRobot robot;
  Session session;

  Rig(long seed, String... lines) {
    robot = new MockRobot(Scenario.parse("test", String.join("\n", lines)), seed);
    session = robot.connect().join();
  }

  /** A standing robot with no noise, sway, drift or reflex. */
  static Rig exact(String... lines) {
    return new Rig(1, EXACT, String.join("\n", lines));
  }

  /** A standing lab robot whose calls take no time, so that a test picks its moments. */
  static Rig lab(long seed, String... lines) {
    return new Rig(
        seed,
        "mock.realism = lab",
        "mock.posture = standing",
        "mock.reflex = off",
        "mock.link.latency = 0",
        "mock.link.jitter = 0",
        "mock.link.overtaken = 0",
        String.join("\n", lines));
  }

  /** Takes a method written as {@code ALMotion.move(fff)}. */
  static Method method(String text) {
    int dot = text.indexOf('.');
    int bracket = text.indexOf('(');
    return new Method(
        text.substring(0, dot), text.substring(dot + 1, bracket), text.substring(bracket));
  }

  CompletableFuture<Object> send(String method, Object... arguments) {
    return session.call(method(method), LONG, arguments);
  }

  /** Sends a call that is not waited for. */
  void post(String method, Object... arguments) {
    assertThat(send(method, arguments)).isNotCompletedExceptionally();
  }

  Object call(String method, Object... arguments) {
    CompletableFuture<Object> reply = send(method, arguments);
    robot.advanceUntil(reply::isDone, robot.now() + 101);
    return reply.join();
  }

  void move(double ahead, double left, double turn) {
    call("ALMotion.move(fff)", ahead, left, turn);
  }

  void pass(double seconds) {
    robot.advanceTo(robot.now() + seconds);
  }

  /** A key's value, or a void. */
  Object read(String key) {
    return ((List<?>) call("ALMemory.getListData(m)", List.of(key))).get(0);
  }

  double number(String key) {
    return ((Number) read(key)).doubleValue();
  }

  double[] numbers(String method, Object... arguments) {
    return ((List<?>) call(method, arguments))
        .stream().mapToDouble(each -> ((Number) each).doubleValue()).toArray();
  }

  Placement odometry() {
    double[] pose = numbers("ALMotion.getRobotPosition(b)", true);
    return new Placement(pose[0], pose[1], pose[2]);
  }

  NumberTable scan() {
    return (NumberTable) read("Device/Laser/Value");
  }

  double sonar(String side) {
    return number("Device/SubDeviceList/US/" + side + "/Sensor/Value");
  }

  List<Object> events(String key) {
    List<Object> heard = new ArrayList<>();
    session
        .subscribe(method("ALMemory.subscriber(s)"), List.of(key), "signal", LONG, heard::addAll)
        .join();
    return heard;
  }

  /** How long each of so many calls took, one after another. */
  DoubleSummaryStatistics roundTrips(int calls) {
    DoubleSummaryStatistics trips = new DoubleSummaryStatistics();
    for (int i = 0; i < calls; i++) {
      double sent = robot.now();
      odometry();
      trips.accept(robot.now() - sent);
    }
    return trips;
  }

  /** The laser's range in metres at the step nearest to a bearing, or NaN if it has none. */
  double range(double bearing) {
    NumberTable scan = scan();
    return IntStream.range(0, scan.size())
        .filter(
            row ->
                scan.number(row, 0) > 0 && Math.abs(scan.number(row, 1) - bearing) < Math.PI / 1024)
        .mapToDouble(row -> scan.number(row, 0) / 1e3)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** So many values, taken some seconds apart. */
  double[] sample(int count, double seconds, DoubleSupplier value) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      pass(seconds);
      values[i] = value.getAsDouble();
    }
    return values;
  }

  static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  static double sigma(double[] values) {
    double mean = mean(values);
    return Math.sqrt(
        Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / values.length);
  }

  Placement pose() {
    return robot.truth().pose();
  }
}
