package naonav.planners.localize;

import naonav.planners.geometry.Point;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.mapping.PriorMap;

/**
 * A prior map as a laser would meet it. It never changes, so threads may share it. Poses are in the
 * frame of the map's cells.
 */
final class LaserMap {
  /** The step of a ray, in metres. */
  static final double STEP = 0.04;

  /**
   * If less than this share of the free space's edge is occupied, then the walls were drawn as
   * unknown. Otherwise unknown is what the mapping never saw.
   */
  private static final double WALLED = 0.25;

  /** Mapping leaves up to this many metres unknown in front of a wall. */
  private static final double FRINGE = 0.15;

  private final PriorMap cells;
  private final LikelihoodField field;
  private final double freeArea;

  LaserMap(PriorMap prior) {
    Raster raster = prior.raster();
    double side = raster.resolution();
    long free = 0;
    long edges = 0;
    long walls = 0;
    for (int row = 0; row < raster.height(); row++) {
      double y = (row + 0.5) * side;
      for (int column = 0; column < raster.width(); column++) {
        double x = (column + 0.5) * side;
        if (prior.at(x, y) == OccupancyGrid.FREE) {
          free++;
          for (int way = 0; way < 4; way++) {
            int dx = way < 2 ? 2 * way - 1 : 0;
            int dy = way < 2 ? 0 : 2 * way - 5;
            if (prior.at(x + dx * side, y + dy * side) != OccupancyGrid.FREE) {
              edges++;
              walls += wallWithinFringe(prior, x, y, dx, dy) ? 1 : 0;
            }
          }
        }
      }
    }
    freeArea = free * side * side;
    cells = prior.withUnknownBlocking(prior.unknownBlocks() && walls < WALLED * edges);
    field =
        new LikelihoodField(
            raster.bounds(), 0.05, sink -> cells.outline(raster.bounds().grown(side), sink));
  }

  LikelihoodField field() {
    return field;
  }

  Raster raster() {
    return cells.raster();
  }

  Box bounds() {
    return cells.raster().bounds();
  }

  double freeArea() {
    return freeArea;
  }

  /** The standard deviation, in metres, of a real surface about the one that the cells draw. */
  double error() {
    return Math.max(0.02, 0.5 * cells.raster().resolution());
  }

  /** Free, occupied or unknown, as in {@link OccupancyGrid#at}. */
  byte at(double x, double y) {
    return cells.at(x, y);
  }

  /** Whether a beam should end at a point. */
  boolean solid(double x, double y) {
    byte cell = cells.at(x, y);
    return cell == OccupancyGrid.OCCUPIED
        || (cell == OccupancyGrid.UNKNOWN && cells.unknownBlocks());
  }

  /** Whether a point is free, and more than some metres from anything solid. */
  boolean roomAt(Point point, double metres) {
    return at(point.x(), point.y()) == OccupancyGrid.FREE
        && field.distance(point.x(), point.y()) > metres;
  }

  /** How far a ray along a unit direction goes before it meets something solid, up to a limit. */
  double range(double x, double y, double alongX, double alongY, double limit) {
    for (double along = 0; along < limit; along += STEP) {
      if (solid(x + along * alongX, y + along * alongY)) {
        return along;
      }
    }
    return limit;
  }

  private static boolean wallWithinFringe(PriorMap map, double x, double y, int dx, int dy) {
    double side = map.raster().resolution();
    for (double along = side; along <= side + FRINGE; along += side) {
      if (map.at(x + dx * along, y + dy * along) == OccupancyGrid.OCCUPIED) {
        return true;
      }
    }
    return false;
  }
}
