package naonav.controller.sense;

import java.util.stream.IntStream;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.LaserSweep;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.settings.Settings;

/** Turns a sweep into beams in the robot's frame, allowing for the mount and the head. */
final class LaserGeometry {
  /** The scan plane of the laser head above the floor, in metres. */
  private static final double HEAD_HEIGHT = 0.54;

  /** The scan plane above the neck's axis, so a nod also carries the laser forward. */
  private static final double ABOVE_NECK = 0.1066;

  /** A tilted beam that ends lower than this has met the floor. */
  private static final double FLOOR = 0.08;

  /**
   * Close ranges are averaged with their neighbours, since their noise decides what gap is
   * passable.
   */
  private static final int SMOOTH_BELOW_MM = 1000;

  private static final int SAME_SURFACE_MM = 50;

  /** Sway and timing blur the edges of the view by about this angle. */
  private static final double EDGE_BLUR = 0.1;

  private static final double[] COS =
      IntStream.range(0, LaserSweep.BEAMS)
          .mapToDouble(beam -> Math.cos(LaserSweep.bearing(beam)))
          .toArray();
  private static final double[] SIN =
      IntStream.range(0, LaserSweep.BEAMS)
          .mapToDouble(beam -> Math.sin(LaserSweep.bearing(beam)))
          .toArray();

  private final boolean onHead;
  private final Pose onMount;
  private final double view;
  private final double cosOfSureView;
  private double axisX = 1;
  private double axisY;

  LaserGeometry(Settings settings) {
    onHead = SenseSettings.laserOnHead(settings);
    double[] pose = settings.numbers(SenseSettings.LASER_POSE);
    onMount = new Pose(pose[0], pose[1], pose[2]);
    view = settings.get(SenseSettings.LASER_VIEW);
    cosOfSureView = Math.cos(view - EDGE_BLUR);
  }

  void project(LaserSweep sweep, double headYaw, double headPitch, Scan out) {
    double yaw = onHead && Double.isFinite(headYaw) ? headYaw : 0;
    double pitch = onHead && Math.abs(headPitch) > 0.01 ? headPitch : 0;
    double dip = Math.sin(pitch);
    double level = Math.cos(pitch);
    Pose laser = new Pose(0, 0, yaw).compose(new Pose(ABOVE_NECK * dip, 0, 0)).compose(onMount);
    axisX = Math.cos(laser.theta());
    axisY = Math.sin(laser.theta());
    boolean centred = laser.x() == 0 && laser.y() == 0 && pitch == 0;
    out.clear();
    for (int beam = 0; beam < LaserSweep.BEAMS; beam++) {
      int millimetres = cleaned(sweep, beam);
      if (millimetres == LaserSweep.INVALID || Math.abs(LaserSweep.bearing(beam)) > view) {
        continue;
      }
      Scan.End end = millimetres == LaserSweep.NO_RETURN ? Scan.End.OPEN : Scan.End.HIT;
      double range = end == Scan.End.OPEN ? LaserSweep.MAX_RANGE : millimetres * 0.001;
      double fall = COS[beam] * dip;
      if (range * fall > HEAD_HEIGHT - FLOOR) {
        end = Scan.End.OPEN;
        range = (HEAD_HEIGHT - FLOOR) / fall;
      }
      double x = axisX * COS[beam] * level - axisY * SIN[beam];
      double y = axisY * COS[beam] * level + axisX * SIN[beam];
      if (centred) {
        out.add(x, y, range, LaserSweep.STEP_ANGLE, end);
      } else {
        out.addPoint(laser.x() + range * x, laser.y() + range * y, LaserSweep.STEP_ANGLE, end);
      }
    }
  }

  /** Whether a point in the robot's frame was surely within the last sweep's view. */
  boolean covers(double x, double y) {
    double dx = x - onMount.x();
    double dy = y - onMount.y();
    return dx * axisX + dy * axisY > cosOfSureView * Math.sqrt(dx * dx + dy * dy);
  }

  /**
   * A beam's range with close noise averaged out. A lone gap in a surface is a lost beam, not a
   * hole.
   */
  private static int cleaned(LaserSweep sweep, int beam) {
    int range = sweep.millimetres(beam);
    if (range >= SMOOTH_BELOW_MM || range == LaserSweep.INVALID) {
      return range;
    }
    int first = Math.max(0, beam - 3);
    int last = Math.min(LaserSweep.BEAMS - 1, beam + 3);
    if (range == LaserSweep.NO_RETURN) {
      boolean before = false;
      boolean after = false;
      for (int other = first; other <= last; other++) {
        before |= other < beam && sweep.millimetres(other) > 0;
        after |= other > beam && sweep.millimetres(other) > 0;
      }
      boolean lost = (before || beam == first) && (after || beam == last);
      return lost ? LaserSweep.INVALID : LaserSweep.NO_RETURN;
    }
    int sum = 0;
    int count = 0;
    for (int other = first; other <= last; other++) {
      int neighbour = sweep.millimetres(other);
      if (neighbour > 0 && Math.abs(neighbour - range) <= SAME_SURFACE_MM) {
        sum += neighbour;
        count++;
      }
    }
    return sum / count;
  }
}
