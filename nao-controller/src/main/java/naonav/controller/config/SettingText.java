package naonav.controller.config;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.TypedAngles;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.settings.Setting;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One setting's value from and to the text of a properties file. */
final class SettingText {
  private static final Logger LOG = LoggerFactory.getLogger(SettingText.class);
  private static final int WIDTH = 96;

  private SettingText() {}

  /** The typed value. Its range is checked when it is set. */
  static Object parse(Setting<?> setting, Entry entry) {
    String text = entry.value();
    return switch (setting.kind()) {
      case NUMBER ->
          setting.unit().matches("rad(/s)?") ? TypedAngles.one(entry) : Numbers.one(entry);
      case INTEGER -> whole(entry);
      case FLAG -> flag(entry);
      case CHOICE -> choice(setting, text);
      case TEXT -> text;
      case PATH ->
          text.isEmpty()
              ? ""
              : entry.folder().resolve(text).toAbsolutePath().normalize().toString();
      case NUMBERS -> numbers(setting, entry);
    };
  }

  static String comment(Setting<?> setting) {
    String fallback = Setting.format(setting.fallback());
    return wrap(setting.meaning())
        + wrap(
            "Takes "
                + setting.allowed()
                + (fallback.isEmpty() ? "." : "; default " + fallback + ".")
                + (setting.live() ? "" : " A change needs a restart."));
  }

  static String line(String key, Object value) {
    return (escape(key).replaceAll("[ =:]", "\\\\$0") + " = " + escape(Setting.format(value)))
            .stripTrailing()
        + "\n";
  }

  private static String escape(String text) {
    return text.replace("\\", "\\\\")
        .replace("\n", "\\n")
        .replace("\r", "\\r")
        .replace("\t", "\\t");
  }

  private static String wrap(String words) {
    StringBuilder text = new StringBuilder("#");
    int lineStart = 0;
    for (String word : words.split(" ", -1)) {
      if (text.length() - lineStart + word.length() >= WIDTH) {
        lineStart = text.length() + 1;
        text.append("\n#");
      }
      text.append(' ').append(word);
    }
    return text.append('\n').toString();
  }

  private static Integer whole(Entry entry) {
    double number = Numbers.one(entry);
    if (number != Math.rint(number) || Math.abs(number) > Integer.MAX_VALUE) {
      throw entry.bad("'" + entry.value() + "' is not a whole number in range");
    }
    return (int) number;
  }

  private static Boolean flag(Entry entry) {
    return switch (entry.value().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw entry.bad("'" + entry.value() + "' is neither true nor false");
    };
  }

  /**
   * The choice that the text means, whatever its case, and its order and spacing if it is a list.
   */
  private static String choice(Setting<?> setting, String text) {
    return setting.choices().stream()
        .filter(choice -> parts(choice).equals(parts(text)))
        .findFirst()
        .orElse(text);
  }

  private static Set<String> parts(String text) {
    return new HashSet<>(Arrays.asList(text.toLowerCase(Locale.ROOT).split("[\\s,]+", -1)));
  }

  private static String numbers(Setting<?> setting, Entry entry) {
    if (entry.value().isEmpty() && setting.fallback().toString().isEmpty()) {
      return "";
    }
    int angle = List.of(setting.unit().split(" ", -1)).indexOf("rad");
    double[] numbers = TypedAngles.list(entry, angle);
    TypedAngles.warning(entry, angle).ifPresent(LOG::warn);
    if (setting.isPolygon()) {
      KeepOuts.fault(numbers)
          .ifPresent(
              cause -> {
                throw entry.bad(cause);
              });
    } else if (numbers.length != (int) setting.min()) {
      throw entry.bad("it takes " + (int) setting.min() + " numbers, not " + numbers.length);
    }
    return Arrays.stream(numbers).mapToObj(Setting::format).collect(Collectors.joining(" "));
  }
}
