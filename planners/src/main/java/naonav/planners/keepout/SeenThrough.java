package naonav.planners.keepout;

import java.util.BitSet;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Raster;
import naonav.planners.localize.Sightlines;
import naonav.planners.mapping.PriorMap;

/**
 * The cells of a prior map that are not free, and that the laser has looked through twice. They are
 * paint, glass or something low, or else what stood there has gone.
 */
final class SeenThrough {
  /** Farther off than this many metres, a small error of heading would clear a door's posts. */
  private static final double SIGHT = 3.5;

  private final PriorMap map;
  private final Sightlines sightlines = new Sightlines();
  private final BitSet once = new BitSet();
  private final BitSet twice = new BitSet();

  SeenThrough(PriorMap map) {
    this.map = map;
  }

  /** Takes a scan, and tells whether it has shown more such cells. */
  boolean observe(Pose pose, Scan laser) {
    sightlines.set(pose, laser);
    Raster raster = map.raster();
    double side = raster.resolution();
    int right = (int) Math.min(raster.width() - 1, (pose.x() + SIGHT) / side);
    int top = (int) Math.min(raster.height() - 1, (pose.y() + SIGHT) / side);
    boolean more = false;
    for (int row = (int) Math.max(0, (pose.y() - SIGHT) / side); row <= top; row++) {
      for (int column = (int) Math.max(0, (pose.x() - SIGHT) / side); column <= right; column++) {
        int cell = row * raster.width() + column;
        if (!map.isFree(cell)
            && !twice.get(cell)
            && sightlines.passThrough((column + 0.5) * side, (row + 0.5) * side)) {
          more |= once.get(cell);
          (once.get(cell) ? twice : once).set(cell);
        }
      }
    }
    return more;
  }

  /** Whether a point on the map's outline belongs to such a cell. */
  boolean touches(double x, double y) {
    double half = map.raster().resolution() / 2;
    for (int corner = 0; corner < 4; corner++) {
      int cell =
          map.raster()
              .cellAt(x + (corner < 2 ? half : -half), y + (corner % 2 == 0 ? half : -half));
      if (cell != Raster.NONE && twice.get(cell)) {
        return true;
      }
    }
    return false;
  }

  boolean isEmpty() {
    return twice.isEmpty();
  }

  /** A copy of the map in which they are free. */
  PriorMap cleared() {
    return map.cleared(twice);
  }
}
