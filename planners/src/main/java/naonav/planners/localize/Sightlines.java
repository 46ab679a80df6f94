package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.apiguardian.api.API;

/** Tells which points one laser scan has looked clean through. A reusable buffer. */
@API(status = INTERNAL)
public final class Sightlines {
  private static final int BINS = 360;
  private static final double BINS_PER_RADIAN = BINS / (2 * Math.PI);

  /** Beams must go this many metres past a point, all within so many to either side of it. */
  private static final double BEYOND = 0.2;

  private static final double BESIDE = 0.06;

  /** The least range in each direction of the outer frame, or 0 where no beam looks. */
  private final float[] ranges = new float[BINS];

  private Pose pose = Pose.ORIGIN;

  /** Takes a scan of the laser alone, and the pose that it was seen from. */
  public void set(Pose from, Scan scan) {
    pose = from;
    Arrays.fill(ranges, 0);
    for (int beam = 0; beam < scan.size(); beam++) {
      int bin = Math.floorMod(bin(pose.theta() + scan.bearing(beam)), BINS);
      float range = (float) scan.range(beam);
      ranges[bin] = ranges[bin] == 0 ? range : Math.min(ranges[bin], range);
    }
  }

  public boolean passThrough(double x, double y) {
    double dx = x - pose.x();
    double dy = y - pose.y();
    double range = Math.sqrt(dx * dx + dy * dy);
    int middle = bin(Angles.fastAtan2(dy, dx));
    int spread = 1 + (int) (Math.min(0.3, BESIDE / range) * BINS_PER_RADIAN);
    for (int bin = middle - spread; bin <= middle + spread; bin++) {
      if (ranges[Math.floorMod(bin, BINS)] < 1.03 * range + BEYOND) {
        return false;
      }
    }
    return true;
  }

  private static int bin(double bearing) {
    return (int) Math.floor(bearing * BINS_PER_RADIAN + 0.25);
  }
}
