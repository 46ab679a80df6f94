package naonav.planners.mapping;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;

/**
 * The inverse sensor models: what one scan says about the cells of a grid.
 *
 * <p>One departure from tracing every beam. A beam that grazes a wall crosses the wall's own cells,
 * and would wear holes in it. So beams only mark the cells that hold no obstacle, and an occupied
 * cell counts as missed when all the beams around its surface pass well beyond it. A beam that met
 * nothing counts too, so what has moved away is cleared even with nothing behind it.
 *
 * @deprecated the robot does not map with this; use {@link LiveMap}
 */
@Deprecated(since = "0.3.0")
public final class Mapper {
  /** Evidence in twentieths of log-odds. A hit is p = 0.7, a miss 0.35, and a pass 0.4. */
  private static final int HIT = 17;

  private static final int MISS = -12;
  private static final int PASS = -8;

  /**
   * A sonar's slice is one of many that the echo could come from, and a cone misses thin things.
   */
  private static final int ECHO = 9;

  private static final int SILENCE = -6;

  /** From farther than this many metres an arc is wider than a door, and marks nothing. */
  private static final double FARTHEST_ECHO = 0.6;

  /** Neighbouring hits are averaged over at most this many beams and metres. */
  private static final int GROUP_BEAMS = 6;

  private static final double GROUP_WIDTH = 0.03;

  /** A beam has to pass this close to a surface's place, in metres, for it to count as missed. */
  private static final double SURFACE_WIDTH = 0.015;

  private final RangeTable seen = new RangeTable();

  /** Whether a beam is part of a sonar's cone. */
  public static boolean isSonar(Scan scan, int beam) {
    return LiveMap.isSonar(scan, beam);
  }

  /** Adds the obstacles that the laser's beams meet, and clears those that they pass through. */
  public void addLaser(OccupancyGrid grid, Pose pose, Scan scan) {
    clearPassed(grid, pose, scan, false, MISS);
    Frame frame = new Frame(pose);
    int beam = 0;
    while (beam < scan.size()) {
      int count = groupAt(scan, beam);
      if (count > 0) {
        double x = 0;
        double y = 0;
        for (int i = beam; i < beam + count; i++) {
          x += scan.x(i) / count;
          y += scan.y(i) / count;
        }
        grid.hit(frame.outerX(x, y), frame.outerY(x, y), HIT);
      }
      beam += Math.max(1, count);
    }
  }

  /** Adds the arcs of close echoes, and clears what lies within the cones. */
  public void addSonar(OccupancyGrid grid, Pose pose, Scan scan) {
    clearPassed(grid, pose, scan, true, SILENCE);
    for (int beam = 0; beam < scan.size(); beam++) {
      if (scan.end(beam) == Scan.End.ECHO && scan.range(beam) < FARTHEST_ECHO) {
        double bearing = pose.theta() + scan.bearing(beam);
        grid.hit(
            pose.x() + scan.range(beam) * Math.cos(bearing),
            pose.y() + scan.range(beam) * Math.sin(bearing),
            ECHO);
      }
    }
  }

  /** Marks the space that the laser's beams, or the sonars' cones, went through as free. */
  public void addFreeSpace(OccupancyGrid grid, Pose pose, Scan scan, boolean sonar) {
    double lastBearing = Double.POSITIVE_INFINITY;
    for (int beam = 0; beam < scan.size(); beam++) {
      double range = scan.range(beam) - grid.resolution() - LaserModel.noise(scan.range(beam));
      double bearing = scan.bearing(beam);
      // Lines whose ends are less than a cell apart would mark the same cells.
      if (isSonar(scan, beam) == sonar
          && range > 0
          && (Math.abs(bearing - lastBearing) + scan.width(beam)) * range
              > 0.8 * grid.resolution()) {
        lastBearing = bearing;
        int lines = sonar ? 1 + (int) (scan.width(beam) * range / grid.resolution()) : 1;
        for (int line = 0; line < lines; line++) {
          double angle = pose.theta() + bearing + scan.width(beam) * ((line + 0.5) / lines - 0.5);
          grid.pass(
              pose.x(),
              pose.y(),
              pose.x() + range * Math.cos(angle),
              pose.y() + range * Math.sin(angle),
              PASS);
        }
      }
    }
  }

  private void clearPassed(OccupancyGrid grid, Pose pose, Scan scan, boolean sonar, int evidence) {
    seen.clear();
    double farthest = 0;
    for (int beam = 0; beam < scan.size(); beam++) {
      if (isSonar(scan, beam) == sonar) {
        seen.add(scan.bearing(beam), scan.width(beam), scan.range(beam));
        farthest = Math.max(farthest, scan.range(beam));
      }
    }
    double heading = Angles.wrap(pose.theta());
    grid.review(
        pose.position(),
        farthest,
        (x, y) -> {
          double dx = x - pose.x();
          double dy = y - pose.y();
          double range = Math.sqrt(dx * dx + dy * dy);
          double bearing = Angles.wrap(Angles.fastAtan2(dy, dx) - heading);
          return seen.passes(bearing, SURFACE_WIDTH / range, range + LaserModel.noise(range))
              ? evidence
              : 0;
        });
  }

  /** How many laser hits from this beam on lie on one small patch of surface. */
  private static int groupAt(Scan scan, int first) {
    double range = scan.range(first);
    int count = 0;
    while (count < GROUP_BEAMS
        && first + count < scan.size()
        && scan.end(first + count) == Scan.End.HIT
        && count * scan.width(first) * range < GROUP_WIDTH + 0.004 * range
        && Math.abs(scan.range(first + count) - range) < 2 * LaserModel.noise(range)) {
      count++;
    }
    return count;
  }
}
