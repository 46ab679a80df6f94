package naonav.mock.world;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The length of the shortest walk for a disc, as a yardstick for real paths. It is found by Lazy
 * Theta* (Nash, Koenig and Tovey, 2010) on a 2.5 to 5 cm grid, so it is good to about a cell.
 */
public final class ShortestRoute {
  /** How far beyond start and goal a route may stray, in metres. */
  private static final double DETOUR = 15;

  private static final double USUAL_DROP_MARGIN = 0.1;
  private static final int MAX_CELLS = 4_000_000;

  private record Open(int cell, double estimate) {}

  private final double minX;
  private final double minY;
  private final double size;
  private final int columns;
  private final int rows;
  private final BitSet blocked = new BitSet();

  private ShortestRoute(double minX, double minY, double width, double height) {
    this.minX = minX;
    this.minY = minY;
    size = width * height < 400 ? 0.025 : 0.05;
    columns = (int) Math.ceil(width / size) + 1;
    rows = (int) Math.ceil(height / size) + 1;
  }

  /** Empty if a body of this size has no way, or the area is too large to search. */
  public static OptionalDouble length(
      World world, Placement start, Placement goal, double radius, double height) {
    return length(world, start, goal, radius, height, USUAL_DROP_MARGIN);
  }

  /** The same, for a body whose centre keeps {@code dropMargin} from every drop. */
  public static OptionalDouble length(
      World world,
      Placement start,
      Placement goal,
      double radius,
      double height,
      double dropMargin) {
    List<Piece> brinks =
        world.drops().stream()
            .flatMap(drop -> new Solid.Prism(drop.corners(), 0, 0).surface().stream())
            .toList();
    DoubleSummaryStatistics xs = DoubleStream.of(start.x(), goal.x()).summaryStatistics();
    DoubleSummaryStatistics ys = DoubleStream.of(start.y(), goal.y()).summaryStatistics();
    double[] limit = {
      xs.getMin() - DETOUR, ys.getMin() - DETOUR, xs.getMax() + DETOUR, ys.getMax() + DETOUR
    };
    for (Piece piece : Stream.concat(world.surface().stream(), brinks.stream()).toList()) {
      DoubleStream.of(piece.x1() - piece.radius(), piece.x2() + piece.radius()).forEach(xs);
      DoubleStream.of(piece.y1() - piece.radius(), piece.y2() + piece.radius()).forEach(ys);
    }
    double minX = Math.max(limit[0], xs.getMin() - 2 * radius - 0.1);
    double minY = Math.max(limit[1], ys.getMin() - 2 * radius - 0.1);
    ShortestRoute grid =
        new ShortestRoute(
            minX,
            minY,
            Math.min(limit[2], xs.getMax() + 2 * radius + 0.1) - minX,
            Math.min(limit[3], ys.getMax() + 2 * radius + 0.1) - minY);
    if ((long) grid.columns * grid.rows > MAX_CELLS) {
      return OptionalDouble.empty();
    }
    world.surface().stream()
        .filter(piece -> piece.bottom() < height)
        .forEach(piece -> grid.block(piece, radius));
    brinks.forEach(brink -> grid.block(brink, Math.max(grid.size, dropMargin)));
    return grid.search(grid.cell(start), grid.cell(goal));
  }

  private int cell(Placement point) {
    return (int) Math.round((point.y() - minY) / size) * columns
        + (int) Math.round((point.x() - minX) / size);
  }

  private void block(Piece piece, double radius) {
    double reach = radius + piece.radius();
    int left = Math.max(0, (int) ((Math.min(piece.x1(), piece.x2()) - reach - minX) / size));
    int right =
        Math.min(columns - 1, (int) ((Math.max(piece.x1(), piece.x2()) + reach - minX) / size));
    int low = Math.max(0, (int) ((Math.min(piece.y1(), piece.y2()) - reach - minY) / size));
    int high = Math.min(rows - 1, (int) ((Math.max(piece.y1(), piece.y2()) + reach - minY) / size));
    for (int row = low; row <= high; row++) {
      for (int column = left; column <= right; column++) {
        if (piece.distanceTo(minX + column * size, minY + row * size) < radius) {
          blocked.set(row * columns + column);
        }
      }
    }
  }

  private OptionalDouble search(int start, int goal) {
    double[] cost = new double[columns * rows];
    int[] parent = new int[cost.length];
    BitSet closed = new BitSet();
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    cost[start] = 0;
    parent[start] = start;
    PriorityQueue<Open> open = new PriorityQueue<>(Comparator.comparingDouble(Open::estimate));
    open.add(new Open(start, 0));
    while (!open.isEmpty()) {
      int cell = open.remove().cell();
      if (closed.get(cell)) {
        continue;
      }
      if (!inSight(parent[cell], cell)) {
        cost[cell] = Double.POSITIVE_INFINITY;
        for (int near : around(cell)) {
          if (closed.get(near) && cost[near] + distance(near, cell) < cost[cell]) {
            cost[cell] = cost[near] + distance(near, cell);
            parent[cell] = near;
          }
        }
      }
      if (cell == goal) {
        return OptionalDouble.of(cost[cell]);
      }
      closed.set(cell);
      for (int near : around(cell)) {
        double through = cost[parent[cell]] + distance(parent[cell], near);
        if (!blocked.get(near) && !closed.get(near) && through < cost[near]) {
          cost[near] = through;
          parent[near] = parent[cell];
          open.add(new Open(near, through + distance(near, goal)));
        }
      }
    }
    return OptionalDouble.empty();
  }

  /** The eight neighbours. At the grid's edge some are the cell itself, or repeat. */
  private int[] around(int cell) {
    int west = cell % columns == 0 ? 0 : -1;
    int east = cell % columns == columns - 1 ? 0 : 1;
    int south = cell < columns ? cell : cell - columns;
    int north = cell / columns == rows - 1 ? cell : cell + columns;
    return new int[] {
      cell + west, cell + east, south, north, south + west, south + east, north + west, north + east
    };
  }

  private boolean inSight(int from, int to) {
    int across = to % columns - from % columns;
    int up = to / columns - from / columns;
    int steps = Math.max(Math.abs(across), Math.abs(up));
    for (int i = 1; i < steps; i++) {
      float share = (float) i / steps;
      if (blocked.get(from + Math.round(up * share) * columns + Math.round(across * share))) {
        return false;
      }
    }
    return true;
  }

  private double distance(int from, int to) {
    int up = to / columns - from / columns;
    return size * Placement.length(to % columns - from % columns, up);
  }
}
