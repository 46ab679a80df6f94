package naonav.planners.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Rounding;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Raster;
import org.jspecify.annotations.Nullable;

/**
 * The square tiles of a grid that grows wherever it is written. At its limit it forgets the tile
 * that is farthest from the one being added.
 */
abstract class Tiles<T extends Tiles.Square> implements Iterable<T> {
  static final int SHIFT = 6;
  static final int SIDE = 1 << SHIFT;
  static final int MASK = SIDE - 1;

  /** Tiles that lie a multiple of this many apart share a slot, and the newer takes it. */
  private static final int SLOTS = 128;

  /** How far a new hit draws the mean of a cell's hits. */
  private static final double PULL = 0.25;

  /** What every tile has. A row of its cells is one long in each bit map. */
  abstract static class Square {
    static final int BYTES = 2 * SIDE * SIDE + 2 * Long.BYTES * SIDE;

    final int x;
    final int y;
    final long[] occupied = new long[SIDE];

    /** The cells that were hit since the grid was last doubted. */
    final long[] confirmed = new long[SIDE];

    /** The mean place of a cell's hits, in 256ths of a cell from its centre. */
    private final byte[] offsetX = new byte[SIDE * SIDE];

    private final byte[] offsetY = new byte[SIDE * SIDE];

    Square(int x, int y) {
      this.x = x;
      this.y = y;
    }

    boolean occupied(int index) {
      return (occupied[index >> SHIFT] >>> (index & MASK) & 1) != 0;
    }

    void occupy(int index, boolean now) {
      long bit = 1L << (index & MASK);
      occupied[index >> SHIFT] =
          now ? occupied[index >> SHIFT] | bit : occupied[index >> SHIFT] & ~bit;
    }

    /** Notes a surface in a cell, at a place given in cells from the grid's origin. */
    void place(int index, double atX, double atY, boolean first) {
      double pull = first ? 1 : PULL;
      offsetX[index] = pulled(offsetX[index], atX - Rounding.floor(atX), pull);
      offsetY[index] = pulled(offsetY[index], atY - Rounding.floor(atY), pull);
      confirm(index);
    }

    void confirm(int index) {
      confirmed[index >> SHIFT] |= 1L << (index & MASK);
    }

    /** Where the surface in a cell lies, in cells from the grid's origin. */
    double surfaceX(int index) {
      return (x << SHIFT) + (index & MASK) + 0.5 + offsetX[index] / 256.0;
    }

    double surfaceY(int index) {
      return (y << SHIFT) + (index >> SHIFT) + 0.5 + offsetY[index] / 256.0;
    }

    private static byte pulled(byte offset, double share, double pull) {
      return (byte)
          Math.min(
              Byte.MAX_VALUE, Rounding.floor(offset + pull * (256 * (share - 0.5) - offset) + 0.5));
    }
  }

  interface Visitor<T> {
    void visit(T tile, int index);
  }

  /** Tells a cell's state, as {@link OccupancyGrid} names them or more finely. */
  interface Painter<T> {
    byte state(T tile, int index);
  }

  private final @Nullable Square[] slots = new Square[SLOTS * SLOTS];
  private final List<T> tiles = new ArrayList<>();
  private final double resolution;
  private final int most;
  private boolean forgot;

  Tiles(double resolution, long most) {
    this.resolution = resolution;
    this.most = (int) Math.max(1, most);
  }

  /** An empty tile, so many tiles from the origin. */
  abstract T make(int x, int y);

  static int index(int column, int row) {
    return ((row & MASK) << SHIFT) | (column & MASK);
  }

  int cell(double metres) {
    return Rounding.floor(metres / resolution);
  }

  double resolution() {
    return resolution;
  }

  int size() {
    return tiles.size();
  }

  boolean forgot() {
    return forgot;
  }

  @Override
  public Iterator<T> iterator() {
    return tiles.iterator();
  }

  void clear() {
    tiles.clear();
    Arrays.fill(slots, null);
  }

  void doubt() {
    tiles.forEach(tile -> Arrays.fill(tile.confirmed, 0));
  }

  /** The tile that holds a cell, if there is one. */
  @Nullable T find(int column, int row) {
    T tile = inSlot(column >> SHIFT, row >> SHIFT);
    return tile != null && tile.x == column >> SHIFT && tile.y == row >> SHIFT ? tile : null;
  }

  /** The tile that holds a cell, made if need be. */
  T obtain(int column, int row) {
    T tile = find(column, row);
    return tile != null ? tile : add(column >> SHIFT, row >> SHIFT);
  }

