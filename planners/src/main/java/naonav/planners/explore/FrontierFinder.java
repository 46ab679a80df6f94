package naonav.planners.explore;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.DistanceField;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.Ground;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Finds the next place to look from, by the frontiers of Yamauchi (1997): where floor that the
 * robot can reach borders on what it has not seen.
 *
 * <p>It departs from that in two ways, both for a laser on a nodding head. Floor that beams have
 * only passed over is a frontier too, since low things may lie there. And the robot does not walk
 * up to a frontier but to a viewpoint some way off, because it cannot see the floor at its feet. Of
 * all viewpoints it takes the one that shows the most for the time, since the nearest would have it
 * stop every few steps.
 */
@API(status = STABLE, since = "0.2.0")
public final class FrontierFinder {
  /** Frontier cells are gathered in squares of this side, in metres. */
  private static final double PATCH = 0.5;

  /** The square metres of a patch that must be unknown, or unseen floor, to be worth a look. */
  private static final double LEAST_UNKNOWN = 0.02;

  private static final double LEAST_UNSEEN = 0.1;

  /** Cells within so many metres of an obstacle may be part of it. */
  private static final double FRINGE = 0.1;

  /** A viewpoint has this many metres more room than the body needs. */
  private static final double COMFORT = 0.08;

  /** The distances in metres from which a patch is looked at. Its floor needs the larger least. */
  private static final double NEAREST = 0.4;

  private static final double NEAREST_FLOOR = 1.2;
  private static final double FARTHEST = 2;
  private static final double FARTHEST_FLOOR = 1.75;
  private static final double FARTHEST_HEARD = 0.6;

  /** With sonars alone, a viewpoint lies within so many metres of floor that was trodden on. */
  private static final double BESIDE = 0.3;

  /** Metres of walking that take as long as turning by one radian. */
  private static final double TURN_COST = 0.25;

  /** The same for standing through a nod. */
  private static final double LOOK_COST = 0.35;

  /** Viewpoints are tried every so many metres. */
  private static final double LATTICE = 0.2;

  /** One look shows at most so many square metres. */
  private static final double MOST_SHOWN = 4;

  /** Unseen floor is worth a look from so many square metres, and so many for each metre. */
  private static final double LEAST_SHOWN = 0.3;

  private static final double LEAST_RATE = 0.12;

  /** So many are worth any walk, since more may lie beside them. */
  private static final double AMPLE = 0.9;

  /** What is still unknown after so many looks, each from another side, cannot be seen. */
  private static final int MOST_LOOKS = 2;

  /** A narrow gap matters if this many square metres of walkable floor were seen through it. */
  private static final double LEAST_BEYOND = 0.15;

  /** What there is to see in a square, in square metres. One with unknown cells counts whole. */
  private record Patch(Point centre, boolean unknown, double area) {
    /** Whether it lies far enough ahead of a robot. A tilted sweep meets the floor in a line. */
    boolean isIn(Frame view) {
      return view.localX(centre.x(), centre.y()) >= (unknown ? NEAREST : NEAREST_FLOOR) - 1e-6;
    }
  }

  /** What the robot explores with. */
  @API(status = INTERNAL)
  public enum Sight {
    /** Sonars alone, which clear only the floor nearby. */
    ECHOES,
    /** A level laser. */
    SHAPES,
    /** A laser that can look down. */
    FLOOR
  }

  private record Open(int cell, float walk) {}

  private final Raster raster;
  private final byte[] ground;
  private final double clearance;
  private final Sight sight;
  private final DistanceField room = new DistanceField();

  /**
   * Takes a map.
   *
   * @param cells the codes of {@link Ground}; all beyond them is unknown
   * @param clearance how far the body's centre keeps from obstacles, in metres
   * @param seesFloor whether the laser can look down
   * @param allowed where the robot may walk and need look
   */
  public FrontierFinder(
      Raster shape, byte[] cells, double clearance, boolean seesFloor, Predicate<Point> allowed) {
    this(shape, cells, clearance, seesFloor ? Sight.FLOOR : Sight.SHAPES, allowed);
  }

