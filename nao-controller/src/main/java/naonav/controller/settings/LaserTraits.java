package naonav.controller.settings;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import naonav.planners.localize.GaitModel;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/** How one robot's laser departs from what the robot reports. The floor teaches all four. */
@API(status = INTERNAL)
public record LaserTraits(
    GaitModel.Value pitch, GaitModel.Value roll, GaitModel.Value height, GaitModel.Value age) {
  private static final Setting<String> PITCH =
      Known.setting(
          "robot.laser-pitch",
          0,
          0.04,
          "rad",
          "How much farther down the laser looks than the inertial unit and the neck say.");
  private static final Setting<String> ROLL =
      Known.setting(
          "robot.laser-roll", 0, 0.03, "rad", "How much farther it is rolled, left side up.");
  private static final Setting<String> HEIGHT =
      Known.setting(
          "robot.laser-height",
          0,
          0.012,
          "m",
          "How much higher it is than the other settings say.");
  private static final Setting<String> AGE =
      Known.setting(
          "robot.laser-age", 0.1, 0.05, "s", "How old the middle of a sweep is when it is read.");

  public static final List<Setting<?>> SETTINGS = List.of(PITCH, ROLL, HEIGHT, AGE);

  public static LaserTraits read(Settings settings) {
    return new LaserTraits(
        Known.read(settings, PITCH),
        Known.read(settings, ROLL),
        Known.read(settings, HEIGHT),
        Known.read(settings, AGE));
  }

  Map<String, String> write() {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put(PITCH.key(), Known.text(pitch.mean(), pitch.sigma()));
    keys.put(ROLL.key(), Known.text(roll.mean(), roll.sigma()));
    keys.put(HEIGHT.key(), Known.text(height.mean(), height.sigma()));
    keys.put(AGE.key(), Known.text(age.mean(), age.sigma()));
    return keys;
  }
}
