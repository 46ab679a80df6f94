package naonav.controller.pilot;

import naonav.controller.settings.RobotSettings;
import naonav.controller.tick.Command;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Readings;
import naonav.controller.tick.RobotState;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Velocity;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The invariants, held in one place. Every command passes here last, whichever part of the pilot
 * made it.
 *
 * <ol>
 *   <li>The robot moves only while a goal drives it: one that is not paused, on a robot that is fit
 *       and that no other controller drives.
 *   <li>It moves only on fresh readings: several in a row, each in time, in a loop that keeps up.
 *   <li>Whenever no goal drives it, the command is to release it, which puts back whatever was
 *       switched off and keeps it standing.
 *   <li>It never rises under something: a robot that is down is not woken, and stands up only where
 *       no passage is declared.
 *   <li>It walks at no velocity but the one that the guard has passed in this tick.
 * </ol>
 *
 * The parts of the pilot ask {@link #hold} and keep these rules themselves, so that they can say
 * why they wait. {@link #permit} is what makes a mistake in one of them harmless.
 */
final class Interlock {
  /** Readings that must come in a row after a gap, before the robot moves on. */
  private static final int FRESH_TICKS = 4;

  /** Seconds from one tick to the next when nothing is late. */
  private static final double PERIOD = 0.1;

  /** A stall stays among the faults for this many seconds, so that someone who polls sees it. */
  private static final double STALL_SHOWN = 2;

  /** After this many seconds without a sign of us, another controller takes the robot for free. */
  private static final double AWAY = 0.9;

  private int freshTicks = FRESH_TICKS;
  private String staleness = "link-lost";
  private double time;
  private double lastReadings;
  private boolean returned;
  private double stalledAt = Double.NEGATIVE_INFINITY;
  private RobotState.Driver driver = RobotState.Driver.NO_OTHER;

  void update(TickInput input, Settings settings) {
    time = input.time();
    Readings readings = input.readings();
    freshTicks = Math.min(FRESH_TICKS, freshTicks + 1);
    if (readings == null || readings.age() > settings.get(RobotSettings.DEADLINE) + PERIOD) {
      freshTicks = 0;
      staleness = "link-lost";
    }
    // A command that holds for ever is called off by the watchdog, whatever made the next one late.
    double reading =
        readings == null || readings.robot().leashed() || freshTicks == 0 ? 0 : readings.age();
    if (input.busy() + Math.max(PERIOD, reading) > settings.get(RobotSettings.WATCHDOG)) {
      freshTicks = 0;
      staleness = "loop-stalled";
      stalledAt = time;
    }
    returned = readings != null && freshTicks < FRESH_TICKS && time - lastReadings > AWAY;
    if (readings != null) {
      lastReadings = time + readings.age();
      driver = readings.robot().driver();
    }
  }

  /** The name of what forbids motion for now, or null. */
  @Nullable String hold() {
    if (driver != RobotState.Driver.NO_OTHER) {
      return "robot-in-use";
    }
    return freshTicks < FRESH_TICKS ? staleness : null;
  }

  /**
   * Whether these are the first readings after a gap in which anything may have been done to the
   * robot.
   */
  boolean returned() {
    return returned;
  }

  boolean stalledLately() {
    return time - stalledAt < STALL_SHOWN;
  }

  /**
   * The command, or the one that must go in its place.
   *
   * @param driven whether a goal is in hand and not paused
   * @param underPassage whether a declared overhang lies within the room that rising takes
   * @param passed the guard's last verdict
   */
  Command permit(
      Command command, boolean driven, BodyWatch body, boolean underPassage, Velocity passed) {
    Command.Action action = command.action();
    if (action == Command.Action.RELEASE || action == Command.Action.REST) {
      return command;
    }
    if (!driven) {
      return new Command(command.gait(), Velocity.STOP, Command.Action.RELEASE);
    }
    boolean walks = action == Command.Action.MOVE && command.gait() == Gait.WALK;
    boolean rises = walks || action == Command.Action.PREPARE;
    boolean forbidden =
        hold() != null
            || (walks && !command.velocity().equals(passed))
            || body.unfit() != null
            || (rises && body.tilted())
            || (action == Command.Action.STAND_UP && underPassage);
    return forbidden
        ? new Command(command.gait(), Velocity.STOP, Command.Action.HALT, command.gaze())
        : command;
  }
}