  /** The same for any kind of sensor. */
  @API(status = INTERNAL)
  public FrontierFinder(
      Raster shape, byte[] cells, double clearance, Sight sight, Predicate<Point> allowed) {
    this.clearance = clearance;
    this.sight = sight;
    int border = (int) Math.ceil(PATCH / shape.resolution());
    Point corner = shape.at(-border, -border);
    raster =
        new Raster(
            corner.x(),
            corner.y(),
            shape.resolution(),
            shape.width() + 2 * border,
            shape.height() + 2 * border);
    ground = new byte[raster.size()];
    Arrays.fill(ground, Ground.UNKNOWN.code());
    for (int row = 0; row < shape.height(); row++) {
      System.arraycopy(
          cells,
          row * shape.width(),
          ground,
          (row + border) * raster.width() + border,
          shape.width());
    }
    for (int cell = 0; cell < ground.length; cell++) {
      if (ground[cell] != Ground.BLOCKED.code() && !allowed.test(raster.centre(cell))) {
        ground[cell] = Ground.DROP.code();
      }
    }
    room.reset(raster, clearance + 2 * COMFORT);
    for (int cell = 0; cell < ground.length; cell++) {
      if (obstacle(cell)) {
        room.fill(cell);
        if (Arrays.stream(raster.sides(cell)).anyMatch(side -> !obstacle(side))) {
          room.add(raster.centre(cell).x(), raster.centre(cell).y());
        }
      }
    }
  }

  /**
   * The lookout that shows the most for the time that it takes, or null if all is seen that can be,
   * but for scraps of floor that beams have passed over.
   *
   * @param tried lookouts that were visited, or could not be reached
   * @param present the one that the robot is on its way to, which is kept while there is something
   *     to see
   */
  public @Nullable Lookout next(Pose robot, List<Lookout> tried, @Nullable Lookout present) {
    float[] walk = walks(robot.position());
    List<Patch> patches = patches(walk);
    if (present != null) {
      int viewpoint = raster.cellAt(present.viewpoint());
      if (viewpoint != Raster.NONE
          && Double.isFinite(walk[viewpoint])
          && patches.stream().anyMatch(patch -> near(patch.centre, present.frontier()))) {
        return present;
      }
    }
    return best(robot, walk, patches, tried);
  }

  /**
   * The gaps that are too narrow for the body, and through which the robot has seen floor that it
   * could otherwise walk on. Someone may be standing in such a gap.
   */
  @API(status = INTERNAL)
  public List<Point> narrowGaps(Point robot) {
    float[] walk = walks(robot);
    // Floods the free cells beyond the reachable ones, and notes for each where its way became
    // narrow.
    int[] gapOf = new int[walk.length];
    Arrays.fill(gapOf, Raster.NONE);
    Map<Integer, Integer> roomyBeyond = new TreeMap<>();
    Deque<Integer> open = new ArrayDeque<>();
    IntStream.range(0, walk.length)
        .filter(cell -> Float.isFinite(walk[cell]) && room(cell) < clearance + COMFORT)
        .forEach(open::add);
    while (!open.isEmpty()) {
      int from = open.remove();
      int gap = gapOf[from];
      for (int cell : raster.sides(from)) {
        if (ground[cell] != Ground.UNKNOWN.code()
            && !obstacle(cell)
            && !Float.isFinite(walk[cell])
            && gapOf[cell] == Raster.NONE) {
          gapOf[cell] = gap == Raster.NONE || room(cell) < room(gap) ? cell : gap;
          open.add(cell);
          if (room(cell) >= clearance && gap != Raster.NONE) {
            roomyBeyond.merge(gap, 1, Integer::sum);
          }
        }
      }
    }
    return roomyBeyond.entrySet().stream()
        .filter(gap -> gap.getValue() * raster.resolution() * raster.resolution() >= LEAST_BEYOND)
        .map(gap -> raster.centre(gap.getKey()))
        .toList();
  }

  /** The best lookout for another look at one of some gaps, or null if each has had its looks. */
  @API(status = INTERNAL)
  public @Nullable Lookout lookAgain(Pose robot, List<Point> gaps, List<Lookout> tried) {
    return best(
        robot,
        walks(robot.position()),
        gaps.stream().map(gap -> new Patch(gap, true, PATCH * PATCH)).toList(),
        tried);
  }

  /** The lookout that shows the most for the time that it takes. */
  private @Nullable Lookout best(Pose robot, float[] walk, List<Patch> all, List<Lookout> tried) {
    List<Patch> patches = all.stream().filter(patch -> !isSpent(patch, tried)).toList();
    Lookout best =
        best(robot, walk, patches, tried, (int) Math.ceil(LATTICE / raster.resolution()));
    // In a narrow place, the only spot that shows something may lie between those of the lattice.
    return best != null
        ? best
        : best(robot, walk, patches.stream().filter(Patch::unknown).toList(), tried, 1);
  }

