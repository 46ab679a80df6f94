package naonav.controller.settings;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import naonav.planners.settings.Setting;
import org.apiguardian.api.API;

/** The settings of Naomarks. */
@API(status = STABLE, since = "0.2.0")
public final class MarkSettings {
  public static final Setting<Boolean> SURVEY =
      Setting.flag(
              "marks.survey",
              false,
              "Whether the places of Naomarks that are not yet known are estimated on the way. --save-marks sets it.")
          .needsRestart();
  public static final Setting<Double> DIAMETER =
      Setting.number(
              "marks.diameter",
              0.106,
              "m",
              0.02,
              2,
              "The printed diameter of a Naomark that the places file does not list.")
          .needsRestart();

  public static final List<Setting<?>> ALL = List.of(SURVEY, DIAMETER);

  private MarkSettings() {}
}
