package naonav.controller.service;

import static naonav.controller.service.SharedRobot.CAPTURES;
import static naonav.controller.service.SharedRobot.CELL;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import naonav.qi.Decoder;
import naonav.qi.ObjectReference;
import naonav.qi.Signature;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Says again, byte for byte, what the vendor's libqi once said to the mock and to {@code NaoNav},
 * and expects the answers that it accepted. Only the ids in the headers are looked up afresh.
 */
class VendorClientTest {
  private static final int HEADER = 28;
  private static final int EVENT = 5;
  private static final Signature SERVICE_INFO = Signature.of("(sIsI[s])");

  /** These answers hold no measurement, so they must come back to the byte. */
  private static final String EXACT =
      "NaoNav\\.(?!getRobotPositionInMap|getPlaces|getLastResult).*\\)";

  /** No time passes in these, or a goal could arrive before the stop that is meant for it. */
  private static final String AT_ONCE = "NaoNav\\.(start|pause|resume|stop).*";

  private static final class Message {
    final byte[] bytes;

    Message(byte[] bytes) {
      this.bytes = bytes;
    }

    ByteBuffer fields() {
      return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    int id() {
      return fields().getInt(4);
    }

    int type() {
      return bytes[14];
    }

    int object() {
      return fields().getInt(20);
    }

    byte[] payload() {
      return Arrays.copyOfRange(bytes, HEADER, bytes.length);
    }

    Object read(Signature type) {
      return Decoder.plain(ByteBuffer.wrap(payload())).read(type);
    }
  }

  private final Map<String, Socket> sockets = new HashMap<>();
  private final Map<String, Integer> services = new HashMap<>();
  private final Map<String, Integer> actions = new HashMap<>();
  private final Map<Integer, Message> replies = new HashMap<>();
  private final Map<Integer, Integer> eventsByObject = new HashMap<>();
  private final Set<String> called = new HashSet<>();
  private final Map<String, Integer> subscribers = new HashMap<>();
  private int endings;

  @ParameterizedTest
  @ValueSource(strings = {"2.1", "2.8"})
  void everyMethodAnswersAndEveryEventIsHeard(String naoqi) throws Exception {
    try (SharedRobot robot = new SharedRobot(new Served(CELL, "--set", "mock.naoqi=" + naoqi))) {
      open("naoqi", robot.naoqi.port());
      for (String line : Files.readAllLines(CAPTURES.resolve("libqi-" + naoqi + ".txt"))) {
        if (!line.startsWith("#")) {
          String[] words = (line + " ").split(" ", -1);
          Message message = new Message(HexFormat.of().parseHex(words[2]));
          if (words[1].equals("C>S")) {
            send(words[0], message, words[5]);
          } else {
            expect(robot, message, words[4], words[5]);
          }
        }
      }

      assertThat(called)
          .containsAll(
              actions.keySet().stream().filter(name -> name.startsWith("NaoNav.")).toList());
      assertThat(subscribers)
          .containsOnlyKeys(NaoNavEvents.ENDED, NaoNavEvents.STATUS, NaoNavEvents.BLOCKED)
          .allSatisfy((event, object) -> assertThat(eventsByObject).as(event).containsKey(object));
    } finally {
      for (Socket socket : sockets.values()) {
        socket.close();
      }
    }
  }

  private void open(String server, int port) throws IOException {
    sockets.put(server, new Socket(InetAddress.getLoopbackAddress(), port));
  }

  private void send(String server, Message message, String member) throws IOException {
    String owner = member.split("\\.", -1)[0];
    if (owner.startsWith("NaoNav/")) {
      subscribers.put(owner, message.object());
      owner = "ALMemory";
    }
    ByteBuffer fields = message.fields();
    fields.putInt(16, services.getOrDefault(owner, fields.getInt(16)));
    fields.putInt(24, actions.getOrDefault(member, fields.getInt(24)));
    called.add(member);
    sockets.get(server).getOutputStream().write(message.bytes);
  }

  private void expect(SharedRobot robot, Message recorded, String kind, String member)
      throws IOException {
    if (kind.equals("event") && member.equals(NaoNavEvents.ENDED)) {
      endings++;
      robot.tickUntil(() -> listen().eventsByObject.getOrDefault(recorded.object(), 0) >= endings);
    }
    if (kind.equals("event") || kind.equals("capabilities")) {
      return;
    }
    BooleanSupplier answered = () -> listen().replies.containsKey(recorded.id());
    if (member.matches(AT_ONCE)) {
      robot.standStillUntil(answered);
    } else {
      robot.tickUntil(answered);
    }
    Message reply = replies.remove(recorded.id());
    assertThat(reply.type()).as(member).isEqualTo(recorded.type());
    if (member.matches(EXACT)) {
      assertThat(reply.payload()).as(member).isEqualTo(recorded.payload());
    } else if (member.startsWith("NaoNav.get")) {
      assertThat(shape(reply)).as(member).isEqualTo(shape(recorded));
    } else if (member.equals("ServiceDirectory.service(s)")) {
      learnService((List<?>) reply.read(SERVICE_INFO));
    } else if (member.endsWith(".metaObject")) {
      learnMethods(member.replace("metaObject", ""), reply);
    }
  }

  /** A value with its numbers and its sentence left out. */
  private static String shape(Message reply) {
    return reply
        .read(Signature.of("m"))
        .toString()
        .replaceAll(", [A-Z].*", "")
        .replaceAll("-?\\d+\\.\\d+(E-?\\d+)?", "#");
  }

  private void learnService(List<?> info) throws IOException {
    services.put((String) info.get(0), ((Number) info.get(1)).intValue());
    if (info.get(0).equals("NaoNav")) {
      // This is the one spelling of the loopback address that libqi dials on another machine id.
      List<String> endpoints = ((List<?>) info.get(4)).stream().map(String::valueOf).toList();
      int port = URI.create(endpoints.get(0)).getPort();
      assertThat(endpoints).contains("tcp://127.1:" + port);
      open("naonav", port);
    }
  }

  private void learnMethods(String prefix, Message reply) {
    List<?> meta = (List<?>) reply.read(ObjectReference.META_OBJECT);
    for (Object each : ((Map<?, ?>) meta.get(0)).values()) {
      List<?> method = (List<?>) each;
      int id = ((Number) method.get(0)).intValue();
      if (id >= 100) {
        actions.put(prefix + method.get(2) + method.get(3), id);
      }
    }
  }

  /** Takes in whatever the servers have sent. */
  private VendorClientTest listen() {
    try {
      for (Socket socket : sockets.values()) {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        while (in.available() >= HEADER) {
          Message header = new Message(in.readNBytes(HEADER));
          Message message =
              new Message(Arrays.copyOf(header.bytes, HEADER + header.fields().getInt(8)));
          in.readFully(message.bytes, HEADER, message.bytes.length - HEADER);
          if (message.type() == EVENT) {
            eventsByObject.merge(message.object(), 1, Integer::sum);
          } else if (message.fields().getInt(24) != 0 || message.object() != 0) {
            replies.put(message.id(), message);
          }
        }
      }
      return this;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
