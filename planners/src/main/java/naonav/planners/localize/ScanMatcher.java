package naonav.planners.localize;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds the likeliest pose of a scan on a map of patches, given a prior belief: iterated closest
 * patches by Gauss-Newton, with a Cauchy kernel that narrows as it closes in.
 *
 * <p>Along a direction that the scan does not show, the prior stands: see {@link Observability}.
 */
final class ScanMatcher {
  static final int MOST_PATCHES = 512;

  /** The Cauchy kernel's width, in variances. */
  private static final double KERNEL = 4;

  /** How far off a start may be and still find the answer, in metres and radians. */
  private static final double PULL_IN = 0.15;

  private static final double PULL_IN_ANGLE = 0.08;

  /** So many of the patches are enough to choose among the starts. */
  private static final int FEW = 32;

  /** The most starts to each side of the prior's mean, in position and in heading. */
  private static final int MOST_SHIFTS = 3;

  private static final int MOST_TURNS = 6;

  private final Patches few = new Patches(FEW);
  private final Patches placed = new Patches(MOST_PATCHES);
  private final int[] partners = new int[MOST_PATCHES];
  private final Pairing pair = new Pairing();
  private final Observability observability = new Observability();
  private final DMatrixRMaj information = new DMatrixRMaj(3, 3);

  private final DMatrixRMaj priorInformation = new DMatrixRMaj(3, 3);
  private final DMatrixRMaj square = new DMatrixRMaj(3, 3);
  private final DMatrixRMaj gradient = new DMatrixRMaj(3, 1);
  private final DMatrixRMaj vector = new DMatrixRMaj(3, 1);

  /** How far the estimate is from the prior's mean. */
  private final DMatrixRMaj offset = new DMatrixRMaj(3, 1);

  private Patches seen = new Patches(0);
  private double agreeing;

  /** The likeliest pose of some patches, which are in the robot's frame. */
  Pose match(Patches patches, Surfaces map, Pose mean, DMatrixRMaj covariance) {
    seen = patches;
    CommonOps_DDRM.invert(covariance, priorInformation);
    double shift = Math.sqrt(Math.max(covariance.get(0, 0), covariance.get(1, 1)));
    double turn = Math.sqrt(covariance.get(2, 2));
    offset.zero();
    boolean sure = turn < 0.7 * PULL_IN_ANGLE && shift < 0.4 * PULL_IN;
    if (!sure && map.worthSearching()) {
      chooseStart(
          map,
          mean,
          (int) Math.min(MOST_SHIFTS, 2 * shift / PULL_IN),
          (int) Math.min(MOST_TURNS, 3 * turn / PULL_IN_ANGLE));
    }
    int rounds = sure ? 3 : 8;
    double slack = 1;
    for (int round = 0; round < rounds; round++) {
      accumulate(map, mean, !sure || round < 2, round + 1 < rounds ? slack : 0);
      if (round == 0 || round + 1 == rounds) {
        observability.judge(covariance);
      }
      observability.dropHidden(information, gradient);
      step();
      slack /= sure ? 4 : 2;
    }
    place(mean);
    return new Pose(
        mean.x() + offset.get(0),
        mean.y() + offset.get(1),
        Angles.wrap(mean.theta() + offset.get(2)));
  }

  /** What the last scan told of x, y and heading: an inverse covariance that may be singular. */
  DMatrixRMaj information() {
    return information;
  }

  /** Which motions the last scan showed. */
  Observability observability() {
    return observability;
  }

  /** The last scan's patches, at the pose that was found. */
  Patches placed() {
    return placed;
  }

  /** How many of those lie on the map. */
  double agreeing() {
    return agreeing;
  }

  /** The share of those that lie on the map. */
  double fit() {
    return seen.size() == 0 ? 0 : agreeing / seen.size();
  }

  /**
   * Tries starts across the prior, and leaves the offset at the one that fits best after a step or
   * two.
   */
  private void chooseStart(Surfaces map, Pose mean, int shifts, int turns) {
    Patches all = seen;
    few.thin(all, all.size(), FEW);
    seen = few;
    DMatrixRMaj best = new DMatrixRMaj(3, 1);
    double bestScore = Double.NEGATIVE_INFINITY;

    for (int turn = -turns; turn <= turns; turn++) {
      for (int row = -shifts; row <= shifts; row++) {
        for (int column = -shifts; column <= shifts; column++) {
          offset.set(0, column * 1.5 * PULL_IN);
          offset.set(1, row * 1.5 * PULL_IN);
          offset.set(2, turn * PULL_IN_ANGLE);
          for (double slack = 2; slack > 0.4; slack /= 3) {
            accumulate(map, mean, true, slack);
            step();
          }
          accumulate(map, mean, false, 0.25);
          CommonOps_DDRM.mult(priorInformation, offset, vector);
          double score =
              agreeing * all.size() / Math.max(1, few.size())
                  - CommonOps_DDRM.dot(offset, vector) / 2;
          if (score > bestScore) {
            bestScore = score;
            best.setTo(offset);
          }
        }
      }
    }
    offset.setTo(best);
    seen = all;
  }

  /**
   * Sums the normal equations. {@code slack} is how far off the estimate may still be, where 1 is
   * the sway.
   */
  private void accumulate(Surfaces map, Pose mean, boolean pairAnew, double slack) {
    place(mean);
    information.zero();
    observability.clear();
    gradient.zero();
    agreeing = 0;
    for (int i = 0; i < placed.size(); i++) {
      if (pairAnew) {
        partners[i] = map.nearest(placed, i);
      }
      if (partners[i] != Surfaces.NONE) {
        pair.measure(placed, i, map.patches(), partners[i]);
        double x = placed.x(i) - mean.x() - offset.get(0);
        double y = placed.y(i) - mean.y() - offset.get(1);
        double lever = x * pair.normalY - y * pair.normalX;
        double tolerance = pair.variance + slack * slack * (4e-4 + 6e-4 * lever * lever);
        double trust = 1 / (1 + pair.out * pair.out / (KERNEL * tolerance));
        double weight = trust * trust / pair.variance;
        agreeing += trust;
        addOuter(information, weight, pair.normalX, pair.normalY, lever);
        observability.add(x, y, pair, trust * placed.length(i));
        gradient.plus(0, weight * pair.out * pair.normalX);
        gradient.plus(1, weight * pair.out * pair.normalY);
        gradient.plus(2, weight * pair.out * lever);
      }
    }
  }

  /** One Gauss-Newton step on the scan's cost plus the prior's. */
  private void step() {
    vector.setTo(gradient);
    CommonOps_DDRM.multAdd(priorInformation, offset, vector);
    CommonOps_DDRM.add(information, priorInformation, square);
    CommonOps_DDRM.invert(square);
    CommonOps_DDRM.multAdd(-1, square, vector, offset);
  }

  private void place(Pose mean) {
    placed.place(
        seen, mean.x() + offset.get(0), mean.y() + offset.get(1), mean.theta() + offset.get(2));
  }

  /** Adds a multiple of the outer product of (a, b, c) with itself. */
  static void addOuter(DMatrixRMaj sum, double weight, double a, double b, double c) {
    double[] cells = sum.data;
    for (int row = 0; row < 3; row++) {
      double factor = weight * (row == 0 ? a : row == 1 ? b : c);
      cells[3 * row] += factor * a;
      cells[3 * row + 1] += factor * b;
      cells[3 * row + 2] += factor * c;
    }
  }
}
