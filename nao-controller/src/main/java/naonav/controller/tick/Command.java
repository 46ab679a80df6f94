package naonav.controller.tick;

import naonav.planners.geometry.Velocity;
import org.jspecify.annotations.Nullable;

/**
 * What the robot is told in one tick. Walking and crawling take the same velocity.
 *
 * @param action a movement to begin now; its progress comes back in the readings
 * @param gaze where the head is to turn; null to leave it to others, or level after a gaze
 */
public record Command(Gait gait, Velocity velocity, Action action, @Nullable Gaze gaze) {

  /** Halts the walk as soon as both feet are down. */
  public static final Command HALT = new Command(Gait.WALK, Velocity.STOP, Action.HALT);

  public Command(Gait gait, Velocity velocity, Action action) {
    this(gait, velocity, action, null);
  }

  /** What is asked of the robot beside its velocity. */
  public enum Action {
    /** Just move at the velocity. */
    MOVE,
    HALT,
    LEAVE_ALONE,
    /** Autonomous Life off, motors on, stand, and take the walking stance. */
    PREPARE,
    /** The goal is over or paused: halt, and put back what was switched off for it. */
    RELEASE,
    LIE_DOWN,
    STAND_UP,
    /** As {@link #RELEASE}; then crouch if upright, and switch the motors off. */
    REST
  }
}
