package naonav.planners.vision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;

/** Pairs the features of two views, and finds the turn on which most pairs agree. */
final class Matcher {
  /**
   * Two descriptors match if they differ in at most so many bits, and the next best in far more.
   */
  private static final int MOST_BITS = 70;

  private static final double RATIO = 0.85;

  /** How far off the reported tilts may be, and how far pairs that agree may differ, in radians. */
  private static final double TILT = 0.16;

  private static final double AGREEMENT = 0.03;

  /** The inverse of the nearest distance at which features are expected, in metres. */
  private static final double NEAREST = 1.2;

  /** A feature of the key frame, and the same one in the present view. */
  record Pair(int key, int now) {}

  /**
   * The pairs that agree on one turn.
   *
   * @param turn the body's since the key frame, roughly
   */
  record Consensus(List<Pair> pairs, double turn) {}

  /**
   * How a pair has moved beyond what was expected, in radians to the left and up.
   *
   * @param nearLeft how much of that would be parallax if the feature were as near as can be
   */
  private record Shift(Pair pair, double left, double up, double nearLeft, double nearUp) {
    /** The squared distance from a shift of the whole view, at the depth that fits best. */
    double misfit(double allLeft, double allUp) {
      double dx = left - allLeft;
      double dy = up - allUp;
      double share =
          (dx * nearLeft + dy * nearUp) / (nearLeft * nearLeft + nearUp * nearUp + 1e-12);
      share = Math.max(0, Math.min(1, share));
      dx -= share * nearLeft;
      dy -= share * nearUp;
      return dx * dx + dy * dy;
    }
  }

  private Matcher() {}

  /**
   * Matches two views.
   *
   * @param moved the body's expected pose in the frame that it had at the key frame
   * @param window the most that the expected turn can be off, in radians
   */
  static Consensus match(View key, View now, Lens lens, Pose moved, double window) {
    Vec3[] before = key.rays(lens, 0);
    Vec3[] after = now.rays(lens, moved.theta());
    Vec3 travel = new Vec3(moved.x(), moved.y(), 0);
    double nearest = NEAREST + Math.max(key.nearness(), now.nearness());
    double reach = Math.hypot(window, TILT) + travel.length() * nearest / 2;
    List<Shift> shifts = new ArrayList<>();
    for (Pair pair : pairs(key.features(), now.features(), before, after, Math.cos(reach))) {
      Vec3 far = before[pair.key];
      Vec3 near = far.plus(-nearest, travel);
      shifts.add(
          new Shift(
              pair,
              Angles.wrap(after[pair.now].azimuth() - far.azimuth()),
              after[pair.now].slope() - far.slope(),
              Angles.wrap(near.azimuth() - far.azimuth()),
              near.slope() - far.slope()));
    }
    Shift best = null;
    double most = 0;
    for (Shift candidate : shifts) {
      double support = 0;
      if (Math.abs(candidate.left) < window && Math.abs(candidate.up) < TILT) {
        for (Shift shift : shifts) {
          support +=
              Math.max(0, 1 - shift.misfit(candidate.left, candidate.up) / (AGREEMENT * AGREEMENT));
        }
      }
      best = support > most ? candidate : best;
      most = Math.max(most, support);
    }
    List<Pair> agreeing = new ArrayList<>();
    for (Shift shift : shifts) {
      if (best != null && shift.misfit(best.left, best.up) < 2 * AGREEMENT * AGREEMENT) {
        agreeing.add(shift.pair);
      }
    }
    return new Consensus(agreeing, moved.theta() - (best == null ? 0 : best.left));
  }

  /** The features that are each other's best match among those in about the same direction. */
  private static List<Pair> pairs(
      Features key, Features now, Vec3[] before, Vec3[] after, double leastCosine) {
    int[] chosenBy = new int[key.size()];
    int[] fewest = new int[key.size()];
    Arrays.fill(chosenBy, -1);
    Arrays.fill(fewest, MOST_BITS + 1);
    for (int i = 0; i < now.size(); i++) {
      int best = -1;
      int first = Integer.MAX_VALUE;
      int second = Integer.MAX_VALUE;
      for (int j = 0; j < key.size(); j++) {
        if (before[j].dot(after[i]) > leastCosine) {
          int bits = now.distance(i, key, j);
          second = Math.min(second, Math.max(first, bits));
          best = bits < first ? j : best;
          first = Math.min(first, bits);
        }
      }
      if (best >= 0 && first < RATIO * second && first < fewest[best]) {
        fewest[best] = first;
        chosenBy[best] = i;
      }
    }
    List<Pair> pairs = new ArrayList<>();
    for (int j = 0; j < chosenBy.length; j++) {
      if (chosenBy[j] >= 0) {
        pairs.add(new Pair(j, chosenBy[j]));
      }
    }
    return pairs;
  }
}
