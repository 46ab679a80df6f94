package naonav.benchmarks;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import naonav.files.OutputFiles;
import naonav.files.RosMap;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;

/**
 * A random flat whose map is out of date, and a walk through it.
 *
 * <p>It has one or two rooms and five to eight pieces of furniture, a quarter of them under the
 * laser. Since the map was made, a third of them have been moved or taken away, and up to two have
 * come. One area is painted black and another is a polygon, both near the straight way. In half of
 * the worlds the given start is off by up to 1 m and 0.5 rad, and in a third the robot is carried
 * elsewhere.
 */
final class ChangedWorld {
  private static final double CELL = 0.05;
  private static final double BORDER = 0.2;
  private static final double WALL = 0.1;

  /** A way must exist that keeps this many metres from all that is there, mapped or forbidden. */
  private static final double ROOM = 0.45;

  private record Piece(Box box, double height) {}

  private final SplittableRandom random;
  private final List<Box> walls = new ArrayList<>();
  private final List<Piece> mapped = new ArrayList<>();
  private final List<Piece> standing = new ArrayList<>();
  private final Box floor;
  private final Pose start;
  private final Point goal;
  private final Box painted;
  private final Box polygon;
  private final Pose setDown;
  private final boolean carried;

  /**
   * A scenario gives its true start, so it is the map that is moved. This is where the world is.
   */
  private final Pose worldInMap;

  private ChangedWorld(SplittableRandom random, boolean startsOff, boolean carried) {
    this.random = random;
    this.carried = carried;
    floor = new Box(0, 0, snapped(5, 10), snapped(4, 7));
    walls.add(new Box(-WALL, -WALL, floor.maxX() + WALL, 0));
    walls.add(new Box(-WALL, floor.maxY(), floor.maxX() + WALL, floor.maxY() + WALL));
    walls.add(new Box(-WALL, 0, 0, floor.maxY()));
    walls.add(new Box(floor.maxX(), 0, floor.maxX() + WALL, floor.maxY()));
    if (floor.maxX() > 7) {
      double x = snapped(3, floor.maxX() - 3);
      double door = snapped(0.3, floor.maxY() - 1.5);
      walls.add(new Box(x, 0, x + WALL, door));
      walls.add(new Box(x, door + snapped(1, 1.3), x + WALL, floor.maxY()));
    }
    for (int left = random.nextInt(5, 9); left > 0; left--) {
      Piece piece = piece();
      mapped.add(piece);
      double fate = random.nextDouble();
      if (fate > 1 / 9.0) {
        standing.add(fate > 1 / 3.0 ? piece : new Piece(moved(piece.box), piece.height));
      }
    }
    Stream.generate(this::piece).limit(random.nextInt(3)).forEach(standing::add);
    start = anywhere();
    goal = anywhere().position();
    painted = area();
    polygon = area();
    setDown = anywhere();
    Point off =
        new Pose(0, 0, random.nextDouble(2 * Math.PI)).toOuter(new Point(random.nextDouble(), 0));
    worldInMap =
        startsOff
            ? start
                .compose(new Pose(off.x(), off.y(), random.nextDouble(-0.5, 0.5)))
                .compose(Pose.ORIGIN.relativeTo(start))
            : Pose.ORIGIN;
  }

