package naonav.qi;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A {@link NumberTable} on the wire: each row is a dynamic {@code [m]}, and each cell a dynamic
 * {@code i} or {@code f}. A scan is nine tenths of all that a robot sends, so a cell is moved with
 * one access to the bytes.
 */
final class TableBytes {
  /** The bytes {@code 00 5b 6d 5d}: the end of the length 3, and {@code [m]}. */
  static final int LIST_TAG = 0x5d6d5b00;

  /** A row's head: the signature {@code [m]} with its length, then the cell count. */
  private static final int ROW_HEAD = 11;

  /** A cell: a signature of one letter with its length, then four bytes. */
  private static final int CELL = 9;

  /** The four bytes that follow a cell's first: the rest of the length 1, and the letter. */
  private static final int INT_TAG = 'i' << 24;

  private static final int FLOAT_TAG = 'f' << 24;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private TableBytes() {}

  /** The bytes of a table's rows, which follow their count. */
  static long size(int rows, int columns) {
    return rows * (ROW_HEAD + (long) CELL * columns);
  }

  /** Writes the rows to a buffer that has room for them. */
  static void write(NumberTable table, ByteBuffer out) {
    byte[] bytes = out.array();
    int at = out.arrayOffset() + out.position();
    int columns = table.columns();
    int[] bits = table.bits();
    long[] floats = table.floats();
    for (int row = table.size(), cell = 0; row > 0; row--) {
      bytes[at] = 3;
      bytes[at + 1] = 0;
      bytes[at + 2] = 0;
      LONGS.set(bytes, at + 3, (long) columns << 32 | LIST_TAG);
      at += ROW_HEAD;
      for (int end = cell + columns; cell < end; cell++, at += CELL) {
        int tag = (floats[cell >> 6] >>> cell & 1) == 0 ? INT_TAG : FLOAT_TAG;
        bytes[at] = 1;
        LONGS.set(bytes, at + 1, (long) bits[cell] << 32 | tag);
      }
    }
    out.position(at - out.arrayOffset());
  }

  /**
   * Reads a count and that many equally long rows of ints and floats. If anything else follows, it
   * gives null and leaves the buffer as it was.
   */
  static @Nullable NumberTable read(ByteBuffer in) {
    int start = in.position() + 4;
    if (in.remaining() < 4 + ROW_HEAD + CELL) {
      return null;
    }
    int rows = in.getInt(start - 4);
    int columns = in.getInt(start + 7);
    if (rows <= 0
        || columns <= 0
        || in.getInt(start + 3) != LIST_TAG
        || rows > (in.limit() - start) / size(1, columns)) {
      return null;
    }
    int size = (int) size(rows, columns);
    NumberTable table = NumberTable.lend(rows, columns);
    boolean whole =
        in.hasArray()
            ? fill(table, in.array(), in.arrayOffset() + start)
            : fill(table, copy(in, start, size), 0);
    if (!whole) {
      return null;
    }
    in.position(start + size);
    return table;
  }

  private static byte[] copy(ByteBuffer in, int start, int size) {
    byte[] bytes = new byte[size];
    in.get(start, bytes);
    return bytes;
  }

  private static boolean fill(NumberTable table, byte[] bytes, int start) {
    int columns = table.columns();
    int[] bits = table.bits();
    long[] floats = table.floats();
    long head = (long) columns << 32 | LIST_TAG;
    Arrays.fill(floats, 0);
    for (int row = table.size(), cell = 0, at = start; row > 0; row--) {
      if (bytes[at] != 3
          || (bytes[at + 1] | bytes[at + 2]) != 0
          || (long) LONGS.get(bytes, at + 3) != head) {
        return false;
      }
      at += ROW_HEAD;
      for (int end = cell + columns; cell < end; cell++, at += CELL) {
        long rest = (long) LONGS.get(bytes, at + 1);
        int tag = bytes[at] == 1 ? (int) rest : 0;
        if (tag == FLOAT_TAG) {
          floats[cell >> 6] |= 1L << cell;
        } else if (tag != INT_TAG) {
          return false;
        }
        bits[cell] = (int) (rest >> 32);
      }
    }
    return true;
  }
}
