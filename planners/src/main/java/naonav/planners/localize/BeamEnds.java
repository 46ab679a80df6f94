package naonav.planners.localize;

import java.util.List;
import java.util.stream.IntStream;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;

/** Up to 64 points, spread evenly along the surfaces, in the robot's frame. Never changed. */
final class BeamEnds {
  private static final int MOST = 64;

  private final float[] coordinates;

  /** Picks evenly among points that are given in a frame where the robot has a pose. */
  BeamEnds(List<Point> points, Pose robot) {
    int size = Math.min(MOST, points.size());
    coordinates = new float[2 * size];
    for (int i = 0; i < size; i++) {
      // Striding by a prime shuffles them, so that any first few look all round.
      Point end = robot.toLocal(points.get(i * 67 % size * points.size() / size));
      coordinates[2 * i] = (float) end.x();
      coordinates[2 * i + 1] = (float) end.y();
    }
  }

  /** The centres of patches in the robot's frame. */
  static BeamEnds of(Patches seen) {
    return new BeamEnds(
        IntStream.range(0, seen.size()).mapToObj(i -> new Point(seen.x(i), seen.y(i))).toList(),
        Pose.ORIGIN);
  }

  int size() {
    return coordinates.length / 2;
  }

  double x(int end) {
    return coordinates[2 * end];
  }

  double y(int end) {
    return coordinates[2 * end + 1];
  }
}