  private @Nullable Lookout best(
      Pose robot, float[] walk, List<Patch> patches, List<Lookout> tried, int stride) {
    Lookout best = null;
    double most = 0;
    for (int cell : viewpoints(walk, patches, stride)) {
      if (MOST_SHOWN / (walk[cell] + LOOK_COST) <= most) {
        break;
      }
      Point viewpoint = raster.centre(cell);
      List<Patch> around =
          patches.stream()
              .filter(patch -> shows(viewpoint, patch) && isNewSide(viewpoint, patch, tried))
              .toList();
      for (Patch aim : around) {
        Frame view = view(viewpoint, aim.centre);
        double shown = 0;
        for (Patch patch : around) {
          shown += patch.isIn(view) ? patch.area : 0;
        }
        double cost = walk[cell] + TURN_COST * turn(robot, viewpoint, aim.centre) + LOOK_COST;
        if (shown / cost > most
            && (aim.unknown || shown >= Math.min(AMPLE, LEAST_SHOWN + LEAST_RATE * cost))) {
          most = shown / cost;
          best = new Lookout(viewpoint, aim.centre, walk[cell]);
        }
      }
    }
    return best;
  }

  /** The robot's cell, and every so many of the roomy cells around some patches, nearest first. */
  private List<Integer> viewpoints(float[] walk, List<Patch> patches, int stride) {
    BitSet cells = new BitSet();
    for (Patch patch : patches) {
      raster.forEachCell(Box.around(patch.centre, FARTHEST), cells::set);
    }
    return cells.stream()
        .filter(
            cell ->
                walk[cell] == 0
                    || (raster.row(cell) % stride == 0
                        && raster.column(cell) % stride == 0
                        && Float.isFinite(walk[cell])
                        && room(cell) >= clearance + COMFORT
                        && (sight != Sight.ECHOES || isBesideTrodden(cell))))
        .boxed()
        .sorted(Comparator.comparingDouble(cell -> walk[cell]))
        .toList();
  }

  /**
   * A smooth wall is silent at a slant, so floor that only sonars have cleared may lie behind one.
   */
  private boolean isBesideTrodden(int cell) {
    boolean[] found = {false};
    Point centre = raster.centre(cell);
    raster.forEachCell(
        Box.around(centre, BESIDE),
        near ->
            found[0] |=
                ground[near] == Ground.WALKABLE.code()
                    && raster.centre(near).distanceTo(centre) <= BESIDE);
    return found[0];
  }

  /** Whether a patch has had its looks. Floor that did not show in one will not in another. */
  private boolean isSpent(Patch patch, List<Lookout> tried) {
    return patch.unknown
        ? tried.stream().filter(look -> near(look.frontier(), patch.centre)).count()
            >= (sight == Sight.ECHOES ? 1 : MOST_LOOKS)
        : tried.stream()
            .anyMatch(
                look ->
                    near(look.frontier(), patch.centre)
                        || (patch.isIn(view(look.viewpoint(), look.frontier()))
                            && shows(look.viewpoint(), patch)));
  }

  private static boolean isNewSide(Point viewpoint, Patch patch, List<Lookout> tried) {
    return tried.stream()
        .noneMatch(
            look ->
                near(look.frontier(), patch.centre)
                    && look.viewpoint().distanceTo(viewpoint) <= PATCH);
  }

  private static Frame view(Point viewpoint, Point aim) {
    return new Frame(viewpoint.x(), viewpoint.y(), bearing(viewpoint, aim));
  }

  /**
   * Metres of walking to each cell, by Dijkstra's search. A body that stands too near something may
   * step away.
   */
  private float[] walks(Point from) {
    float[] walk = new float[ground.length];
    Arrays.fill(walk, Float.POSITIVE_INFINITY);
    int start = raster.cellAt(from);
    if (start == Raster.NONE) {
      return walk;
    }
    walk[start] = 0;
    PriorityQueue<Open> open = new PriorityQueue<>(Comparator.comparingDouble(Open::walk));
    open.add(new Open(start, 0));
    while (!open.isEmpty()) {
      Open here = open.remove();
      for (int way = 0; way < 9 && here.walk <= walk[here.cell]; way++) {
        int across = way % 3 - 1;
        int up = way / 3 - 1;
        int cell = here.cell + up * raster.width() + across;
        float length =
            (float) (here.walk + raster.resolution() * Math.sqrt(across * across + up * up));
        if (raster.holds(raster.column(here.cell) + across, raster.row(here.cell) + up)
            && length < walk[cell]
            && (length < clearance || (ground[cell] != Ground.UNKNOWN.code() && !obstacle(cell)))
            && (room(cell) >= clearance || (length < PATCH && room(cell) > room(here.cell)))) {
          walk[cell] = length;
          open.add(new Open(cell, length));
        }
      }
    }
    return walk;
  }

