package naonav.planners.mapping;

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
 *   <li>With no laser, it is left to the {@link EchoSources}, which narrow the arc by other views.
 * </ul>
 */
final class SonarModel {
  /** From farther than this many metres an arc is wider than a door, and is not marked. */
  private static final double FARTHEST_ECHO = 0.6;

  /** The same for an arc that other views narrow. */
  private static final double FARTHEST_LOCATED = 0.8;

  /** What ends more metres than this under the sonars is left to the bumpers. */
  static final double DEEPEST = 0.17;

  /**
   * That is a thing of this height. The echo of a low thing comes at a slant, and so from farther.
   */
  private static final double LOWEST_HEARD = 0.17;

  /** An echo within this many metres cannot wait for another view. */
  private static final double CLOSE = 0.33;

  /** A reading is a new view after so many metres, radians or seconds. */
  private static final double VIEW_METRES = 0.03;

  private static final double VIEW_RADIANS = 0.15;
  private static final double VIEW_SECONDS = 0.7;

  /** The robot stands while it keeps within so many metres and radians from view to view. */
  private static final double STILL = 0.01;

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

  /** The filtered range trails the readings of one thing by at most so many metres. */
  private static final double LAG = 0.05;

  /** The laser counts as failed after this many seconds without a sweep. */
  private static final double LASER_GAP = 1;

  private final Tiles<HeightTile> tiles;
  private final OccupiedCells<HeightTile> occupied;
  private final double resolution;
  private final SonarSilence silence;
  private final SourceMarks marks;

  private double lastSweep = Double.NEGATIVE_INFINITY;
  private double movedAt;
  private Pose lastView = Pose.ORIGIN;
  private double lastViewTime = Double.NEGATIVE_INFINITY;

  SonarModel(Tiles<HeightTile> tiles, double resolution, boolean nearBody) {
    this.tiles = tiles;
    this.resolution = resolution;
    occupied = new OccupiedCells<>(tiles);
    silence = new SonarSilence(tiles);
    marks = new SourceMarks(tiles, nearBody);
  }

  void add(Pose pose, Observation seen) {
    lastSweep = seen.hasRays() ? seen.time() : lastSweep;
    boolean newView = isNewView(pose, seen);
    movedAt = hasMoved(pose, STILL, STILL) ? seen.time() : movedAt;
    boolean standing = seen.time() - movedAt > VIEW_SECONDS;
    if (newView) {
      lastView = pose;
      lastViewTime = seen.time();
    }
    for (int i = 0; i < seen.cones().size(); i++) {
      Cone cone = seen.cones().get(i);
      Pose sensor = pose.compose(cone.sensor());
      boolean open = (newView || cone.range() < CLOSE) && add(sensor, cone, seen);
      open |=
          newView
              && cone.borneOut()
              && cone.reading() <= FARTHEST_LOCATED
              && seen.time() - lastSweep > LASER_GAP;
      // From one spot no new ping narrows an arc, while those that did grow old.
      open = open && !(standing && isSettled(sensor, cone));
      if (seen.sonarsVouch() && !SonarSilence.narrow(cone) && (newView || open)) {
        note(seen.time(), sensor, cone, open, newView);
      }
    }
    marks.update(seen.time(), pose.position());
    if (!seen.sonarsVouch() && !marks.sources().all().isEmpty()) {
      // The laser is back, and beside it only settled marks fade.
      settle();
    }
  }

  /** Passes a cone on as a ping. Between views, only an echo that nothing accounts for is news. */
  private void note(double time, Pose sensor, Cone cone, boolean open, boolean newView) {
    // The filtered range lags, and would draw an echo out in the direction of a turn.
    boolean believed = cone.echo() == Cone.Echo.HEARD && cone.reading() < cone.range() + LAG;
    double range = believed && cone.reading() < cone.range() - LAG ? cone.range() : cone.reading();
    Ping ping = new Ping(time, sensor, range, believed || cone.borneOut());
    ping.open = open && ping.believed;
    if (range > 0 && (newView || (ping.open && !marks.sources().explain(ping)))) {
      marks.sources().add(ping);
    }
  }

  /** Forgets the echoes that have no final place yet. */
  void forget() {
    marks.forget();
  }

  /** Gives each of those its final place now. */
  void settle() {
    marks.settleAll();
  }

  /** Readings from one spot repeat each other's errors, so only one of them counts. */
  private boolean isNewView(Pose pose, Observation seen) {
    return hasMoved(pose, VIEW_METRES, seen.sonarsVouch() ? VIEW_RADIANS / 2 : VIEW_RADIANS)
        || Math.abs(seen.time() - lastViewTime) > VIEW_SECONDS;
  }

  private boolean hasMoved(Pose pose, double metres, double radians) {
    return pose.distanceTo(lastView) > metres
        || Math.abs(Angles.wrap(pose.theta() - lastView.theta())) > radians;
  }

  /** Whether the cone holds a settled mark at the range of its echo. */
  private boolean isSettled(Pose sensor, Cone cone) {
    Frame frame = new Frame(sensor);
    occupied.around(sensor.x(), sensor.y(), cone.range() + THICKNESS);
    while (occupied.next()) {
      double x = frame.localX(occupied.x(), occupied.y());
      double range = Math.hypot(x, frame.localY(occupied.x(), occupied.y()));
      if (Math.abs(range - cone.range()) < THICKNESS
          && x > range * Math.cos(cone.halfAngle())
          && occupied.tile().echoes.isSettled(occupied.index())) {
        return true;
      }
    }
    return false;
  }

  /** Takes a cone, and tells whether its echo is one for the sources to account for. */
  private boolean add(Pose sensor, Cone cone, Observation seen) {
    boolean vouches = seen.sonarsVouch();
    boolean noLaser = seen.time() - lastSweep > LASER_GAP;
    boolean unmeasured =
        cone.echo() == Cone.Echo.TOO_CLOSE
            || (cone.echo() == Cone.Echo.SUDDEN && cone.range() < SHORTEST);
    if (!unmeasured) {
      silence.clearObstacles(sensor, cone, vouches, noLaser);
      if (vouches) {
        silence.markFree(sensor, cone);
      }
    }
    if (cone.echo() == Cone.Echo.NONE
        || cone.range() > (vouches ? FARTHEST_LOCATED : FARTHEST_ECHO)
        || mayBeFromWalker(cone, seen.sweeps())
        || explained(sensor, cone)) {
      return false;
    }
    if (cone.echo() != Cone.Echo.HEARD) {
      markArc(sensor, cone, unmeasured ? TOUCHING : cone.range(), true);
    } else if (vouches && !SonarSilence.narrow(cone)) {
      return true;
    } else if (!markArc(sensor, cone, cone.range(), false) && (vouches || cone.range() < CLOSE)) {
      // Other views have cleared the whole arc, so something has come since, or is made of glass.
      markArc(sensor, cone, cone.range(), true);
    }
    return false;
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
        tile.placeEcho(index, x / resolution, y / resolution);
        tile.echoes.echo(index, bearing, sure, depth);
        last = index;
      }
    }
    return last >= 0;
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
  private boolean explained(Pose sensor, Cone cone) {
    double within = cone.range() + AGREEMENT;
    double widened = Math.cos(cone.halfAngle() + BLUR);
    Frame frame = new Frame(sensor);
    occupied.around(sensor.x(), sensor.y(), within);
    while (occupied.next()) {
      double x = frame.localX(occupied.x(), occupied.y());
      double y = frame.localY(occupied.x(), occupied.y());
      double range = Math.sqrt(x * x + y * y);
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
