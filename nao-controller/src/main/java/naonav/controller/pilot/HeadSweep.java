package naonav.controller.pilot;

import java.util.EnumSet;
import java.util.Set;
import naonav.controller.settings.RobotDescription;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Nods the head while the robot walks, so that a head laser sweeps the space from its own height
 * down to the floor. The head also turns a little toward where the body is going.
 *
 * <p>The nod takes a twentieth of the neck's top speed, and stops whenever the robot has no walk to
 * look ahead for.
 */
final class HeadSweep {
  /** The vendor's limit for looking down, and a little above level, for what hangs at the brow. */
  private static final double LOWEST = RobotDescription.LOWEST_HEAD_PITCH;

  private static final double HIGHEST = -0.07;

  /**
   * In rad/s. A sweep is then 4 cm below the one before at 1.1 m, which is the thickness of a seat.
   */
  private static final double SPEED = 0.36;

  /** The head turns back this near an end, in radians. */
  private static final double NEAR_END = 0.035;

  /** A turned head cannot look as far down, so it turns by this angle or not at all. */
  private static final double GLANCE = 0.2;

  /** What that costs of the lowest pitch, by the vendor's table. */
  private static final double GLANCE_COST = 0.04;

  /** It glances at a target from this bearing on, and back from half of it. */
  private static final double OFF_AXIS = 0.7;

  /** A stroke takes 1.6 s. A head that has not finished one in so many is held, or limp. */
  private static final double STUCK = 5;

  private static final Set<Mode> WALKING =
      EnumSet.of(
          Mode.PLANNING,
          Mode.SEARCHING,
          Mode.STEERING,
          Mode.STRAIGHT_LINE,
          Mode.ESCAPE,
          Mode.FOLLOWING_WALL,
          Mode.BACKING_OFF,
          Mode.ALIGNING,
          Mode.ARRIVING,
          Mode.DRIVING);

  private boolean down = true;
  private double yaw;
  private double stroking;

  /** Whether the head will nod in a walk to a goal. The ball's tracker has the head to itself. */
  boolean nods(Settings settings, @Nullable Goal goal) {
    return wanted(settings, goal) && stroking < STUCK;
  }

  /** Where the head is to go in this tick, or null if it has nothing to look for. */
  @Nullable Gaze gaze(
      TickContext now, @Nullable Goal goal, Mode mode, @Nullable Point targetInMap) {
    if (!wanted(now.settings(), goal) || !walks(mode)) {
      down = true;
      stroking = 0;
      return null;
    }
    double pitch = now.readings().headPitch();
    stroking += now.elapsed();
    // On a slow link the head is farther along than the readings say.
    double near = NEAR_END + SPEED * now.readings().age();
    if (down ? pitch > lowest() - near : pitch < HIGHEST + near) {
      down = !down;
      stroking = 0;
    }
    Pose pose = now.poseInMap();
    double bearing =
        targetInMap == null
            ? 0
            : Math.atan2(
                pose.leftOf(targetInMap.x(), targetInMap.y()),
                pose.aheadOf(targetInMap.x(), targetInMap.y()));
    yaw =
        Math.abs(bearing) > (yaw == 0 ? OFF_AXIS : OFF_AXIS / 2)
            ? Math.copySign(GLANCE, bearing)
            : 0;
    return new Gaze(yaw, down ? lowest() : HIGHEST, SPEED);
  }

  /** Whether the robot has a walk to look ahead for. */
  static boolean walks(Mode mode) {
    return WALKING.contains(mode);
  }

  private double lowest() {
    return yaw == 0 ? LOWEST : LOWEST - GLANCE_COST;
  }

  private static boolean wanted(Settings settings, @Nullable Goal goal) {
    return settings.get(SenseSettings.NOD)
        && SenseSettings.laserOnHead(settings)
        && !(goal instanceof Goal.RedBall);
  }
}
