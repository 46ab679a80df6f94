package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleUnaryOperator;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;

class ProgressMonitorTest {
  /** A turn on the spot that just cancels a veer of a degree a step, in rad/s. */
  private static final double TRIM = -0.045;

  @Test
  void legsThatOnlyCancelTheirVeerAreNotRefusingToWalk() {
    assertThat(trimForAMinute(time -> TRIM * time)).isNull();
  }

  @Test
  void legsThatReportNoMotionAreRefusingToWalk() {
    assertThat(trimForAMinute(time -> 0)).asString().contains("walk-refused");
  }

  /** The body keeps its heading throughout, whatever heading NAOqi reports. */
  private static Step.End trimForAMinute(DoubleUnaryOperator reportedHeading) {
    ProgressMonitor monitor = new ProgressMonitor();
    Step.End end = null;
    for (int tick = 0; tick < 600 && end == null; tick++) {
      double time = 0.1 * tick;
      Pose reported = new Pose(0, 0, reportedHeading.applyAsDouble(time));
      Readings readings =
          new Readings(0, reported, false, true, null, 0, 0, 1, 1, null, null, 0, null);
      end =
          monitor.walking(
              new TickContext(time, 0.1, readings, Pose.ORIGIN, Pose.ORIGIN, null),
              new Pose(0, 0, 0.1 * TRIM));
    }
    return end;
  }
}