  /** The patches with enough to see, of the cells that a body on reachable floor would cover. */
  private List<Patch> patches(float[] walk) {
    int side = (int) Math.round(PATCH / raster.resolution());
    Map<Integer, List<Integer>> squares = new TreeMap<>();
    BitSet covered = covered(walk);
    for (int cell = covered.nextSetBit(0); cell >= 0; cell = covered.nextSetBit(cell + 1)) {
      if (ground[cell] == Ground.UNKNOWN.code()
          || (sight == Sight.FLOOR && ground[cell] != Ground.WALKABLE.code())) {
        squares
            .computeIfAbsent(
                raster.row(cell) / side * raster.width() + raster.column(cell) / side,
                square -> new ArrayList<>())
            .add(cell);
      }
    }
    double area = raster.resolution() * raster.resolution();
    List<Patch> patches = new ArrayList<>();
    for (List<Integer> cells : squares.values()) {
      List<Integer> unknown =
          cells.stream().filter(cell -> ground[cell] == Ground.UNKNOWN.code()).toList();
      if (unknown.size() * area >= LEAST_UNKNOWN) {
        patches.add(new Patch(middle(unknown), true, PATCH * PATCH));
      } else if (cells.size() * area >= LEAST_UNSEEN) {
        patches.add(new Patch(middle(cells), false, cells.size() * area));
      }
    }
    return patches;
  }

  private BitSet covered(float[] walk) {
    BitSet covered = new BitSet();
    IntStream.range(0, walk.length)
        .filter(cell -> Double.isFinite(walk[cell]))
        .forEach(covered::set);
    BitSet edge = (BitSet) covered.clone();
    for (int step = 0; step * raster.resolution() < clearance; step++) {
      BitSet next = new BitSet();
      edge.stream()
          .flatMap(cell -> Arrays.stream(raster.sides(cell)))
          .filter(cell -> !covered.get(cell) && room(cell) > FRINGE)
          .forEach(next::set);
      covered.or(next);
      edge = next;
    }
    return covered;
  }

  /** The cell that is nearest to the cells' mean, which itself may lie in an obstacle. */
  private Point middle(List<Integer> cells) {
    List<Point> centres = cells.stream().map(raster::centre).toList();
    Point mean =
        new Point(
            centres.stream().mapToDouble(Point::x).sum() / centres.size(),
            centres.stream().mapToDouble(Point::y).sum() / centres.size());
    return Collections.min(centres, Comparator.comparingDouble(mean::distanceTo));
  }

  /** Level beams pass over low things, and those to the floor do not. */
  private boolean shows(Point viewpoint, Patch patch) {
    double distance = viewpoint.distanceTo(patch.centre);
    if (distance
            > (sight == Sight.ECHOES ? FARTHEST_HEARD : patch.unknown ? FARTHEST : FARTHEST_FLOOR)
        || distance < (patch.unknown ? NEAREST : NEAREST_FLOOR)) {
      return false;
    }
    for (double along = 0; along < distance; along += raster.resolution() / 2) {
      int cell = raster.cellAt(viewpoint.toward(patch.centre, along / distance));
      byte code = ground[cell];
      if (code == Ground.BLOCKED.code()
          || (sight == Sight.ECHOES && room(cell) < FRINGE)
          || (!patch.unknown && (code == Ground.LOW.code() || code == Ground.OVERHANG.code()))) {
        return false;
      }
    }
    return true;
  }

  /** The radians to turn on the way to a viewpoint, and there. */
  private static double turn(Pose robot, Point viewpoint, Point frontier) {
    double way =
        robot.position().distanceTo(viewpoint) < FRINGE
            ? robot.theta()
            : bearing(robot.position(), viewpoint);
    return Math.abs(Angles.wrap(way - robot.theta()))
        + Math.abs(Angles.wrap(bearing(viewpoint, frontier) - way));
  }

  private static double bearing(Point from, Point to) {
    return Math.atan2(to.y() - from.y(), to.x() - from.x());
  }

  private static boolean near(Point one, Point other) {
    return one.distanceTo(other) < 0.7 * PATCH;
  }

  /** Beside a laser, an echo alone is too vague to rule floor out. */
  private boolean obstacle(int cell) {
    return ground[cell] >= Ground.BLOCKED.code()
        && (ground[cell] != Ground.ECHO.code() || sight == Sight.ECHOES);
  }

  private double room(int cell) {
    return room.metres(room.level(cell));
  }
}
