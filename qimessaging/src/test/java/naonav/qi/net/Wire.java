package naonav.qi.net;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import naonav.qi.Decoder;
import naonav.qi.Encoder;
import naonav.qi.Signature;
import naonav.qi.TestRobot;

/** A bare socket on which a test plays the other end by hand. */
final class Wire implements AutoCloseable {
  record Message(Header header, ByteBuffer payload) {
    Object value(String signature) {
      return Decoder.plain(payload.duplicate()).read(Signature.of(signature));
    }
  }

  final Socket socket;

  Wire(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    socket.setSoTimeout((int) TestRobot.PATIENT.toMillis());
  }

  static Wire to(QiServer server) throws IOException {
    return new Wire(new Socket(InetAddress.getLoopbackAddress(), server.port()));
  }

  /** The next message, or null once the other end has closed. */
  Message read() throws IOException {
    byte[] head = socket.getInputStream().readNBytes(Header.BYTES);
    if (head.length == 0) {
      return null;
    }
    Header header = Header.read(ByteBuffer.wrap(head));
    return new Message(header, ByteBuffer.wrap(socket.getInputStream().readNBytes(header.size())));
  }

  void write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  void write(int type, int id, Address to, String signature, Object value) throws IOException {
    write(type, 0, id, to, Encoder.encode(Signature.of(signature), value));
  }

  void write(int type, int flags, int id, Address to, ByteBuffer payload) throws IOException {
    Header header =
        new Header(id, payload.limit(), 0, type, flags, to.service(), to.object(), to.action());
    write(
        ByteBuffer.allocate(Header.BYTES + payload.limit())
            .put(bytes(header))
            .put(payload)
            .array());
  }

  /** Answers the next call, and returns it. */
  Message answer(int type, String signature, Object value) throws IOException {
    Message call = read();
    write(type, call.header.id(), call.header.address(), signature, value);
    return call;
  }

  /** Answers the next call with what the vendor's server said, and returns the call. */
  Message answer(Capture.Line recorded) throws IOException {
    Message call = read();
    Header header = recorded.header();
    write(header.type(), header.flags(), call.header.id(), header.address(), recorded.payload());
    return call;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  static byte[] bytes(Header header) {
    ByteBuffer out = ByteBuffer.allocate(Header.BYTES);
    Header.write(out, header.type(), header.id(), header.address(), header.size());
    return out.putShort(12, (short) header.version()).put(15, (byte) header.flags()).array();
  }

  static byte[] header(int type, int id, Address to, int size) {
    return bytes(new Header(id, size, 0, type, 0, to.service(), to.object(), to.action()));
  }
}
