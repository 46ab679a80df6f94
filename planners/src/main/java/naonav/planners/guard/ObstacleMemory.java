package naonav.planners.guard;

import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;

/**
 * Close obstacles that one sensor saw, kept in the odometry frame until they are shown to be gone.
 */
public final class ObstacleMemory {
  /** Tells, of a point in the robot's frame, whether the sensor now makes its memory needless. */
  public interface Sight {
    boolean supersedes(double x, double y);
  }

  private static final int CAPACITY = 512;

  private final double[] xs = new double[CAPACITY];
  private final double[] ys = new double[CAPACITY];
  private final double[] times = new double[CAPACITY];
  private final Scan.End end;
  private final double spacing;
  private final double reach;
  private int size;

  /** The points before this index are those that the sensor does not show now. */
  private int recalled;

  /**
   * A memory of points that are {@code spacing} apart, up to {@code reach} from the robot.
   *
   * @param end the kind of beam that it takes in and gives back
   */
  public ObstacleMemory(Scan.End end, double spacing, double reach) {
    this.end = end;
    this.spacing = spacing;
    this.reach = reach;
  }

  public void clear() {
    size = 0;
    recalled = 0;
  }

  /** Drops what is far, was last seen before {@code since}, or is superseded. */
  public void forget(Pose pose, double since, Sight sight) {
    if (size == 0) {
      return;
    }
    Frame frame = new Frame(pose);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      double dx = xs[i] - pose.x();
      double dy = ys[i] - pose.y();
      if (times[i] >= since
          && dx * dx + dy * dy < reach * reach
          && !sight.supersedes(frame.localX(xs[i], ys[i]), frame.localY(xs[i], ys[i]))) {
        xs[kept] = xs[i];
        ys[kept] = ys[i];
        times[kept++] = times[i];
      }
    }
    size = kept;
    recalled = kept;
  }

  /** Adds the close obstacles of a scan. Call {@link #forget} first. */
  public void remember(double time, Pose pose, Scan scan) {
    Frame frame = new Frame(pose);
    double lastX = Double.POSITIVE_INFINITY;
    double lastY = 0;
    for (int i = 0; i < scan.size() && size < CAPACITY; i++) {
      if (scan.range(i) >= reach || scan.end(i) != end) {
        continue;
      }
      double x = scan.x(i);
      double y = scan.y(i);
      if ((x - lastX) * (x - lastX) + (y - lastY) * (y - lastY) >= spacing * spacing) {
        lastX = x;
        lastY = y;
        add(time, frame.outerX(x, y), frame.outerY(x, y));
      }
    }
  }

  /** Adds to a scan the obstacles that only memory knows of. */
  public void recall(Pose pose, Scan out) {
    if (recalled == 0) {
      return;
    }
    Frame frame = new Frame(pose);
    for (int i = 0; i < recalled; i++) {
      double dx = xs[i] - pose.x();
      double dy = ys[i] - pose.y();
      double width = spacing / Math.max(0.2, Math.sqrt(dx * dx + dy * dy));
      out.addPoint(frame.localX(xs[i], ys[i]), frame.localY(xs[i], ys[i]), width, end);
    }
  }

  private void add(double time, double x, double y) {
    int slot = size;
    for (int i = 0; i < recalled; i++) {
      if ((xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y) < spacing * spacing) {
        times[i] = time;
        return;
      }
    }
    xs[slot] = x;
    ys[slot] = y;
    times[slot] = time;
    size++;
  }
}
