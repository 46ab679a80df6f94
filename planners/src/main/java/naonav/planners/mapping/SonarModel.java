package naonav.planners.mapping;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;

/**
 * What the sonars' cones say about the cells of a {@link HeightMap}, after Moravec and Elfes
 * (1985). The inside of a cone is empty, which {@link SonarSilence} notes. The echo comes from
 * somewhere on the arc that ends the cone, and this class decides where to mark it:
 *
 * <ul>
 *   <li>An echo from something that is already on the map, or from a walker, is not marked.
 *   <li>Beside a laser, it is marked on the cells of the arc that no other view has cleared. A
 *       close echo is an obstacle at once. A farther one must lie on the arcs of six views, as a
 *       surface does and the gap between two posts does not.
 *   <li>With no laser, the {@link EchoLocator} narrows the arc by the earlier views, and again by
 *       the later ones.
 * </ul>
 *
 * <p>The map around the body takes every echo, since it keeps the robot safe. A map for routes
 * takes only those that were located and heard in several views: a stray mark in a doorway would
 * send the robot away before it came near enough to know better.
 */
final class SonarModel {
  /** From farther than this many metres an arc is wider than a door, and is not marked. */
  private static final double FARTHEST_ECHO = 0.6;

  /** The same for an arc that the locator narrows. */
  private static final double FARTHEST_LOCATED = 0.8;

  /** An echo is marked firmly if the locator narrows its arc to this many metres. */
  private static final double LOCATED = 0.15;

  /** An echo is located again after so many more views, which is about one sweep to each side. */
  private static final int HINDSIGHT = 24;

  /** That is done so many times. */
  private static final int HINDSIGHTS = 3;

  /** What a located echo adds to a cell of a map for routes, so that it takes three of them. */
  private static final int UNSURE_EVIDENCE = EchoCells.ECHO / 3;

  /**
   * A firm mark explains an echo from within so many metres of its range. For routes it also
   * explains one from a little beyond it, such as the far edge of a door's post gives.
   */
  private static final double SAME_RANGE = 0.05;

  private static final double SAME_THING = 0.13;

  /** The cosine of the widest angle from a sonar's axis at which it may hear such a mark. */
  private static final double IN_CONE = 0.8;

  /** What ends more metres than this under the sonars is left to the bumpers. */
  static final double DEEPEST = 0.17;

  /**
   * That is a thing of this height. The echo of a low thing comes at a slant, and so from farther.
   */
  private static final double LOWEST_HEARD = 0.17;

  /** A low thing may run on by so many metres to each side of its nearest point. */
  private static final double RUNS_ON = 0.15;

  /** Nothing is supposed to lie within so many metres of a sonar, where it would pin the body. */
  private static final double ELBOW_ROOM = 0.22;

  /** Within so many metres of the body's centre, a low thing is under the cones. */
  private static final double UNDER_THE_CONES = 0.42;

  /** An echo within this many metres cannot wait for another view. */
  private static final double CLOSE = 0.33;

  /** A reading is a new view after so many metres, radians or seconds. */
  private static final double VIEW_METRES = 0.03;

  private static final double VIEW_RADIANS = 0.15;
  private static final double VIEW_SECONDS = 0.7;

  /** Half the thickness of an arc, in metres. */
  static final double THICKNESS = 0.03;

  /**
   * A known obstacle may have made an echo from this many metres beyond it, or radians beside the
   * cone.
   */
  private static final double AGREEMENT = 0.08;

  private static final double BLUR = 0.2;

  /** What is too close to measure is taken to be this far from the sensor: just off the body. */
  private static final double TOUCHING = 0.16;

  /** The longest reading that may stand for something too close to measure. */
  static final double SHORTEST = 0.255;

  /** How far someone may walk between a sweep and an echo, in metres. */
  private static final double WALKER_MOVES = 0.25;

  /** The laser counts as failed after this many seconds without a sweep. */
  private static final double LASER_GAP = 1;

