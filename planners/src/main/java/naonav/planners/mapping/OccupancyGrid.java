package naonav.planners.mapping;

import naonav.planners.geometry.Point;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Raster;

/**
 * A log-odds occupancy grid (Moravec and Elfes, 1985) that grows by tiles wherever it is written.
 * At its memory limit it forgets the tile that is farthest from the one being added.
 *
 * <p>An occupied cell also keeps the mean place of its hits, so that a gap is measured to about a
 * centimetre whatever the size of the cells. Cell (0, 0) has its bottom-left corner at the origin.
 */
public final class OccupancyGrid {
  /**
   * The limits of a cell's log-odds, in twentieths. One laser hit outweighs any history of misses.
   */
  static final int SUREST_FREE = -16;

  static final int SUREST_OCCUPIED = 48;

  public static final byte FREE = 0;
  public static final byte OCCUPIED = 100;
  public static final byte UNKNOWN = -1;

  /** Judges an occupied cell by where its surface is. */
  interface Judge {
    /** The evidence to add to the cell. */
    int evidence(double x, double y);
  }

  private final Tiles<Tile> tiles;
  private final double resolution;

  /** A grid of cells {@code resolution} metres wide whose tiles take at most {@code bytes}. */
  public OccupancyGrid(double resolution, long bytes) {
    this.resolution = resolution;
    tiles =
        new Tiles<>(resolution, bytes / Tile.SIZE) {
          @Override
          Tile make(int x, int y) {
            return new Tile(x, y);
          }
        };
  }

  public double resolution() {
    return resolution;
  }

  /** The memory that its tiles take now. */
  public long bytes() {
    return (long) tiles.size() * Tile.SIZE;
  }

  /** Whether it has had to forget anything to keep within its memory. */
  public boolean forgot() {
    return tiles.forgot();
  }

  public void clear() {
    tiles.clear();
  }

  /** {@link #FREE}, {@link #OCCUPIED} or {@link #UNKNOWN}. */
  public byte at(double x, double y) {
    Tile tile = tiles.find(tiles.cell(x), tiles.cell(y));
    return tile == null ? UNKNOWN : tile.state(Tiles.index(tiles.cell(x), tiles.cell(y)));
  }

  /** A box around all that it holds. */
  public Box bounds() {
    return tiles.bounds();
  }

  /** Counts every obstacle as unconfirmed until it is seen again. */
  public void doubt() {
    tiles.doubt();
  }

  /** The distance from a point to the nearest surface, up to {@code reach}. */
  public double clearance(Point point, double reach, boolean confirmedOnly) {
    return tiles.clearance(point, reach, confirmedOnly);
  }

  /**
   * Draws what it knows onto another grid: obstacles over anything, free space over the unknown.
   */
  public void drawOnto(Raster raster, byte[] cells) {
    tiles.drawOnto(raster, cells, Tile::state);
  }

  /** Adds evidence of a surface at a point. */
  void hit(double x, double y, int evidence) {
    Tile tile = tiles.obtain(tiles.cell(x), tiles.cell(y));
    int index = Tiles.index(tiles.cell(x), tiles.cell(y));
    tile.place(index, x / resolution, y / resolution, !tile.occupied(index));
    tile.add(index, evidence);
  }

  /** Adds evidence of free space along a line. Occupied cells are left to {@link #review}. */
  void pass(double fromX, double fromY, double toX, double toY, int evidence) {
    int steps = 1 + (int) (Math.max(Math.abs(toX - fromX), Math.abs(toY - fromY)) / resolution);
    double x = fromX / resolution;
    double y = fromY / resolution;
    double stepX = (toX - fromX) / resolution / steps;
    double stepY = (toY - fromY) / resolution / steps;
    Tile tile = null;
    for (int step = 0; step <= steps; step++) {
      int column = (int) Math.floor(x + step * stepX);
      int row = (int) Math.floor(y + step * stepY);
      if (tile == null || tile.x != column >> Tiles.SHIFT || tile.y != row >> Tiles.SHIFT) {
        tile = tiles.obtain(column, row);
      }
      int index = Tiles.index(column, row);
      if (tile.logOdds[index] <= 0 && tile.logOdds[index] > SUREST_FREE) {
        tile.add(index, evidence);
      }
    }
  }

  /** Puts every occupied cell around a point before a judge. */
  void review(Point centre, double reach, Judge judge) {
    if (tiles.size() == 0) {
      return;
    }
    OccupiedCells<Tile> cells = new OccupiedCells<>(tiles);
    cells.around(centre.x(), centre.y(), reach);
    while (cells.next()) {
      int evidence = judge.evidence(cells.x(), cells.y());
      if (evidence != 0) {
        cells.tile().add(cells.index(), evidence);
      }
    }
  }

  /** Gives the surface in every occupied cell, or in those seen since the last {@link #doubt}. */
  public void surfaces(boolean confirmedOnly, PointSink out) {
    tiles.surfaces(confirmedOnly, out);
  }
}
