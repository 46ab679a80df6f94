package naonav.qi.net;

import static naonav.qi.TestRobot.PATIENT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import naonav.qi.CancellableCall;
import naonav.qi.Method;
import naonav.qi.QiException;
import naonav.qi.ServedObject;
import naonav.qi.Session;
import naonav.qi.TestRobot;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A service of ours in a robot's directory, and the two ways to it. */
class RegistrationTest {
  private static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  private static final Method TWICE = new Method("Ours", "twice", "(i)");
  private static final Method WAIT = new Method("Ours", "wait", "()");

  private final LinkedBlockingQueue<CancellableCall> waiting = new LinkedBlockingQueue<>();
  private final ServedObject ours = new ServedObject();

  @SuppressWarnings("FutureReturnValueIgnored") // The server waits for it.
  RegistrationTest() {
    ours.method("twice", "(i)", "i", call -> 2 * (Integer) call.get(0));
    ours.method(
        "wait",
        "()",
        "b",
        call -> {
          CancellableCall work = new CancellableCall();
          waiting.add(work);
          return work;
        });
  }

  private static Endpoint at(QiServer server) {
    return new Endpoint("127.0.0.1", server.port(), false);
  }

  private CompletableFuture<Registration> register(QiServer robot, QiServer port) {
    return Registration.open(
        at(robot),
        QiClient.Access.OPEN,
        "Ours",
        ours,
        port == null ? null : new Registration.Port(port, () -> List.of(at(port))),
        PATIENT);
  }

  @ParameterizedTest
  @EnumSource
  void withNoPortOnlyCallersInsideGetThrough(QiServer.Release release) throws IOException {
    try (QiServer robot = QiServer.builder().release(release).start(ANY_PORT);
        Registration registration = register(robot, null).join();
        Session outside = QiClient.connect(at(robot), PATIENT).join()) {
      ServedObject inside = robot.registered("Ours").join();

      assertThat(
              (CompletableFuture<?>) inside.operation("twice", "(i)").handler().invoke(List.of(4)))
          .succeedsWithin(PATIENT)
          .isEqualTo(8);
      assertThat(TestRobot.failure(outside.call(TWICE, PATIENT, 4)))
          .hasMessageContaining("out of reach");
      assertThat(registration.ping(PATIENT)).succeedsWithin(PATIENT);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aNameIsTakenUntilItsConnectionEndsAndComesBackUnderAnotherId(QiServer.Release release)
      throws Exception {
    try (QiServer robot = QiServer.builder().release(release).start(ANY_PORT);
        QiServer port = QiServer.builder().start(ANY_PORT);
        Session outside = QiClient.connect(at(robot), PATIENT).join()) {
      LinkedBlockingQueue<List<Object>> removed = new LinkedBlockingQueue<>();
      outside.subscribe("ServiceDirectory", "serviceRemoved", PATIENT, removed::add).join();
      for (long id = 2; id <= 3; id++) {
        Registration registration = register(robot, port).join();
        assertThat(TestRobot.failure(register(robot, null)).kind())
            .isEqualTo(QiException.Kind.REMOTE);
        try (Session caller = QiClient.connect(at(robot), PATIENT).join()) {
          assertThat(caller.call(TWICE, PATIENT, 21).join()).isEqualTo(42);
        }
        registration.close();
        assertThat(removed.take()).containsExactly(id, "Ours");
      }
      assertThat(TestRobot.failure(outside.call(TWICE, PATIENT, 1)).kind())
          .isEqualTo(QiException.Kind.NO_SERVICE);
    }
  }

  @ParameterizedTest
  @EnumSource
  void losingTheCallerCancelsItsCallOnEitherWay(QiServer.Release release) throws Exception {
    try (QiServer robot = QiServer.builder().release(release).start(ANY_PORT);
        QiServer port = QiServer.builder().start(ANY_PORT);
        Registration registration = register(robot, port).join()) {
      CancellableCall work;
      try (Session outside = QiClient.connect(at(robot), PATIENT).join()) {
        assertThat(outside.call(WAIT, PATIENT)).isNotDone();
        work = waiting.take();
      }
      assertThat(work.handle((value, failure) -> work.isCancelled()))
          .succeedsWithin(PATIENT)
          .isEqualTo(true);
      assertThat(registration.isClosed()).isFalse();

      robot.registered("Ours").join().operation("wait", "()").handler().invoke(List.of());
      CancellableCall relayed = waiting.take();
      robot.closeConnections();
      assertThat(relayed.handle((value, failure) -> relayed.isCancelled()))
          .succeedsWithin(PATIENT)
          .isEqualTo(true);
    }
  }
}
