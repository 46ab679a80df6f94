package naonav.planners.route;

import java.util.ArrayDeque;
import java.util.Deque;
import naonav.planners.geometry.Point;
import org.jspecify.annotations.Nullable;

/**
 * Makes room for people. Someone who has stopped for the robot may be what shuts its only way, and
 * then each waits for the other. So the robot goes back along its own path, and comes again.
 */
final class GiveWay {
  /** How far back it goes, and how far apart the places are that it remembers, in metres. */
  private static final double RETREAT = 0.6;

  private static final double SPACING = 0.1;
  private static final int KEPT = 40;

  /** It has made room when it is this near the spot, or has tried for so many seconds. */
  private static final double THERE = 0.2;

  private static final double LONGEST = 25;

  private final Deque<Point> path = new ArrayDeque<>();
  private @Nullable Point spot;
  private double began;

  /** Notes where the robot is on its way forward. */
  void track(Point robot) {
    if (spot == null && (path.isEmpty() || path.getFirst().distanceTo(robot) > SPACING)) {
      path.addFirst(robot);
      if (path.size() > KEPT) {
        path.removeLast();
      }
    }
  }

  /** Picks a spot to go back to, if the robot has come far enough for there to be one. */
  void begin(double time, Point robot) {
    began = time;
    spot =
        path.stream().filter(point -> point.distanceTo(robot) > RETREAT).findFirst().orElse(null);
  }

  /** Where it is going back to; null while it is not. */
  @Nullable Point spot() {
    return spot;
  }

  /** Tells once that the retreat is over. */
  boolean ends(double time, Point robot) {
    boolean over = spot != null && (spot.distanceTo(robot) < THERE || time - began > LONGEST);
    spot = over ? null : spot;
    return over;
  }

  void clear() {
    spot = null;
    path.clear();
  }
}
