package naonav.planners.mapping;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Raster;

/**
 * What the robot has seen on its way. The sonars have a grid of their own, since the laser passes
 * over much of what they meet and would wipe it out.
 */
public final class LiveMap {
  /** A robot that moves a centimetre a tick learns little from every scan. */
  private static final int TICKS_PER_SCAN = 4;

  /** Free space is marked again after this many metres or radians, or scans while standing. */
  private static final double FREE_DISTANCE = 0.3;

  private static final double FREE_TURN = 0.5;
  private static final int FREE_SCANS = 25;

  /**
   * Beside a laser the sonars report only echoes, never silence, so their marks fade instead: in
   * about three minutes.
   */
  private static final int SCANS_PER_FADE = 10;

  /** The sonars' share of the memory is one part in this many. */
  private static final int SONAR_SHARE = 4;

  private final Mapper mapper = new Mapper();
  private final OccupancyGrid laser;
  private final OccupancyGrid sonar;
  private long ticks;
  private long scans;
  private boolean hasLaser = true;
  private long freedScan = -FREE_SCANS;
  private Pose freedPose = Pose.ORIGIN;

  public LiveMap(double resolution, long bytes) {
    laser = new OccupancyGrid(resolution, bytes - bytes / SONAR_SHARE);
    sonar = new OccupancyGrid(resolution, bytes / SONAR_SHARE);
  }

  public double resolution() {
    return laser.resolution();
  }

  /** Takes one tick's scan. */
  public void observe(Pose pose, Scan scan) {
    if (scan.size() == 0 || ticks++ % TICKS_PER_SCAN != 0) {
      return;
    }
    scans++;
    hasLaser = !Mapper.isSonar(scan, 0);
    if (scans - freedScan >= FREE_SCANS
        || pose.position().distanceTo(freedPose.position()) > FREE_DISTANCE
        || Math.abs(Angles.wrap(pose.theta() - freedPose.theta())) > FREE_TURN) {
      // Free space goes to the laser's grid either way, or it would outweigh the sonars' faint
      // marks.
      mapper.addFreeSpace(laser, pose, scan, !hasLaser);
      freedScan = scans;
      freedPose = pose;
    }
    if (hasLaser) {
      mapper.addLaser(laser, pose, scan);
      if (scans % SCANS_PER_FADE == 0) {
        sonar.review(sonar.bounds(), (x, y) -> -1);
      }
    }
    if (Mapper.isSonar(scan, scan.size() - 1)) {
      mapper.addSonar(sonar, pose, scan);
    }
  }

  /** Takes a laser scan from the past. */
  public void recall(Pose pose, Scan scan) {
    scans++;
    mapper.addFreeSpace(laser, pose, scan, false);
    mapper.addLaser(laser, pose, scan);
  }

  /** Marks the floor under a body as free. No beam goes behind a robot that has just started. */
  public void standOn(Point centre, double radius) {
    mapper.addFreeDisc(laser, centre, radius);
  }

  /** How many scans it has taken in, so a change tells that it may have changed. */
  public long scans() {
    return scans;
  }

  /** Whether the last scan came from the sonars alone. */
  public boolean vague() {
    return !hasLaser;
  }

  public void clear() {
    laser.clear();
    sonar.clear();
  }

  /** Counts every obstacle as unconfirmed until it is seen again. */
  public void doubt() {
    laser.doubt();
    sonar.doubt();
  }

  /** Gives the surfaces of all obstacles, or of those seen since the last {@link #doubt}. */
  public void surfaces(boolean confirmedOnly, PointSink out) {
    laser.surfaces(confirmedOnly, out);
    sonar.surfaces(confirmedOnly, out);
  }

  /** The distance from a point to the nearest of those surfaces, up to {@code reach}. */
  public double clearance(Point point, double reach, boolean confirmedOnly) {
    return sonar.clearance(point, laser.clearance(point, reach, confirmedOnly), confirmedOnly);
  }

  public Box bounds() {
    return laser.bounds().union(sonar.bounds());
  }

  /** See {@link OccupancyGrid#drawOnto}. */
  public void drawOnto(Raster raster, byte[] cells) {
    laser.drawOnto(raster, cells);
    sonar.drawOnto(raster, cells);
  }
}
