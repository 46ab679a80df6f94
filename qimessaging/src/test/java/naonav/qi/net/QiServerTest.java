package naonav.qi.net;

import static naonav.qi.TestRobot.PATIENT;
import static naonav.qi.TestRobot.STOP;
import static naonav.qi.TestRobot.failure;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import naonav.qi.Decoder;
import naonav.qi.Dynamic;
import naonav.qi.Encoder;
import naonav.qi.Limits;
import naonav.qi.Nothing;
import naonav.qi.ObjectReference;
import naonav.qi.QiException.Kind;
import naonav.qi.Session;
import naonav.qi.Signature;
import naonav.qi.TestRobot;
import naonav.qi.net.QiServer.Release;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Our server against the vendor's recorded requests, and its ways of misbehaving. */
@Timeout(120)
class QiServerTest {
  private static final Address MOVE = new Address(3, 1, 100);
  private static final Address SUBSCRIBER = new Address(2, 1, 102);

  private final TestRobot robot = new TestRobot();
  private QiServer server;

  private QiServer start(QiServer.Builder builder) throws IOException {
    server = builder.services(robot.services).start(ServedContract.ANY_PORT);
    return server;
  }

  private CompletableFuture<Session> connect() {
    return QiClient.connect(ServedContract.endpoint(server.port()), PATIENT);
  }

