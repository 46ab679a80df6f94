package naonav.controller.logs;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Little-endian fields of bags. Taking more than there is throws BufferUnderflowException. */
final class Bytes {
  private Bytes() {}

  static ByteBuffer take(ByteBuffer from, long length) {
    if (length < 0 || length > from.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer part = from.slice(from.position(), (int) length).order(ByteOrder.LITTLE_ENDIAN);
    from.position(from.position() + (int) length);
    return part;
  }

  /** The bytes after a 32-bit count of them. */
  static ByteBuffer sized(ByteBuffer from) {
    return take(from, from.getInt());
  }

  static String text(ByteBuffer bytes) {
    return StandardCharsets.UTF_8.decode(bytes).toString();
  }

  /** Throws EOFException if the stream ends first. */
  static ByteBuffer read(InputStream in, long length) throws IOException {
    if (length < 0 || length > Compression.MOST_BYTES) {
      throw new IOException(
          "a record is damaged, or larger than the limit of "
              + (Compression.MOST_BYTES >> 20)
              + " MB");
    }
    byte[] bytes = in.readNBytes((int) length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Whether a buffered stream has more. */
  static boolean more(InputStream in) throws IOException {
    in.mark(1);
    boolean more = in.read() >= 0;
    in.reset();
    return more;
  }
}
