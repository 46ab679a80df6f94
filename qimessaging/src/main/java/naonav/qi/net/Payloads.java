package naonav.qi.net;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import naonav.qi.Encoder;
import naonav.qi.Signature;
import org.jspecify.annotations.Nullable;

/**
 * Encodes messages into the buffers of those that have left, since a robot is asked the same
 * kilobyte of keys ten times a second.
 */
final class Payloads {
  private static final int KEPT = 8;
  private static final int LARGEST_KEPT = 1 << 16;
  private static final Deque<ByteBuffer> SPARE = new ArrayDeque<>(KEPT);

  private Payloads() {}

  /** As {@link Encoder#encode}. */
  static ByteBuffer encode(Signature type, @Nullable Object value) {
    ByteBuffer spare;
    synchronized (SPARE) {
      spare = SPARE.pollFirst();
    }
    return spare == null ? Encoder.encode(type, value) : Encoder.encode(type, value, spare);
  }

  /** Takes back a payload that nobody will read again. */
  static void recycle(ByteBuffer payload) {
    synchronized (SPARE) {
      if (SPARE.size() < KEPT && payload.capacity() <= LARGEST_KEPT) {
        SPARE.addFirst(payload);
      }
    }
  }
}
