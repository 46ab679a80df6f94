package naonav.planners.localize;

import naonav.planners.geometry.Pose;

/**
 * Surfaces that are known well against one another, in a frame whose error the pose filter
 * estimates.
 */
final class LocalMap {
  /** About 600 m of wall. */
  private static final int REMEMBERED = 4096;

  /** A patch is new if the nearest like it is this many metres along, or this many out. */
  private static final double NEW_ALONG = 0.09;

  private static final double NEW_OUT = 0.12;

  /** Old patches hold the drift down, so only a view with far less variance replaces one. */
  private static final double FAR_BETTER = 6;

  final PatchMap surfaces = new PatchMap(REMEMBERED);
  final PoseStates error;

  /** The present scan's patches, in this map's frame. */
  final Patches placed = new Patches(ScanMatcher.MOST_PATCHES);

  /** Where this map's frame lies in the local one. */
  Pose frame = Pose.ORIGIN;

  /** How many patches have lately matched in a scan, and the share that did in the last. */
  double support;

  double lastFit;

  /** Counts up with each scan that shows it as a plain corridor, and down with the others. */
  int corridor;

  private final Pairing pair = new Pairing();

  LocalMap(PoseStates error) {
    this.error = error;
  }

  /** Moves the frame by what has been learned of its error, which is given at a pose. */
  void settle(Pose robot) {
    Pose by = error.takeMean();
    Pose pivot = new Pose(robot.x(), robot.y(), 0);
    frame =
        new Pose(pivot.x() + by.x(), pivot.y() + by.y(), by.theta())
            .compose(frame.relativeTo(pivot));
  }

  /** Places patches that are given in another frame, which lies so in the local one. */
  void place(Patches patches, Pose from) {
    Pose inMap = from.relativeTo(frame);
    placed.place(patches, inMap.x(), inMap.y(), inMap.theta());
  }

  /** The surface that a placed patch is another view of, or none. It counts as seen again. */
  int recognize(int patch) {
    int known = surfaces.nearest(placed, patch);
    if (known == PatchMap.NONE) {
      return known;
    }
    pair.measure(placed, patch, surfaces.patches(), known);
    if (Math.abs(pair.out) > NEW_OUT) {
      return PatchMap.NONE;
    }
    surfaces.seenAgain(known);
    return Math.abs(pair.along) > NEW_ALONG ? PatchMap.NONE : known;
  }

  /** Whether a placed patch should take the place of a surface. */
  boolean betters(int patch, int known) {
    return FAR_BETTER * placed.variance(patch) < surfaces.patches().variance(known);
  }

  /** Takes over the surfaces of another map that it lacks. */
  void absorb(LocalMap other) {
    Patches one = new Patches(1);
    for (int slot = 0; slot < other.surfaces.size(); slot++) {
      one.become(other.surfaces.patches(), slot);
      place(one, other.frame);
      if (other.surfaces.isCurrent(slot) && recognize(0) == PatchMap.NONE) {
        surfaces.add(placed, 0);
      }
    }
    support += other.support;
  }
}
