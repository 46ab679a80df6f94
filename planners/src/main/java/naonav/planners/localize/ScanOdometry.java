package naonav.planners.localize;

import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Odometry corrected by matching each scan to the surfaces seen before. It needs no map, and its
 * pose never jumps. It forgets what it has not seen for some way, and leaves it to loop closure to
 * recognize a place that it comes back to.
 *
 * <p>A surface is only remembered once it has been seen at the same place twice, some ticks apart,
 * so a walking person does not drag the estimate along.
 */
public final class ScanOdometry {
  /** About 2 km of wall, in half a megabyte. */
  private static final int REMEMBERED = 16_384;

  /** A surface is forgotten after this many metres of walking without a sight of it. */
  private static final double SPAN = 12;

  /** Scans between two looks for new surfaces. */
  private static final int LEARN_EVERY = 5;

  /** A look is kept for so many scans. A nodding laser sees what is far only once in a nod. */
  private static final int LOOKS_SPAN = 40;

  /** The body sways to and fro once in two steps. */
  private static final int SCANS_PER_SWAY = 8;

  /**
   * A robot that has stood for this many ticks has stopped swaying, and matches one scan in so
   * many.
   */
  private static final int SETTLED = 20;

  /** A patch is new if the nearest like it is this many metres along, or this many out. */
  private static final double NEW_ALONG = 0.09;

  private static final double NEW_OUT = 0.12;

  /**
   * Old patches hold the drift down, so only a view with this many times less variance replaces
   * one.
   */
  private static final double FAR_BETTER = 6;

  /** After a doubted move, a scan that fits worse than this is from somewhere else. */
  private static final double LEAST_FIT = 0.25;

  /** After a single step of this many metres or radians, what is seen may not be seen twice. */
  private static final double STRIDE = 0.15;

  /** How far off a long step may be in which a wheel or a foot slipped. */
  private static final Covariance SLIP = Covariance.of(0.35, 0.25);

  /** A scan that fits this well is not tried as a slip. */
  private static final double GOOD_FIT = 0.8;

  /**
   * A step of this many metres, or twice the radians, is more than a walking NAO takes in a tick.
   */
  private static final double BRISK = 0.04;

  /** A scan whose fit is under this share of the last one's is tried as a slip. */
  private static final double SUDDEN = 0.5;

  /** A slip that odometry gave no cause to expect needs so many patches: a few fit anywhere. */
  private static final int SLIP_WITNESSES = 15;

  /** The variance that a tick adds even to a robot that stands: it may be nudged. */
  private static final double NUDGE = 1e-7;

  private final PoseFilter filter;
  private final ScanMatcher matcher = new ScanMatcher();
  private final PatchMap surfaces = new PatchMap(REMEMBERED);
  private final PatchMap lastLooks = new PatchMap(2 * ScanMatcher.MOST_PATCHES);
  private final Pairing pair = new Pairing();
  private final Patches seen = new Patches(ScanMatcher.MOST_PATCHES);
  private final Drift drift;

  /** The motions that the fullest scan of the last nod showed, as a projection. */
  private final DMatrixRMaj shown = CommonOps_DDRM.identity(3);

  private long shownAt;
  private Pose pose;
  private Estimate step = Estimate.STILL;
  private double walked;
  private double lastFit;
  private long stillTicks;
  private long scans;
  private boolean doubted;

  public ScanOdometry(Pose start, OdometryNoise noise) {
    filter = new PoseFilter(start, noise);
    drift = new Drift(noise);
    pose = start;
  }

  /**
   * Takes one tick's motion and scan. With a scan, the pose is the one that it was taken from, sway
   * included.
   */
  public Pose update(Pose motion, @Nullable Scan laser) {
    boolean still = motion.x() == 0 && motion.y() == 0 && motion.theta() == 0;
    stillTicks = still && !doubted ? stillTicks + 1 : 0;
    if (stillTicks > SETTLED && stillTicks % SETTLED != 0) {
      step = Estimate.STILL;
      return pose;
    }
    Pose before = pose;
    filter.predict(motion);
    walked += OdometryNoise.length(motion);
    pose = laser == null ? filter.pose() : match(laser, motion, still);
    Covariance error = drift.of(motion, filter, laser == null ? null : matcher.observability());
    step = new Estimate(pose.relativeTo(before), error.turned(-before.theta()));
    return pose;
  }

  /** The motion that the last update found, with its error. */
  public Estimate step() {
    return step;
  }

