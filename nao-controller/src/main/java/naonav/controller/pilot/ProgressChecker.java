package naonav.controller.pilot;

import naonav.controller.settings.PilotSettings;

/**
 * Measures how long a goal has gone without progress: without the robot getting nearer to its point
 * or, once there, turning nearer to its heading.
 */
final class ProgressChecker {
  private static final double NEARER_METRES = 0.1;
  private static final double NEARER_RADIANS = 0.1;

  private double leastDistance = Double.POSITIVE_INFINITY;
  private double leastTurn = Double.POSITIVE_INFINITY;
  private double idle;

  /** Starts afresh, for another point. */
  void reset() {
    leastDistance = Double.POSITIVE_INFINITY;
    leastTurn = Double.POSITIVE_INFINITY;
  }

  /**
   * Takes what is left to do, and tells whether goal.patience has run out.
   *
   * @param turn radians left to turn; infinite while the heading does not matter
   */
  boolean exhausted(TickContext now, double distance, double turn) {
    idle += now.elapsed();
    if (distance < leastDistance - NEARER_METRES) {
      leastDistance = distance;
      idle = 0;
    }
    if (turn < leastTurn - NEARER_RADIANS) {
      leastTurn = turn;
      idle = 0;
    }
    return idle > now.settings().get(PilotSettings.PATIENCE);
  }
}
