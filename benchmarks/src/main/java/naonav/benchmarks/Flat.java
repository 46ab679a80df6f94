package naonav.benchmarks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.Polyline;
import naonav.planners.grid.Raster;

/**
 * A random flat of four rooms that is lived in. Its doors make a ring, so one shut door means a
 * detour and two may leave no way. Ten pieces of furniture stand in it, four of them under the
 * laser, and every third day two are moved. Each day each door is shut with a chance of one in ten,
 * one person stands somewhere, and another walks to and fro.
 */
final class Flat {
  private static final double WALL = 0.1;
  private static final double DOOR = 0.9;
  private static final double CELL = 0.05;
  private static final int MOVED_EVERY = 3;

  /** A way counts as one if it keeps this many metres from everything. The body needs 0.22. */
  private static final double WAY = 0.3;

  /** Nothing is put within this many metres of the robot, a door or a place. */
  private static final double KEPT_CLEAR = 0.55;

  private record Piece(Box box, double bottom, double top) {}

  private final SplittableRandom random;
  private final Box floor;
  private final List<Box> rooms;
  private final List<Box> walls = new ArrayList<>();
  private final List<Box> doors = new ArrayList<>();
  private final List<Piece> furniture = new ArrayList<>();
  private final List<Point> places = new ArrayList<>();
  private final Box keepOut;

  private List<Box> shut = List.of();
  private List<Box> standing = List.of();

  Flat(long seed) {
    random = new SplittableRandom(seed);
    double width = random.nextDouble(8, 9.5);
    double depth = random.nextDouble(6, 7);
    double x = width * random.nextDouble(0.38, 0.46);
    double west = depth * random.nextDouble(0.4, 0.47);
    double east = depth * random.nextDouble(0.53, 0.6);
    floor = new Box(0, 0, width, depth);
    rooms =
        List.of(
            new Box(0, 0, x, west),
            new Box(x + WALL, 0, width, east),
            new Box(x + WALL, east + WALL, width, depth),
            new Box(0, west + WALL, x, depth));
    walls.addAll(
        List.of(
            new Box(-WALL, -WALL, width + WALL, 0),
            new Box(-WALL, depth, width + WALL, depth + WALL),
            new Box(-WALL, 0, 0, depth),
            new Box(width, 0, width + WALL, depth),
            new Box(x, west, x + WALL, east + WALL)));
    partition(new Box(x, 0, x + WALL, west));
    partition(new Box(x, east + WALL, x + WALL, depth));
    partition(new Box(0, west, x, west + WALL));
    partition(new Box(x + WALL, east, width, east + WALL));
    keepOut = new Box(width - 1, 0, width, 1);
    for (int place = 0; place < 6; place++) {
      places.add(
          first(
              () -> inside(rooms.get(places.size() % 4).grown(-0.7)),
              at -> clear(Box.around(at, 0.25), at, false)));
    }
    while (furniture.size() < 10) {
      int kind = furniture.size() % 5;
      furniture.add(
          placed(kind == 0 ? 0.4 : 0, kind == 0 ? 0.45 : kind == 1 ? 0.35 : 1.2, places.get(0)));
    }
  }

  List<Point> places() {
    return places;
  }

  Box keepOut() {
    return keepOut;
  }

  /** Whether the furniture of a day has stood where it is on the two days before. */
  static boolean isSettled(int day) {
    return day % MOVED_EVERY == 2;
  }

