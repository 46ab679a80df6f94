package naonav.planners.guard;

import java.util.Arrays;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;

/** What was seen to be free from one pose: the shortest range in each sector. */
final class View {
  private static final int SECTORS = 96;
  private static final double PER_RADIAN = SECTORS / (2 * Math.PI);

  /** Zero where no sensor looked. */
  private final float[] ranges = new float[SECTORS];

  private Pose pose = Pose.ORIGIN;
  private Frame frame = new Frame(pose);
  private double time = Double.NEGATIVE_INFINITY;

  void take(double time, Pose pose, Scan scan) {
    place(time, pose);
    Arrays.fill(ranges, 0);
    for (int i = 0; i < scan.size(); i++) {
      double bearing = scan.bearing(i);
      int last = sector(bearing + scan.width(i) / 2);
      float range = (float) scan.range(i);
      for (int s = sector(bearing - scan.width(i) / 2); s <= last; s++) {
        int slot = s % SECTORS;
        if (ranges[slot] == 0 || range < ranges[slot]) {
          ranges[slot] = range;
        }
      }
    }
  }

  void copy(View other) {
    place(other.time, other.pose);
    System.arraycopy(other.ranges, 0, ranges, 0, SECTORS);
  }

  double time() {
    return time;
  }

  Pose pose() {
    return pose;
  }

  double distanceTo(double x, double y) {
    return Math.sqrt((x - pose.x()) * (x - pose.x()) + (y - pose.y()) * (y - pose.y()));
  }

  /**
   * How far past a point the view was free; negative if it was hidden or not looked at.
   *
   * @param spread how many sectors to each side must agree
   */
  double freeBeyond(double x, double y, int spread) {
    int middle = sector(Angles.fastAtan2(frame.localY(x, y), frame.localX(x, y)));
    float range = Float.MAX_VALUE;
    for (int s = middle - spread; s <= middle + spread; s++) {
      range = Math.min(range, ranges[s % SECTORS]);
    }
    return range - distanceTo(x, y);
  }

  private void place(double time, Pose pose) {
    this.time = time;
    this.pose = pose;
    frame = new Frame(pose);
  }

  /** Offset by two turns, so that it is never negative. */
  private static int sector(double bearing) {
    return (int) (bearing * PER_RADIAN + 2 * SECTORS);
  }
}
