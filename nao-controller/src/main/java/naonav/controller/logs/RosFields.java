package naonav.controller.logs;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;

/**
 * Reads the fields of a ROS message in order. ROS 1 packs them. ROS 2's CDR states its byte order,
 * aligns each number to its size, ends a string with a zero, and has no sequence number in a
 * header.
 */
final class RosFields {
  static final Set<String> ENCODINGS = Set.of("ros1", "cdr");

  /** A message's time in seconds, and the frame that it is given in. */
  record Header(double stamp, String frame) {}

  private final ByteBuffer bytes;
  private final boolean cdr;
  private final int widestAlignment;

  RosFields(Bag.Topic topic, ByteBuffer message) {
    cdr = topic.encoding().equals("cdr");
    int representation = cdr ? Bytes.take(message, 4).get(1) : 1;
    bytes =
        message
            .slice()
            .order(representation % 2 == 1 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    // The second version of CDR aligns nothing to more than four bytes.
    widestAlignment = !cdr ? 1 : representation < 6 ? 8 : 4;
  }

  Header header() {
    if (!cdr) {
      int32();
    }
    return new Header(
        Integer.toUnsignedLong(int32()) + 1e-9 * Integer.toUnsignedLong(int32()), frame());
  }

  /** The name of a frame, which older bags begin with a slash. */
  String frame() {
    return Bytes.text(Bytes.take(bytes, int32())).replaceAll("^/|\0$", "");
  }

  int int32() {
    return aligned(4).getInt();
  }

  double float32() {
    return aligned(4).getFloat();
  }

  /** A position and a quaternion, as in a pose or a transform. */
  Rigid rigid() {
    return new Rigid(float64(), float64(), float64(), float64(), float64(), float64(), float64());
  }

  private double float64() {
    return aligned(8).getDouble();
  }

  private ByteBuffer aligned(int size) {
    Bytes.take(bytes, Math.floorMod(-bytes.position(), Math.min(size, widestAlignment)));
    return bytes;
  }
}
