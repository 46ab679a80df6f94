package naonav.controller.doctor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import naonav.controller.robot.Naoqi;
import naonav.controller.settings.SenseSettings;
import naonav.planners.settings.Settings;

/**
 * Whether the sonars hear the floor, how often, and at what range. That differs from robot to robot
 * and from floor to floor.
 *
 * @param echoes the readings of both sonars that lie where the floor can, in rising order
 */
record FloorEcho(List<Double> echoes) {
  /** Radians to either side that the two cones cover. */
  static final double BOTH_CONES = Math.toRadians(55);

  private static final String CHECK = "floor echo";
  private static final int PINGS = 20;
  private static final double PERIOD = 0.11;

  /** The vendor's example has the floor at 0.40 m, and V5's rated range ends at 0.80 m. */
  private static final double NEAREST = 0.33;

  private static final double FARTHEST = 0.87;

  /** From so many metres on, the floor hides nothing that the robot is about to meet. */
  private static final double HARMLESS = 0.6;

  /** Echoes of one surface lie within so many metres of their median, and are at least so many. */
  private static final double SPREAD = 0.05;

  private static final int LEAST = 3;

  /** Listens for two seconds. The sonars must be on. */
  static FloorEcho listen(RobotProbe probe) {
    List<Double> echoes = new ArrayList<>();
    for (int ping = 0; ping < PINGS; ping++) {
      probe.pause(PERIOD);
      Arrays.stream(probe.numbers(List.of(Naoqi.SONAR_LEFT, Naoqi.SONAR_RIGHT)))
          .filter(range -> range >= NEAREST && range <= FARTHEST)
          .forEach(echoes::add);
    }
    Collections.sort(echoes);
    return new FloorEcho(echoes);
  }

  /** Judges the echoes beside the nearest thing that the laser shows ahead, which may be NaN. */
  Finding judge(Settings settings, double nearestAhead) {
    double range = echoes.isEmpty() ? 0 : echoes.get(echoes.size() / 2);
    long count = echoes.stream().filter(echo -> Math.abs(echo - range) <= SPREAD).count();
    if (count < LEAST) {
      return Finding.ok(CHECK, Finding.format("none in %d readings", 2 * PINGS));
    }
    if (nearestAhead < range + 3 * SPREAD) {
      return Finding.ok(
          CHECK,
          Finding.format(
              "not measured, as something stands %.2f m ahead; leave 1 m clear for that",
              nearestAhead));
    }
    String detail =
        Finding.format(
            "%.2f m in %d %% of readings, if nothing low stands there",
            range, Math.round(100.0 * count / (2 * PINGS)));
    double[] band = settings.numbers(SenseSettings.SONAR_FLOOR);
    return range >= HARMLESS || (range >= band[0] && range <= band[1])
        ? Finding.ok(CHECK, detail)
        : Finding.warn(
            CHECK,
            detail,
            Finding.format(
                "The controller learns this as it walks. If it avoids a bare floor all the same, set sonar.floor=%.2f %.2f.",
                range - SPREAD, range + SPREAD));
  }
}
