package naonav.planners.stride;

import java.util.Arrays;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;

/**
 * One thing that the sonars keep hearing, and what its ranges say of the stride.
 *
 * <p>A sonar gives no bearing. So every bearing in the cone is tried, for a corner and for a flat
 * face, with every stride, and each such hypothesis keeps the sums from which its misfit follows.
 */
final class Reflector {
  private static final int BEARINGS = 37;

  /** The widest that a cone may be to each side, and the narrowest, sway included, in radians. */
  private static final double WIDEST_CONE = 0.66;

  private static final double NARROWEST_CONE = 0.42;

  /** The same for the angle between a cone's axis and a face that is heard. */
  private static final double WIDEST_FACE = 0.58;

  private static final double NARROWEST_FACE = 0.26;

  /** Corners come first, then faces. Within each, the stride changes fastest. */
  private static final int CELLS = 2 * BEARINGS * StrideGauge.SCALES;

  /** Readings in a row share their errors, so that this many count as one. */
  private static final double ALIKE = 2;

  private final Point origin;
  private final Point sensor;
  private final double firstRange;
  private final double[] cosines = new double[BEARINGS];
  private final double[] sines = new double[BEARINGS];

  /**
   * For each hypothesis: the weighted sums of its misses and their squares, and the latest miss.
   */
  private final float[] sums = new float[CELLS];

  private final float[] squares = new float[CELLS];
  private final float[] misses = new float[CELLS];

  /** The cosine of the widest angle from a cone's axis at which it has been heard. */
  private final float[] widest = new float[CELLS];

  private final float[] angles = new float[CELLS];
  private double weights;
  private double misfit;
  private int best;
  private int heard;
  private int denied;

  /** The metres that the robot had walked when it was last heard, and each sonar's count then. */
  double walked;

  final long[] lastPing = {Long.MIN_VALUE / 2, Long.MIN_VALUE / 2};

  Reflector(Pose body, Pose mount, double range) {
    origin = body.position();
    sensor = new Pose(0, 0, body.theta()).toOuter(mount.position());
    firstRange = range;
    for (int i = 0; i < BEARINGS; i++) {
      double bearing = body.theta() + mount.theta() + WIDEST_CONE * (2.0 * i / (BEARINGS - 1) - 1);
      cosines[i] = Math.cos(bearing);
      sines[i] = Math.sin(bearing);
    }
    Arrays.fill(widest, 1);
  }

  /** By how much a reading would raise the least misfit, as a chi-square. */
  double surprise(Pose body, Pose mount, double range, double sigma) {
    Point lever = new Pose(0, 0, body.theta()).toOuter(mount.position());
    double axisX = Math.cos(body.theta() + mount.theta());
    double axisY = Math.sin(body.theta() + mount.theta());
    double cone = Math.cos(WIDEST_CONE);
    double face = Math.cos(WIDEST_FACE);
    double weight = 1 / (sigma * sigma);
    double least = Double.POSITIVE_INFINITY;
    for (int scale = 0; scale < StrideGauge.SCALES; scale++) {
      double x = StrideGauge.scale(scale) * (body.x() - origin.x()) + lever.x() - sensor.x();
      double y = StrideGauge.scale(scale) * (body.y() - origin.y()) + lever.y() - sensor.y();
      for (int i = 0; i < BEARINGS; i++) {
        double toX = firstRange * cosines[i] - x;
        double toY = firstRange * sines[i] - y;
        double distance = Math.sqrt(toX * toX + toY * toY);
        int corner = i * StrideGauge.SCALES + scale;
        int flat = corner + CELLS / 2;
        misses[corner] = (float) (distance - range);
        angles[corner] = Math.min(widest[corner], (float) ((toX * axisX + toY * axisY) / distance));
        misses[flat] = (float) (toX * cosines[i] + toY * sines[i] - range);
        angles[flat] = Math.min(widest[flat], (float) (cosines[i] * axisX + sines[i] * axisY));
        least = angles[corner] > cone ? Math.min(least, misfitWith(corner, weight)) : least;
        least = angles[flat] > face ? Math.min(least, misfitWith(flat, weight)) : least;
      }
    }
    return least - misfit;
  }

  /** The first range is as noisy as any, so each hypothesis is granted its mean miss. */
  private double misfitWith(int cell, double weight) {
    double sum = sums[cell] + weight * misses[cell];
    return squares[cell] + weight * misses[cell] * misses[cell] - sum * sum / (weights + weight);
  }

  /** Takes the reading whose {@link #surprise} was last asked for. */
  void accept(double sigma, double surprise) {
    double weight = 1 / (sigma * sigma);
    for (int cell = 0; cell < CELLS; cell++) {
      sums[cell] += (float) (weight * misses[cell]);
      squares[cell] += (float) (weight * misses[cell] * misses[cell]);
      widest[cell] = angles[cell];
    }
    weights += weight;
    misfit += surprise;
    heard++;
    for (int cell = 0; cell < CELLS; cell++) {
      best = misfitOf(cell) < misfitOf(best) ? cell : best;
    }
  }

  private double misfitOf(int cell) {
    return squares[cell] - sums[cell] * sums[cell] / weights;
  }

  /** Notes that the reading last asked about is not of this, by a sonar that has just heard it. */
  void pass() {
    denied += misses[best] < sums[best] / weights ? 1 : 0;
  }

  int heard() {
    return heard;
  }

  /** Whether sound often went past it, as it does past the floor's echo, or no hypothesis fits. */
  boolean isDoubtful() {
    return denied > 3 + heard / 4 || misfit > 6 + 1.5 * heard;
  }

  /** The likelihood of each stride, to a common factor. */
  double[] likelihood() {
    double[] likelihood = new double[StrideGauge.SCALES];
    for (int cell = 0; cell < CELLS; cell++) {
      double excess = (misfitOf(cell) - misfit) / ALIKE;
      if (excess < 20) {
        double angle = Math.acos(Math.min(1, widest[cell]));
        double inView =
            cell < CELLS / 2
                ? (WIDEST_CONE - angle) / (WIDEST_CONE - NARROWEST_CONE)
                : (WIDEST_FACE - angle) / (WIDEST_FACE - NARROWEST_FACE);
        if (inView > 0) {
          likelihood[cell % StrideGauge.SCALES] += Math.min(1, inView) * Math.exp(-excess / 2);
        }
      }
    }
    return likelihood;
  }
}