  static ChangedWorld of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    boolean startsOff = random.nextBoolean();
    boolean carried = random.nextInt(3) == 0;
    return Stream.generate(() -> new ChangedWorld(random, startsOff, carried))
        .filter(ChangedWorld::walkable)
        .findFirst()
        .orElseThrow();
  }

  /** Writes the map and the scenario into a folder, and gives the scenario's file. */
  Path write(Path folder) {
    Raster raster = Raster.covering(floor.grown(BORDER), CELL);
    List<Box> black =
        Stream.of(walls.stream(), mapped.stream().map(Piece::box), Stream.of(painted))
            .flatMap(boxes -> boxes)
            .toList();
    byte[] cells = new byte[raster.size()];
    for (int cell = 0; cell < cells.length; cell++) {
      Point centre = raster.centre(cell);
      cells[cell] =
          black.stream().anyMatch(box -> box.contains(centre))
              ? RosMap.OCCUPIED
              : floor.contains(centre) ? RosMap.FREE : RosMap.UNKNOWN;
    }
    Pose origin = worldInMap.compose(new Pose(raster.originX(), raster.originY(), 0));
    new RosMap(
            raster.width(),
            raster.height(),
            CELL,
            origin.x(),
            origin.y(),
            origin.theta(),
            cells,
            List.of())
        .write(folder.resolve("prior.yaml"));
    List<String> lines = new ArrayList<>();
    lines.add(line("start", start.x(), start.y(), start.theta()));
    lines.add(line("goal", inMap(goal).x(), inMap(goal).y()));
    lines.add("set.map = prior.yaml");
    lines.add(
        line(
            "set.keepout.1",
            Stream.of(
                    new Point(polygon.minX(), polygon.minY()),
                    new Point(polygon.maxX(), polygon.minY()),
                    new Point(polygon.maxX(), polygon.maxY()),
                    new Point(polygon.minX(), polygon.maxY()))
                .map(this::inMap)
                .flatMapToDouble(corner -> DoubleStream.of(corner.x(), corner.y()))
                .toArray()));
    if (carried) {
      lines.add(
          line("fault.1", random.nextDouble(8, 25))
              + line("", 3, setDown.x(), setDown.y(), setDown.theta()).replace("=", "carried"));
    }
    for (Piece piece :
        Stream.concat(walls.stream().map(box -> new Piece(box, 2)), standing.stream()).toList()) {
      String key = "box." + lines.size();
      lines.add(line(key, piece.box.minX(), piece.box.minY(), piece.box.maxX(), piece.box.maxY()));
      lines.add(line(key + ".z", 0, piece.height));
    }
    Path file = folder.resolve("changed.scenario");
    OutputFiles.write(file, String.join("\n", lines) + "\n");
    return file;
  }

  Point inMap(Point inWorld) {
    return worldInMap.toOuter(inWorld);
  }

  Point goal() {
    return goal;
  }

  /** The distance from a point of the world to the painted area or the polygon. */
  double toKeepOut(Point point) {
    return Math.min(painted.clamp(point).distanceTo(point), polygon.clamp(point).distanceTo(point));
  }

  private boolean walkable() {
    List<Box> barred =
        Stream.of(
                walls.stream(),
                mapped.stream().map(Piece::box),
                standing.stream().map(Piece::box),
                Stream.of(painted, polygon))
            .flatMap(boxes -> boxes)
            .toList();
    Predicate<Point> roomy =
        point -> barred.stream().allMatch(box -> box.clamp(point).distanceTo(point) > ROOM);
    if (start.position().distanceTo(goal) < 3
        || !Stream.of(start.position(), goal, setDown.position()).allMatch(roomy)) {
      return false;
    }
    Raster raster = Raster.covering(floor, CELL);
    BitSet reached = new BitSet();
    for (Deque<Integer> open = new ArrayDeque<>(List.of(raster.cellAt(goal))); !open.isEmpty(); ) {
      int cell = open.remove();
      if (!reached.get(cell) && roomy.test(raster.centre(cell))) {
        reached.set(cell);
        open.addAll(List.of(cell - 1, cell + 1, cell - raster.width(), cell + raster.width()));
      }
    }
    return reached.get(raster.cellAt(start.position()))
        && reached.get(raster.cellAt(setDown.position()));
  }

  /** Most furniture stands against a wall, which is where a box that overhangs one is pushed. */
  private Piece piece() {
    double width = random.nextDouble(0.4, 1.8);
    double depth = random.nextDouble(0.35, 0.8);
    boolean along = random.nextBoolean();
    Point centre =
        new Point(random.nextDouble(-1, floor.maxX() + 1), random.nextDouble(-1, floor.maxY() + 1));
    return new Piece(
        inside(centre, along ? width : depth, along ? depth : width),
        random.nextInt(4) == 0 ? 0.45 : 1.2);
  }

  private Box moved(Box box) {
    return inside(
        new Point(
            box.minX() + box.width() / 2 + random.nextDouble(-1, 1),
            box.minY() + box.height() / 2 + random.nextDouble(-1, 1)),
        box.width(),
        box.height());
  }

  private Box area() {
    Point between = start.position().toward(goal, random.nextDouble(0.3, 0.7));
    return inside(
            new Point(
                between.x() + random.nextDouble(-1.2, 1.2),
                between.y() + random.nextDouble(-1.2, 1.2)),
            snapped(0.6, 2),
            snapped(0.6, 2))
        .snapped(CELL);
  }

  private Box inside(Point centre, double width, double height) {
    double x = Math.max(0, Math.min(floor.maxX() - width, centre.x() - width / 2));
    double y = Math.max(0, Math.min(floor.maxY() - height, centre.y() - height / 2));
    return new Box(x, y, x + width, y + height);
  }

  private Pose anywhere() {
    return new Pose(
        random.nextDouble(floor.maxX()),
        random.nextDouble(floor.maxY()),
        random.nextDouble(-Math.PI, Math.PI));
  }

  private double snapped(double least, double most) {
    return CELL * Math.round(random.nextDouble(least, most) / CELL);
  }

  static String line(String key, double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> String.format(Locale.ROOT, "%.4f", number))
        .collect(Collectors.joining(" ", key + " = ", ""));
  }
}
