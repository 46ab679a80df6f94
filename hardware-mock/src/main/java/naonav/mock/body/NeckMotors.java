package naonav.mock.body;

import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;

/** Keeps the head off the shell, and counts the work of its two motors. */
final class NeckMotors {
  /** The vendor's table: at each yaw, either way, the least and the greatest pitch. */
  private static final double[][] SHELL = {
    {0, -0.6720, 0.5149},
    {0.4861, -0.6720, 0.4220},
    {0.7561, -0.5480, 0.3700},
    {0.9030, -0.4800, 0.3300},
    {1.0900, -0.4300, 0.3000},
    {1.5270, -0.3300, 0.2000},
    {2.0860, -0.4491, 0.3300}
  };

  private final Servos servos;
  private final ActiveFaults faults;
  private final boolean shell;
  private final double lowest;
  private double yaw;
  private double pitch;
  private double travel;
  private double seconds;

  NeckMotors(MockSettings settings, Servos servos, ActiveFaults faults) {
    this.faults = faults;
    lowest = Motor.HEAD_PITCH.max() - settings.radians(Knob.HEAD_SHORT);
    this.servos = servos;
    shell = settings.is(Knob.HEAD_LIMITS, "shell");
  }

  /** Notes where the head is, so that only what the motors then do is counted. */
  void beforeMotors() {
    yaw = servos.angle(Motor.HEAD_YAW);
    pitch = servos.angle(Motor.HEAD_PITCH);
  }

  void afterMotors() {
    if (faults.has(FaultKind.HEAD_STUCK)) {
      servos.place(Motor.HEAD_YAW, yaw);
      servos.place(Motor.HEAD_PITCH, pitch);
    }
    // The wear is the motor's, so a head that hangs limp still sags all the way.
    servos.place(
        Motor.HEAD_PITCH, Math.min(servos.angle(Motor.HEAD_PITCH), Math.max(lowest, pitch)));
    if (shell) {
      double aside = Math.abs(servos.angle(Motor.HEAD_YAW));
      servos.place(
          Motor.HEAD_PITCH,
          StepLimits.clamp(servos.angle(Motor.HEAD_PITCH), limit(aside, 1), limit(aside, 2)));
    }
    double turned =
        Math.abs(servos.angle(Motor.HEAD_YAW) - yaw)
            + Math.abs(servos.angle(Motor.HEAD_PITCH) - pitch);
    travel += turned;
    seconds += turned > 0 ? VirtualClock.STEP : 0;
  }

  private static double limit(double yaw, int column) {
    int row = 1;
    while (row < SHELL.length - 1 && SHELL[row][0] < yaw) {
      row++;
    }
    double[] before = SHELL[row - 1];
    double[] after = SHELL[row];
    return before[column]
        + (after[column] - before[column]) * (yaw - before[0]) / (after[0] - before[0]);
  }

  /** Radians that the two motors have turned, added up. */
  double travel() {
    return travel;
  }

  /** For how long either has been turning. */
  double seconds() {
    return seconds;
  }
}
