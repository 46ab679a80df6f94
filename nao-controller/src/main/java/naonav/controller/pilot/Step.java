package naonav.controller.pilot;

import naonav.controller.tick.Command;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Mode;
import naonav.planners.geometry.Velocity;

/** What one part of the pilot wants of this tick. */
sealed interface Step {
  /** Send a command. */
  record Act(Mode mode, Command command) implements Step {
    /** The same, with a wish for the head that comes before any other. */
    Act looking(Gaze gaze) {
      return new Act(mode, new Command(command.gait(), command.velocity(), command.action(), gaze));
    }
  }

  /** The goal is over. */
  record End(Ending.Outcome outcome, String reason, String detail, double shortBy, double unsureBy)
      implements Step {
    End(Ending.Outcome outcome, String reason, String detail, double shortBy) {
      this(outcome, reason, detail, shortBy, 0);
    }

    End(Ending.Outcome outcome, String reason, String detail) {
      this(outcome, reason, detail, Double.NaN);
    }

    /** The same, with a sentence put before its own. */
    End after(String sentence) {
      return new End(outcome, reason, sentence + " " + detail, shortBy, unsureBy);
    }
  }

  static Act halt(Mode mode) {
    return new Act(mode, Command.HALT);
  }

  /** Leaves the robot standing, with all that was switched off put back. */
  static Act release(Mode mode) {
    return new Act(mode, new Command(Gait.WALK, Velocity.STOP, Command.Action.RELEASE));
  }

  static End fault(String reason, String detail) {
    return new End(Ending.Outcome.FAULT, reason, detail);
  }

  static End unreachable(String reason, String detail) {
    return new End(Ending.Outcome.UNREACHABLE, reason, detail);
  }

  static End reached(String detail) {
    return new End(Ending.Outcome.REACHED, "arrived", detail);
  }
}
