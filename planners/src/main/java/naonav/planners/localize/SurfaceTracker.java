package naonav.planners.localize;

import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;

/** An iterated Kalman filter that matches each scan's patches to the faces of the map. */
final class SurfaceTracker implements Tracker {
  private final MapSurfaces surfaces;
  private final ScanMatcher matcher = new ScanMatcher();

  SurfaceTracker(LaserMap map) {
    surfaces = new MapSurfaces(map);
  }

  @Override
  public Estimate track(Estimate before, Estimate motion, Scan scan, Patches seen) {
    return match(before.compose(motion), seen);
  }

  /**
   * Along a motion that the scan does not show, the prior stands, as in a Schmidt-Kalman filter.
   */
  Estimate match(Estimate prior, Patches seen) {
    surfaces.expect(prior);
    Pose before = prior.pose();
    Pose pose = matcher.match(seen, surfaces, before, prior.covariance().matrix());
    Covariance after =
        prior.covariance().inverse().plus(Covariance.of(matcher.information())).inverse();
    Covariance hidden = matcher.observability().hidden();
    return new Estimate(
        matcher.observability().keepHidden(before, pose),
        after.plus(prior.covariance().plus(after.times(-1)).projected(hidden)));
  }
}