  /** Moves on to a day, with the robot at a pose, and gives that day's scenario. */
  String[] day(int day, Pose robot, double carriedAt, boolean withTags) {
    for (int moved = 0; day % MOVED_EVERY == 0 && moved < 2; moved++) {
      Piece old = furniture.remove(random.nextInt(furniture.size()));
      furniture.add(placed(old.bottom, old.top, robot.position()));
    }
    shut =
        doors.stream()
            .filter(
                door ->
                    day > 1
                        && random.nextInt(10) == 0
                        && distance(door, robot.position()) > KEPT_CLEAR)
            .toList();
    standing = List.of();
    Box person = first(() -> Box.around(roomy(), 0.2), box -> clear(box, robot.position(), true));
    standing = List.of(person);

    List<String> lines =
        new ArrayList<>(
            List.of(line("start", robot.x(), robot.y(), robot.theta()), "time.limit = 80000"));
    lines.add(line("circle.person", person.minX() + 0.2, person.minY() + 0.2, 0.2));
    List<Point> beat =
        first(() -> List.of(roomy(), roomy()), ends -> isBeat(ends, robot.position()));
    lines.add(
        line(
            "mover.1",
            0.2,
            random.nextDouble(0.2, 0.6),
            beat.get(0).x(),
            beat.get(0).y(),
            beat.get(1).x(),
            beat.get(1).y()));
    if (Double.isFinite(carriedAt)) {
      Point to =
          first(
              this::roomy,
              at ->
                  distance(keepOut, at) > KEPT_CLEAR
                      && Polyline.distance(at, beat.get(0), beat.get(1)) > KEPT_CLEAR);
      lines.add(
          line("fault.1", carriedAt)
              + line("", 3, to.x(), to.y(), random.nextDouble(-3, 3)).replace("=", "carried"));
    }
    if (withTags) {
      hangTags(lines);
    }
    return withSolids(lines);
  }

  /**
   * The scenario with nobody about, every door open, and if asked a tag on every 2 m of each room's
   * walls.
   */
  String[] still(Pose robot, boolean withTags) {
    List<String> lines =
        new ArrayList<>(
            List.of(line("start", robot.x(), robot.y(), robot.theta()), "time.limit = 80000"));
    if (withTags) {
      hangTags(lines);
    }
    return withSolids(lines);
  }

  private void hangTags(List<String> lines) {
    int id = 0;
    for (Box room : rooms) {
      Pose corner = new Pose(room.minX(), room.minY(), 0);
      double along = 1;
      for (int side = 0; side < 4; side++) {
        double length = side % 2 == 0 ? room.width() : room.height();
        for (; along < length; along += 2) {
          Pose tag =
              corner.compose(
                  new Pose(Math.max(0.15, Math.min(length - 0.15, along)), 0.005, Math.PI / 2));
          if (distance(doors, tag.position()) > 0.12) {
            lines.add(line("tag." + id++, tag.x(), tag.y(), 0.5, tag.theta(), 0.16));
          }
        }
        along -= length;
        corner = corner.compose(new Pose(length, 0, Math.PI / 2));
      }
    }
  }

  private String[] withSolids(List<String> lines) {
    for (Piece piece :
        Stream.concat(
                Stream.concat(walls.stream(), shut.stream()).map(box -> new Piece(box, 0, 2)),
                furniture.stream())
            .toList()) {
      String key = "box." + lines.size();
      lines.add(line(key, piece.box.minX(), piece.box.minY(), piece.box.maxX(), piece.box.maxY()));
      lines.add(line(key + ".z", piece.bottom, piece.top));
    }
    return lines.toArray(String[]::new);
  }

  /** Whether there is a way today. The robot may first have to step away from something. */
  boolean hasWay(Point from, Point to) {
    Raster raster = Raster.covering(floor, CELL);
    List<Box> barred =
        Stream.of(lasting(), shut, standing, List.of(keepOut)).flatMap(List::stream).toList();
    BitSet reached = new BitSet();
    for (Deque<Integer> open = new ArrayDeque<>(List.of(raster.cellAt(from))); !open.isEmpty(); ) {
      int cell = open.remove();
      Point at = raster.centre(cell);
      if (!reached.get(cell) && (at.distanceTo(from) < 0.15 || distance(barred, at) > WAY)) {
        reached.set(cell);
        Arrays.stream(raster.sides(cell)).forEach(open::add);
      }
    }
    return reached.get(raster.cellAt(to));
  }

