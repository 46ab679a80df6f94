package naonav.planners.localize;

import java.util.Arrays;
import java.util.BitSet;
import java.util.random.RandomGenerator;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.jspecify.annotations.Nullable;

/**
 * Monte Carlo localization with a sample count that adapts by KLD-sampling (Fox, 2003): few
 * particles while the belief is one tight cloud, and many while it is spread.
 */
final class ParticleFilter implements Tracker {
  static final int FEWEST = 200;
  static final int MOST = 3000;

  /** The bound ε on the divergence, and the normal quantile for holding it 99 times in 100. */
  private static final double DIVERGENCE = 0.05;

  private static final double QUANTILE = 2.33;

  /** The bins over which the belief's spread is counted, in metres and radians. They are hashed. */
  private static final double BIN = 0.15;

  private static final double BIN_ANGLE = 0.15;
  private static final int BIN_BITS = 14;

  /** A scan's beams are far from independent, so each counts as this much of one. */
  private static final double WORTH = 0.4;

  /**
   * Steps are drawn this much wider than their covariance, or the cloud would shrink to a point.
   */
  private static final Covariance JITTER = Covariance.of(0.015, 0.01);

  private final LikelihoodField field;
  private final RandomGenerator random;
  private final BitSet bins = new BitSet(1 << BIN_BITS);
  private final double[] weights = new double[MOST];
  private final double[] cumulative = new double[MOST];

  /** Each particle's x, y and heading. */
  private double[] poses = new double[3 * MOST];

  private double[] spare = new double[3 * MOST];
  private int size = MOST;
  private @Nullable Estimate estimate;

  ParticleFilter(LikelihoodField field, RandomGenerator random) {
    this.field = field;
    this.random = random;
  }

  int size() {
    return size;
  }

  @Override
  public Estimate track(Estimate before, Estimate motion, Scan scan, Patches seen) {
    if (!before.equals(estimate)) {
      scatter(before);
    }
    Covariance noise = motion.covariance().plus(JITTER);
    move(motion.pose(), noise.widest(), Math.sqrt(noise.tt()));
    estimate = weigh(BeamEnds.of(seen));
    return estimate;
  }

  /** Replaces the belief by a cloud about a pose. */
  private void scatter(Estimate centre) {
    size = MOST;
    double metres = centre.covariance().widest();
    double radians = Math.sqrt(centre.covariance().tt());
    for (int i = 0; i < size; i++) {
      poses[3 * i] = centre.pose().x() + metres * random.nextGaussian();
      poses[3 * i + 1] = centre.pose().y() + metres * random.nextGaussian();
      poses[3 * i + 2] = centre.pose().theta() + radians * random.nextGaussian();
    }
    Arrays.fill(weights, 1.0 / size);
  }

  /** Draws the next generation by weight, and moves each one with noise, until there are enough. */
  private void move(Pose motion, double metres, double radians) {
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += weights[i];
      cumulative[i] = total;
    }
    bins.clear();
    int binsUsed = 0;
    int drawn = 0;
    // Steps of the golden ratio spread the draws evenly however many there turn out to be.
    double share = random.nextDouble();
    for (int needed = FEWEST; drawn < needed; drawn++) {
      share = (share + 0.6180339887498949) % 1;
      int found = Arrays.binarySearch(cumulative, 0, size, share * total);
      int parent = 3 * Math.min(size - 1, found < 0 ? -found - 1 : found);
      double cos = Math.cos(poses[parent + 2]);
      double sin = Math.sin(poses[parent + 2]);
      int child = 3 * drawn;
      spare[child] =
          poses[parent] + cos * motion.x() - sin * motion.y() + metres * random.nextGaussian();
      spare[child + 1] =
          poses[parent + 1] + sin * motion.x() + cos * motion.y() + metres * random.nextGaussian();
      spare[child + 2] =
          Angles.wrap(poses[parent + 2] + motion.theta() + radians * random.nextGaussian());
      int bin = bin(spare[child], spare[child + 1], spare[child + 2]);
      if (!bins.get(bin)) {
        bins.set(bin);
        needed = Math.max(FEWEST, Math.min(MOST, samplesFor(++binsUsed)));
      }
    }
    double[] old = poses;
    poses = spare;
    spare = old;
    size = drawn;
    Arrays.fill(weights, 0, size, 1.0 / size);
  }

  /** Weighs the particles by a scan, and gives the cloud's mean and covariance. */
  private Estimate weigh(BeamEnds ends) {
    int best = 0;
    for (int i = 0; i < size; i++) {
      weights[i] = WORTH * field.score(ends, poses[3 * i], poses[3 * i + 1], poses[3 * i + 2]);
      best = weights[i] > weights[best] ? i : best;
    }
    double most = weights[best];
    double total = 0;
    double x = 0;
    double y = 0;
    double turn = 0;
    Covariance moments = Covariance.ZERO;
    for (int i = 0; i < size; i++) {
      weights[i] = Math.exp(weights[i] - most);
      double dx = poses[3 * i] - poses[3 * best];
      double dy = poses[3 * i + 1] - poses[3 * best + 1];
      double dt = Angles.wrap(poses[3 * i + 2] - poses[3 * best + 2]);
      total += weights[i];
      x += weights[i] * dx;
      y += weights[i] * dy;
      turn += weights[i] * dt;
      moments = moments.plus(Covariance.ofShift(dx, dy, dt).times(weights[i]));
    }
    return new Estimate(
        new Pose(
            poses[3 * best] + x / total,
            poses[3 * best + 1] + y / total,
            Angles.wrap(poses[3 * best + 2] + turn / total)),
        moments
            .times(1 / total)
            .plus(Covariance.ofShift(x / total, y / total, turn / total).times(-1))
            .plus(JITTER));
  }

  /** Fox's bound, by the Wilson-Hilferty approximation of the chi-square quantile. */
  private static int samplesFor(int bins) {
    if (bins < 2) {
      return 0;
    }
    double ninth = 2.0 / (9 * (bins - 1));
    double root = 1 - ninth + Math.sqrt(ninth) * QUANTILE;
    return (int) ((bins - 1) / (2 * DIVERGENCE) * root * root * root);
  }

  private static int bin(double x, double y, double theta) {
    int key =
        ((int) Math.floor(x / BIN) * 8191 + (int) Math.floor(y / BIN)) * 127
            + (int) Math.floor(theta / BIN_ANGLE);
    return (key * 0x9E3779B1) >>> (Integer.SIZE - BIN_BITS);
  }
}
