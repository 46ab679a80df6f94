package naonav.planners.mapping;

import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;

/**
 * Picks out the rays of a sweep that end on someone walking, so that they leave no trail on the
 * map. A nodding laser could not clear one from nearby.
 *
 * <p>A walker is a round thing of a person's width that stands where rays have gone through before.
 * The floor that one has crossed is a lane, and for a while whatever is met on it is taken for a
 * walker too. Whatever stays in one cell for several sweeps is mapped like anything else. None of
 * this applies until something tall has been seen to move, since the edge of a seat can look the
 * same. Nor does it apply to a low surface that is partly mapped as furniture: people step over a
 * bag, and lean over a seat.
 */
final class Walkers {
  private static final double NARROWEST = 0.14;
  private static final double WIDEST = 0.75;
  private static final double KNEE = 0.35;

  /**
   * A round thing's middle stands out from the line between its edges by this share of their gap.
   */
  private static final double BULGE = 0.12;

  /** Someone has walked who is this many metres on, at no more than so many m/s. */
  private static final double LEAST_MOVE = 0.12;

  private static final double FASTEST = 2;

  /** People count as about for this many seconds after that. */
  private static final double ABOUT = 20;

  private final Tiles<HeightTile> tiles;
  private Point lastSight = new Point(0, 0);
  private double lastSightTime = Double.NEGATIVE_INFINITY;
  private double lastMoved = Double.NEGATIVE_INFINITY;

  Walkers(Tiles<HeightTile> tiles) {
    this.tiles = tiles;
  }

  void mark(double time, Frame frame, Rays rays) {
    int first = 0;
    for (int end = 1; end <= rays.size(); end++) {
      if (end == rays.size() || !joined(rays, end - 1, end)) {
        if (rays.end(first) == Rays.End.SOLID && rays.reach(first) < LaserModel.NEAR_BODY) {
          judge(frame, rays, first, end, time);
        }
        first = end;
      }
    }
  }

  private void judge(Frame frame, Rays rays, int first, int end, double time) {
    int beat = LaneCells.beat(time);
    boolean walker = round(rays, first, end - 1) && onEmptyFloor(frame, rays, first, end, beat);
    int middle = (first + end) / 2;
    if (walker && rays.z(middle) > SolidCells.TALL) {
      sight(
          time,
          new Point(
              frame.outerX(rays.x(middle), rays.y(middle)),
              frame.outerY(rays.x(middle), rays.y(middle))));
    }
    if (time - lastMoved > ABOUT
        || (rays.z(middle) < SolidCells.TALL && touchesFurniture(frame, rays, first, end))) {
      return;
    }
    // A wide, low face that is not round is no part of a person, wherever it stands.
    boolean flatAndLow =
        !walker && rays.z(middle) < KNEE && width(rays, first, end - 1) > NARROWEST;
    int last = -1;
    for (int ray = first; ray < end; ray++) {
      int column = tiles.cell(frame.outerX(rays.x(ray), rays.y(ray)));
      int row = tiles.cell(frame.outerY(rays.x(ray), rays.y(ray)));
      HeightTile tile = tiles.obtain(column, row);
      int index = Tiles.index(column, row);
      if (!tile.solids.holds(index) && (walker || (tile.lanes.holds(index, beat) && !flatAndLow))) {
        if (index != last) {
          tile.lanes.visit(index, beat);
          last = index;
        }
        if (!tile.lanes.stays(index)) {
          rays.markWalker(ray);
        }
      }
    }
  }

  /** Whether some of a surface is on the map already, as low furniture. */
  private boolean touchesFurniture(Frame frame, Rays rays, int first, int end) {
    for (int ray = first; ray < end; ray++) {
      int column = tiles.cell(frame.outerX(rays.x(ray), rays.y(ray)));
      int row = tiles.cell(frame.outerY(rays.x(ray), rays.y(ray)));
      HeightTile tile = tiles.find(column, row);
      if (tile != null && tile.solids.lowFurniture(Tiles.index(column, row))) {
        return true;
      }
    }
    return false;
  }

  /** Takes a tall thing of a walker's shape, and notes if it has moved on from the one before. */
  private void sight(double time, Point at) {
    double moved = at.distanceTo(lastSight);
    double seconds = time - lastSightTime;
    if (seconds > 0 && seconds < 2 && moved > LEAST_MOVE && moved < FASTEST * seconds) {
      lastMoved = time;
    }
    if (seconds >= 2 || lastMoved == time) {
      lastSight = at;
      lastSightTime = time;
    }
  }

  private boolean onEmptyFloor(Frame frame, Rays rays, int first, int end, int beat) {
    int empty = 0;
    for (int ray = first; ray < end; ray++) {
      int column = tiles.cell(frame.outerX(rays.x(ray), rays.y(ray)));
      int row = tiles.cell(frame.outerY(rays.x(ray), rays.y(ray)));
      HeightTile tile = tiles.find(column, row);
      int index = Tiles.index(column, row);
      if (tile != null
          && !tile.solids.holds(index)
          && (tile.lanes.holds(index, beat)
              || tile.free.passedBelow(
                  index, rays.z(ray) + (rays.reach(ray) < LaserModel.NEAR ? 0 : 0.16)))) {
        empty++;
      }
    }
    return 2 * empty > end - first;
  }

  private static double width(Rays rays, int first, int last) {
    return Math.hypot(rays.x(last) - rays.x(first), rays.y(last) - rays.y(first));
  }

  private static boolean round(Rays rays, int first, int last) {
    double dx = rays.x(last) - rays.x(first);
    double dy = rays.y(last) - rays.y(first);
    double width = width(rays, first, last);
    int middle = (first + last) / 2;
    double bulge =
        (dx * (rays.y(middle) - rays.y(first)) - dy * (rays.x(middle) - rays.x(first))) / width;
    return width > NARROWEST && width < WIDEST && bulge > BULGE * width;
  }

  private static boolean joined(Rays rays, int one, int next) {
    return rays.end(one) == Rays.End.SOLID
        && rays.end(next) == Rays.End.SOLID
        && Math.abs(rays.reach(one) - rays.reach(next)) < 0.08 + 0.03 * rays.reach(one);
  }
}
