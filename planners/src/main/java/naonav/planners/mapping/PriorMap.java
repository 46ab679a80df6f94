package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.BitSet;
import naonav.planners.grid.Box;
import naonav.planners.grid.CellSet;
import naonav.planners.grid.DistanceField;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Raster;
import org.apiguardian.api.API;

/**
 * A map given beforehand. It never changes, so threads may share it. All coordinates are in its own
 * frame, which has its origin at the bottom-left corner of the cells.
 */
public final class PriorMap {
  /** The greatest spacing of the points on an outline, in metres. */
  private static final double SPACING = 0.052;

  /**
   * A cell with a value from here on, of 100, is occupied. Lesser values but 0 count as unknown.
   */
  private static final int OCCUPIED_FROM = 65;

  private final Raster raster;
  private final byte[] cells;
  private final boolean unknownBlocks;

  /** The cells that count as free whatever their value. */
  private final CellSet freed;

  /** Whether all occupied cells count as free. */
  private final boolean hollow;

  /**
   * Takes the cells without copying them.
   *
   * @param cells row by row from the bottom: 0 free, 100 occupied, -1 unknown
   * @param unknownBlocks whether unknown cells, and all beyond the map, are as solid as walls
   */
  public PriorMap(double resolution, int width, int height, byte[] cells, boolean unknownBlocks) {
    this(new Raster(0, 0, resolution, width, height), cells, unknownBlocks, new CellSet(), false);
  }

  private PriorMap(
      Raster raster, byte[] cells, boolean unknownBlocks, CellSet freed, boolean hollow) {
    this.raster = raster;
    this.cells = cells;
    this.freed = freed;
    this.hollow = hollow;
    this.unknownBlocks = unknownBlocks;
  }

  public Raster raster() {
    return raster;
  }

  public boolean unknownBlocks() {
    return unknownBlocks;
  }

  /** The same cells, with unknown ones as solid as walls or not. */
  public PriorMap withUnknownBlocking(boolean blocks) {
    return new PriorMap(raster, cells, blocks, freed, hollow);
  }

  /** Whether a cell, by its number in the {@link #raster}, is free. */
  public boolean isFree(int cell) {
    return value(cell) == 0;
  }

  /** The same map with some more cells, by their numbers, free. */
  public PriorMap cleared(BitSet more) {
    CellSet all = new CellSet();
    more.stream().forEach(all::add);
    return without(all);
  }

  /** The same for a set that is copied. */
  @API(status = INTERNAL)
  public PriorMap without(CellSet more) {
    return new PriorMap(
        raster, cells, unknownBlocks, new CellSet().addAll(freed).addAll(more), hollow);
  }

  /** The same map with all its occupied cells free. */
  @API(status = INTERNAL)
  public PriorMap withoutOccupied() {
    return new PriorMap(raster, cells, unknownBlocks, freed, true);
  }

  /**
   * A cell's value: 0 if it is free, and 100 or another code of {@link Ground} if it is occupied.
   */
  @API(status = INTERNAL)
  public byte value(int cell) {
    byte value = cells[cell];
    return value == 0 || (hollow && value >= OCCUPIED_FROM) || freed.contains(cell) ? 0 : value;
  }

  /** Free, occupied or unknown, as in {@link OccupancyGrid#at}. */
  public byte at(double x, double y) {
    int cell = raster.cellAt(x, y);
    if (cell == Raster.NONE) {
      return OccupancyGrid.UNKNOWN;
    }
    int value = value(cell);
    return value == 0
        ? OccupancyGrid.FREE
        : value >= OCCUPIED_FROM ? OccupancyGrid.OCCUPIED : OccupancyGrid.UNKNOWN;
  }

  /** Gives points along the outlines of what is solid within a box, every corner among them. */
  public void outline(Box box, PointSink out) {
    double side = raster.resolution();
    int pieces = (int) Math.ceil(side / SPACING);
    int right = (int) Math.min(raster.width(), box.maxX() / side);
    int top = (int) Math.min(raster.height(), box.maxY() / side);
    int left = (int) Math.max(0, box.minX() / side);
    for (int row = (int) Math.max(0, box.minY() / side); row <= top; row++) {
      boolean west = solid(left - 1, row);
      boolean southWest = solid(left - 1, row - 1);
      for (int column = left; column <= right; column++) {
        boolean here = solid(column, row);
        boolean south = solid(column, row - 1);
        if (here != west || here != south || here != southWest) {
          out.add(column * side, row * side);
          for (int piece = 1; piece < pieces; piece++) {
            if (here != south) {
              out.add((column + (double) piece / pieces) * side, row * side);
            }
            if (here != west) {
              out.add(column * side, (row + (double) piece / pieces) * side);
            }
          }
        }
        west = here;
        southWest = south;
      }
    }
  }

  /** Fills the cells of a field whose centres lie in something solid. */
  public void fillSolid(DistanceField field) {
    Raster target = field.raster();
    int[] columns = new int[target.width()];
    Arrays.setAll(
        columns, column -> (int) Math.floor(target.at(column + 0.5, 0).x() / raster.resolution()));
    for (int row = 0; row < target.height(); row++) {
      int ownRow = (int) Math.floor(target.at(0, row + 0.5).y() / raster.resolution());
      for (int column = 0; column < columns.length; column++) {
        if (solid(columns[column], ownRow)) {
          field.fill(row * columns.length + column);
        }
      }
    }
  }

  private boolean solid(int column, int row) {
    int value =
        raster.holds(column, row) ? value(row * raster.width() + column) : OccupancyGrid.UNKNOWN;
    return unknownBlocks ? value != 0 : value >= OCCUPIED_FROM;
  }
}
