package naonav.qi.net;

import static naonav.qi.TestRobot.MOVE;
import static naonav.qi.TestRobot.PATIENT;
import static naonav.qi.TestRobot.failure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import naonav.qi.Encoder;
import naonav.qi.Method;
import naonav.qi.Nothing;
import naonav.qi.QiException.Kind;
import naonav.qi.Session;
import naonav.qi.TestRobot;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our client against the vendor's recorded answers, and against robots that misbehave. */
@Timeout(120)
class QiClientTest {
  private ServerSocket listener;
  private CompletableFuture<Session> connecting;
  private Wire robot;

  @BeforeEach
  void listen() throws IOException {
    listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  }

  @AfterEach
  void close() throws IOException {
    listener.close();
    if (robot != null) {
      robot.close();
    }
  }

  private void dial(QiClient.Access access, Duration deadline) throws IOException {
    connecting =
        QiClient.connect(ServedContract.endpoint(listener.getLocalPort()), access, deadline);
    robot = new Wire(listener.accept());
  }

  private Session connect(String capture) throws IOException {
    dial(QiClient.Access.OPEN, PATIENT);
    robot.answer(Capture.read(capture).first("reply server.authenticate"));
    robot.answer(Capture.read(capture).first("reply ServiceDirectory.metaObject"));
    return connecting.join();
  }

  private void serveMotion() throws IOException {
    Capture services = Capture.read("28-services");
    robot.answer(services.first("reply ServiceDirectory.service id=10"));
    robot.answer(services.first("reply ALMotion.metaObject"));
  }

  private Session connectToMotion() throws IOException {
    Session session = connect("28-connect");
    CompletableFuture<?> methods = session.methods("ALMotion", PATIENT);
    serveMotion();
    methods.join();
    return session;
  }

