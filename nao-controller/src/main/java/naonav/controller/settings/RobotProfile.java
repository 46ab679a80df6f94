package naonav.controller.settings;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import naonav.planners.localize.GaitModel;
import naonav.planners.localize.Trait;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;

/**
 * All that is known of one robot's own ways at one moment. It is written as the {@code robot.*}
 * settings, from which the next run learns on.
 *
 * @param lag how much later than {@code walk.delay} a command takes effect, in seconds
 */
@API(status = INTERNAL)
public record RobotProfile(GaitModel gait, LaserTraits laser, GaitModel.Value lag) {
  /** A robot of which nothing has been learned. */
  public static final RobotProfile UNKNOWN = read(Settings.DEFAULTS);

  public static RobotProfile read(Settings settings) {
    return new RobotProfile(
        GaitSettings.read(settings), LaserTraits.read(settings), GaitSettings.lag(settings));
  }

  /** The settings with nothing known of the robot. */
  public static Settings without(Settings settings) {
    SortedMap<String, Object> values = new TreeMap<>(settings.values());
    values.keySet().removeAll(UNKNOWN.write().keySet());
    return new Settings(values);
  }

  /**
   * What still holds on another day. By then the floor may be another, the gyro warmer and the link
   * slower, so no value is kept as surely as it was known.
   */
  public RobotProfile forLater() {
    GaitModel later = gait;
    for (Trait trait : Trait.values()) {
      GaitModel.Value value = gait.value(trait);
      double change =
          switch (trait) {
            case LASER_YAW, GYRO_GAIN -> 0;
            case VEER_PER_STEP -> Math.abs(value.mean()) / 4;
            case GYRO_BIAS -> GaitModel.UNKNOWN.sigma(trait) / 3;
            default -> GaitModel.UNKNOWN.sigma(trait) / 6;
          };
      value = atLeast(value, Math.min(change, GaitModel.UNKNOWN.sigma(trait)));
      later = later.with(trait, value.mean(), value.sigma());
    }
    LaserTraits wide = UNKNOWN.laser;
    return new RobotProfile(
        later,
        new LaserTraits(
            atLeast(laser.pitch(), wide.pitch().sigma() / 4),
            atLeast(laser.roll(), wide.roll().sigma() / 4),
            atLeast(laser.height(), wide.height().sigma() / 2),
            atLeast(laser.age(), wide.age().sigma() / 2)),
        atLeast(lag, UNKNOWN.lag.sigma() / 3));
  }

  private static GaitModel.Value atLeast(GaitModel.Value value, double sigma) {
    return new GaitModel.Value(value.mean(), Math.max(value.sigma(), sigma));
  }

  /** The keys and values that {@link #read} would make this from. */
  public Map<String, String> write() {
    Map<String, String> keys = new LinkedHashMap<>(GaitSettings.write(gait, lag));
    keys.putAll(laser.write());
    return keys;
  }
}
