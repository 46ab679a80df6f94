package naonav.controller.sense;

import naonav.controller.settings.RobotDescription;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Cone;
import naonav.planners.settings.Settings;

/** One sonar on the robot: where it looks, and the cone that its range stands for. */
final class SonarCone {

  /** At or below these a V4's sonar, and a later one, only say that something is there. */
  static final double SHORTEST = 0.251;

  private static final double SHORTEST_V5 = 0.201;

  /** Beyond this a later sonar only estimates. */
  private static final double RATED_V5 = 0.8;

  /** What echoes from beyond that is taken to be at least this share of the estimate away. */
  private static final double ESTIMATE_SURE = 0.75;

  /**
   * The filter lags. A reading within so many metres of its range shows that the echo is still
   * there.
   */
  private static final double STILL_THERE = 0.05;

  private final SonarFilter filter = new SonarFilter();
  private final boolean left;
  private RobotDescription.Sonar mount = RobotDescription.of(Settings.DEFAULTS).sonar();

  SonarCone(boolean left) {
    this.left = left;
  }

  void configure(Settings settings) {
    mount = RobotDescription.of(settings).sonar();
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
    return range < farthest() && !filter.doubtful() && !isDeclaredFloor(range);
  }

  /** How far from the robot's centre it shows the way to be free. */
  double clear() {
    return mount.left().x() + filter.range();
  }

  private double farthest() {
    return filter.measuresCloser() ? Math.min(mount.range(), RATED_V5) : mount.range();
  }

  /** What a working sonar says now. */
  Cone cone() {
    Pose sensor = left ? mount.left() : mount.right();
    double range = filter.range();
    if (!echoes() || Math.abs(filter.latest() - range) > STILL_THERE) {
      return new Cone(
          sensor,
          mount.halfAngle(),
          Math.min(farthest(), Math.min(range, filter.latest())),
          Cone.Echo.NONE,
          reading(),
          borneOut());
    }
    Cone.Echo close = range <= shortest() ? Cone.Echo.TOO_CLOSE : Cone.Echo.HEARD;
    return new Cone(
        sensor,
        mount.halfAngle(),
        Math.min(range, filter.latest()),
        filter.sudden() ? Cone.Echo.SUDDEN : close,
        reading(),
        borneOut());
  }

  /**
   * See {@link Cone#reading}. A real sonar gives runs of long ones when something is very close.
   */
  private double reading() {
    double raw = filter.raw();
    if (raw <= shortest() || (filter.range() <= shortest() && raw > shortest() + STILL_THERE)) {
      return 0;
    }
    return raw < farthest() ? raw : Double.POSITIVE_INFINITY;
  }

  private boolean borneOut() {
    double raw = filter.raw();
    return filter.borneOut() && raw < farthest() && !isDeclaredFloor(raw);
  }

  private boolean isDeclaredFloor(double range) {
    return range >= mount.floorFrom() && range <= mount.floorTo();
  }

  private double shortest() {
    return filter.measuresCloser() ? SHORTEST_V5 : SHORTEST;
  }

  /**
   * The same cone, as far as the last sound went in it, for what is only asked where no wall
   * stands. An echo from beyond the rated range shows that no nearer thing answered. No echo at all
   * shows nothing out there, and neither does a long reading just after something was close.
   */
  Cone silence() {
    Cone cone = cone();
    double raw = filter.raw();
    boolean estimated = raw > farthest() && raw < SonarFilter.V5_NO_ECHO;
    double went =
        estimated && filter.measuresCloser()
            ? Math.max(farthest(), ESTIMATE_SURE * raw)
            : Math.min(raw, farthest());
    return cone.echo() != Cone.Echo.NONE
            || filter.range() < FloorEcho.NEAREST
            || went <= cone.range()
        ? cone
        : new Cone(cone.sensor(), cone.halfAngle(), went, Cone.Echo.NONE);
  }
}