  /** An echo that was located, and the count of views at the time. */
  private record Located(Pose sensor, Cone cone, long views, int round) {}

  private final Tiles<HeightTile> tiles;
  private final OccupiedCells<HeightTile> occupied;
  private final double resolution;
  private final boolean nearBody;
  private final SonarSilence silence;
  private final EchoLocator locator = new EchoLocator();
  private final Deque<Located> located = new ArrayDeque<>();

  private long views;
  private double lastSweep = Double.NEGATIVE_INFINITY;
  private Pose lastView = Pose.ORIGIN;
  private double lastViewTime = Double.NEGATIVE_INFINITY;

  SonarModel(Tiles<HeightTile> tiles, double resolution, boolean nearBody) {
    this.nearBody = nearBody;
    this.tiles = tiles;
    this.resolution = resolution;
    occupied = new OccupiedCells<>(tiles);
    silence = new SonarSilence(tiles);
  }

  void add(Pose pose, Observation seen) {
    lastSweep = seen.hasRays() ? seen.time() : lastSweep;
    boolean newView = isNewView(pose, seen);
    if (newView) {
      views++;
      lastView = pose;
      lastViewTime = seen.time();
      locateAgain();
    }
    for (int i = 0; i < seen.cones().size(); i++) {
      Cone cone = seen.cones().get(i);
      if (newView || cone.range() < CLOSE) {
        add(pose.compose(cone.sensor()), cone, seen);
      }
      if (newView && seen.sonarsVouch()) {
        locator.note(seen.time(), pose.compose(cone.sensor()), cone);
      }
    }
  }

  void forget() {
    locator.clear();
    located.clear();
  }

  /** Readings from one spot repeat each other's errors, so only one of them counts. */
  private boolean isNewView(Pose pose, Observation seen) {
    return pose.distanceTo(lastView) > VIEW_METRES
        || Math.abs(Angles.wrap(pose.theta() - lastView.theta()))
            > (seen.sonarsVouch() ? VIEW_RADIANS / 2 : VIEW_RADIANS)
        || Math.abs(seen.time() - lastViewTime) > VIEW_SECONDS;
  }

  private void add(Pose sensor, Cone cone, Observation seen) {
    boolean vouches = seen.sonarsVouch();
    boolean noLaser = seen.time() - lastSweep > LASER_GAP;
    boolean unmeasured =
        cone.echo() == Cone.Echo.TOO_CLOSE
            || (cone.echo() == Cone.Echo.SUDDEN && cone.range() < SHORTEST);
    if (!unmeasured) {
      List<Pose> low = silence.clearObstacles(sensor, cone, vouches, noLaser);
      for (int i = 0; nearBody && noLaser && i < low.size(); i++) {
        markUnheardEnds(low.get(i), sensor);
      }
      if (vouches) {
        silence.markFree(sensor, cone);
      }
    }
    if (cone.echo() == Cone.Echo.NONE
        || cone.range() > (vouches ? FARTHEST_LOCATED : FARTHEST_ECHO)
        || mayBeFromWalker(cone, seen.sweeps())
        || explained(sensor, cone, noLaser)) {
      return;
    }
    if (cone.echo() != Cone.Echo.HEARD) {
      markArc(sensor, cone, unmeasured ? TOUCHING : cone.range(), true);
    } else if (vouches && !SonarSilence.narrow(cone)) {
      markSource(sensor, cone);
    } else if (!markArc(sensor, cone, cone.range(), false) && (vouches || cone.range() < CLOSE)) {
      // Other views have cleared the whole arc, so something has come since, or is made of glass.
      markArc(sensor, cone, cone.range(), true);
    }
  }

