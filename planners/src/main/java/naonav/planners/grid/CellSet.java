package naonav.planners.grid;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A set of cells by their numbers. Unlike a BitSet it takes room only near the cells that it holds.
 */
@API(status = INTERNAL)
public final class CellSet {
  private static final int BLOCK_SHIFT = 10;
  private static final int WORDS = (1 << BLOCK_SHIFT) / Long.SIZE;

  private long[] @Nullable [] blocks = new long[0][];

  public boolean isEmpty() {
    return blocks.length == 0;
  }

  public boolean contains(int cell) {
    long[] block = cell >> BLOCK_SHIFT < blocks.length ? blocks[cell >> BLOCK_SHIFT] : null;
    return block != null && (block[cell / Long.SIZE % WORDS] & 1L << cell) != 0;
  }

  public void add(int cell) {
    block(cell >> BLOCK_SHIFT)[cell / Long.SIZE % WORDS] |= 1L << cell;
  }

  /** Adds the cells of another set, and returns this one. */
  public CellSet addAll(CellSet other) {
    for (int index = other.blocks.length - 1; index >= 0; index--) {
      long[] theirs = other.blocks[index];
      for (int word = 0; theirs != null && word < WORDS; word++) {
        block(index)[word] |= theirs[word];
      }
    }
    return this;
  }

  public void clear() {
    blocks = new long[0][];
  }

  private long[] block(int index) {
    if (index >= blocks.length) {
      blocks = Arrays.copyOf(blocks, index + index / 8 + 1);
    }
    long[] block = blocks[index];
    if (block == null) {
      block = new long[WORDS];
      blocks[index] = block;
    }
    return block;
  }
}
