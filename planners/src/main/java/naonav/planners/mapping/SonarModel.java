package naonav.planners.mapping;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;

/**
 * What one sonar's cone says about the cells of a {@link HeightMap} (after Moravec and Elfes,
 * 1985). The inside of the cone is empty. The echo comes from some cell of the arc, and is laid on
 * those that no other view has cleared, so an arc shrinks to the thing that made it.
 *
 * <p>A close echo, or one from a narrow cone, is an obstacle at once. A farther one has a longer
 * arc, and a cell of it must lie on the arcs of six views: surfaces do, and the gap between two
 * posts does not.
 */
final class SonarModel {
  /** From farther than this many metres an arc is wider than a door, and marks nothing. */
  private static final double FARTHEST_ECHO = 0.6;

  /**
   * With no laser, an echo from up to here is marked, and firmly if its source is known to within
   * so many metres.
   */
  private static final double FARTHEST_LOCATED = 0.8;

  private static final double LOCATED = 0.25;

  /** An echo is weighed again after so many more views, which is about one sweep to each side. */
  private static final int HINDSIGHT = 24;

  /** What ends more metres than this under the sonars is left to the bumpers. */
  static final double DEEPEST = 0.17;

  /** Sway, and the slant of an echo from below, may make a cone's depth too large by this share. */
  static final double DEPTH_MARGIN = 1.3;

  /** An echo within this many metres cannot wait for another view. */
  private static final double CLOSE = 0.33;

  /** A view is new after so many metres, radians or seconds. */
  private static final double VIEW_METRES = 0.03;

  private static final double VIEW_RADIANS = 0.15;
  private static final double VIEW_SECONDS = 0.7;

  /** Silence is believed this far. */
  static final double FARTHEST_SILENCE = 0.9;

  /** Half the thickness of an arc, in metres. */
  private static final double THICKNESS = 0.03;

  /**
   * What the laser shows this much beyond an echo, or this far outside the cone, may have made it.
   */
  private static final double AGREEMENT = 0.08;

  private static final double BLUR = 0.2;

  /** Silence at the very edge of the cone, within this angle, counts for nothing. */
  private static final double EDGE = 0.08;

  /** What is too close to measure is taken to be this far from the sensor: just off the body. */
  private static final double TOUCHING = 0.16;

  /** The longest reading that may stand for something too close to measure. */
  private static final double SHORTEST = 0.255;

  /** The evidence of one silence. Two clear a cell, and eight the surest obstacle. */
  private static final int SILENCE = 6;

  /** Within this many metres a low thing has gone under the cone, so silence does not clear it. */
  private static final double UNDER_THE_CONE = 0.37;

  /** A thing that reaches this height is inside the cones beyond that. */
  private static final double HEARD_ABOVE = 0.2;

  /** How far someone may walk between a sweep and an echo, in metres. */
  private static final double WALKER_MOVES = 0.25;

  private final Tiles<HeightTile> tiles;
  private final OccupiedCells<HeightTile> occupied;
  private final double resolution;

  /** An echo that was laid on the map, and the count of views then. */
  private record Marked(Pose sensor, Cone cone, long views) {}

  private final EchoLocator locator = new EchoLocator();
  private final Deque<Marked> marked = new ArrayDeque<>();
  private long views;

  /** Whether the laser has failed, so that nothing else can clear what it left on the map. */
  private boolean alone;

  private double lastRays = Double.NEGATIVE_INFINITY;
  private Pose lastView = Pose.ORIGIN;
  private double lastViewTime = Double.NEGATIVE_INFINITY;

  SonarModel(Tiles<HeightTile> tiles, double resolution) {
    this.tiles = tiles;
    occupied = new OccupiedCells<>(tiles);
    this.resolution = resolution;
  }

  void add(Pose pose, Observation seen) {
    lastRays = seen.hasRays() ? seen.time() : lastRays;
    alone = seen.time() - lastRays > 1;
    boolean newView =
        pose.distanceTo(lastView) > VIEW_METRES
            || Math.abs(Angles.wrap(pose.theta() - lastView.theta()))
                > (seen.sonarsVouch() ? VIEW_RADIANS / 2 : VIEW_RADIANS)
            || Math.abs(seen.time() - lastViewTime) > VIEW_SECONDS;
    if (newView) {
      reconsider();
      lastView = pose;
      lastViewTime = seen.time();
    }
    for (int i = 0; i < seen.cones().size(); i++) {
      Cone cone = seen.cones().get(i);
      if (newView || cone.range() < CLOSE) {
        add(pose, cone, seen.sonarsVouch(), mayBeWalkers(cone, seen.sweeps()));
      }
      if (newView && seen.sonarsVouch()) {
        locator.note(seen.time(), pose.compose(cone.sensor()), cone);
      }
    }
  }

