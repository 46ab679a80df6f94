package naonav.controller.pilot;

import naonav.controller.settings.PilotSettings;
import naonav.controller.tick.Command;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.controller.tick.RobotState;
import naonav.planners.geometry.Velocity;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * When a robot that no goal drives is rested: on an order, and when it ails or has been idle for
 * long if we woke it and no other program has used it since. A NAO that is left standing heats up
 * until it sinks.
 */
final class RestPolicy {
  /** Seconds from the end of one attempt to the next, and for the readings to show its effect. */
  private static final double RETRY = 10;

  private static final double SHOWING = 2.5;

  private double idleSince;
  private double lastAttempt = Double.NEGATIVE_INFINITY;
  private boolean ordered;
  private boolean resting;

  void obey(Order order) {
    ordered = order instanceof Order.Rest || (ordered && !(order instanceof Order.Go));
  }

  /** Takes what the tick would do otherwise, and gives what it does. */
  Step.Act apply(
      Step.Act act, double time, @Nullable Readings readings, BodyWatch body, Settings settings) {
    boolean othersDrive =
        readings != null && readings.robot().driver() != RobotState.Driver.NO_OTHER;
    if (act.command().action() != Command.Action.RELEASE || othersDrive) {
      idleSince = time;
      lastAttempt = Double.NEGATIVE_INFINITY;
      resting = false;
      ordered &= readings == null || readings.robot().driver() != RobotState.Driver.OTHER;
      return act;
    }
    Command command = act.command();
    if (readings != null) {
      if (resting && readings.action() == Readings.Progress.RUNNING) {
        lastAttempt = time;
      }
      resting &= !readings.robot().awake() || time - lastAttempt < SHOWING;
      if (due(time, readings.robot(), body, settings)) {
        ordered = false;
        resting = true;
        lastAttempt = time;
        command = new Command(command.gait(), Velocity.STOP, Command.Action.REST);
      }
    }
    return new Step.Act(resting && act.mode() == Mode.IDLE ? Mode.RESTING : act.mode(), command);
  }

  private boolean due(double time, RobotState robot, BodyWatch body, Settings settings) {
    // In someone's arms, in a fall or in safeguard, the robot is in better hands than ours.
    if (body.pickedUp() || body.falling() || robot.safeguard()) {
      return false;
    }
    double limit = settings.get(PilotSettings.IDLE_TIME);
    boolean idle = robot.woken() && limit > 0 && time - idleSince > limit;
    boolean ailing = body.ailing() && robot.woken();
    return ordered || ((idle || ailing) && time - lastAttempt > RETRY);
  }
}
