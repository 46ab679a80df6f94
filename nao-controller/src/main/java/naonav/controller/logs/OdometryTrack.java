package naonav.controller.logs;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import naonav.files.Numbers;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import org.jspecify.annotations.Nullable;

/**
 * Odometry by time, for scans that carry no pose of their own. A clock that is set back gives the
 * same time twice, so the poses are kept in runs, and a scan takes the one nearest to it in the
 * file.
 */
final class OdometryTrack {
  /** At 50 Hz that is eleven hours. */
  static final int MOST = 2_000_000;

  /** A scan may be this many seconds before the first pose, or after the last. */
  private static final double SLACK = 0.25;

  /** A scan is looked for in so many runs before its place in the file, and after it. */
  private static final int NEAR_RUNS = 3;

  /** A pose, and how many came before it in the file. */
  private record Sample(Pose pose, int index) {}

  /** The runs, by the index of their first pose. */
  private final TreeMap<Integer, TreeMap<Double, Sample>> runs = new TreeMap<>();

  private final Jumps jumps = new Jumps();
  private double lastTime = Double.POSITIVE_INFINITY;
  private int count;

  /** Throws IllegalArgumentException, with the cause in words, past the limit. */
  void add(double time, Pose pose) {
    if (count == MOST) {
      throw new IllegalArgumentException("more than " + MOST + " poses of odometry");
    }
    if (time < lastTime - SLACK) {
      runs.put(count, new TreeMap<>());
    }
    lastTime = time;
    runs.lastEntry().getValue().put(time, new Sample(jumps.steady(time, pose), count++));
  }

  /** Logs the jumps that were taken out. */
  void warn(Path file) {
    jumps.warn(file);
  }

  /**
   * The pose between the two around a time, or null if odometry does not reach to it.
   *
   * @param passed how many poses the file has before the scan that asks
   */
  @Nullable Pose at(double time, int passed) {
    return Stream.concat(
            runs.headMap(passed, false).descendingMap().values().stream().limit(NEAR_RUNS),
            runs.tailMap(passed, true).values().stream().limit(NEAR_RUNS))
        .flatMap(run -> Stream.ofNullable(at(run, time)))
        .min(Comparator.comparingInt(sample -> Math.abs(sample.index - passed)))
        .map(Sample::pose)
        .orElse(null);
  }

  private static @Nullable Sample at(NavigableMap<Double, Sample> run, double time) {
    Map.Entry<Double, Sample> before = run.floorEntry(time);
    Map.Entry<Double, Sample> after = run.higherEntry(time);
    if (before == null || after == null) {
      Map.Entry<Double, Sample> only = before == null ? after : before;
      return only != null && Math.abs(only.getKey() - time) < SLACK ? only.getValue() : null;
    }
    double share = (time - before.getKey()) / (after.getKey() - before.getKey());
    return new Sample(
        before.getValue().pose.toward(after.getValue().pose, share), before.getValue().index);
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
