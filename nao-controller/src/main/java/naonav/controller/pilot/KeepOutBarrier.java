package naonav.controller.pilot;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.Predicate;
import naonav.controller.tick.GridView;
import naonav.planners.geometry.Point;
import naonav.planners.grid.Box;
import naonav.planners.grid.DistanceField;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Ground;

/** Tells whether it is keep-outs that leave a goal without a route, by flooding the floor twice. */
final class KeepOutBarrier {
  /** Metres round the robot and its goal in which a way is sought. */
  private static final double SURROUNDINGS = 6;

  /** This runs within a tick, so a longer way than these cells cover is not looked into. */
  private static final int MOST_CELLS = 400_000;

  private KeepOutBarrier() {}

  /** Whether a body that needs so much clearance has a way without the keep-outs, and none with. */
  static boolean separates(
      GridView ground, Predicate<Point> keptOut, double clearance, Point fromInMap, Point toInMap) {
    Point from = ground.originInMap().toLocal(fromInMap);
    Point to = ground.originInMap().toLocal(toInMap);
    Box box = Box.around(from, SURROUNDINGS).union(Box.around(to, SURROUNDINGS));
    if (box.area() > MOST_CELLS * ground.resolution() * ground.resolution()) {
      return false;
    }
    Raster known = new Raster(0, 0, ground.resolution(), ground.width(), ground.height());
    DistanceField room = new DistanceField();
    room.reset(Raster.covering(box, ground.resolution()), 2 * clearance);
    block(
        room,
        point -> {
          int cell = known.cellAt(point);
          return cell != Raster.NONE && ground.cells()[cell] >= Ground.BLOCKED.code();
        });
    if (!joined(room, clearance, from, to)) {
      return false;
    }
    block(room, point -> keptOut.test(ground.originInMap().toOuter(point)));
    return !joined(room, clearance, from, to);
  }

  private static void block(DistanceField room, Predicate<Point> solid) {
    for (int cell = 0; cell < room.raster().size(); cell++) {
      Point centre = room.raster().centre(cell);
      if (solid.test(centre)) {
        room.add(centre.x(), centre.y());
      }
    }
  }

  /** A body that stands too near something may step away from it. */
  private static boolean joined(DistanceField room, double clearance, Point from, Point to) {
    Raster raster = room.raster();
    BitSet reached = new BitSet(raster.size());
    Deque<Integer> open = new ArrayDeque<>();
    open.add(raster.cellAt(from));
    while (!open.isEmpty()) {
      int cell = open.remove();
      int column = raster.column(cell);
      int row = raster.row(cell);
      for (int way = 0; way < 9; way++) {
        int nextColumn = column + way % 3 - 1;
        int nextRow = row + way / 3 - 1;
        int next = nextRow * raster.width() + nextColumn;
        if (raster.holds(nextColumn, nextRow)
            && !reached.get(next)
            && room.at(nextColumn, nextRow) >= Math.min(clearance, room.at(column, row))) {
          reached.set(next);
          open.add(next);
        }
      }
    }
    return reached.get(raster.cellAt(to));
  }
}
