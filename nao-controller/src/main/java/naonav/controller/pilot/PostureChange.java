package naonav.controller.pilot;

import naonav.controller.tick.Command;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Readings;
import naonav.controller.tick.RobotState;
import naonav.planners.geometry.Velocity;

/** One movement of the whole body, asked for once and then awaited. */
final class PostureChange {
  private final Command.Action action;
  private final Gait gait;
  private boolean asked;

  /** The change that an action makes, during which the robot counts as being in {@code gait}. */
  PostureChange(Command.Action action, Gait gait) {
    this.action = action;
    this.gait = gait;
  }

  static PostureChange prepare() {
    return new PostureChange(Command.Action.PREPARE, Gait.WALK);
  }

  /** How it stands, given what the robot says of its last action. */
  Readings.Progress progress(Readings readings) {
    if (readings.action() == Readings.Progress.NONE) {
      // The link that the request went down is gone.
      asked = false;
    }
    return asked ? readings.action() : Readings.Progress.NONE;
  }

  /** The end of a goal whose change has failed: by NAOqi's own reason, if it gave one. */
  static Step.End failure(Readings readings, String reason, String detail) {
    RobotState.Refusal refusal = readings.robot().refusal();
    return refusal == null
        ? Step.fault(reason, detail)
        : Step.fault(refusal.reason(), refusal.detail());
  }

  /** The step for a change that has not yet ended. */
  Step step(Mode mode) {
    Command command = new Command(gait, Velocity.STOP, asked ? Command.Action.LEAVE_ALONE : action);
    asked = true;
    return new Step.Act(mode, command);
  }
}
