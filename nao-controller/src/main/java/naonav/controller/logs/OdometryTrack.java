package naonav.controller.logs;

import java.util.Map;
import java.util.TreeMap;
import naonav.files.Numbers;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import org.jspecify.annotations.Nullable;

/** Odometry by time, for scans that carry no pose of their own. */
final class OdometryTrack {
  /** At 50 Hz that is eleven hours. */
  static final int MOST = 2_000_000;

  /** A scan may be this many seconds before the first pose, or after the last. */
  private static final double SLACK = 0.25;

  private final TreeMap<Double, Pose> poses = new TreeMap<>();

  /** Throws IllegalArgumentException, with the cause in words, past the limit. */
  void add(double time, Pose pose) {
    poses.put(time, pose);
    if (poses.size() > MOST) {
      throw new IllegalArgumentException("more than " + MOST + " poses of odometry");
    }
  }

  /** The pose between the two around a time, or null if odometry does not reach to it. */
  @Nullable Pose at(double time) {
    Map.Entry<Double, Pose> before = poses.floorEntry(time);
    Map.Entry<Double, Pose> after = poses.higherEntry(time);
    if (before == null || after == null) {
      Map.Entry<Double, Pose> only = before == null ? after : before;
      return only != null && Math.abs(only.getKey() - time) < SLACK ? only.getValue() : null;
    }
    double share = (time - before.getKey()) / (after.getKey() - before.getKey());
    return before.getValue().toward(after.getValue(), share);
  }

  /** A pose of a log. Throws IllegalArgumentException if it is nowhere on Earth. */
  static Pose checked(double x, double y, double theta) {
    for (double value : new double[] {x, y, theta}) {
      if (!(Math.abs(value) <= Numbers.FARTHEST)) {
        throw new IllegalArgumentException(
            "pose: "
                + (Double.isFinite(value)
                    ? Numbers.outside(value, -Numbers.FARTHEST, Numbers.FARTHEST)
                    : "not a finite number"));
      }
    }
    return new Pose(x, y, Angles.wrap(theta));
  }
}
