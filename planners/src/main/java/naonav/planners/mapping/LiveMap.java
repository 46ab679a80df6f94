package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Raster;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The sensed layer: what the robot has seen on its way, as a {@link HeightMap}. */
public final class LiveMap implements Layer {
  /** Beams wider than this many radians are slices of a sonar's cone. */
  private static final double WIDEST_BEAM = 0.05;

  /** A robot that moves a centimetre a tick changes the map little in fewer ticks than this. */
  private static final int TICKS_PER_SCAN = 4;

  /** A flat scan is taken to come from a level head laser, so many metres up. */
  private static final double FLAT_HEIGHT = 0.54;

  /** All the free space of a flat scan is marked again after this many metres or radians. */
  private static final double FREE_DISTANCE = 0.3;

  private static final double FREE_TURN = 0.5;

  private final HeightMap heights;
  private final Rays flat = new Rays();
  private long ticks;
  private long lastLaser;
  private boolean mover;
  private @Nullable Pose freedPose;

  public LiveMap(double resolution, long bytes) {
    heights = HeightMap.forRoutes(resolution, bytes);
  }

  public double resolution() {
    return heights.resolution();
  }

  /** Takes one tick's rays and cones. */
  public void observe(Pose pose, Observation seen) {
    if (seen.hasRays() || !seen.cones().isEmpty()) {
      ticks++;
      lastLaser = seen.hasRays() ? ticks : lastLaser;
      mover = seen.mover();
      heights.observe(pose, seen);
    }
  }

  /** Takes one tick's flat scan: level laser beams, then the slices of sonar cones. */
  public void observe(Pose pose, Scan scan) {
    if (ticks % TICKS_PER_SCAN == 0) {
      addFlat(pose, scan);
    } else if (scan.size() > 0) {
      ticks++;
    }
  }

  static boolean isSonar(Scan scan, int beam) {
    return scan.width(beam) > WIDEST_BEAM;
  }

  private void addFlat(Pose pose, Scan scan) {
    List<Cone> slices = new ArrayList<>();
    flat.begin(0, 0, FLAT_HEIGHT, 0);
    for (int beam = 0; beam < scan.size(); beam++) {
      if (isSonar(scan, beam)) {
        slices.add(
            new Cone(
                new Pose(0, 0, scan.bearing(beam)),
                scan.width(beam) / 2,
                scan.range(beam),
                scan.blocked(beam) ? Cone.Echo.HEARD : Cone.Echo.NONE));
      } else {
        flat.add(
            scan.x(beam),
            scan.y(beam),
            FLAT_HEIGHT,
            scan.blocked(beam) ? Rays.End.SOLID : Rays.End.OPEN);
      }
    }
    observe(
        pose, new Observation(0.1 * ticks, List.of(flat), slices, !slices.isEmpty(), false, false));
    if (freedPose == null
        || pose.distanceTo(freedPose) > FREE_DISTANCE
        || Math.abs(Angles.wrap(pose.theta() - freedPose.theta())) > FREE_TURN) {
      heights.traceAll(pose, flat);
      freedPose = pose;
    }
  }

  /** Takes a laser scan from the past. */
  public void recall(Pose pose, Scan scan) {
    freedPose = null;
    addFlat(pose, scan);
  }

  /**
   * Takes over what the map around the body holds. A flat scan cannot bring back low things or
   * drops.
   */
  public void recall(Pose pose, HeightMap nearBody, Pose poseInNearBody) {
    heights.adopt(pose, nearBody, poseInNearBody);
  }

  /** Marks the floor under a body as free. No beam goes behind a robot that has just started. */
  public void standOn(Point centre, double radius) {
    heights.tread(centre, radius);
  }

  /** How many scans it has taken in, so a change tells that it may have changed. */
  public long scans() {
    return (ticks + TICKS_PER_SCAN - 1) / TICKS_PER_SCAN;
  }

  /** Whether the last scans came from the sonars alone. */
  public boolean vague() {
    return ticks > 0 && (lastLaser == 0 || ticks - lastLaser > TICKS_PER_SCAN);
  }

  /** Whether the last observation showed something moving nearby. */
  public boolean showsMover() {
    return mover;
  }

  /** Whether floor was found missing within a distance of a point. */
  public boolean dropNear(Point point, double reach) {
    boolean[] found = {false};
    heights.obstaclesNear(point, reach, (x, y, ground) -> found[0] |= ground == Ground.DROP);
    return found[0];
  }

  /** See {@link HeightMap#passedLow}. */
  @API(status = INTERNAL)
  public boolean passedLow(Point point) {
    return heights.passedLow(point.x(), point.y());
  }

  /** See {@link HeightMap#overhangsNear}. */
  @API(status = INTERNAL)
  public List<Point> overhangsNear(Point centre, double reach) {
    List<Point> points = new ArrayList<>();
    heights.overhangsNear(centre, reach, (x, y) -> points.add(new Point(x, y)));
    return points;
  }

  public void clear() {
    heights.clear();
    freedPose = null;
  }

  /** Forgets what level scans can draw again, and keeps the floor, drops and low things. */
  @API(status = INTERNAL)
  public void forgetTall() {
    heights.forgetTall();
    freedPose = null;
  }

  /** Counts every obstacle as unconfirmed until it is seen again. */
  public void doubt() {
    heights.doubt();
  }

  /** Gives the surfaces of all obstacles, or of those seen since the last {@link #doubt}. */
  public void surfaces(boolean confirmedOnly, PointSink out) {
    heights.surfaces(confirmedOnly, out);
  }

  /** The distance from a point to the nearest of those surfaces, up to {@code reach}. */
  public double clearance(Point point, double reach, boolean confirmedOnly) {
    return heights.clearance(point, reach, confirmedOnly);
  }

  @Override
  @API(status = INTERNAL)
  public void addTo(Obstacles obstacles, Trust trust) {
    if (trust != Trust.PERMANENT) {
      surfaces(trust == Trust.CONFIRMED, obstacles);
    }
  }

  @Override
  @API(status = INTERNAL)
  public void paint(Raster raster, byte[] cells) {
    heights.drawOnto(raster, cells);
  }

  /** The cells themselves, for questions about heights. */
  @API(status = INTERNAL)
  public HeightMap heights() {
    return heights;
  }

  @Override
  public Box bounds() {
    return heights.bounds();
  }

  /** See {@link OccupancyGrid#drawOnto}. */
  public void drawOnto(Raster raster, byte[] cells) {
    heights.drawOccupancyOnto(raster, cells);
  }

  /** The same with the codes of {@link Ground}. */
  public void drawGroundOnto(Raster raster, byte[] cells) {
    paint(raster, cells);
  }
}
