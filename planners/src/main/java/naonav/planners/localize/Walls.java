package naonav.planners.localize;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Raster;

/** Extracts wall segments from a scan and from a map. */
final class Walls {
  private static final double SHORTEST = 0.4;

  /** A scan's points may be this many metres off their wall, and so many from each other. */
  private static final double TOLERANCE = 0.08;

  private static final double GAP = 0.3;

  /** Hits are averaged over this many metres, so that the laser's noise makes no corners. */
  private static final double SMOOTHED = 0.06;

  /** East, north, west and south. */
  private static final int[] DX = {1, 0, -1, 0};

  private static final int[] DY = {0, 1, 0, -1};

  private Walls() {}

  /** The walls in a scan whose beams run counter-clockwise, in the robot's frame. */
  static List<Segment> of(Scan scan) {
    List<Segment> walls = new ArrayList<>();
    List<Point> chain = new ArrayList<>();
    Point last = null;
    Point mean = null;
    int count = 0;
    for (int beam = 0; beam < scan.size(); beam++) {
      if (scan.end(beam) != Scan.End.HIT) {
        continue;
      }
      Point hit = new Point(scan.x(beam), scan.y(beam));
      if (mean != null && hit.distanceTo(mean) > SMOOTHED) {
        chain.add(mean);
        mean = null;
      }
      if (last != null && hit.distanceTo(last) > GAP) {
        Segment.extract(chain, TOLERANCE, SHORTEST, walls);
        chain.clear();
      }
      count = mean == null ? 1 : count + 1;
      mean = mean == null ? hit : mean.toward(hit, 1.0 / count);
      last = hit;
    }
    Segment.extract(chain, TOLERANCE, SHORTEST, walls);
    return walls;
  }

  /** The walls of a map, from the contours of what is solid. */
  static List<Segment> of(LaserMap map) {
    Raster cells = map.raster();
    double side = cells.resolution();
    BiPredicate<Integer, Integer> solid =
        (column, row) -> map.solid((column + 0.5) * side, (row + 0.5) * side);
    List<Segment> walls = new ArrayList<>();
    // Every contour has a stretch that runs east, with the solid below it. These are the done ones.
    BitSet done = new BitSet();
    int stride = cells.width() + 1;
    for (int row = 0; row <= cells.height(); row++) {
      for (int column = 0; column < cells.width(); column++) {
        double x = (column + 0.5) * side;
        if (done.get(row * stride + column)
            || map.solid(x, (row + 0.5) * side)
            || !map.solid(x, (row - 0.5) * side)) {
          continue;
        }
        List<Point> contour = new ArrayList<>();
        int c = column;
        int r = row;
        int way = 0;
        do {
          if (way == 0) {
            done.set(r * stride + c);
          }
          contour.add(cells.at(c + DX[way] / 2.0, r + DY[way] / 2.0));
          c += DX[way];
          r += DY[way];
          int left = (way + 1) % 4;
          if (solid.test(c + (DX[way] + DX[left] - 1) / 2, r + (DY[way] + DY[left] - 1) / 2)) {
            way = left;
          } else if (!solid.test(
              c + (DX[way] - DX[left] - 1) / 2, r + (DY[way] - DY[left] - 1) / 2)) {
            way = (way + 3) % 4;
          }
        } while (c != column || r != row || way != 0);
        Segment.extract(contour, Math.max(TOLERANCE, 1.6 * side), SHORTEST, walls);
      }
    }
    return walls;
  }
}
