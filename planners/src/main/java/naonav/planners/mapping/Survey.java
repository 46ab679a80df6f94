package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointCloud;
import naonav.planners.grid.Raster;
import org.apiguardian.api.API;

/**
 * A copy of the sensed layer, for another thread.
 *
 * @param ground the codes of {@link Ground}, for the cells of the raster
 * @param surfaces where the obstacles are, far more finely than the cells
 * @param glimpsed the same for those that were only seen from afar, and may be misplaced
 */
@API(status = INTERNAL)
@SuppressWarnings("ArrayRecordComponent") // Large, never changed and never compared.
public record Survey(Raster raster, byte[] ground, PointCloud surfaces, PointCloud glimpsed) {
  /** A surface that is sensed within this many metres of a known one is the same surface. */
  public static final double SAME_SURFACE = 0.1;

  /** Tells what the ground is at a point. */
  public interface Grounds {
    Ground at(double x, double y);
  }

  /** Copies the part of a map that lies within a box. */
  public static Survey of(LiveMap map, Box within) {
    Box box = map.bounds().intersection(within);
    Raster raster = Raster.covering(box.isEmpty() ? new Box(0, 0, 0, 0) : box, map.resolution());
    byte[] ground = new byte[raster.size()];
    Arrays.fill(ground, Ground.UNKNOWN.code());
    map.paint(raster, ground);
    PointCloud surfaces = new PointCloud();
    PointCloud glimpsed = new PointCloud();
    map.heights().sortSurfaces(surfaces, glimpsed);
    return new Survey(raster, ground, surfaces, glimpsed);
  }

  public Ground at(double x, double y) {
    int cell = raster.cellAt(x, y);
    return cell == Raster.NONE ? Ground.UNKNOWN : Ground.of(ground[cell]);
  }

  /**
   * Whether what stood at a point has gone. Rays must have passed on all sides of it, since one
   * that grazes a wall crosses the wall's own cells. A thing that is not tall may lie under those
   * rays, so there the floor must have been seen as well.
   *
   * @param side the side of the cells in metres
   */
  public static boolean showsEmpty(Grounds grounds, double side, double x, double y, boolean tall) {
    if (!tall && grounds.at(x, y) != Ground.WALKABLE) {
      return false;
    }
    int reach = (int) Math.max(1, Math.round(SAME_SURFACE / side));
    for (int row = -reach; row <= reach; row++) {
      for (int column = -reach; column <= reach; column++) {
        Ground ground = grounds.at(x + column * side, y + row * side);
        boolean beside = Math.abs(row) <= 1 && Math.abs(column) <= 1;
        if (ground.code() >= Ground.BLOCKED.code() || (beside && ground == Ground.UNKNOWN)) {
          return false;
        }
      }
    }
    return true;
  }
}
