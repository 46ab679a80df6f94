package naonav.controller.tick;

import java.util.Locale;
import java.util.regex.Pattern;

/** The names by which enum constants, orders and goals appear in logs, JSON and pages. */
public final class Labels {
  private static final Pattern WORD_START = Pattern.compile("(?<=.)(?=[A-Z])");

  private Labels() {}

  /** {@code STRAIGHT_LINE} becomes {@code straight-line}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** {@code RedBall} becomes {@code red-ball}. Recordings store these names. */
  public static String ofType(Class<?> type) {
    return words(type.getSimpleName(), "-");
  }

  /** A camel-case name in lower case, with {@code between} between its words. */
  public static String words(String camelCase, String between) {
    return WORD_START.matcher(camelCase).replaceAll(between).toLowerCase(Locale.ROOT);
  }
}
