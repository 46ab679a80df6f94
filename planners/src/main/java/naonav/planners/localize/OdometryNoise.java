package naonav.planners.localize;

import naonav.planners.geometry.Pose;

/**
 * The random part of odometry's error. Its variance grows in step with the motion, so the same
 * figures hold however often odometry is read.
 *
 * @param metres the standard deviation of position after walking one metre
 * @param radians that of heading after walking one metre, and again after turning one radian
 */
public record OdometryNoise(double metres, double radians) {
  /** A turn on the spot shuffles the feet: a radian counts as this many metres. */
  private static final double SHUFFLE = 0.3;

  double positionVariance(Pose motion) {
    return metres * metres * (length(motion) + SHUFFLE * Math.abs(motion.theta()));
  }

  double headingVariance(Pose motion) {
    return radians * radians * (length(motion) + Math.abs(motion.theta()));
  }

  Covariance covariance(Pose motion) {
    double position = positionVariance(motion);
    return new Covariance(position, 0, 0, position, 0, headingVariance(motion));
  }

  static double length(Pose motion) {
    return Math.sqrt(motion.x() * motion.x() + motion.y() * motion.y());
  }
}