  private void add(Pose pose, Cone cone, boolean vouches, boolean walker) {
    Pose sensor = pose.compose(cone.sensor());
    boolean unmeasured =
        cone.echo() == Cone.Echo.TOO_CLOSE
            || (cone.echo() == Cone.Echo.SUDDEN && cone.range() < SHORTEST);
    if (!unmeasured) {
      clear(sensor, cone, vouches);
    }
    if (cone.echo() == Cone.Echo.NONE
        || cone.range() > (vouches ? FARTHEST_LOCATED : FARTHEST_ECHO)
        || walker
        || explained(sensor, cone)) {
      return;
    }
    if (vouches && cone.echo() == Cone.Echo.HEARD && !narrow(cone)) {
      markSource(sensor, cone, locator.locate(sensor, cone) <= LOCATED || cone.range() < CLOSE);
      if (cone.range() >= CLOSE) {
        marked.addLast(new Marked(sensor, cone, views));
      }
      return;
    }
    double range = unmeasured ? TOUCHING : cone.range();
    if (cone.echo() != Cone.Echo.HEARD || !mark(sensor, cone, range, false)) {
      // Where every view has cleared the whole arc, something has come since, or is made of glass.
      if (cone.echo() != Cone.Echo.HEARD || vouches || range < CLOSE) {
        mark(sensor, cone, range, true);
      }
    }
  }

  /** Takes an older echo off the parts of its arc that the views since have ruled out. */
  private void reconsider() {
    views++;
    while (!marked.isEmpty() && views - marked.getFirst().views > HINDSIGHT) {
      Marked old = marked.removeFirst();
      locator.locate(old.sensor, old.cone);
      for (int point = 0; point < EchoLocator.POINTS; point++) {
        double bearing = EchoLocator.bearing(old.sensor, old.cone, point);
        int column = tiles.cell(old.sensor.x() + old.cone.range() * Math.cos(bearing));
        int row = tiles.cell(old.sensor.y() + old.cone.range() * Math.sin(bearing));
        HeightTile tile = tiles.find(column, row);
        if (tile != null && locator.ruledOut(point)) {
          tile.fade(Tiles.index(column, row), SILENCE);
        }
      }
    }
  }

  /** Lays an echo on the part of its arc that the locator has found it to come from. */
  private void markSource(Pose sensor, Cone cone, boolean firmly) {

    int last = -1;
    for (int point = 0; point < EchoLocator.POINTS; point++) {
      double bearing = EchoLocator.bearing(sensor, cone, point);
      double x = sensor.x() + cone.range() * Math.cos(bearing);
      double y = sensor.y() + cone.range() * Math.sin(bearing);
      int index = Tiles.index(tiles.cell(x), tiles.cell(y));
      if (index != last && locator.mayBeSource(point)) {
        HeightTile tile = tiles.obtain(tiles.cell(x), tiles.cell(y));
        if (!tile.solid(index)) {
          tile.place(index, x / resolution, y / resolution, !tile.occupied(index));
        }
        // A vague mark adds nothing to another, so that one good silence takes it away.
        if (firmly || !tile.echoes(index)) {
          tile.echo(index, bearing, true, EchoLocator.depth(cone, point));
        }
        last = index;
      }
    }
  }

  /** How far under its axis a cone of 60° reaches at a place, in metres; -1 outside it. */
  static double depthHeard(double ahead, double left) {
    double squared = ahead * ahead / 3 - left * left;
    return ahead > 0 && squared > 0 ? Math.sqrt(squared) : -1;
  }

