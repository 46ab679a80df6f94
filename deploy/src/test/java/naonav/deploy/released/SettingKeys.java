package naonav.deploy.released;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import naonav.controller.config.Catalog;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;

/** The keys of the controller and the mock, with the choices and the ends of their ranges. */
final class SettingKeys {
  private static final String TAKES = "takes ";
  private static final Pattern RANGE = Pattern.compile("(-?[\\d.]+) to (-?[\\d.]+)");
  private static final Pattern CHOICES = Pattern.compile("is not one of (.*)");

  private SettingKeys() {}

  /** What this build declares. */
  static Surface declared() {
    Surface declared = new Surface();
    for (Setting<?> setting : Catalog.all()) {
      values(setting).forEach(value -> declared.add(setting.key(), TAKES + value));
    }
    for (Knob knob : Knob.values()) {
      values(knob).forEach(value -> declared.add(knob.key(), TAKES + value));
    }
    return tried(declared);
  }

  /** Sets each listed value, so that a range which has grown still shows its old ends. */
  static Surface tried(Surface listed) {
    Surface surface = new Surface();
    for (String key : listed.subjects()) {
      for (String fact : listed.about(key)) {
        if (fact.startsWith(TAKES) && refusal(key, fact.substring(TAKES.length())).isEmpty()) {
          surface.add(key, fact);
        }
      }
      Catalog.find(key).ifPresent(setting -> describe(setting, surface));
    }
    return surface;
  }

  private static void describe(Setting<?> setting, Surface surface) {
    if (!setting.unit().isEmpty()) {
      surface.add(setting.key(), "in " + setting.unit());
    }
    if (setting.live()) {
      surface.add(setting.key(), "live");
    }
  }

  private static Stream<String> values(Setting<?> setting) {
    return switch (setting.kind()) {
      case NUMBER, INTEGER -> Stream.of(setting.min(), setting.max()).map(Setting::format);
      case FLAG -> Stream.of("true", "false");
      case CHOICE -> setting.choices().stream();
      case NUMBERS -> Stream.of("1 ".repeat((int) setting.min()).strip());
      default -> Stream.of("text");
    };
  }

  /** The mock tells what a key takes when it refuses a value. */
  private static Stream<String> values(Knob knob) {
    String refusal = refusal(knob.key(), "1e30").orElseThrow();
    Matcher choices = CHOICES.matcher(refusal);
    if (choices.find()) {
      return Stream.of(choices.group(1).split(", ", -1));
    }
    return RANGE
        .matcher(refusal)
        .results()
        .flatMap(ends -> Stream.of(ends.group(1), ends.group(2)));
  }

  private static Optional<String> refusal(String key, String value) {
    List<Entry> entries = List.of(new Entry(key, value, "listing", Path.of("")));
    try {
      MockSettings.DEFAULTS.with(entries);
      Catalog.apply(Settings.DEFAULTS, entries);
      return Optional.empty();
    } catch (BadInputException refused) {
      return Optional.of(refused.getMessage());
    }
  }
}