  /**
   * Marks an echo on the cells of its arc, and tells whether there was any.
   *
   * @param clearedToo whether cells that other views have cleared are marked as well
   */
  private boolean markArc(Pose sensor, Cone cone, double range, boolean clearedToo) {
    int steps = 1 + (int) (2 * cone.halfAngle() * range / (0.7 * resolution));
    boolean sure = range < CLOSE || SonarSilence.narrow(cone);
    double depth = range < SHORTEST || cone.echo() == Cone.Echo.SUDDEN ? 0 : DEEPEST;
    int last = -1;
    for (int step = 0; step <= steps; step++) {
      double bearing = sensor.theta() + cone.halfAngle() * (2.0 * step / steps - 1);
      double x = sensor.x() + range * Math.cos(bearing);
      double y = sensor.y() + range * Math.sin(bearing);
      HeightTile tile = tiles.obtain(tiles.cell(x), tiles.cell(y));
      int index = Tiles.index(tiles.cell(x), tiles.cell(y));
      if (index != last && (clearedToo || !tile.cannotEcho(index, bearing))) {
        place(tile, index, x, y);
        tile.echoes.echo(index, bearing, sure, depth);
        last = index;
      }
    }
    return last >= 0;
  }

  /** Marks an echo on the part of its arc that the locator finds it to come from. */
  private void markSource(Pose sensor, Cone cone) {
    boolean firmly = locator.locate(sensor, cone) <= LOCATED || cone.range() < CLOSE;
    if (!firmly && !nearBody) {
      return;
    }
    markSources(sensor, cone, firmly);
    if (cone.range() >= CLOSE) {
      located.addLast(new Located(sensor, cone, views, 1));
    }
  }

  /** Marks the points of an arc that the locator has just found to be its source. */
  private void markSources(Pose sensor, Cone cone, boolean firmly) {
    boolean sure = nearBody || cone.range() < CLOSE;
    int last = -1;
    for (int point = 0; point < EchoLocator.POINTS; point++) {
      double bearing = EchoLocator.bearing(sensor, cone, point);
      double x = sensor.x() + cone.range() * Math.cos(bearing);
      double y = sensor.y() + cone.range() * Math.sin(bearing);
      int index = Tiles.index(tiles.cell(x), tiles.cell(y));
      if (index != last && locator.mayBeSource(point)) {
        HeightTile tile = tiles.obtain(tiles.cell(x), tiles.cell(y));
        place(tile, index, x, y);
        // Sway, or a wider cone, may have reached a thing that lies deeper than the cone should.
        double depth =
            Math.min(DEEPEST, SonarSilence.DEPTH_MARGIN * EchoLocator.depth(cone, point));
        // A vague mark adds nothing to another, so that one good silence takes it away.
        if (firmly || !tile.echoes.holds(index)) {
          for (int i = 0; i < (sure ? 1 : UNSURE_EVIDENCE); i++) {
            tile.echoes.echo(index, bearing, sure, depth);
          }
        }
        last = index;
      }
    }
  }

  /**
   * Takes older echoes off the parts of their arcs that the views since have ruled out. Around the
   * body an echo only moves along its arc, and stays once it is close, since a low thing is not
   * heard again from there.
   */
  private void locateAgain() {
    while (!located.isEmpty() && views - located.getFirst().views > HINDSIGHT) {
      Located old = located.removeFirst();
      if (old.round < HINDSIGHTS) {
        located.addLast(new Located(old.sensor, old.cone, views, old.round + 1));
      }
      locator.locate(old.sensor, old.cone);
      boolean removed = false;
      boolean kept = false;
      for (int point = 0; point < EchoLocator.POINTS; point++) {
        double bearing = EchoLocator.bearing(old.sensor, old.cone, point);
        double x = old.sensor.x() + old.cone.range() * Math.cos(bearing);
        double y = old.sensor.y() + old.cone.range() * Math.sin(bearing);
        int column = tiles.cell(x);
        int row = tiles.cell(y);
        boolean outOfHearing =
            nearBody && Math.hypot(x - lastView.x(), y - lastView.y()) < UNDER_THE_CONES;
        HeightTile tile = tiles.find(column, row);
        if (tile != null && locator.ruledOut(point) && !outOfHearing) {
          removed |= tile.echoes.holds(Tiles.index(column, row));
          tile.echoes.fade(Tiles.index(column, row), EchoCells.ECHO);
        } else if (tile != null && locator.mayBeSource(point)) {
          kept |= tile.echoes.holds(Tiles.index(column, row));
        }
      }
      if (removed && !kept && nearBody && locator.borneOut()) {
        markSources(old.sensor, old.cone, false);
      }
    }
  }