  Box bounds() {
    Box bounds = Box.EMPTY;
    for (T tile : tiles) {
      bounds = bounds.union(boundsOf(tile));
    }
    return bounds;
  }

  /** Visits every occupied cell, or those seen since the last {@link #doubt}. */
  void forEachOccupied(boolean confirmedOnly, Visitor<T> visitor) {
    for (T tile : tiles) {
      for (int row = 0; row < SIDE; row++) {
        long bits = tile.occupied[row] & (confirmedOnly ? tile.confirmed[row] : -1L);
        for (; bits != 0; bits &= bits - 1) {
          visitor.visit(tile, index(Long.numberOfTrailingZeros(bits), row));
        }
      }
    }
  }

  void surfaces(boolean confirmedOnly, PointSink out) {
    forEachOccupied(
        confirmedOnly,
        (tile, index) ->
            out.add(tile.surfaceX(index) * resolution, tile.surfaceY(index) * resolution));
  }

  /** The distance from a point to the nearest surface, up to {@code reach}. */
  double clearance(Point point, double reach, boolean confirmedOnly) {
    double x = point.x() / resolution;
    double y = point.y() / resolution;
    double cells = reach / resolution;
    double least = cells * cells;
    // A route asks this of every step, so it is a loop of its own that allocates nothing.
    for (int row = Rounding.floor(y - cells); row <= y + cells; row++) {
      for (int column = Rounding.floor(x - cells) & ~MASK; column <= x + cells; column += SIDE) {
        T tile = find(column, row);
        long bits =
            tile == null
                ? 0
                : tile.occupied[row & MASK] & (confirmedOnly ? tile.confirmed[row & MASK] : -1L);
        for (; tile != null && bits != 0; bits &= bits - 1) {
          int index = index(Long.numberOfTrailingZeros(bits), row);
          double dx = tile.surfaceX(index) - x;
          double dy = tile.surfaceY(index) - y;
          double squared = dx * dx + dy * dy;
          least = squared < least ? squared : least;
        }
      }
    }
    return Math.sqrt(least) * resolution;
  }

  /** Draws onto another grid: obstacles over anything, other states over the unknown. */
  void drawOnto(Raster raster, byte[] cells, Painter<T> painter) {
    double side = raster.resolution();
    for (T tile : tiles) {
      Box box = boundsOf(tile).intersection(raster.bounds());
      int firstColumn = (int) Math.round((box.minX() - raster.originX()) / side);
      int lastColumn = (int) Math.round((box.maxX() - raster.originX()) / side);
      int lastRow = (int) Math.round((box.maxY() - raster.originY()) / side);
      for (int row = (int) Math.round((box.minY() - raster.originY()) / side);
          row < lastRow;
          row++) {
        int ownRow = cell(raster.originY() + (row + 0.5) * side);
        for (int column = firstColumn; column < lastColumn; column++) {
          int index = index(cell(raster.originX() + (column + 0.5) * side), ownRow);
          if (tile.occupied(index)
              || cells[row * raster.width() + column] == OccupancyGrid.UNKNOWN) {
            cells[row * raster.width() + column] = painter.state(tile, index);
          }
        }
      }
    }
    if (side > resolution) {
      forEachOccupied(
          false,
          (tile, index) -> {
            int cell =
                raster.cellAt(tile.surfaceX(index) * resolution, tile.surfaceY(index) * resolution);
            if (cell != Raster.NONE) {
              cells[cell] = painter.state(tile, index);
            }
          });
    }
  }

  private T add(int x, int y) {
    T evicted = inSlot(x, y);
    if (evicted == null && tiles.size() == most) {
      evicted =
          Collections.max(
              tiles, Comparator.comparingDouble(other -> Math.hypot(other.x - x, other.y - y)));
    }
    if (evicted != null) {
      forgot = true;
      tiles.remove(evicted);
      slots[slot(evicted.x, evicted.y)] = null;
    }
    T tile = make(x, y);
    tiles.add(tile);
    slots[slot(x, y)] = tile;
    return tile;
  }

  private Box boundsOf(T tile) {
    double side = SIDE * resolution;
    return new Box(tile.x * side, tile.y * side, (tile.x + 1) * side, (tile.y + 1) * side);
  }

  @SuppressWarnings("unchecked") // Only add() fills a slot.
  private @Nullable T inSlot(int x, int y) {
    return (T) slots[slot(x, y)];
  }

  private static int slot(int x, int y) {
    return (y & (SLOTS - 1)) * SLOTS + (x & (SLOTS - 1));
  }
}
