package naonav.planners.localize;

import naonav.planners.geometry.Scan;

/** Follows one pose on a prior map from scan to scan. It never looks far, so it never jumps. */
interface Tracker {
  /**
   * One step of the filter.
   *
   * @param motion since the last step
   * @param seen the scan's patches
   */
  Estimate track(Estimate before, Estimate motion, Scan scan, Patches seen);
}
