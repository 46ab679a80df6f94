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
  public static final Setting<String> METHOD =
      Setting.choice(
              "localize.method",
              "surfaces",
              List.of("surfaces", "lines", "particles"),
              "How the pose is tracked on a prior map: by patches of surface, by wall segments as landmarks, or by a particle filter.")
          .needsRestart();
  public static final Setting<Boolean> LOOP_CLOSURE =
      Setting.flag(
              "localize.loop-closure",
              true,
              "Whether, with no prior map, the pose and the grid are corrected when a place is seen again.")
          .needsRestart();
  public static final Setting<Integer> LOOP_MEMORY =
      Setting.integer(
              "localize.memory",
              8,
              "MB",
              1,
              256,
              "Most that loop closure takes. Beyond it the scans that add least are forgotten.")
          .needsRestart();
  public static final Setting<Double> ARRIVAL =
      Setting.number(
          "goal.uncertainty",
          0.2,
          "m",
          0.05,
          100,
          "The greatest uncertainty of the pose with which an arrival is sure. Beyond it a goal fails on a map or among marks, and otherwise ends with a warning.");
  public static final Setting<Double> DISTANCE_NOISE =
      Setting.number(
              "odometry.noise.distance",
              0.03,
              "m",
              0.001,
              0.5,
              "Standard deviation of odometry's random error in position after one metre.")
          .needsRestart();
  public static final Setting<Double> HEADING_NOISE =
      Setting.number(
              "odometry.noise.heading",
              0.03,
              "rad",
              0.001,
              0.5,
              "Standard deviation of its random error in heading after one metre, or a turn of one radian.")
          .needsRestart();

  public static final List<Setting<?>> ALL =
      List.of(
          SCAN_MATCHING,
          START,
          METHOD,
          LOOP_CLOSURE,
          LOOP_MEMORY,
          ARRIVAL,
          DISTANCE_NOISE,
          HEADING_NOISE);

  /** For the forwarder under this class's 0.1.0 name only. */
  protected EstimateSettings() {}

  public static OdometryNoise noise(Settings settings) {
    return new OdometryNoise(settings.get(DISTANCE_NOISE), settings.get(HEADING_NOISE));
  }
}
