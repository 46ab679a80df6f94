package naonav.planners.localize;

import naonav.planners.geometry.Pose;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Keeps track of the motions that the scans have lately not shown, such as the way along a plain
 * corridor, and decides what becomes of the error that gathers along them.
 *
 * <p>If surfaces from before come back into view, they take that error out. If new surfaces end the
 * spell, they were laid down with the error in them, and it has become drift. So has whatever grows
 * too wide for matching to pull back.
 */
final class HiddenMotions {
  /** A nodding laser sees what is far only once in so many scans. */
  static final int NOD = 40;

  /** The widest error, in metres and radians, that is kept for old surfaces to take out. */
  private static final double WIDEST = 0.055;

  private static final double WIDEST_ANGLE = 0.04;

  private final PoseFilter filter;
  private final PatchMap surfaces;
  private final DMatrixRMaj kept = new DMatrixRMaj(3, 3);

  /** What the fullest scan of the last nod left hidden, as a projection, and how long ago. */
  private Covariance hidden = Covariance.IDENTITY;

  private int age;

  /** How many surfaces there were when everything was last shown. */
  private long older;

  HiddenMotions(PoseFilter filter, PatchMap surfaces) {
    this.filter = filter;
    this.surfaces = surfaces;
  }

  /** The projection onto the hidden motions. */
  Covariance projection() {
    return age > 2 * NOD ? Covariance.IDENTITY : hidden;
  }

  /** Takes a tick in which the robot had no scan. */
  void blind() {
    age++;
  }

  /** Takes a scan that has been matched, before the filter is corrected by it. */
  void matched(ScanMatcher matcher, Pose pose) {
    Covariance now = matcher.observability().hidden();
    long fewer = count(hidden) - count(now);
    if (fewer > 0) {
      Covariance gained = hidden.plus(now.times(-1)).positive();
      anchor(matcher.shareFrom(surfaces, slot -> surfaces.addedAfter(slot, older), pose, gained));
    }
    if (fewer >= 0 || ++age > NOD) {
      hidden = now;
      age = 0;
    }
    if (count(now) == 0) {
      older = surfaces.added();
    } else if (count(hidden) > 0) {
      Covariance error = Covariance.of(filter.poseCovariance()).projected(hidden);
      double excess = Math.max(error.widest() / WIDEST, Math.sqrt(error.tt()) / WIDEST_ANGLE);
      anchor(excess > 1 ? 1 - 1 / excess : 0);
    }
  }

  /** Counts the whole error of the pose as drift, because no surface is left to take it out. */
  void forgetAll() {
    hidden = Covariance.IDENTITY;
    older = 0;
    anchor(1);
  }

  /** Counts the error along the hidden motions as drift. */
  void settle() {
    hidden = projection();
    anchor(1);
  }

  private void anchor(double share) {
    if (share > 0) {
      CommonOps_DDRM.setIdentity(kept);
      CommonOps_DDRM.addEquals(kept, -share, hidden.matrix());
      filter.anchor(kept);
    }
  }

  /** How many motions a projection keeps, which is its trace. */
  private static long count(Covariance projection) {
    return Math.round(projection.xx() + projection.yy() + projection.tt());
  }
}