  /** The distance from a point to the nearest wall or piece of furniture. */
  double toLasting(Point point) {
    return distance(lasting(), point);
  }

  private List<Box> lasting() {
    return Stream.concat(walls.stream(), furniture.stream().map(Piece::box)).toList();
  }

  private void partition(Box wall) {
    boolean upright = wall.height() > wall.width();
    double from = random.nextDouble(0.3, Math.max(wall.width(), wall.height()) - DOOR - 0.3);
    Box door =
        upright
            ? new Box(wall.minX(), wall.minY() + from, wall.maxX(), wall.minY() + from + DOOR)
            : new Box(wall.minX() + from, wall.minY(), wall.minX() + from + DOOR, wall.maxY());
    doors.add(door);
    walls.add(
        new Box(
            wall.minX(),
            wall.minY(),
            upright ? wall.maxX() : door.minX(),
            upright ? door.minY() : wall.maxY()));
    walls.add(
        new Box(
            upright ? wall.minX() : door.maxX(),
            upright ? door.maxY() : wall.minY(),
            wall.maxX(),
            wall.maxY()));
  }

  /** Most furniture stands against a wall, which is where a box that overhangs one is pushed. */
  private Piece placed(double bottom, double top, Point robot) {
    Supplier<Box> any =
        () -> {
          Box room = rooms.get(random.nextInt(4));
          double length = bottom > 0 ? 0.45 : random.nextDouble(0.4, 1.4);
          double breadth = bottom > 0 ? 0.45 : random.nextDouble(0.35, 0.7);
          boolean along = random.nextBoolean();
          double width = along ? length : breadth;
          double depth = along ? breadth : length;
          Point corner =
              new Box(room.minX(), room.minY(), room.maxX() - width, room.maxY() - depth)
                  .clamp(inside(room.grown(0.5)));
          return new Box(corner.x(), corner.y(), corner.x() + width, corner.y() + depth);
        };
    return new Piece(first(any, box -> clear(box, robot, true)), bottom, top);
  }

  private boolean clear(Box box, Point robot, boolean ofRobot) {
    return Stream.concat(
                doors.stream().map(door -> door.grown(KEPT_CLEAR + 0.2)),
                Stream.concat(Stream.of(keepOut.grown(0.3)), furniture.stream().map(Piece::box)))
            .allMatch(other -> other.intersection(box).isEmpty())
        && Stream.concat(places.stream(), Stream.of(robot).filter(at -> ofRobot))
            .allMatch(at -> distance(box, at) > KEPT_CLEAR);
  }

  /** A person paces at least 1.5 m, clear of things, and of the spot where the robot starts. */
  private boolean isBeat(List<Point> ends, Point robot) {
    List<Box> solid = Stream.of(lasting(), shut, standing).flatMap(List::stream).toList();
    return ends.get(0).distanceTo(ends.get(1)) > 1.5
        && Polyline.distance(robot, ends.get(0), ends.get(1)) > KEPT_CLEAR
        && Polyline.subdivide(ends, 0.1).stream().allMatch(at -> distance(solid, at) > WAY);
  }

  private Point roomy() {
    return first(
        () -> inside(floor),
        at -> toLasting(at) > 0.45 && distance(shut, at) > 0.45 && distance(standing, at) > 0.45);
  }

  private Point inside(Box box) {
    return new Point(
        random.nextDouble(box.minX(), box.maxX()), random.nextDouble(box.minY(), box.maxY()));
  }

  private static <T> T first(Supplier<T> any, Predicate<T> fits) {
    return Stream.generate(any).filter(fits).findFirst().orElseThrow();
  }

  static double distance(Box box, Point point) {
    return box.clamp(point).distanceTo(point);
  }

  private static double distance(List<Box> boxes, Point point) {
    return boxes.stream()
        .mapToDouble(box -> distance(box, point))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static String line(String key, double... numbers) {
    return ChangedWorld.line(key, numbers);
  }
}