  private Wire admitted() throws IOException {
    Wire client = Wire.to(start(QiServer.builder()));
    client.write(Header.CALL, 1, Protocol.AUTHENTICATE, "{sm}", Map.of());
    client.read();
    return client;
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @CsvSource({
    "21-connect,V2_1",
    "mixed-4x-client-21-server,V2_1",
    "28-connect,V2_8",
    "mixed-21-client-28-server,V2_8"
  })
  void answersTheVendorsClientsAsTheVendorsServerDid(String name, Release release)
      throws IOException {
    Capture capture = Capture.read(name);
    try (Wire client = Wire.to(start(QiServer.builder().release(release)))) {
      for (Capture.Line line : capture.lines()) {
        if (line.fromClient()) {
          client.write(line.bytes());
        }
      }
      String machineId = null;
      for (Capture.Line theirs :
          capture.lines().stream()
              .filter(line -> !line.fromClient())
              .sorted(byOurOrder())
              .toList()) {
        Wire.Message ours = client.read();
        assertThat(ours.header().type()).as(theirs.meaning()).isEqualTo(theirs.header().type());
        assertThat(ours.header().address()).isEqualTo(theirs.header().address());
        Object value = ours.value(theirs.signature());
        Object recorded = Decoder.plain(theirs.payload()).read(Signature.of(theirs.signature()));
        if (theirs.header().service() == 0) {
          assertThat(ours.payload()).isEqualTo(theirs.payload());
        } else if (theirs.meaning().contains("metaObject")) {
          assertThat(MetaObject.decode(recorded).methods())
              .containsAll(MetaObject.decode(value).methods());
          assertThat(MetaObject.decode(recorded).signals())
              .containsAll(MetaObject.decode(value).signals());
        } else if (theirs.meaning().contains("machineId")) {
          machineId = (String) value;
        } else if (value instanceof List<?> info) {
          assertThat(info.get(2)).isEqualTo(machineId);
          assertThat(info.get(4))
              .isEqualTo(
                  List.of("tcp://127.0.0.1:" + server.port(), "tcp://LOCALHOST:" + server.port()));
        }
      }
    }
  }

  /** libqi's replies overtake each other; ours send the capabilities first, then keep to order. */
  private static Comparator<Capture.Line> byOurOrder() {
    return Comparator.comparingInt(
        line -> line.header().type() == Header.CAPABILITY ? 0 : line.header().id());
  }

  @ParameterizedTest
  @CsvSource({"V2_1,true,false", "V2_8,false,true"})
  void laysOutObjectsAsTheSharedCapabilitiesAsk(Release release, boolean cache, boolean uid)
      throws IOException {
    try (Wire client = Wire.to(start(QiServer.builder().release(release)))) {
      client.write(
          Header.CAPABILITY,
          1,
          Protocol.CONNECTION,
          "{sm}",
          Map.of("MetaObjectCache", true, "ObjectPtrUID", true));
      client.write(Header.CALL, 2, SUBSCRIBER, "(s)", List.of("a"));
      client.write(Header.CALL, 3, SUBSCRIBER, "(s)", List.of("b"));
      assertThat(client.read().header().type()).isEqualTo(Header.CAPABILITY);
      List<ObjectReference> objects = new ArrayList<>();
      for (int i = 0; i < 2; i++) {
        ByteBuffer payload = client.read().payload();
        objects.add(
            (ObjectReference)
                Decoder.exact(payload, new ObjectReference.Layout(cache, uid))
                    .read(Signature.of("o")));
        assertThat(payload.remaining()).isZero();
      }
      assertThat(objects.get(0).metaObject()).isNotNull();
      assertThat(objects.get(1).metaObject() == null).isEqualTo(cache);
      assertThat(objects.get(1).cacheId()).isEqualTo(objects.get(0).cacheId());
      assertThat(objects.get(1).object()).isNotEqualTo(objects.get(0).object());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"28-auth-accepted", "28-auth-refused", "28-auth-missing"})
  void judgesLoginsInTheVendorsWords(String name) throws IOException {
    List<Capture.Line> lines = Capture.read(name).lines();
    try (Wire client = Wire.to(start(QiServer.builder().login("nao", "secret")))) {
      for (Capture.Line line : lines) {
        if (line.fromClient()) {
          client.write(line.bytes());
        } else {
          assertThat(client.read().payload()).isEqualTo(line.payload());
        }
      }
      if (!name.endsWith("accepted")) {
        assertThat(client.read()).isNull();
      }
    }
  }

  @Test
  void runsPostsUnansweredAndIgnoresUnknownObjects() throws Exception {
    try (Wire client = admitted()) {
      client.write(Header.POST, 2, MOVE, "(fff)", List.of(1, 0, 0));
      client.write(Header.CALL, 3, new Address(3, 77, 100), "(fff)", List.of(2, 0, 0));
      client.write(
          Header.CALL,
          1,
          4,
          MOVE,
          Encoder.encode(Protocol.DYNAMIC, new Dynamic("(ddd)", List.of(3, 0, 0))));
      assertThat(client.read().header().id()).isEqualTo(4);
      assertThat(robot.calls.stream().map(call -> call.get(1))).containsExactly(1f, 3f);
    }
  }

  @Test
  void answersBadCallsWithErrorsAndHangsUpOnBadFrames() throws IOException {
    try (Wire client = admitted()) {
      client.write(Header.CALL, 2, MOVE, "(ff)", List.of(1, 0));
      client.write(Header.CALL, 3, MOVE.with(999), "()", List.of());
      client.write(Header.CALL, 4, new Address(42, 1, 2), "(I)", List.of(0));
      client.write(Wire.bytes(new Header(5, 0, 1, Header.CALL, 0, 1, 1, 108)));
      for (String text : List.of("ends early", "No such method", "can't find service", "version")) {
        Wire.Message error = client.read();
        assertThat(error.header().type()).isEqualTo(Header.ERROR);
        assertThat((String) error.value("m")).contains(text);
      }
      client.write(Wire.header(Header.CALL, 6, MOVE, Limits.MESSAGE_BYTES + 1));
      assertThat(client.read()).isNull();
      assertThat(robot.calls).isEmpty();
    }
  }

  @Test
  void oneAtATimeMakesAStopWaitEvenOnAnotherConnection() throws Exception {
    start(QiServer.builder().oneAtATime(true));
    try (Session walker = connect().join();
        Session other = connect().join()) {
      CompletableFuture<Object> walk = walker.call(TestRobot.MOVE_TO, PATIENT, 1, 0, 0);
      robot.nextCall();
      other.methods("ALMotion", PATIENT).join();
      CompletableFuture<Object> stop = other.call(STOP, PATIENT);
      other.call(TestRobot.ECHO, PATIENT, "another service is not held up").join();
      assertThat(robot.calls).isEmpty();
      robot.arrival.complete(Nothing.VOID);
      assertThat(List.of(walk.join(), stop.join())).containsOnly(Nothing.VOID);
    }
  }

  @Test
  void goesSilentOrSlowOnRequest() throws IOException {
    start(QiServer.builder());
    try (Session session = connect().join()) {
      session.methods("ALMotion", PATIENT).join();
      server.silent(true);
      assertThat(failure(session.call(STOP, Duration.ofMillis(100))).kind())
          .isEqualTo(Kind.TIMEOUT);
      server.silent(false);
      server.replyDelay(Duration.ofMillis(150));
      long start = System.nanoTime();
      session.call(STOP, PATIENT).join();
      assertThat(Duration.ofNanos(System.nanoTime() - start))
          .isGreaterThanOrEqualTo(Duration.ofMillis(150));
    }
  }

  @Test
  void restartsWithOtherServicesAndRefusesOnRequest() throws Exception {
    start(QiServer.builder());
    Session before = connect().join();
    TestRobot rebooted = new TestRobot();
    server.restart(rebooted.services);
    assertThat(failure(before.call(STOP, PATIENT)).kind()).isEqualTo(Kind.CLOSED);
    server.refusing(true);
    assertThat(failure(connect()).kind()).isEqualTo(Kind.CLOSED);
    server.refusing(false);
    connect().join().call(STOP, PATIENT).join();
    assertThat(rebooted.calls).hasSize(1);
    assertThat(robot.calls).isEmpty();
  }
}
