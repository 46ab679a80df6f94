package naonav.controller.pilot;

import java.util.ArrayList;
import java.util.List;
import naonav.controller.estimate.Estimator;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Pose;

/**
 * Some poses that the map was drawn from. A loop that closes in many small steps moves the present
 * pose by little each time, and yet can leave far parts of the map where they no longer belong.
 */
final class DrawnPath {
  /** A pose is kept every so many metres, and at most so many of them. */
  private static final double SPACING = 2;

  private static final int MOST = 200;

  /** The map is out of date once one of them has moved by this many metres. */
  private static final double MOVED = 0.1;

  private final List<Pinned<Pose>> corrected = new ArrayList<>();
  private final List<Pose> drawn = new ArrayList<>();
  private int next;

  /**
   * Notes the present pose, and tells whether the past has moved. Each call checks one past pose.
   */
  boolean isStale(Estimator estimator) {
    if (drawn.isEmpty()
        || drawn.get(drawn.size() - 1).distanceTo(estimator.fix().pose()) > SPACING) {
      if (drawn.size() == MOST) {
        // The first poses hang on the start, and move least.
        corrected.remove(0);
        drawn.remove(0);
      }
      corrected.add(estimator.trace());
      drawn.add(corrected.get(corrected.size() - 1).now());
    }
    next = (next + 1) % drawn.size();
    return corrected.get(next).now().distanceTo(drawn.get(next)) > MOVED;
  }

  /** Notes that the map is drawn again, and gives the most metres by which a part of it moves. */
  double redrawn() {
    double most = 0;
    for (int i = 0; i < drawn.size(); i++) {
      Pose now = corrected.get(i).now();
      Pose before = drawn.set(i, now);
      most =
          Math.max(
              most,
              now.distanceTo(before)
                  + SPACING * Math.abs(Angles.wrap(now.theta() - before.theta())));
    }
    return most;
  }
}
