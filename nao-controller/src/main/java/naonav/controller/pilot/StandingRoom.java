package naonav.controller.pilot;

import naonav.controller.settings.RouteSettings;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;

/** Finds where the body can stand nearest to a goal that is too close to something. */
final class StandingRoom {
  /** A goal counts as reached from this many metres, if the body has no room nearer. */
  static final double NEAR_ENOUGH = RouteSettings.NEAR_ENOUGH;

  /** From farther than this many metres, what is around the goal is not seen well enough. */
  private static final double SEEN = 0.7;

  private static final double STEP = 0.015;
  private static final int DIRECTIONS = 32;

  private StandingRoom() {}

  /**
   * The nearest spot to a goal that has {@code bodyRoom} all round it, on the robot's side of
   * things. It is the goal itself if that has room, or is far off, or has no such spot near enough.
   *
   * @param doubt how much nearer things may be than the scan has them, in metres
   */
  static Point nearest(Point goal, Scan obstacles, double bodyRoom, double doubt) {
    double room = bodyRoom + doubt;
    if (Math.hypot(goal.x(), goal.y()) > SEEN || hasRoom(goal, obstacles, room)) {
      return goal;
    }
    double toRobot = goal.bearingTo(new Point(0, 0));
    for (double off = STEP; off < NEAR_ENOUGH + doubt; off += STEP) {
      for (int i = 0; i < DIRECTIONS; i++) {
        // To either side in turn, beginning with the direction of the robot.
        int turns = i % 2 == 0 ? i / 2 : -(i + 1) / 2;
        Point spot =
            new Pose(goal.x(), goal.y(), toRobot + 2 * Math.PI * turns / DIRECTIONS)
                .toOuter(new Point(off, 0));
        if (hasRoom(spot, obstacles, room) && inSight(spot, obstacles)) {
          return spot;
        }
      }
    }
    return goal;
  }

  static boolean hasRoom(Point spot, Scan obstacles, double room) {
    for (int i = 0; i < obstacles.size(); i++) {
      double dx = obstacles.x(i) - spot.x();
      double dy = obstacles.y(i) - spot.y();
      if (dx * dx + dy * dy < room * room && obstacles.blocked(i)) {
        return false;
      }
    }
    return true;
  }

  private static boolean inSight(Point spot, Scan obstacles) {
    double distance = Math.hypot(spot.x(), spot.y());
    return distance == 0
        || obstacles.isFree(spot.x() / distance, spot.y() / distance, 0.05, distance);
  }
}
