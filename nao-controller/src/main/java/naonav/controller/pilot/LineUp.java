package naonav.controller.pilot;

import naonav.controller.settings.CrawlSettings;
import naonav.controller.tick.Mode;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.route.Passage;
import org.jspecify.annotations.Nullable;

/**
 * Brings the robot to the spot where it lies down, on a passage's line and facing along it. The
 * crawl cannot steer, so the pose is judged only while standing, when the laser does not sway.
 */
final class LineUp {
  private static final double LONGEST = 120;
  private static final double ALONG_TOLERANCE = 0.06;

  /** Farther off than this, in metres, the robot faces the spot and walks; nearer, it sidesteps. */
  private static final double SIDESTEPPING = 0.2;

  /** Seconds of standing, for the scan matcher to settle. */
  private static final double SETTLING = 0.6;

  private final Pose spot;
  private final WalkController walking;
  private boolean stopping;
  private boolean near;
  private double spent;
  private double stood;
  private double blocked;

  LineUp(Passage passage, double setBack, WalkController walking) {
    Point from = passage.from();
    this.spot = new Pose(from.x(), from.y(), passage.heading()).compose(new Pose(-setBack, 0, 0));
    this.walking = walking;
  }

  /** The next step, or null once the robot stands lined up. */
  @Nullable Step step(TickContext now) {
    spent += now.elapsed();
    if (spent > LONGEST) {
      return Step.unreachable(
          "cannot-line-up", "The robot could not get onto the line of the passage.");
    }
    double tolerance = now.settings().get(CrawlSettings.LINE_UP);
    if (!stopping && !within(walking.aheadInMap(), 0.4 * tolerance, 0.5 * ALONG_TOLERANCE)) {
      return approach(now);
    }
    stopping = true;
    stood = walking.standing() ? stood + now.elapsed() : 0;
    if (stood > SETTLING) {
      if (within(now.poseInMap(), tolerance, ALONG_TOLERANCE)) {
        return null;
      }
      stopping = false;
      stood = 0;
    }
    return walking.walk(Mode.ALIGNING, Velocity.STOP);
  }

  private Step approach(TickContext now) {
    Pose ahead = walking.aheadInMap();
    Point offset = ahead.toLocal(spot.position());
    double distance = Math.hypot(offset.x(), offset.y());
    // The guard allows no step onto unseen floor. Facing the spot both shows that floor and gets
    // there.
    near = distance < 0.01 || (blocked < 2 && (near || distance < SIDESTEPPING));
    if (!near) {
      double bearing = Math.atan2(offset.y(), offset.x());
      return walking.walk(
          Mode.ALIGNING,
          new Velocity(Math.abs(bearing) < 0.3 ? Math.max(0.02, distance) : 0, 0, 2 * bearing));
    }
    Step step =
        walking.walk(
            Mode.ALIGNING, new Velocity(offset.x(), offset.y(), walking.turnToward(spot.theta())));
    blocked = walking.guarded() && distance >= 0.01 ? blocked + now.elapsed() : 0;
    return step;
  }

  private boolean within(Pose pose, double across, double along) {
    Pose error = pose.relativeTo(spot);
    return Math.abs(error.x()) <= along
        && Math.abs(error.y()) <= across
        && Math.abs(error.theta()) <= across;
  }
}
