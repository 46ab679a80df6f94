package naonav.planners.localize;

import java.util.List;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pose again after a step that went wrong, where scans are so far apart that matching one
 * to the last cannot be relied on, as in a thinned log. A walking robot's never are.
 */
final class SlipRecovery {
  /** Scans are far apart if the mean of the last few steps has this many metres plus radians. */
  private static final double SPARSE = 0.3;

  private static final double LATEST_SHARE = 0.2;

  /** The odds against any slip. */
  private static final double UNUSUAL = 2;

  /**
   * How far a slip may take the pose: metres, plus a share of the step up to a limit, and radians.
   */
  private static final double SLIP = 0.4;

  private static final double SLIP_SHARE = 0.5;
  private static final double LONGEST_STEP = 4;
  private static final double SLIP_ANGLE = 0.35;
  private static final double SIGMAS = 3;
  private static final int PEAKS = 10;

  private final LaserMap map;
  private final SurfaceTracker tracker;
  private double meanStep;
  private double lastLength;

  SlipRecovery(LaserMap map) {
    this.map = map;
    tracker = new SurfaceTracker(map);
  }

  /** Takes the motion between two scans. */
  void note(Pose motion) {
    lastLength = Math.min(LONGEST_STEP, OdometryNoise.length(motion));
    meanStep += LATEST_SHARE * (lastLength + Math.abs(motion.theta()) - meanStep);
  }

  /** A pose close to the tracked one that suits a scan clearly better, or null if there is none. */
  @Nullable Estimate recover(Estimate tracked, Patches seen) {
    if (meanStep < SPARSE) {
      return null;
    }
    List<Panorama.Sighting> sightings =
        List.copyOf(Panorama.sightings(Pose.ORIGIN, seen, Panorama.Age.NEW).values());
    double least = MatchCost.of(map, sightings, Pose.ORIGIN, tracked.pose()).cost() - UNUSUAL;
    if (least <= 0) {
      return null;
    }
    double metres = SLIP + SLIP_SHARE * lastLength;
    Estimate slipped = tracked.widened(Covariance.of(metres, SLIP_ANGLE));
    PoseSearch.Window window =
        new PoseSearch.Window(
            Box.around(tracked.pose().position(), SIGMAS * metres),
            place -> map.roomAt(place, 0),
            tracked.pose().theta(),
            SIGMAS * SLIP_ANGLE);
    Estimate best = null;
    for (PoseSearch.Peak peak : PoseSearch.find(map.field(), BeamEnds.of(seen), window, PEAKS)) {
      Estimate matched = tracker.match(new Estimate(peak.pose(), PoseSearch.ERROR), seen);
      double cost =
          MatchCost.of(map, sightings, Pose.ORIGIN, matched.pose()).cost()
              + slipped.surprise(matched.pose()) / 2;
      if (cost < least) {
        least = cost;
        best = matched;
      }
    }
    return best;
  }
}