  /**
   * Marks the floor to each side of a low thing that has gone under the cones. Its nearest point
   * has hidden its ends so far, and they cannot be heard from this close.
   */
  private void markUnheardEnds(Pose heard, Pose sensor) {
    Frame face = new Frame(heard);
    for (double along = -RUNS_ON; along < RUNS_ON + resolution / 2; along += resolution) {
      double x = face.outerX(0, along);
      double y = face.outerY(0, along);
      HeightTile tile = tiles.obtain(tiles.cell(x), tiles.cell(y));
      int index = Tiles.index(tiles.cell(x), tiles.cell(y));
      if (!tile.echoes.holds(index) && Math.hypot(x - sensor.x(), y - sensor.y()) > ELBOW_ROOM) {
        place(tile, index, x, y);
        tile.echoes.echo(index, heard.theta(), true, DEEPEST);
      }
    }
  }

  /** Notes where in its cell an echo lies, unless the laser has placed a surface there. */
  private void place(HeightTile tile, int index, double x, double y) {
    if (!tile.solids.holds(index)) {
      tile.place(index, x / resolution, y / resolution, !tile.occupied(index));
    }
  }

  /**
   * Whether an echo may come from someone walking, who is to leave no trail. A sudden one is never
   * put down to that: the walker may have just set something down, under the laser.
   */
  private static boolean mayBeFromWalker(Cone cone, List<Rays> sweeps) {
    for (Rays rays : sweeps) {
      for (int ray = 0; cone.echo() != Cone.Echo.SUDDEN && ray < rays.size(); ray++) {
        if (rays.walker(ray)
            && rays.reach(ray) < cone.range() + WALKER_MOVES
            && Math.abs(Angles.wrap(rays.bearing(ray) - cone.sensor().theta()))
                < cone.halfAngle() + 2 * BLUR) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether something on the map accounts for the echo, which would then only blur it. */
  private boolean explained(Pose sensor, Cone cone, boolean noLaser) {
    double within = cone.range() + AGREEMENT;
    double widened = Math.cos(cone.halfAngle() + BLUR);
    Frame frame = new Frame(sensor);
    occupied.around(sensor.x(), sensor.y(), within);
    while (occupied.next()) {
      double x = frame.localX(occupied.x(), occupied.y());
      double y = frame.localY(occupied.x(), occupied.y());
      double range = Math.sqrt(x * x + y * y);
      // Beside a laser a mark fades, and every echo must add to how long it lasts.
      if (noLaser
          && cone.echo() == Cone.Echo.HEARD
          && x > IN_CONE * range
          && range < cone.range() + SAME_RANGE
          && range > cone.range() - (nearBody ? SAME_RANGE : SAME_THING)
          && occupied.tile().echoes.isFirm(occupied.index())) {
        return true;
      }
      if (range < within
          && x > widened * range
          && explains(occupied.tile(), occupied.index(), range, cone)) {
        return true;
      }
    }
    return false;
  }

  /**
   * A low thing explains no sudden echo, since a ray that met its top may have missed its near
   * face.
   */
  private static boolean explains(HeightTile tile, int index, double range, Cone cone) {
    return switch (cone.echo()) {
      case SUDDEN -> tile.solids.tall(index);
      case TOO_CLOSE ->
          tile.solids.holds(index)
              || (tile.echoes.holds(index) && range < cone.range() + THICKNESS);
      case HEARD, NONE ->
          tile.solids.holds(index)
              && Math.hypot(range, Math.max(0, DEEPEST + LOWEST_HEARD - tile.solids.top(index)))
                  < cone.range() + AGREEMENT;
    };
  }
}
