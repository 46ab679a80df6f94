package naonav.planners.mapping;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the occupied cells of a square of {@link Tiles}, tile by tile and row by row. It is
 * reused, since a tick does this a dozen times over thousands of cells.
 */
final class OccupiedCells<T extends Tiles.Square> {
  private final Tiles<T> tiles;

  // The square, in cells.
  private int left;
  private int right;
  private int bottom;
  private int top;

  private int tileX;
  private int tileY;
  private @Nullable T tile;
  private int row;
  private int lastRow;

  /**
   * The tile's columns that lie in the square, and the occupied ones of them that are yet to come.
   */
  private long columns;

  private long toCome;

  private int index;
  private double x;
  private double y;

  OccupiedCells(Tiles<T> tiles) {
    this.tiles = tiles;
  }

  /** Starts over, before the first cell within {@code reach} of a point along both axes. */
  void around(double centreX, double centreY, double reach) {
    left = tiles.cell(centreX - reach);
    right = tiles.cell(centreX + reach);
    bottom = tiles.cell(centreY - reach);
    top = tiles.cell(centreY + reach);
    tileX = (left >> Tiles.SHIFT) - 1;
    tileY = bottom >> Tiles.SHIFT;
    tile = null;
    toCome = 0;
  }

  /** Moves on to the next cell, and tells whether there is one. */
  boolean next() {
    T current = toCome != 0 ? tile : nextRow();
    if (current == null) {
      return false;
    }
    index = Tiles.index(Long.numberOfTrailingZeros(toCome), row);
    toCome &= toCome - 1;
    x = current.surfaceX(index) * tiles.resolution();
    y = current.surfaceY(index) * tiles.resolution();
    return true;
  }

  T tile() {
    return Objects.requireNonNull(tile);
  }

  int index() {
    return index;
  }

  /** Where the cell's surface lies, in metres. */
  double x() {
    return x;
  }

  double y() {
    return y;
  }

  /** Finds the next row that has a cell to come, and gives its tile. */
  private @Nullable T nextRow() {
    do {
      T current = tile;
      while (current != null && row < lastRow) {
        toCome = current.occupied[++row] & columns;
        if (toCome != 0) {
          return current;
        }
      }
    } while (nextTile());
    return null;
  }

  private boolean nextTile() {
    if (++tileX > right >> Tiles.SHIFT) {
      tileX = left >> Tiles.SHIFT;
      tileY++;
    }
    int firstColumn = tileX << Tiles.SHIFT;
    int firstRow = tileY << Tiles.SHIFT;
    boolean inside = tileY <= top >> Tiles.SHIFT && left <= right;
    tile = inside ? tiles.find(firstColumn, firstRow) : null;
    columns =
        (-1L << Math.max(0, left - firstColumn))
            & (-1L >>> Math.max(0, firstColumn + Tiles.MASK - right));
    row = Math.max(0, bottom - firstRow) - 1;
    lastRow = Math.min(Tiles.MASK, top - firstRow);
    return inside;
  }
}
