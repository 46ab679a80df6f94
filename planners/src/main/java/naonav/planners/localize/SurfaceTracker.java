package naonav.planners.localize;

import naonav.planners.geometry.Angles;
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
   * Each scan has a corridor's direction a little differently, and together they would seem to tell
   * how far along it the robot is.
   */
  Estimate match(Estimate prior, Patches seen) {
    surfaces.expect(prior);
    Pose before = prior.pose();
    Pose pose = matcher.match(seen, surfaces, before, prior.covariance().matrix());
    Covariance after =
        prior.covariance().inverse().plus(Covariance.of(matcher.information())).inverse();
    Covariance hidden = matcher.observability().hidden();
    double dx = pose.x() - before.x();
    double dy = pose.y() - before.y();
    double turn = Angles.wrap(pose.theta() - before.theta());
    return new Estimate(
        new Pose(
            pose.x() - hidden.xx() * dx - hidden.xy() * dy - hidden.xt() * turn,
            pose.y() - hidden.xy() * dx - hidden.yy() * dy - hidden.yt() * turn,
            Angles.wrap(pose.theta() - hidden.xt() * dx - hidden.yt() * dy - hidden.tt() * turn)),
        after.plus(prior.covariance().plus(after.times(-1)).projected(hidden)));
  }
}
