package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import naonav.controller.sense.Overhead;
import naonav.controller.settings.CrawlSettings;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;

class CrossingTest {
  private static final double ENTRY = 0.8;
  private static final double LASER_AHEAD = 0.17;

  /**
   * A cycle cannot be cut short, and may be longer than the stretch in which the robot may rise.
   */
  @Test
  void itStandsUpBehindATableOfAnyDepthWhateverItsStride() {
    for (double cycle = 0.065; cycle < 0.095; cycle += 0.002) {
      for (double exit = ENTRY + 0.4; exit < ENTRY + 1.2; exit += 0.013) {
        double stood = cross(cycle, exit);

        assertThat(stood - CrawlSettings.HALF_LENGTH)
            .as("the feet, with cycles of %.3f m", cycle)
            .isBetween(exit, exit + 0.7);
      }
    }
  }

  /** Where the robot stands up, or 0 if it does not within 60 cycles. */
  private static double cross(double cycle, double exit) {
    Headroom.Overhang table = new Headroom.Overhang(ENTRY, Double.POSITIVE_INFINITY, true);
    Headroom headroom = Headroom.of(1.3, ENTRY, table, Settings.DEFAULTS);
    Crossing crossing = new Crossing(5);
    double at = 0;
    for (int cycles = 0; cycles < 60; cycles++) {
      Crossing.Move move = crossing.next(headroom);
      if (move == Crossing.Move.STAND) {
        return at;
      }
      double step = (move == Crossing.Move.AHEAD ? cycle : -cycle) / 8;
      for (int tick = 0; tick < 8; tick++) {
        at += step;
        boolean covered = at + LASER_AHEAD > ENTRY && at + LASER_AHEAD < exit;
        headroom.update(step, covered ? Overhead.State.COVERED : Overhead.State.CLEAR, ENTRY - at);
      }
    }
    return 0;
  }
}