  /** Says that the pose has been corrected by a landmark, so that its drift counts from here. */
  public void placed() {
    drift.placed();
  }

  /** Says whether a gyro corrects the turns of the motions that it is given. */
  public void withGyro(boolean works) {
    drift.withGyro(works);
  }

  /** The share of the last scan that lay on surfaces seen before. */
  public double fit() {
    return lastFit;
  }

  /** Says that the robot moved in a way that odometry missed, by about this much. */
  public void doubt(double metres, double radians) {
    filter.widen(metres * metres, radians * radians);
    doubted = true;
  }

  private Pose match(Scan laser, Pose motion, boolean still) {
    boolean strode = OdometryNoise.length(motion) > STRIDE || Math.abs(motion.theta()) > 2 * STRIDE;
    boolean brisk = OdometryNoise.length(motion) > BRISK || Math.abs(motion.theta()) > 2 * BRISK;
    filter.widen(NUDGE, NUDGE);
    surfaces.age(walked, SPAN);
    seen.fit(laser);
    Pose matched = match();
    if (doubted && matcher.fit() < LEAST_FIT) {
      surfaces.clear();
      matched = match();
    } else if (matcher.fit() < (brisk ? GOOD_FIT : SUDDEN * lastFit)) {
      Covariance slip =
          strode || matcher.fit() < SUDDEN * lastFit
              ? SLIP
              : Covariance.of(
                  1.5 * OdometryNoise.length(motion) + BRISK,
                  0.5 * Math.abs(motion.theta()) + BRISK);
      matched = allowingFor(slip, brisk);
    }
    doubted = false;
    lastFit = matcher.fit();
    filter.correct(matched, matcher.information(), strode || still ? 1 : SCANS_PER_SWAY);
    filter.anchor(shownLately());
    boolean trusting = strode || surfaces.isEmpty();
    if (scans++ % LEARN_EVERY == 0 || trusting) {
      learn(matcher.placed(), trusting);
    }
    return matched;
  }

  /**
   * Matches again as if the step had slipped. If that is clearly better, the filter is put there,
   * so that it does not learn the slip as a steady error.
   */
  private Pose allowingFor(Covariance slip, boolean brisk) {
    double agreeing = matcher.agreeing();
    Pose expected = filter.pose();
    Pose slipped =
        matcher.match(
            seen, surfaces, expected, Covariance.of(filter.sensorCovariance()).plus(slip).matrix());
    boolean credible = brisk || (matcher.fit() > SUDDEN && matcher.agreeing() > SLIP_WITNESSES);
    if (credible && matcher.agreeing() > 1.05 * agreeing + 2) {
      filter.moveTo(slipped);
    }
    return match();
  }

  /** What a nod hides for a moment stays uncertain, so that the next level scan corrects it. */
  private DMatrixRMaj shownLately() {
    DMatrixRMaj now = matcher.observability().shown();
    if (CommonOps_DDRM.trace(now) > CommonOps_DDRM.trace(shown) - 0.5
        || scans - shownAt > LOOKS_SPAN) {
      shown.setTo(now);
      shownAt = scans;
    }
    return shown;
  }

  private Pose match() {
    return matcher.match(seen, surfaces, filter.pose(), filter.sensorCovariance());
  }

  private void learn(Patches placed, boolean trusting) {
    for (int i = 0; i < placed.size(); i++) {
      int known = surfaces.nearest(placed, i);
      if (known != PatchMap.NONE) {
        pair.measure(placed, i, surfaces.patches(), known);
        if (Math.abs(pair.out) <= NEW_OUT) {
          surfaces.seenAgain(known);
        }
      }
      if (known == PatchMap.NONE
          || Math.abs(pair.along) > NEW_ALONG
          || Math.abs(pair.out) > NEW_OUT) {
        if (trusting || seenBefore(placed, i)) {
          surfaces.add(placed, i);
        }
      } else if (FAR_BETTER * placed.variance(i) < surfaces.patches().variance(known)
          && (trusting || seenBefore(placed, i))) {
        surfaces.replace(known, placed, i);
      }
    }
    lastLooks.age((double) scans, LOOKS_SPAN);
    for (int i = 0; i < placed.size(); i++) {
      lastLooks.add(placed, i);
    }
  }

  private boolean seenBefore(Patches placed, int patch) {
    int before = lastLooks.nearest(placed, patch);
    if (before == PatchMap.NONE) {
      return false;
    }
    pair.measure(placed, patch, lastLooks.patches(), before);
    return pair.agrees();
  }
}
