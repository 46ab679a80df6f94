package naonav.controller.settings;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import naonav.planners.localize.GaitModel;
import naonav.planners.localize.Trait;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/**
 * What is known of one robot's gait when the controller starts. Each key holds a value and its
 * standard deviation, and the robot learns on from there.
 */
@API(status = INTERNAL)
public final class GaitSettings {
  private static final Map<Trait, Setting<String>> TRAITS = new EnumMap<>(Trait.class);

  static {
    declare(
        Trait.FORWARD,
        "forward",
        "",
        "The share by which the robot goes farther forward than its odometry says.");
    declare(Trait.SIDEWAYS, "sideways", "", "The same for sidesteps.");
    declare(Trait.LEFT_TURN, "left-turn", "", "The same for turns to the left.");
    declare(Trait.RIGHT_TURN, "right-turn", "", "The same for turns to the right.");
    declare(
        Trait.VEER_PER_STEP,
        "veer",
        "rad",
        "How far it turns to the left with each step, unasked.");
    declare(
        Trait.VEER_PER_METRE,
        "veer-per-metre",
        "rad/m",
        "How far it turns to the left with each metre besides.");
    declare(Trait.SLIP, "slip", "", "How far it slips to the left with each metre forward.");
    declare(
        Trait.LASER_YAW,
        "laser-yaw",
        "rad",
        "How far the laser looks to the left of where laser.pose and the neck say.");
    declare(
        Trait.GYRO_BIAS,
        "gyro-bias",
        "rad/s",
        "What the yaw gyro reads at rest, as a turn to the left.");
    declare(Trait.GYRO_GAIN, "gyro-gain", "", "The share by which the gyro overstates a turn.");
  }

  private static final Setting<String> LAG =
      Known.setting(
          "robot.lag",
          0.2,
          0.25,
          "s",
          "How much later than walk.delay a command takes effect, since it waits for the link and for the next step.");

  private static final Setting<Integer> GYRO_SIGN =
      Setting.integer(
          "robot.gyro-sign",
          0,
          "",
          -1,
          1,
          "The sign that the yaw gyro gives a turn to the left. With 0 the first turn shows it.");

  public static final List<Setting<?>> ALL =
      Stream.<Setting<?>>concat(TRAITS.values().stream(), Stream.of(GYRO_SIGN, LAG)).toList();

  private GaitSettings() {}

  public static GaitModel read(Settings settings) {
    GaitModel gait = GaitModel.PERFECT.withGyroSign(settings.get(GYRO_SIGN));
    for (Map.Entry<Trait, Setting<String>> trait : TRAITS.entrySet()) {
      GaitModel.Value known = Known.read(settings, trait.getValue());
      gait = gait.with(trait.getKey(), known.mean(), known.sigma());
    }
    return gait;
  }

  public static GaitModel.Value lag(Settings settings) {
    return Known.read(settings, LAG);
  }

  static Map<String, String> write(GaitModel gait, GaitModel.Value lag) {
    Map<String, String> keys = new LinkedHashMap<>();
    TRAITS.forEach(
        (trait, setting) ->
            keys.put(setting.key(), Known.text(gait.mean(trait), gait.sigma(trait))));
    keys.put(GYRO_SIGN.key(), Integer.toString(gait.gyroSign()));
    keys.put(LAG.key(), Known.text(lag.mean(), lag.sigma()));
    return keys;
  }

  private static void declare(Trait trait, String name, String unit, String meaning) {
    TRAITS.put(
        trait, Known.setting("robot." + name, 0, GaitModel.UNKNOWN.sigma(trait), unit, meaning));
  }
}
