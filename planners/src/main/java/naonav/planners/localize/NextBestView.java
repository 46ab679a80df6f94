package naonav.planners.localize;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.DistanceField;
import naonav.planners.grid.Raster;
import org.jspecify.annotations.Nullable;

/**
 * Finds a place from which the hypotheses would see different things, and a way to it that is safe
 * whichever of them is true. All is in the robot's frame. It is a job for the background.
 */
final class NextBestView {
  private static final double SPACING = 0.15;
  private static final int CELLS = 161;

  /** The room that the way keeps from what the map holds, and from what was seen, in metres. */
  private static final double ROOM = 0.32;

  private static final double ROOM_FROM_SEEN = 0.3;

  /** Places are tried every so many cells, and no nearer than so many metres to an earlier one. */
  private static final int STRIDE = 3;

  private static final double ELSEWHERE = 0.6;
  private static final int RAYS = 48;
  private static final double SIGHT = 3.5;

  /** Two ranges differ if they are this many metres apart, and two views if so many rays do. */
  private static final double DIFFERENT = 0.3;

  private static final int FEWEST_RAYS = 2;

  /** The most poses whose views are compared. */
  private static final int COMPARED = 5;

  private final LaserMap map;
  private final List<Pose> poses;
  private final @Nullable ForbiddenFloor keepOuts;
  private final Raster raster =
      new Raster(-CELLS * SPACING / 2, -CELLS * SPACING / 2, SPACING, CELLS, CELLS);

  /**
   * Takes the hypotheses.
   *
   * @param poses on the map, the likeliest first
   * @param keepOuts null if there are none
   */
  NextBestView(LaserMap map, List<Pose> poses, @Nullable ForbiddenFloor keepOuts) {
    this.map = map;
    this.poses = poses;
    this.keepOuts = keepOuts;
  }

  /** The way to the place that tells most for the walk, or nothing if there is none. */
  List<Point> way(List<Point> obstacles, List<Point> visited) {
    DistanceField seen = new DistanceField();
    seen.reset(raster, 2 * ROOM_FROM_SEEN);
    obstacles.forEach(point -> seen.add(point.x(), point.y()));
    int start = raster.cellAt(0, 0);
    int[] parents = new int[raster.size()];
    Arrays.fill(parents, Raster.NONE);
    parents[start] = start;
    int[] steps = new int[raster.size()];
    int best = start;
    double bestWorth = 0;
    for (Deque<Integer> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
      int cell = open.remove();
      int column = raster.column(cell);
      int row = raster.row(cell);
      Point place = raster.centre(cell);
      if (column % STRIDE == 0
          && row % STRIDE == 0
          && visited.stream().allMatch(old -> old.distanceTo(place) > ELSEWHERE)) {
        double worth = telling(place) / (2 + steps[cell] * SPACING);
        best = worth > bestWorth ? cell : best;
        bestWorth = Math.max(worth, bestWorth);
      }
      // From a tight spot, any step that gains room will do.
      double needed = Math.min(0, spare(place, seen));
      for (int way = 0; way < 9; way++) {
        int next = cell + (way / 3 - 1) * CELLS + way % 3 - 1;
        if (raster.holds(column + way % 3 - 1, row + way / 3 - 1)
            && parents[next] == Raster.NONE
            && spare(raster.centre(next), seen) > needed) {
          parents[next] = cell;
          steps[next] = steps[cell] + 1;
          open.add(next);
        }
      }
    }
    List<Point> way = new ArrayList<>();
    for (int cell = best; cell != start; cell = parents[cell]) {
      way.add(0, raster.centre(cell));
    }
    return way;
  }

  /** The least room at a place beyond what is wanted, or minus infinity where it may not go. */
  private double spare(Point place, DistanceField seen) {
    double spare = seen.at(place.x(), place.y()) - ROOM_FROM_SEEN;
    for (Pose pose : poses) {
      Point onMap = pose.toOuter(place);
      if (!map.roomAt(onMap, ROOM / 2)
          || (keepOuts != null && keepOuts.distance(onMap, 2 * ROOM) < 1.5 * ROOM)) {
        return Double.NEGATIVE_INFINITY;
      }
      spare = Math.min(spare, map.field().distance(onMap.x(), onMap.y()) - ROOM);
    }
    return spare;
  }

  /** How many rays from a place would tell the likeliest pose from the others. */
  private int telling(Point place) {
    double[] expected = view(poses.get(0), place);
    int telling = 0;
    for (Pose pose : poses.subList(1, Math.min(COMPARED, poses.size()))) {
      double[] other = view(pose, place);
      int rays =
          (int)
              IntStream.range(0, RAYS)
                  .filter(i -> Math.abs(expected[i] - other[i]) > DIFFERENT)
                  .count();
      telling += rays >= FEWEST_RAYS ? rays : 0;
    }
    return telling;
  }

  private double[] view(Pose pose, Point place) {
    Point from = pose.toOuter(place);
    return IntStream.range(0, RAYS)
        .mapToDouble(i -> pose.theta() + 2 * Math.PI * i / RAYS)
        .map(angle -> map.range(from.x(), from.y(), Math.cos(angle), Math.sin(angle), SIGHT))
        .toArray();
  }
}
