package naonav.controller.pilot;

import java.util.List;
import naonav.controller.settings.CrawlSettings;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.route.Passage;

/**
 * Knows where a lying robot may stand up. Prone, its sensors see only the floor, so this is settled
 * before it lies down, as stretches of the line ahead; and what is not known to be clear is not.
 * Distances are by the count of cycles, which may overstate them.
 */
final class Headroom {
  /** The room that standing up is given, ahead of and behind the centre, in metres. */
  static final double ROOM = CrawlSettings.HALF_LENGTH + 0.1;

  private final double clearUntil;
  private final double clearFrom;

  private Headroom(double clearUntil, double clearFrom) {
    this.clearUntil = clearUntil;
    this.clearFrom = clearFrom;
  }

  /** For a robot that was found lying. */
  static Headroom unknown() {
    return new Headroom(-1, Double.POSITIVE_INFINITY);
  }

  /**
   * For a robot that lies down at a pose.
   *
   * @param seenFree how far ahead its sensors showed nothing at any height
   * @param slip the share by which the count of cycles may be too long
   */
  static Headroom at(Pose pose, double seenFree, List<Passage> passages, double slip) {
    double clearUntil = Math.max(0, seenFree - ROOM);
    double clearFrom = Double.POSITIVE_INFINITY;
    for (Passage passage : passages) {
      Point one = pose.toLocal(passage.from());
      Point other = pose.toLocal(passage.to());
      double near = Math.min(one.x(), other.x());
      double far = Math.max(one.x(), other.x());
      if (far > 0 && Math.max(Math.abs(one.y()), Math.abs(other.y())) < ROOM) {
        clearUntil = Math.min(clearUntil, Math.max(0, near - ROOM));
        clearFrom = Math.min(clearFrom, (far + ROOM) * (1 + slip));
      }
    }
    return new Headroom(clearUntil, clearFrom);
  }

  /** Whether the line ahead of a pose is in a declared passage at some distance. */
  static boolean leadsUnder(Pose pose, double distance, List<Passage> passages) {
    for (Passage passage : passages) {
      Point one = pose.toLocal(passage.from());
      Point other = pose.toLocal(passage.to());
      if (Math.max(Math.abs(one.y()), Math.abs(other.y())) < CrawlSettings.HALF_WIDTH
          && distance > Math.min(one.x(), other.x()) - ROOM
          && distance < Math.max(one.x(), other.x())) {
        return true;
      }
    }
    return false;
  }

  /** Whether a declared passage lies within the room that standing up at a point needs. */
  static boolean underPassage(Point point, List<Passage> passages) {
    for (Passage passage : passages) {
      Point local =
          new Pose(passage.from().x(), passage.from().y(), passage.heading()).toLocal(point);
      if (local.x() > -ROOM && local.x() < passage.length() + ROOM && Math.abs(local.y()) < ROOM) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether it is known to be clear after crawling so far. Past a passage, that holds for a short
   * way only.
   */
  boolean clearAt(double crawled) {
    return crawled <= clearUntil || (crawled >= clearFrom && crawled <= clearFrom + ROOM);
  }

  /** How far the robot must have crawled to be out of its passage; infinite if it is in none. */
  double exit() {
    return clearFrom;
  }
}
