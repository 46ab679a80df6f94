package naonav.controller.sense;

import naonav.controller.settings.SenseSettings;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Cone;
import naonav.planners.settings.Settings;

/** One sonar on the robot: where it looks, and the cone that its range stands for. */
final class SonarCone {
  /** Midway between each side's two transducers, in the vendor's drawing. */
  private static final double X = 0.05;

  private static final double Y = 0.038;
  private static final double YAW = Math.toRadians(22.5);
  private static final double HALF_ANGLE = Math.toRadians(30);

  /** At or below these a V4's sonar, and a later one, only say that something is there. */
  static final double SHORTEST = 0.251;

  private static final double SHORTEST_V5 = 0.201;

  /** Beyond this a later sonar only estimates. */
  private static final double RATED_V5 = 0.8;

  /**
   * The filter lags. A reading within so many metres of its range shows that the echo is still
   * there.
   */
  private static final double STILL_THERE = 0.05;

  private final SonarFilter filter = new SonarFilter();
  private final Pose sensor;
  private double farthest;
  private double floorFrom;
  private double floorTo;

  /** The left cone for a side of 1, the right for -1. */
  SonarCone(int side) {
    sensor = new Pose(X, side * Y, side * YAW);
  }

  void configure(Settings settings) {
    farthest = settings.get(SenseSettings.SONAR_RANGE);
    double[] floor = settings.numbers(SenseSettings.SONAR_FLOOR);
    floorFrom = floor[0];
    floorTo = floor[1];
  }

  SonarFilter filter() {
    return filter;
  }

  boolean works() {
    return !Double.isNaN(filter.range());
  }

  /** Whether it meets an obstacle, as opposed to nothing or perhaps the floor. */
  boolean echoes() {
    double range = filter.range();
    return range < farthest() && !filter.doubtful() && !(range >= floorFrom && range <= floorTo);
  }

  /** How far from the robot's centre it shows the way to be free. */
  double clear() {
    return X + filter.range();
  }

  private double farthest() {
    return filter.measuresCloser() ? Math.min(farthest, RATED_V5) : farthest;
  }

  /** What a working sonar says now. */
  Cone cone() {
    double range = filter.range();
    if (!echoes() || Math.abs(filter.latest() - range) > STILL_THERE) {
      return new Cone(
          sensor,
          HALF_ANGLE,
          Math.min(farthest(), Math.min(range, filter.latest())),
          Cone.Echo.NONE);
    }
    Cone.Echo close =
        range <= (filter.measuresCloser() ? SHORTEST_V5 : SHORTEST)
            ? Cone.Echo.TOO_CLOSE
            : Cone.Echo.HEARD;
    return new Cone(
        sensor,
        HALF_ANGLE,
        Math.min(range, filter.latest()),
        filter.sudden() ? Cone.Echo.SUDDEN : close);
  }
}
