package naonav.qi;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A list of equally long lists of 32-bit numbers, held in one primitive array. A laser scan is
 * 2,904 cells ten times a second, which is too many to box. Each cell remembers whether it is an
 * int or a float, since NAOqi mixes both in a column. A new table holds integer zeros.
 */
public final class NumberTable extends AbstractList<List<Number>> {
  /** The table that was last given back. */
  private static final AtomicReference<@Nullable NumberTable> SPARE = new AtomicReference<>();

  private final int rows;
  private final int columns;
  private final int[] bits;
  private final long[] floats;

  /** Whether it was decoded for one reader, who has not given it back. */
  private boolean lent;

  public NumberTable(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    this.bits = new int[Math.multiplyExact(rows, columns)];
    this.floats = new long[(bits.length + 63) / 64];
  }

  /** A table for a decoder to fill. Its cells may hold anything. */
  static NumberTable lend(int rows, int columns) {
    NumberTable spare = SPARE.get();
    NumberTable table =
        spare != null
                && spare.rows == rows
                && spare.columns == columns
                && SPARE.compareAndSet(spare, null)
            ? spare
            : new NumberTable(rows, columns);
    table.lent = true;
    return table;
  }

  /**
   * Says that a table from a reply will not be read again, so that the next one can take its
   * memory. A table that was not decoded from a message is left alone, since others may hold it.
   */
  @API(status = INTERNAL)
  public void recycle() {
    if (lent) {
      lent = false;
      SPARE.set(this);
    }
  }

  /** The cells row by row, and a bit for each that is set if it is a float. */
  int[] bits() {
    return bits;
  }

  long[] floats() {
    return floats;
  }

  public int columns() {
    return columns;
  }

  public void setInt(int row, int column, int value) {
    int cell = row * columns + column;
    bits[cell] = value;
    floats[cell >> 6] &= ~(1L << cell);
  }

  public void setFloat(int row, int column, float value) {
    int cell = row * columns + column;
    bits[cell] = Float.floatToRawIntBits(value);
    floats[cell >> 6] |= 1L << cell;
  }

  public boolean isFloat(int row, int column) {
    int cell = row * columns + column;
    return (floats[cell >> 6] & (1L << cell)) != 0;
  }

  /** The four bytes of a cell as they travel. */
  public int rawBits(int row, int column) {
    return bits[row * columns + column];
  }

  /** A cell's value, whichever type it has. */
  public double number(int row, int column) {
    int cell = row * columns + column;
    int raw = bits[cell];
    return (floats[cell >> 6] >>> cell & 1) != 0
        ? (double) Float.intBitsToFloat(raw)
        : (double) raw;
  }

  @Override
  public List<Number> get(int row) {
    Objects.checkIndex(row, rows);
    List<Number> cells = new ArrayList<>(columns);
    for (int column = 0; column < columns; column++) {
      int raw = rawBits(row, column);
      if (isFloat(row, column)) {
        cells.add(Float.intBitsToFloat(raw));
      } else {
        cells.add(raw);
      }
    }
    return cells;
  }

  @Override
  public int size() {
    return rows;
  }
}
