package naonav.planners.localize;

import naonav.planners.geometry.Pose;
import org.jspecify.annotations.Nullable;

/**
 * The error that scan-matched odometry gathers in a step: a little along what the scan showed, and
 * all of odometry's along what it did not.
 *
 * <p>Odometry's steady errors add up in step with the motion, not with its square root. So each
 * blind step is charged the growth of the square of all the blind motion before it.
 */
final class Drift {
  /** What matching leaves, as standard deviations after a metre or a radian. */
  private static final OdometryNoise MATCHED = new OdometryNoise(0.012, 0.005);

  /**
   * A nodding laser sees all round only now and then. So motion is charged once it is this many
   * metres long, and only for what the best scan on the way left hidden. A radian counts as so many
   * metres.
   */
  private static final double GRACE = 0.45;

  private static final double RADIAN = 0.3;

  /** Blind motion is forgotten over this many metres or radians of motion that is shown. */
  private static final double MEMORY = 0.5;

  /** The share of the heading's variance that is left if a gyro corrects the turns. */
  private static final double WITH_GYRO = 0.1;

  private final OdometryNoise noise;

  /** Odometry's motion since the last charge. */
  private Pose owed = Pose.ORIGIN;

  private Covariance hidden = Covariance.IDENTITY;
  private boolean hadScan;
  private boolean gyro;

  /** The metres over which distance was hidden, and the metres and radians for the heading. */
  private double blindDistance;

  private double blindVeer;
  private double blindTurn;

  Drift(OdometryNoise noise) {
    this.noise = noise;
  }

  /**
   * The error of a step, along the axes of the filter's frame.
   *
   * @param matched what its scan showed, or null if it had none
   */
  Covariance of(Pose motion, PoseFilter filter, @Nullable Observability matched) {
    owed = owed.compose(motion);
    double length = OdometryNoise.length(owed);
    double moved = length + Math.abs(owed.theta());
    hadScan |= matched != null;
    Covariance hiddenNow = matched == null ? hidden : matched.hidden();
    hidden = count(hiddenNow) <= count(hidden) ? hiddenNow : hidden;
    boolean allShown = count(hidden) == 0;
    boolean allBlind = count(hidden) == 3 && (!hadScan || blindVeer > GRACE);
    if (moved == 0
        || (!allShown && !allBlind && length + RADIAN * Math.abs(owed.theta()) < GRACE)) {
      return Covariance.ZERO;
    }
    double course = filter.pose().theta() - owed.theta() + Math.atan2(owed.y(), owed.x());
    double cos = Math.cos(course);
    double sin = Math.sin(course);
    double aheadHidden = hidden.along(cos, sin, 0);
    double turnHidden = hidden.tt();
    double stretch = filter.stretchVariance() * growth(blindDistance, length);
    double heading =
        filter.veerVariance() * growth(blindVeer, length)
            + filter.overturnVariance() * Math.max(0, growth(blindTurn, owed.theta()));
    double fading = Math.exp(-moved / MEMORY);
    blindDistance = aheadHidden > 0.5 ? blindDistance + length : fading * blindDistance;
    blindVeer = turnHidden > 0.5 ? blindVeer + length : fading * blindVeer;
    blindTurn = turnHidden > 0.5 ? blindTurn + owed.theta() : fading * blindTurn;

    Covariance error = MATCHED.covariance(owed);
    if (!allShown) {
      Covariance random = noise.covariance(owed);
      error =
          new Covariance(
                  random.xx(),
                  0,
                  0,
                  random.yy(),
                  0,
                  (gyro ? WITH_GYRO : 1) * (random.tt() + heading))
              .plus(Covariance.ofShift(cos, sin, 0).times(stretch))
              .projected(hidden)
              .plus(error);
    }
    owed = Pose.ORIGIN;
    hidden = Covariance.IDENTITY;
    return error;
  }

  void withGyro(boolean works) {
    gyro = works;
  }

  /** Says that a landmark has told the pose, so that the steady errors add up from here. */
  void placed() {
    blindDistance = 0;
    blindVeer = Math.min(blindVeer, 1.01 * GRACE);
    blindTurn = 0;
  }

  /** How many motions a projection keeps, which is its trace. */
  private static long count(Covariance projection) {
    return Math.round(projection.xx() + projection.yy() + projection.tt());
  }

  private static double growth(double sum, double step) {
    return step * (2 * sum + step);
  }
}
