package naonav.controller.settings;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import naonav.planners.localize.OdometryNoise;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/** The settings of localization. */
@API(status = STABLE, since = "0.2.0")
public class EstimateSettings {
  public static final Setting<Boolean> SCAN_MATCHING =
      Setting.flag(
              "localize.scan-matching",
              true,
              "Whether odometry is corrected by matching each laser scan to what was seen before.")
          .needsRestart();
  public static final Setting<String> START =
      Setting.choice(
              "localize.start",
              "given",
              List.of("given", "unknown"),
              "Whether the robot starts at the given pose, or has to find itself on the prior map.")
          .needsRestart();
  public static final Setting<Double> DISTANCE_NOISE =
      Setting.number(
              "odometry.noise.distance",
              0.05,
              "m",
              0.001,
              0.5,
              "Standard deviation of odometry's random error in position after one metre.")
          .needsRestart();
  public static final Setting<Double> HEADING_NOISE =
      Setting.number(
              "odometry.noise.heading",
              0.06,
              "rad",
              0.001,
              0.5,
              "Standard deviation of its random error in heading after one metre, or a turn of one radian.")
          .needsRestart();

  public static final List<Setting<?>> ALL =
      List.of(SCAN_MATCHING, START, DISTANCE_NOISE, HEADING_NOISE);

  /** For the forwarder under this class's 0.1.0 name only. */
  protected EstimateSettings() {}

  public static OdometryNoise noise(Settings settings) {
    return new OdometryNoise(settings.get(DISTANCE_NOISE), settings.get(HEADING_NOISE));
  }
}
