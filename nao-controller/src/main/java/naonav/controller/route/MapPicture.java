package naonav.controller.route;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import naonav.controller.tick.GridView;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Ground;
import naonav.planners.mapping.LayeredMap;
import naonav.planners.mapping.LiveMap;
import naonav.planners.mapping.PriorMap;
import naonav.planners.site.SiteEvidence;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The map at one moment, as a picture: the layers drawn over the prior map. It shares the prior
 * map's cells and is read row by row, so that the largest map needs no second copy in memory.
 */
@API(status = INTERNAL)
public final class MapPicture {
  /** A page or a recording is given at most this many cells. */
  public static final int SHOWN_CELLS = 1 << 20;

  private final Pose cellsInMap;
  private final Raster whole;
  private final @Nullable PriorMap prior;
  private final Raster patch;
  private final byte[] drawn;
  private final boolean withGrounds;

  /** Draws the layers within a box, which is in the frame of the cells. */
  MapPicture(
      Pose cellsInMap, @Nullable PriorMap prior, LayeredMap layers, Box box, double resolution) {
    this.cellsInMap = cellsInMap;
    this.prior = prior;
    Box all =
        prior == null
            ? box
            : prior.unknownBlocks() ? prior.raster().bounds() : box.union(prior.raster().bounds());
    whole = Raster.covering(all, resolution);
    Box shared = box.intersection(all);
    patch =
        shared.isEmpty() ? new Raster(0, 0, resolution, 0, 0) : Raster.covering(shared, resolution);
    drawn = new byte[patch.size()];
    Arrays.fill(drawn, Ground.UNKNOWN.code());
    layers.paint(patch, drawn);
    withGrounds = true;
  }

  /** A grid by itself, with nothing drawn over it. */
  public static MapPicture of(GridView grid) {
    return new MapPicture(
        grid.originInMap(),
        SiteFrame.cells(grid, true),
        new LayeredMap(new LiveMap(grid.resolution(), 0)),
        Box.EMPTY,
        grid.resolution());
  }

  private MapPicture(MapPicture other) {
    cellsInMap = other.cellsInMap;
    whole = other.whole;
    prior = other.prior;
    patch = other.patch;
    drawn = other.drawn;
    withGrounds = false;
  }

  /**
   * The same as a map for later walks, in which a cell is free, occupied or unknown. An echo alone
   * is too vague to keep.
   */
  public MapPicture toKeep() {
    return new MapPicture(this);
  }

  public Pose originInMap() {
    return cellsInMap.compose(new Pose(whole.originX(), whole.originY(), 0));
  }

  public double resolution() {
    return whole.resolution();
  }

  public int width() {
    return whole.width();
  }

  public int height() {
    return whole.height();
  }

  /** Writes one row of cells, counted from the bottom. */
  public void row(int row, byte[] out) {
    Arrays.fill(out, Ground.UNKNOWN.code());
    if (prior != null) {
      Raster own = prior.raster();
      int left = cells(own.originX() - whole.originX());
      int ownRow = row - cells(own.originY() - whole.originY());
      for (int column = 0; own.holds(column, ownRow); column++) {
        byte value = prior.value(ownRow * own.width() + column);
        out[left + column] = withGrounds && value != SiteEvidence.ANY_HEIGHT ? value : plain(value);
      }
    }
    int left = cells(patch.originX() - whole.originX());
    int patchRow = row - cells(patch.originY() - whole.originY());
    for (int column = 0; patch.holds(column, patchRow) && left + column < out.length; column++) {
      byte code = drawn[patchRow * patch.width() + column];
      if ((code >= Ground.BLOCKED.code() || out[left + column] == Ground.UNKNOWN.code())
          && (withGrounds || code != Ground.ECHO.code())) {
        out[left + column] =
            withGrounds ? code : code == Ground.WALKABLE.code() ? Ground.CLEAR.code() : plain(code);
      }
    }
  }

  /** All of it as one grid. */
  public GridView grid() {
    return grid(Integer.MAX_VALUE);
  }

  /** All of it in at most so many cells. Where cells are merged, the highest code wins. */
  public GridView grid(int mostCells) {
    return grid(0, 0, width(), height(), mostCells);
  }

  /** The same for the part within some metres of a point of the map. */
  public GridView around(Point inMap, double reach, int mostCells) {
    Point centre = originInMap().toLocal(inMap);
    int left = Math.max(0, Math.min(width() - 1, cells(centre.x() - reach)));
    int bottom = Math.max(0, Math.min(height() - 1, cells(centre.y() - reach)));
    return grid(
        left,
        bottom,
        Math.max(1, Math.min(width(), cells(centre.x() + reach)) - left),
        Math.max(1, Math.min(height(), cells(centre.y() + reach)) - bottom),
        mostCells);
  }

  private GridView grid(int left, int bottom, int width, int height, int mostCells) {
    int merged = (int) Math.ceil(Math.sqrt((double) width * height / mostCells));
    int columns = (width + merged - 1) / merged;
    int rows = (height + merged - 1) / merged;
    byte[] cells = new byte[columns * rows];
    Arrays.fill(cells, Ground.UNKNOWN.code());
    byte[] line = new byte[width()];
    for (int row = 0; row < height; row++) {
      row(bottom + row, line);
      int first = row / merged * columns;
      for (int column = 0; column < width; column++) {
        int cell = first + (merged == 1 ? column : column / merged);
        cells[cell] = cells[cell] > line[left + column] ? cells[cell] : line[left + column];
      }
    }
    return new GridView(
        originInMap().compose(new Pose(left * resolution(), bottom * resolution(), 0)),
        merged * resolution(),
        columns,
        rows,
        cells);
  }

  private int cells(double metres) {
    return (int) Math.rint(metres / resolution());
  }

  private static byte plain(byte code) {
    return code > Ground.BLOCKED.code() ? Ground.BLOCKED.code() : code;
  }
}
