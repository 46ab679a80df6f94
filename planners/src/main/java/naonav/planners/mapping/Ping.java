package naonav.planners.mapping;

import naonav.planners.geometry.Pose;
import org.jspecify.annotations.Nullable;

/** One reading of one sonar, and where it was taken. */
final class Ping {
  final double time;
  final Pose sensor;
  final double cos;
  final double sin;

  /** How far the sound went: infinite if nothing answered. */
  final double range;

  /** Whether a thing is believed to have answered. Otherwise it may have been the floor. */
  final boolean believed;

  /** Whether its echo still has to be given a place on the map. */
  boolean open;

  /** The place that it was given; null before that, and if it got none. */
  @Nullable Pose settledAt;

  /** Whether one of the sources that were fitted so far accounts for it. */
  boolean explained;

  Ping(double time, Pose sensor, double range, boolean believed) {
    this.time = time;
    this.sensor = sensor;
    this.range = range;
    this.believed = believed;
    cos = Math.cos(sensor.theta());
    sin = Math.sin(sensor.theta());
  }

  /** How far along the sonar's axis a point lies. */
  double ahead(double x, double y) {
    return cos * (x - sensor.x()) + sin * (y - sensor.y());
  }

  double left(double x, double y) {
    return cos * (y - sensor.y()) - sin * (x - sensor.x());
  }
}
