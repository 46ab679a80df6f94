package naonav.benchmarks;

import static naonav.benchmarks.TableWorlds.line;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.ShortestRoute;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;

/**
 * Writes scenarios of random flats for {@code bench}: {@code FOLDER FIRST-SEED COUNT [tags]}. A
 * flat has three to five rooms, doors of 0.8 to 1 m, and sofas, tables, chairs, cupboards, bins and
 * bags at any angle. The goal is in another room than the start, by a way at least 0.7 m wide. With
 * {@code tags}, one hangs every 2 m of wall.
 */
public final class FurnishedFlats {
  private static final double HALF_WALL = 0.05;
  private static final double CEILING = 2.4;
  private static final double HALF_WAY = 0.35;
  private static final double LEAST_ROOM = 2.3;

  private final SplittableRandom random;
  private final List<String> lines = new ArrayList<>();
  private final List<Box> rooms = new ArrayList<>();
  private final List<Point> doors = new ArrayList<>();

  private FurnishedFlats(SplittableRandom random) {
    this.random = random;
  }

  public static void main(String[] arguments) throws IOException {
    boolean tags = arguments.length == 4 && arguments[3].equals("tags");
    if (arguments.length != 3 && !tags) {
      throw new IllegalArgumentException("expected FOLDER FIRST-SEED COUNT [tags]");
    }
    Path folder = Files.createDirectories(Path.of(arguments[0]));
    long first = Long.parseLong(arguments[1]);
    for (long seed = first; seed < first + Long.parseLong(arguments[2]); seed++) {
      SplittableRandom random = new SplittableRandom(seed).split();
      FurnishedFlats flat;
      do {
        flat = new FurnishedFlats(random.split());
        flat.build();
      } while (!flat.hasAWay());
      if (tags) {
        flat.hangTags();
      }
      Files.write(folder.resolve("flat-" + seed + ".scenario"), flat.lines);
    }
  }

  private void build() {
    Box floor = new Box(0, 0, random.nextDouble(7, 9.5), random.nextDouble(5, 7));
    for (Pose corner : corners(floor)) {
      wall(corner, 0, side(floor, corner));
    }
    rooms.add(floor);
    for (int more = random.nextInt(2, 5); more > 0; more--) {
      rooms.sort(
          (one, other) ->
              Double.compare(other.width() * other.height(), one.width() * one.height()));
      divide(rooms.remove(0));
    }
    Point start = inside(rooms.get(random.nextInt(rooms.size())), 0.7);
    List<Box> others = rooms.stream().filter(room -> !room.contains(start)).toList();
    Point goal = inside(others.get(random.nextInt(others.size())), 0.7);
    lines.add(line("start", start.x(), start.y(), random.nextDouble(-Math.PI, Math.PI)));
    lines.add(line("goal", goal.x(), goal.y()));
    lines.add("time.limit = 1200");
    for (Box room : rooms) {
      for (int piece = (int) (room.width() * room.height() / 3.5); piece > 0; piece--) {
        Point at = inside(room, 0.4);
        if (at.distanceTo(start) > 1.2 && at.distanceTo(goal) > 1.2) {
          furnish(new Pose(at.x(), at.y(), random.nextDouble(Math.PI)));
        }
      }
    }
  }

  /** Splits a room across its length by a wall with one door. */
  private void divide(Box room) {
    boolean wide = room.width() > room.height();
    double length = wide ? room.width() : room.height();
    double at = length / 2 + Math.max(0.01, length / 2 - LEAST_ROOM) * random.nextDouble(-1, 1);
    Pose foot =
        wide
            ? new Pose(room.minX() + at, room.minY(), Math.PI / 2)
            : new Pose(room.minX(), room.minY() + at, 0);
    double across = wide ? room.height() : room.width();
    double half = random.nextDouble(0.4, 0.5);
    double door = random.nextDouble(half + 0.2, across - half - 0.2);
    wall(foot, 0, door - half);
    wall(foot, door + half, across);
    doors.add(foot.toOuter(new Point(door, 0)));
    rooms.add(
        new Box(
            room.minX(),
            room.minY(),
            wide ? foot.x() : room.maxX(),
            wide ? room.maxY() : foot.y()));
    rooms.add(new Box(foot.x(), foot.y(), room.maxX(), room.maxY()));
  }

