package naonav.controller.sense;

import org.jspecify.annotations.Nullable;

/**
 * Finds the floor in one sweep, and so the error in that sweep's tilt. The floor should lie at z =
 * 0; if it is seen at z = a x + b y, the pitch was off by a and the roll by b.
 *
 * <p>Pairs of low returns each propose a floor. The one that most returns lie on, that fewest lie
 * under and that asks least of the reported tilt is refined by least squares, with that tilt as its
 * prior. With too little floor in view, the prior stands.
 */
final class FloorFit {
  private static final int PROPOSALS = 12;
  private static final int LEAST_RETURNS = 14;

  /** Returns along one line of floor share most of their error, so all count as about this many. */
  private static final double INDEPENDENT_RETURNS = 6;

  /** How far from the reported tilt a floor may lie, in standard deviations. */
  private static final double GATE = 3.2;

  /**
   * What lies more than this many metres under a floor may be a step down, and is no evidence
   * against it.
   */
  private static final double STEP = 0.11;

  /**
   * How much farther down the laser truly looked, straight ahead and to the left, in radians, by
   * the returns alone.
   *
   * @param aa with {@code ab} and {@code bb}, the covariance of the two
   * @param x with {@code y}, the middle of the returns
   */
  record Tilt(double ahead, double left, double aa, double ab, double bb, double x, double y) {}

  /** What has been seen to stand around the robot. The foot of a wall looks just like floor. */
  interface Things {
    boolean standAt(double x, double y);
  }

  private final double[] xs = new double[LaserGeometry.RAYS];
  private final double[] ys = new double[LaserGeometry.RAYS];
  private final double[] zs = new double[LaserGeometry.RAYS];
  private final double[] tolerances = new double[LaserGeometry.RAYS];
  private int size;
  private double pitchError;
  private double rollError;
  private @Nullable Tilt found;
  private double a;
  private double b;

  /** The covariance of a and b. */
  private double aa;

  private double ab;
  private double bb;

  /** Starts a sweep whose reported pitch and roll have these standard deviations. */
  void begin(double pitchError, double rollError) {
    this.pitchError = pitchError;
    this.rollError = rollError;
    size = 0;
    found = null;
    a = 0;
    b = 0;
    aa = pitchError * pitchError;
    ab = 0;
    bb = rollError * rollError;
  }

  /** Offers a return, from the laser's foot, that may be floor. */
  void offer(double x, double y, double z, Things known) {
    if (Math.abs(z) < GATE * error(x, y) + 0.02 && !known.standAt(x, y)) {
      xs[size] = x;
      ys[size] = y;
      zs[size] = z;
      tolerances[size++] = 0.01 + 0.004 * Math.sqrt(x * x + y * y);
    }
  }

  /** Looks for the floor. Unless it is to be {@code believed}, the prior stands all the same. */
  void solve(boolean believed) {
    if (size < LEAST_RETURNS) {
      return;
    }
    double best = 0;
    double bestA = 0;
    double bestB = 0;
    for (int proposal = 0; proposal < PROPOSALS; proposal++) {
      int one = proposal * size / PROPOSALS;
      int other = (one + (proposal % 2 == 0 ? size / 2 : size / 6)) % size;
      double determinant = xs[one] * ys[other] - xs[other] * ys[one];
      if (Math.abs(determinant) > 0.05) {
        double tryA = (zs[one] * ys[other] - zs[other] * ys[one]) / determinant;
        double tryB = (xs[one] * zs[other] - xs[other] * zs[one]) / determinant;
        double score = score(tryA, tryB);
        if (score > best) {
          best = score;
          bestA = tryA;
          bestB = tryB;
        }
      }
    }
    if (best > 0) {
      refine(bestA, bestB, believed);
    }
  }

  /** The floor's tilt, or null if no floor was found. */
  @Nullable Tilt found() {
    return found;
  }

  /** The height at which the floor seems to lie. */
  double floorAt(double x, double y) {
    return a * x + b * y;
  }

  /** One standard deviation of that. */
  double error(double x, double y) {
    return Math.sqrt(aa * x * x + 2 * ab * x * y + bb * y * y);
  }

  private double score(double tryA, double tryB) {
    double surprise =
        tryA * tryA / (pitchError * pitchError) + tryB * tryB / (rollError * rollError);
    if (surprise > GATE * GATE + 2) {
      return 0;
    }
    int on = 0;
    int under = 0;
    for (int i = 0; i < size; i++) {
      double above = zs[i] - tryA * xs[i] - tryB * ys[i];
      on += Math.abs(above) < tolerances[i] ? 1 : 0;
      under += above < -2 * tolerances[i] && above > -STEP ? 1 : 0;
    }
    return on < LEAST_RETURNS ? 0 : on - 4 * under - surprise;
  }

  private void refine(double nearA, double nearB, boolean believed) {
    double xx = 0;
    double xy = 0;
    double yy = 0;
    double xz = 0;
    double yz = 0;
    double x = 0;
    double y = 0;
    int on = 0;
    for (int i = 0; i < size; i++) {
      if (Math.abs(zs[i] - nearA * xs[i] - nearB * ys[i]) < tolerances[i]) {
        double weight = 1 / (tolerances[i] * tolerances[i]);
        xx += weight * xs[i] * xs[i];
        xy += weight * xs[i] * ys[i];
        yy += weight * ys[i] * ys[i];
        xz += weight * xs[i] * zs[i];
        yz += weight * ys[i] * zs[i];
        x += xs[i];
        y += ys[i];
        on++;
      }
    }
    double alone = xx * yy - xy * xy;
    found =
        new Tilt(
            (yy * xz - xy * yz) / alone,
            (xx * yz - xy * xz) / alone,
            yy / alone,
            -xy / alone,
            xx / alone,
            x / on,
            y / on);
    if (!believed) {
      return;
    }
    double share = INDEPENDENT_RETURNS / on;
    xx = share * xx + 1 / aa;
    xy = share * xy;
    yy = share * yy + 1 / bb;
    double determinant = xx * yy - xy * xy;
    aa = yy / determinant;
    ab = -xy / determinant;
    bb = xx / determinant;
    a = share * (aa * xz + ab * yz);
    b = share * (ab * xz + bb * yz);
  }
}