  @ParameterizedTest
  @ValueSource(strings = {"25-connect", "28-connect", "4x-connect"})
  void looksUpAServiceInEachRelease(String capture) throws IOException {
    CompletableFuture<List<Method>> methods = connect(capture).methods("ALMemory", PATIENT);
    robot.answer(Capture.read(capture).first("reply ServiceDirectory.service "));
    Wire.Message asked =
        robot.answer(Capture.read("28-services").first("reply ALMemory.metaObject"));
    assertThat(asked.header().address()).isEqualTo(new Address(2, 1, 2));
    assertThat(methods.join()).contains(TestRobot.GET, TestRobot.SUBSCRIBER);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void takesTheErrorAndCapabilitiesOfNaoqi21InEitherOrder(boolean errorFirst) throws IOException {
    Capture capture = Capture.read("mixed-4x-client-21-server");
    dial(QiClient.Access.OPEN, PATIENT);
    if (errorFirst) {
      robot.answer(capture.first("error server.authenticate"));
    }
    // Under the ids of both of our calls, which must not mistake them for answers.
    robot.write(Header.CAPABILITY, 1, Protocol.CONNECTION, "{sm}", Map.of("MetaObjectCache", true));
    robot.write(Header.CAPABILITY, 2, Protocol.CONNECTION, "{sm}", Map.of("MetaObjectCache", true));
    if (!errorFirst) {
      robot.answer(capture.first("error server.authenticate"));
    }
    robot.answer(capture.first("reply ServiceDirectory.metaObject"));
    assertThat(connecting.join()).isNotNull();
  }

  @Test
  void sendsWhatTheVendorsClientSendsAndReadsADynamicReply() throws IOException {
    CompletableFuture<Object> move = connect("28-connect").call(MOVE, PATIENT, 0.1, 0, -0.2);
    serveMotion();
    Wire.Message sent = robot.read();
    Capture.Line theirs = Capture.read("28-calls").first("call ALMotion.move id=23");
    assertThat(sent.header().address()).isEqualTo(theirs.header().address());
    assertThat(sent.payload()).isEqualTo(theirs.payload());
    robot.write(
        Header.REPLY,
        1,
        sent.header().id(),
        sent.header().address(),
        Encoder.encode(Protocol.DYNAMIC, Nothing.VOID));
    assertThat(move.join()).isEqualTo(Nothing.VOID);
  }

  @Test
  void subscribesOnTheReturnedObjectAndReleasesIt() throws Exception {
    Session session = connect("28-connect");
    BlockingQueue<List<Object>> events = new LinkedBlockingQueue<>();
    CompletableFuture<Session.Subscription> subscription =
        session.subscribe(
            TestRobot.SUBSCRIBER, List.of("SonarLeftDetected"), "signal", PATIENT, events::add);
    robot.answer(Capture.read("mixed-28-client-4x-server").first("reply ServiceDirectory.service"));
    robot.answer(Capture.read("28-services").first("reply ALMemory.metaObject"));
    robot.answer(Capture.read("mixed-plain-object").first("reply"));
    Wire.Message register =
        robot.answer(Capture.read("28-events").first("reply ALMemory sub-object.registerEvent"));
    assertThat(register.header().address()).isEqualTo(new Address(2, 3, 0));
    robot.write(Capture.read("28-events").first("event ALMemory").bytes());
    assertThat(events.take()).containsExactly(0.3f);

    subscription.join().close();
    Wire.Message unregister = robot.read();
    assertThat(unregister.header().address()).isEqualTo(new Address(2, 3, 1));
    assertThat(unregister.payload()).isEqualTo(register.payload());
    assertThat(robot.read().header().address()).isEqualTo(new Address(2, 3, 3));
  }

  @Test
  void overlappingCallsAllLeaveBeforeAnyReplyAndMayBeAnsweredInAnyOrder() throws IOException {
    Session session = connectToMotion();
    List<CompletableFuture<Object>> calls =
        IntStream.range(0, 3)
            .mapToObj(i -> session.call(TestRobot.POSITION, PATIENT, true))
            .toList();
    List<Header> asked =
        List.of(robot.read().header(), robot.read().header(), robot.read().header());
    for (int i = 2; i >= 0; i--) {
      robot.write(Header.REPLY, asked.get(i).id(), asked.get(i).address(), "[f]", List.of(i));
    }
    assertThat(calls.stream().map(CompletableFuture::join))
        .containsExactly(List.of(0f), List.of(1f), List.of(2f));
  }

  @Test
  void aStuffedSocketBlocksNoCallerAndStaleCommandsAreNeverSent() throws IOException {
    Session session = connectToMotion();
    Method bulky = new Method("ALMotion", "move", "(fffm)");
    byte[] ballast = new byte[1 << 20];
    Duration brief = Duration.ofMillis(200);
    for (int i = 0; i < 3; i++) {
      IntStream.range(0, 12)
          .mapToObj(n -> session.call(bulky, brief, 0, 0, 0, ballast))
          .toList()
          .forEach(call -> assertThat(failure(call).kind()).isEqualTo(Kind.TIMEOUT));
    }
    assertThat(failure(session.call(MOVE, brief, 0.1, 0, 0)).kind()).isEqualTo(Kind.TIMEOUT);

    CompletableFuture<Object> stop = session.call(TestRobot.STOP, PATIENT);
    Header next = robot.read().header();
    while (next.size() > ballast.length) {
      next = robot.read().header();
    }
    assertThat(next.size()).as("stopMove, and not the stale move").isZero();
    robot.write(Header.REPLY, next.id(), next.address(), "v", Nothing.VOID);
    assertThat(stop.join()).isEqualTo(Nothing.VOID);
  }

  @Test
  void aStopSentJustBeforeClosingStillArrives() throws IOException {
    Session session = connectToMotion();
    CompletableFuture<Object> stop = session.call(TestRobot.STOP, PATIENT);
    session.close();
    assertThat(robot.read().header().address()).isEqualTo(new Address(3, 1, 109));
    assertThat(robot.read()).isNull();
    assertThat(failure(stop).kind()).isEqualTo(Kind.CLOSED);
  }

  @Test
  void reachesAServiceOfAnotherProcessOnTheHostThatTheUserGave() throws Exception {
    TestRobot modules = new TestRobot();
    try (QiServer other =
        QiServer.builder().services(modules.services).start(ServedContract.ANY_PORT)) {
      CompletableFuture<Object> move = connect("28-connect").call(MOVE, PATIENT, 0.5, 0, 0);
      List<String> urls = List.of("qi:ALMotion", "tcp://unreachable.invalid:" + other.port());
      robot.answer(
          Header.REPLY, "(sIsI[s]s)", List.of("ALMotion", 3, "machine", 7, urls, "session"));
      robot.answer(Header.ERROR, "m", "can't find service, address: {3.1.2, id:4}");
      move.join();
      assertThat(modules.nextCall()).containsExactly("move(fff)", 0.5f, 0f, 0f);
    }
  }

  @Test
  void looksAServiceUpAgainOnceItHasGone() throws IOException {
    Session session = connectToMotion();
    CompletableFuture<Object> gone = session.call(TestRobot.STOP, PATIENT);
    robot.answer(Header.ERROR, "m", "can't find service, address: {3.1.109, id:5}");
    assertThat(failure(gone).kind()).isEqualTo(Kind.NO_SERVICE);
    CompletableFuture<Object> again = session.call(TestRobot.STOP, PATIENT);
    serveMotion();
    robot.answer(Header.REPLY, "v", Nothing.VOID);
    assertThat(again.join()).isEqualTo(Nothing.VOID);
  }

  @Test
  void aShortReplyFailsOnlyItsCallAndAnOversizedOneEndsTheConnection() throws IOException {
    Session session = connectToMotion();
    CompletableFuture<Object> cut = session.call(TestRobot.POSITION, PATIENT, true);
    robot.answer(Header.REPLY, "I", 3);
    assertThat(failure(cut).kind()).isEqualTo(Kind.PROTOCOL);
    CompletableFuture<Object> huge = session.call(TestRobot.POSITION, PATIENT, true);
    Header asked = robot.read().header();
    robot.write(Wire.header(Header.REPLY, asked.id(), asked.address(), -1));
    assertThat(failure(huge)).hasMessageContaining("4294967295 bytes is past the limit");
  }

  @Test
  void saysSoWhenThePortSpeaksSomethingElse() throws IOException {
    dial(QiClient.Access.OPEN, PATIENT);
    robot.write("SSH-2.0-OpenSSH_9.2p1 Debian-2+deb12u7\r\n".getBytes(StandardCharsets.US_ASCII));
    assertThat(failure(connecting)).hasMessageContainingAll("tcp://", "does not speak qimessaging");
  }

  @Test
  void givesUpOnAPortThatSaysNothing() {
    Endpoint mute = ServedContract.endpoint(listener.getLocalPort());
    assertThat(failure(QiClient.connect(mute, Duration.ofMillis(200))).kind())
        .isEqualTo(Kind.TIMEOUT);
  }

  @Test
  void repeatsTheLoginWhenAskedAndNeverQuotesTheToken() throws IOException {
    dial(new QiClient.Access(new Login("nao", "hunter2"), null), PATIENT);
    robot.answer(Header.REPLY, "{sm}", Map.of(Protocol.AUTH_STATE, 2));
    Wire.Message second =
        robot.answer(Header.ERROR, "m", "Authentication failed: hunter2 is wrong");
    assertThat(second.value("{sm}")).isEqualTo(Map.of("auth_user", "nao", "auth_token", "hunter2"));
    assertThat(failure(connecting).kind()).isEqualTo(Kind.REFUSED);
    assertThat(failure(connecting))
        .hasMessageContaining("refused user nao")
        .hasMessageNotContaining("hunter2");
  }
}
