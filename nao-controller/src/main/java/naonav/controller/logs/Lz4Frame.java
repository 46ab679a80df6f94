package naonav.controller.logs;

import java.io.IOException;
import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Unpacks LZ4's frame format. MCAP's own writer links a frame's blocks, so that each may copy from
 * those before it, which the small libraries' block decoders do not allow.
 */
final class Lz4Frame {
  private static final int MAGIC = 0x184D2204;
  private static final int HAS_BLOCK_CHECKSUMS = 0x10;
  private static final int HAS_SIZE = 0x08;
  private static final int SHORTEST_COPY = 4;

  private Lz4Frame() {}

  /** What one frame holds, which must be no more than {@code size} bytes. */
  static byte[] unpack(ByteBuffer frame, int size) throws IOException {
    ByteBuffer out = ByteBuffer.allocate(size);
    try {
      if (frame.getInt() != MAGIC) {
        throw new IOException("a chunk is not an LZ4 frame");
      }
      int flags = frame.get();
      Bytes.take(frame, (flags & HAS_SIZE) == 0 ? 2 : 10);
      for (int header = frame.getInt(); header != 0; header = frame.getInt()) {
        ByteBuffer block = Bytes.take(frame, header & Integer.MAX_VALUE);
        if (header < 0) {
          out.put(block);
        } else {
          expand(block, out);
        }
        Bytes.take(frame, (flags & HAS_BLOCK_CHECKSUMS) == 0 ? 0 : 4);
      }
    } catch (BufferUnderflowException | BufferOverflowException | IndexOutOfBoundsException e) {
      throw new IOException("an LZ4 chunk is damaged", e);
    }
    return out.hasRemaining() ? Arrays.copyOf(out.array(), out.position()) : out.array();
  }

  /** A block is literal bytes and a copy from earlier output, by turns. */
  private static void expand(ByteBuffer block, ByteBuffer out) {
    while (block.hasRemaining()) {
      int token = Byte.toUnsignedInt(block.get());
      out.put(Bytes.take(block, length(token >> 4, block)));
      if (block.hasRemaining()) {
        int back = Short.toUnsignedInt(block.getShort());
        for (long left = SHORTEST_COPY + length(token & 15, block); left > 0; left--) {
          out.put(out.get(out.position() - back));
        }
      }
    }
  }

  private static long length(int nibble, ByteBuffer block) {
    long length = nibble;
    for (int more = nibble == 15 ? 255 : 0; more == 255; length += more) {
      more = Byte.toUnsignedInt(block.get());
    }
    return length;
  }
}
