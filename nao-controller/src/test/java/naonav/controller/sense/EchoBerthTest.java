package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import naonav.planners.geometry.Scan;
import org.junit.jupiter.api.Test;

class EchoBerthTest {
  private static final double ROOM = 0.23;

  /** Whether the way straight on is free between echoes that lie so many metres to the left. */
  private static boolean passes(double least, double... lefts) {
    Scan around = new Scan();
    for (double left : lefts) {
      around.addPoint(0.15, left, 0.1, Scan.End.ECHO);
    }
    EchoBerth.widen(least, around);
    return around.isFree(1, 0, ROOM, 0.5);
  }

  @Test
  void aLoneEchoIsPassedMoreWidelyThanTheMarginAsks() {
    assertThat(passes(0, 0.27)).isFalse();
    assertThat(passes(0, 0.33)).isTrue();
  }

  @Test
  void aGapThatTheBodyFitsStaysOpen() {
    assertThat(passes(0, 0.27, -0.27)).isTrue();
  }

  @Test
  void anEchoInThePathIsKeptFromEvenInAGap() {
    Scan around = new Scan();
    around.addPoint(0.3, -0.1, 0.1, Scan.End.ECHO);
    around.addPoint(0, 0.27, 0.1, Scan.End.ECHO);
    assertThat(around.isFree(1, 0, ROOM, 0.06)).isTrue();

    EchoBerth.widen(0, around);
    assertThat(around.isFree(1, 0, ROOM, 0.06)).isFalse();
  }

  @Test
  void theLeastBerthIsKeptEvenIfItShutsAGap() {
    assertThat(passes(0.1, 0.27, -0.27)).isFalse();
  }
}