  /**
   * Whether an echo may come from someone walking, who is to leave no trail. A sudden one is never
   * put down to that: the walker may have just set something down, under the laser.
   */
  private static boolean mayBeWalkers(Cone cone, List<Rays> sweeps) {
    if (cone.echo() == Cone.Echo.NONE || cone.echo() == Cone.Echo.SUDDEN) {
      return false;
    }
    double range = cone.range() + WALKER_MOVES;
    for (Rays rays : sweeps) {
      for (int ray = 0; ray < rays.size(); ray++) {
        if (rays.walker(ray) && rays.reach(ray) < range) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean narrow(Cone cone) {
    return cone.halfAngle() < 2 * EDGE;
  }

  private void clear(Pose sensor, Cone cone, boolean vouches) {
    double reach = Math.min(FARTHEST_SILENCE, cone.range() - THICKNESS - resolution / 2);
    double sure = Math.cos(cone.halfAngle() - (narrow(cone) ? -EDGE / 4 : EDGE));
    Frame frame = new Frame(sensor);
    occupied.around(sensor.x(), sensor.y(), reach);
    while (occupied.next()) {
      double ahead = frame.localX(occupied.x(), occupied.y());
      double left = frame.localY(occupied.x(), occupied.y());
      if (inside(ahead, left, reach, sure)) {
        HeightTile tile = occupied.tile();
        int index = occupied.index();
        boolean close = inside(ahead, left, UNDER_THE_CONE, sure);
        boolean under =
            vouches ? depthHeard(ahead, left) < DEPTH_MARGIN * tile.depth(index) : close;
        if (alone
            && tile.solid(index)
            && tile.top(index) > (close ? 2 * HEARD_ABOVE : HEARD_ABOVE)) {
          tile.weaken(index);
        }
        if (!under || tile.depth(index) == 0 || narrow(cone)) {
          // A smooth face is heard only square on, so silence at a slant says little.
          boolean square = narrow(cone) || tile.square(index, sensor.theta());
          tile.fade(index, square ? SILENCE : vouches ? 0 : 1);
        }
      }
    }
    if (!vouches) {
      // Beside a laser that looks down, silence adds nothing but that an echo's cause has gone.
      return;
    }
    double middleX = frame.outerX(reach / 2, 0);
    double middleY = frame.outerY(reach / 2, 0);
    double half = 0.65 * reach;
    for (int row = tiles.cell(middleY - half); row <= tiles.cell(middleY + half); row++) {
      for (int column = tiles.cell(middleX - half);
          column <= tiles.cell(middleX + half);
          column++) {
        double x = (column + 0.5) * resolution;
        double y = (row + 0.5) * resolution;
        if (inside(frame.localX(x, y), frame.localY(x, y), reach, sure)) {
          tiles.obtain(column, row).silence(Tiles.index(column, row), SILENCE, sensor.theta());
        }
      }
    }
    // Too near the sensor for a whole cell to lie in the cone.
    for (double along = 0; along < Math.min(reach, SHORTEST); along += resolution / 2) {
      for (int side = -1; side <= 1; side += 2) {
        double across = side * along * Math.tan(cone.halfAngle());
        int column = tiles.cell(frame.outerX(along, across));
        int row = tiles.cell(frame.outerY(along, across));
        tiles.obtain(column, row).silence(Tiles.index(column, row), 0, sensor.theta());
      }
    }
  }

  /**
   * Whether a place in the sensor's frame lies within a cone whose half angle has the cosine {@code
   * sure}.
   */
  private static boolean inside(double x, double y, double reach, double sure) {
    double squared = x * x + y * y;
    return x > 0 && squared < reach * reach && x * x > sure * sure * squared;
  }

  /** Whether something on the map accounts for the echo, which then adds nothing but vagueness. */
  private boolean explained(Pose sensor, Cone cone) {
    double within = cone.range() + AGREEMENT;
    double widened = Math.cos(cone.halfAngle() + BLUR);
    Frame frame = new Frame(sensor);
    occupied.around(sensor.x(), sensor.y(), within);
    while (occupied.next()) {
      HeightTile tile = occupied.tile();
      int index = occupied.index();
      double x = frame.localX(occupied.x(), occupied.y());
      double y = frame.localY(occupied.x(), occupied.y());
      double range = Math.sqrt(x * x + y * y);
      // A ray that meets the top of a low thing from close by may have missed its near face.
      if (range < within
          && x > widened * range
          && switch (cone.echo()) {
            case SUDDEN -> tile.tall(index);
            case TOO_CLOSE ->
                tile.solid(index) || (tile.echoes(index) && range < cone.range() + THICKNESS);
            case HEARD, NONE -> tile.solid(index);
          }) {
        return true;
      }
    }
    return false;
  }

  /** Lays an echo on the cells of an arc, and tells whether there was any. */
  private boolean mark(Pose sensor, Cone cone, double range, boolean clearedToo) {
    int steps = 1 + (int) (2 * cone.halfAngle() * range / (0.7 * resolution));
    int last = -1;
    for (int step = 0; step <= steps; step++) {
      double bearing = sensor.theta() + cone.halfAngle() * (2.0 * step / steps - 1);
      double x = sensor.x() + range * Math.cos(bearing);
      double y = sensor.y() + range * Math.sin(bearing);
      HeightTile tile = tiles.obtain(tiles.cell(x), tiles.cell(y));
      int index = Tiles.index(tiles.cell(x), tiles.cell(y));
      if (index != last && (clearedToo || !tile.cannotEcho(index, bearing))) {
        if (!tile.solid(index)) {
          tile.place(index, x / resolution, y / resolution, !tile.occupied(index));
        }
        tile.echo(
            index,
            bearing,
            range < CLOSE || narrow(cone),
            range < SHORTEST || cone.echo() == Cone.Echo.SUDDEN ? 0 : DEEPEST);
        last = index;
      }
    }
    return last >= 0;
  }

  void forget() {
    locator.clear();
    marked.clear();
  }
}
