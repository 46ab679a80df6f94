package naonav.controller.settings;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.LinkedHashMap;
import java.util.Map;
import naonav.planners.localize.GaitModel;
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

  /** The keys and values that {@link #read} would make this from. */
  public Map<String, String> write() {
    Map<String, String> keys = new LinkedHashMap<>(GaitSettings.write(gait, lag));
    keys.putAll(laser.write());
    return keys;
  }
}
