package naonav.planners.localize;

import java.util.List;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;

/** Matches each scan to the surfaces seen before, and corrects the pose filter by it. */
final class ScanTracker {
  /** A surface is forgotten after this many metres of walking without a sight of it. */
  private static final double SPAN = 12;

  /** After a doubted move, a scan that fits worse than this is from somewhere else. */
  private static final double LEAST_FIT = 0.25;

  /** After a single step of this many metres, or twice the radians, nothing may be seen twice. */
  private static final double STRIDE = 0.15;

  /** A step of this many metres, or twice the radians, is more than a NAO takes in a tick. */
  private static final double BRISK = 0.04;

  /** How far off a long step may be in which a wheel or a foot slipped. */
  private static final Covariance SLIP = Covariance.of(0.35, 0.25);

  /** A scan that fits this well is not tried as a slip. */
  private static final double GOOD_FIT = 0.8;

  /** A scan whose fit is under this share of the last one's is tried as a slip. */
  private static final double SUDDEN = 0.5;

  /** A slip that odometry gave no cause to expect needs so many patches: a few fit anywhere. */
  private static final int SLIP_WITNESSES = 15;

  /** A match that is this far from what was expected, in chi-square, needs as many. */
  private static final double SURPRISING = 20;

  /** The share of a map's support that is left after a scan. A nod takes some thirty. */
  private static final double SUPPORT_KEPT = 0.97;

  /** A hidden motion with less than this share of a turn in it is the way along a corridor. */
  private static final double STRAIGHT = 0.02;

  /** It takes so many scans to make a corridor. One that shows everything undoes several. */
  private static final int CORRIDOR = 15;

  private static final int UNDONE = 5;

  /** The variance that a tick adds even to a robot that stands: it may be nudged. */
  private static final double NUDGE = 1e-7;

  private final PoseFilter filter;
  private final MapFrames frames;
  private final SurfaceLearner learner;
  private final ScanMatcher matcher = new ScanMatcher();
  private final Patches seen = new Patches(ScanMatcher.MOST_PATCHES);
  private double fit;
  private boolean heldHeading;

  ScanTracker(PoseFilter filter) {
    this.filter = filter;
    frames = new MapFrames(filter);
    learner = new SurfaceLearner(frames);
  }

  MapFrames frames() {
    return frames;
  }

  /** The share of the last scan that lay on surfaces seen before. */
  double fit() {
    return fit;
  }

  /** Whether the last scan showed how the robot is turned against surfaces seen before. */
  boolean heldHeading() {
    return heldHeading;
  }

  /**
   * Takes a scan, after the motion that led to it.
   *
   * @param walked the metres walked in all
   * @param doubted whether the robot has moved in a way that odometry missed
   */
  void track(Scan laser, Pose motion, double walked, boolean standing, boolean doubted) {
    boolean strode = exceeds(motion, STRIDE);
    filter.widen(NUDGE, NUDGE);
    seen.fitWithPosts(laser);
    frames.beginScan(standing);
    fit = 0;
    heldHeading = false;
    List<LocalMap> maps = frames.maps();
    for (int k = 0; k < maps.size(); k++) {
      LocalMap map = maps.get(k);
      map.surfaces.age(walked, 0, SPAN);
      Pose matched = match(map, Covariance.ZERO);
      if (k == 0 && doubted && matcher.fit() < LEAST_FIT) {
        frames.clear();
        break;
      }
      if (k == 0 && matcher.fit() < (exceeds(motion, BRISK) ? GOOD_FIT : SUDDEN * map.lastFit)) {
        matched = allowingForASlip(map, matched, motion);
      }
      take(map, matched, strode, k == 0);
    }
    learner.learn(seen, walked, strode);
  }

  private void take(LocalMap map, Pose matched, boolean strode, boolean trusted) {
    map.lastFit = matcher.fit();
    map.support *= SUPPORT_KEPT;
    Estimate expected = new Estimate(frames.sensor().relativeTo(map.frame), frames.prior(map));
    if (!trusted
        && matcher.agreeing() < SLIP_WITNESSES
        && expected.surprise(matched) > SURPRISING) {
      return;
    }
    fit = Math.min(1, fit + matcher.fit());
    Covariance hidden = matcher.observability().hidden();
    long count = Math.round(hidden.xx() + hidden.yy() + hidden.tt());
    if (count < PoseStates.AXES) {
      map.support += matcher.agreeing();
      heldHeading |= hidden.tt() < STRAIGHT;
      frames.correct(map, matched, matcher.information());
    }
    boolean straight = count == 1 && hidden.tt() < STRAIGHT;
    map.corridor += straight ? 1 : count == 0 ? -UNDONE : 0;
    map.corridor = Math.max(0, Math.min(2 * CORRIDOR, map.corridor));
    if (strode ? count > 0 : straight && map.corridor > CORRIDOR) {
      frames.slide(map, hidden);
    }
  }

  /**
   * Matches again as if the step had slipped. If that is clearly better, the filter is put there,
   * so that it does not learn the slip as a steady error.
   */
  private Pose allowingForASlip(LocalMap map, Pose matched, Pose motion) {
    boolean brisk = exceeds(motion, BRISK);
    if (!brisk && seen.size() <= SLIP_WITNESSES) {
      return matched;
    }
    double agreeing = matcher.agreeing();
    Covariance slip =
        exceeds(motion, STRIDE) || matcher.fit() < SUDDEN * map.lastFit
            ? SLIP
            : Covariance.of(
                1.5 * OdometryNoise.length(motion) + BRISK, 0.5 * Math.abs(motion.theta()) + BRISK);
    Pose slipped = match(map, slip);
    boolean credible = brisk || (matcher.fit() > SUDDEN && matcher.agreeing() > SLIP_WITNESSES);
    if (credible && matcher.agreeing() > 1.05 * agreeing + 2) {
      filter.moveTo(map.frame.compose(slipped));
    }
    return match(map, Covariance.ZERO);
  }

  private Pose match(LocalMap map, Covariance besides) {
    return matcher.match(
        seen,
        map.surfaces,
        frames.sensor().relativeTo(map.frame),
        frames.prior(map).plus(besides).matrix());
  }

  private static boolean exceeds(Pose motion, double metres) {
    return OdometryNoise.length(motion) > metres || Math.abs(motion.theta()) > 2 * metres;
  }
}
