package naonav.planners.mapping;

import naonav.planners.geometry.Frame;

/**
 * Picks out the rays of a sweep that end on someone walking, so that they leave no trail on the
 * map. A nodding laser could not clear one from nearby.
 *
 * <p>A walker is a round thing of a person's width that stands where rays have gone through before.
 * The floor that one has crossed is a lane, and for a while whatever is met on it is taken for a
 * walker too. Whatever stays in one cell for several sweeps is mapped like anything else.
 */
final class Walkers {
  private static final double NARROWEST = 0.14;
  private static final double WIDEST = 0.75;

  /**
   * A round thing's middle stands out from the line between its edges by this share of their gap.
   */
  private static final double BULGE = 0.12;

  private static final double BEATS_PER_SECOND = 5;

  private final Tiles<HeightTile> tiles;

  Walkers(Tiles<HeightTile> tiles) {
    this.tiles = tiles;
  }

  /** The time as cells keep it. */
  static int beat(double time) {
    return 1 + (int) ((long) (time * BEATS_PER_SECOND) % 255);
  }

  void mark(int beat, Frame frame, Rays rays) {
    int first = 0;
    for (int end = 1; end <= rays.size(); end++) {
      if (end == rays.size() || !joined(rays, end - 1, end)) {
        if (rays.end(first) == Rays.End.SOLID && rays.reach(first) < LaserModel.NEAR_BODY) {
          judge(frame, rays, first, end, beat);
        }
        first = end;
      }
    }
  }

  private void judge(Frame frame, Rays rays, int first, int end, int beat) {
    boolean walker = round(rays, first, end - 1) && onEmptyFloor(frame, rays, first, end, beat);
    int last = -1;
    for (int ray = first; ray < end; ray++) {
      int column = tiles.cell(frame.outerX(rays.x(ray), rays.y(ray)));
      int row = tiles.cell(frame.outerY(rays.x(ray), rays.y(ray)));
      HeightTile tile = tiles.obtain(column, row);
      int index = Tiles.index(column, row);
      if (!tile.solid(index) && (walker || tile.lane(index, beat))) {
        if (index != last) {
          tile.visit(index, beat);
          last = index;
        }
        if (!tile.stays(index)) {
          rays.markWalker(ray);
        }
      }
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
          && !tile.solid(index)
          && (tile.lane(index, beat)
              || tile.passedBelow(
                  index, rays.z(ray) + (rays.reach(ray) < LaserModel.NEAR ? 0 : 0.16)))) {
        empty++;
      }
    }
    return 2 * empty > end - first;
  }

  private static boolean round(Rays rays, int first, int last) {
    double dx = rays.x(last) - rays.x(first);
    double dy = rays.y(last) - rays.y(first);
    double width = Math.sqrt(dx * dx + dy * dy);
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
