package naonav.controller.config;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import naonav.controller.settings.CameraSettings;
import naonav.controller.settings.CrawlSettings;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.settings.GaitSettings;
import naonav.controller.settings.LaserTraits;
import naonav.controller.settings.LinkSettings;
import naonav.controller.settings.MarkSettings;
import naonav.controller.settings.PilotSettings;
import naonav.controller.settings.RobotDescription;
import naonav.controller.settings.RobotSettings;
import naonav.controller.settings.RouteSettings;
import naonav.controller.settings.SenseSettings;
import naonav.controller.settings.ServiceSettings;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.Spelling;
import naonav.planners.global.GlobalPlanners;
import naonav.planners.guard.Guard;
import naonav.planners.local.LocalPlanners;
import naonav.planners.settings.Body;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;

/**
 * Every setting of the controller. Validation, {@code nao-nav config} and the reference all come
 * from here.
 */
public final class Catalog {
  /** Keys that belong to the mock. The commands that run one check them. */
  public static final String MOCK_PREFIX = "mock.";

  private static final List<Setting<?>> ALL =
      Stream.of(
              PilotSettings.ALL,
              Body.ALL,
              Guard.SETTINGS,
              SenseSettings.ALL,
              RobotDescription.SETTINGS,
              GaitSettings.ALL,
              LaserTraits.SETTINGS,
              RobotSettings.ALL,
              CrawlSettings.ALL,
              LinkSettings.ALL,
              EstimateSettings.ALL,
              MarkSettings.ALL,
              CameraSettings.ALL,
              RouteSettings.ALL,
              ServiceSettings.ALL,
              GlobalPlanners.settings(),
              LocalPlanners.settings())
          .flatMap(List::stream)
          .distinct()
          .toList();

  private static final List<String> PLUG_IN_PROBLEMS =
      Stream.of(LocalPlanners.problems(), GlobalPlanners.problems(), clashes(ALL))
          .flatMap(List::stream)
          .toList();

  private Catalog() {}

  public static List<Setting<?>> all() {
    return ALL;
  }

  public static Optional<Setting<?>> find(String key) {
    return ALL.stream().filter(setting -> setting.covers(key)).findFirst();
  }

  /**
   * The settings with the entries applied in order. Throws BadInputException at the first bad one.
   */
  public static Settings apply(Settings base, List<Entry> entries) {
    if (!PLUG_IN_PROBLEMS.isEmpty()) {
      throw new BadInputException(
          "a planner's jar cannot be used; mend it, or take it out of lib/: "
              + PLUG_IN_PROBLEMS.get(0));
    }
    Settings settings = base;
    for (Entry entry : entries) {
      if (entry.key().startsWith(MOCK_PREFIX)) {
        continue;
      }
      Setting<?> setting = find(entry.key()).orElseThrow(() -> unknown(entry));
      try {
        settings = settings.with(setting, entry.key(), SettingText.parse(setting, entry));
      } catch (IllegalArgumentException notAllowed) {
        throw entry.bad(String.valueOf(notAllowed.getMessage()));
      }
    }
    return settings;
  }

  /** Every key and its value, as a commented properties file that reads back the same. */
  public static String toProperties(Settings settings) {
    StringBuilder text = new StringBuilder();
    for (Setting<?> setting : ALL) {
      text.append(SettingText.comment(setting));
      Map<String, Object> values = values(setting, settings);
      if (values.isEmpty()) {
        text.append("# ").append(setting.key()).append(" =\n");
      }
      values.forEach((key, value) -> text.append(SettingText.line(key, value)));
      text.append('\n');
    }
    return text.toString();
  }

  /** Every key with its effective value, in the order of the reference. */
  public static Map<String, Object> values(Settings settings) {
    Map<String, Object> values = new LinkedHashMap<>();
    ALL.forEach(setting -> values.putAll(values(setting, settings)));
    return values;
  }

  private static Map<String, Object> values(Setting<?> setting, Settings settings) {
    if (!setting.isFamily()) {
      return Map.of(setting.key(), settings.get(setting));
    }
    Map<String, Object> members = new TreeMap<>(settings.values());
    members.keySet().removeIf(key -> !setting.covers(key));
    return members;
  }

  /** A sentence for each key that is declared in two ways, or lies among the mock's. */
  static List<String> clashes(List<Setting<?>> declared) {
    Set<String> keys = new HashSet<>();
    return declared.stream()
        .map(Setting::key)
        .filter(key -> !keys.add(key) || key.startsWith(MOCK_PREFIX))
        .map(key -> "it declares the setting " + key + ", and that key is taken")
        .toList();
  }

  private static BadInputException unknown(Entry entry) {
    List<String> keys = ALL.stream().map(Setting::key).toList();
    return entry.bad(
        Spelling.nearest(entry.key(), keys)
            .map(key -> "unknown setting; did you mean " + key + "?")
            .orElse("unknown setting; 'nao-nav config' lists them all"));
  }
}