  private void furnish(Pose at) {
    switch (random.nextInt(6)) {
      case 0 -> slab(at, random.nextDouble(1.2, 1.8), 0.8, 0, 0.43);
      case 1 -> onLegs(at, random.nextDouble(0.9, 1.4), 0.7, 0.7, 0.02);
      case 2 -> onLegs(at, 0.42, 0.42, 0.42, 0.013);
      case 3 -> slab(at, random.nextDouble(0.6, 1.1), 0.45, 0, 1.8);
      case 4 -> post(at.position(), 0.14, 0.32);
      default -> slab(at, 0.4, 0.25, 0, 0.2);
    }
  }

  private void onLegs(Pose at, double length, double width, double height, double legRadius) {
    slab(at, length, width, height, height + 0.04);
    for (Pose corner :
        corners(new Box(-length / 2, -width / 2, length / 2, width / 2).grown(-0.03))) {
      post(at.toOuter(corner.position()), legRadius, height);
    }
  }

  private void wall(Pose foot, double from, double to) {
    slab(foot.compose(new Pose((from + to) / 2, 0, 0)), to - from, 2 * HALF_WALL, 0, CEILING);
  }

  private void slab(Pose centre, double length, double width, double bottom, double top) {
    String key = "polygon." + lines.size();
    lines.add(
        line(
            key,
            corners(new Box(-length / 2, -width / 2, length / 2, width / 2)).stream()
                .map(corner -> centre.toOuter(corner.position()))
                .flatMapToDouble(corner -> DoubleStream.of(corner.x(), corner.y()))
                .toArray()));
    lines.add(line(key + ".z", bottom, top));
  }

  private void post(Point centre, double radius, double top) {
    String key = "circle." + lines.size();
    lines.add(line(key, centre.x(), centre.y(), radius));
    lines.add(line(key + ".z", 0, top));
  }

  private void hangTags() {
    int id = 0;
    for (Box room : rooms) {
      for (Pose corner : corners(room)) {
        for (double along = random.nextDouble(0.4, 1.6);
            along < side(room, corner) - 0.3;
            along += 2) {
          Pose tag = corner.compose(new Pose(along, HALF_WALL + 0.01, Math.PI / 2));
          if (doors.stream().allMatch(door -> door.distanceTo(tag.position()) > 0.65)) {
            lines.add(line("tag." + id++, tag.x(), tag.y(), 0.5, tag.theta(), 0.16));
          }
        }
      }
    }
  }

  private boolean hasAWay() {
    Scenario flat = Scenario.parse("flat", String.join("\n", lines));
    return ShortestRoute.length(
            flat.world(), flat.start(), Objects.requireNonNull(flat.goal()), HALF_WAY, 0.6)
        .isPresent();
  }

  private Point inside(Box room, double margin) {
    return new Point(
        random.nextDouble(room.minX() + margin, room.maxX() - margin),
        random.nextDouble(room.minY() + margin, room.maxY() - margin));
  }

  /** Each corner, heading along the next side with the inside to its left. */
  private static List<Pose> corners(Box box) {
    return List.of(
        new Pose(box.minX(), box.minY(), 0),
        new Pose(box.maxX(), box.minY(), Math.PI / 2),
        new Pose(box.maxX(), box.maxY(), Math.PI),
        new Pose(box.minX(), box.maxY(), -Math.PI / 2));
  }

  private static double side(Box box, Pose corner) {
    return Math.abs(Math.cos(corner.theta())) > 0.5 ? box.width() : box.height();
  }
}
