package naonav.planners.localize;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Cone;
import org.jspecify.annotations.Nullable;

/**
 * Corrects a pose on a map by a sonar's echo. The echo comes from the nearest thing in the cone, so
 * it tells the distance to that and nothing else.
 */
final class EchoMatcher {
  /** From farther than this many metres, too much else may be in the cone. */
  private static final double FARTHEST = 1.2;

  private static final int RAYS = 13;

  /** The error of a range, in metres. It is wide, since successive echoes share their errors. */
  private static final double ERROR = 0.08;

  /** An echo counts within so many standard deviations, and metres, of what the map predicts. */
  private static final double SIGMAS = 2;

  private static final double MOST_OFF = 0.35;

  /** The step in metres over which the direction to the nearest surface is measured. */
  private static final double PROBE = 0.05;

  private EchoMatcher() {}

  /** The corrected estimate, or null if the map has nothing that would give this echo. */
  static @Nullable Estimate corrected(LaserMap map, Estimate estimate, Cone cone) {
    if (cone.echo() != Cone.Echo.HEARD || cone.range() > FARTHEST) {
      return null;
    }
    Pose sensor = estimate.pose().compose(cone.sensor());
    double limit = cone.range() + MOST_OFF;
    double least = limit;
    double direction = 0;
    for (int ray = 0; ray < RAYS; ray++) {
      double angle = sensor.theta() + cone.halfAngle() * (2.0 * ray / (RAYS - 1) - 1);
      double range = map.range(sensor.x(), sensor.y(), Math.cos(angle), Math.sin(angle), limit);
      direction = range < least ? angle : direction;
      least = Math.min(least, range);
    }
    // The normal of what was met, from just in front of it.
    double x = sensor.x() + (least - 3 * PROBE) * Math.cos(direction);
    double y = sensor.y() + (least - 3 * PROBE) * Math.sin(direction);
    LikelihoodField field = map.field();
    double normal =
        Math.atan2(
            field.distance(x, y + PROBE) - field.distance(x, y - PROBE),
            field.distance(x + PROBE, y) - field.distance(x - PROBE, y));
    // A smooth face met at a slant is silent, so an echo is then from something else.
    if (least == limit
        || Math.abs(Angles.wrap(normal + Math.PI - sensor.theta())) > cone.halfAngle()) {
      return null;
    }
    double innovation = cone.range() - (least - LaserMap.STEP / 2);
    double byX = Math.cos(normal);
    double byY = Math.sin(normal);
    double expected = estimate.covariance().along(byX, byY, 0) + ERROR * ERROR;
    if (Math.abs(innovation) >= Math.min(MOST_OFF, SIGMAS * Math.sqrt(expected))) {
      return null;
    }
    return estimate.hasHeading()
        ? estimate.corrected(innovation, ERROR * ERROR, byX, byY, 0)
        : alongOnly(estimate, innovation, 1 - ERROR * ERROR / expected, byX, byY);
  }

  /** Corrects the distance along a normal, and leaves the rest of the pose as it is. */
  private static Estimate alongOnly(
      Estimate estimate, double innovation, double gain, double x, double y) {
    Pose pose = estimate.pose();
    Covariance normal = Covariance.ofShift(x, y, 0);
    return new Estimate(
        new Pose(pose.x() + gain * innovation * x, pose.y() + gain * innovation * y, pose.theta()),
        estimate
            .covariance()
            .projected(Covariance.IDENTITY.plus(normal.times(-gain)))
            .plus(normal.times(gain * gain * ERROR * ERROR)));
  }
}
