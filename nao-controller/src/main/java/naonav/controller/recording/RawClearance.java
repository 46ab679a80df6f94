package naonav.controller.recording;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Health;
import naonav.controller.tick.LaserSweep;
import naonav.controller.tick.Readings;
import naonav.planners.settings.Body;

/**
 * The clearance in a recording of the first format. The head did not nod then, so the sensors' own
 * ranges give it, and it does not depend on how today's controller places a beam.
 */
final class RawClearance {
  /**
   * A prone robot's sensors see only the floor, and lag behind its standing up by so many seconds.
   */
  private static final double SENSOR_LAG = 0.5;

  private double lastDown = Double.NEGATIVE_INFINITY;

  /** The metres from the body's edge to the nearest thing sensed in the next tick. */
  double of(Tick tick) {
    Readings readings = tick.input().readings();
    if (tick.decision().command().gait() != Gait.WALK) {
      lastDown = tick.input().time();
    }
    if (readings == null || tick.input().time() <= lastDown + SENSOR_LAG) {
      return Double.POSITIVE_INFINITY;
    }
    LaserSweep sweep = readings.laser();
    double farthest = tick.settings().get(SenseSettings.SONAR_RANGE);
    DoubleStream ranges =
        sweep != null && tick.decision().health().laser() == Health.Sensor.OK
            ? IntStream.range(1, LaserSweep.BEAMS - 1).mapToDouble(beam -> median(sweep, beam))
            : DoubleStream.of(readings.sonarLeft(), readings.sonarRight())
                .filter(range -> range < farthest);
    return ranges.filter(range -> range > 0).min().orElse(Double.POSITIVE_INFINITY)
        - tick.settings().get(Body.RADIUS);
  }

  /**
   * The median of a beam and its neighbours, which keeps noise out; 0 unless all three returned.
   */
  private static double median(LaserSweep sweep, int beam) {
    int a = sweep.millimetres(beam - 1);
    int b = sweep.millimetres(beam);
    int c = sweep.millimetres(beam + 1);
    return a > 0 && b > 0 && c > 0
        ? Math.max(Math.min(a, b), Math.min(Math.max(a, b), c)) / 1000.0
        : 0;
  }
}
