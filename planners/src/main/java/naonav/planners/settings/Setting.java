package naonav.planners.settings;

import java.math.BigDecimal;
import java.util.List;

/**
 * The declaration of one key.
 *
 * @param <T> Double, Integer, Boolean or String
 * @param key a key that ends in {@code .N} stands for a family, with any label in place of the N
 * @param min the least number allowed; for {@link Kind#NUMBERS}, how many there must be
 * @param live whether a change takes effect without a restart
 * @param tunable whether {@code nao-nav tune} searches it
 */
public record Setting<T>(
    String key,
    Kind kind,
    T fallback,
    String unit,
    double min,
    double max,
    List<String> choices,
    String meaning,
    boolean live,
    boolean tunable) {
  /** How a value is written. */
  public enum Kind {
    NUMBER,
    INTEGER,
    FLAG,
    CHOICE,
    TEXT,
    /** A file or folder, relative to the file that names it. Empty means none. */
    PATH,
    /** A fixed count of numbers, or a polygon's, held as text with one space between them. */
    NUMBERS
  }

  public static Setting<Double> number(
      String key, double fallback, String unit, double min, double max, String meaning) {
    return new Setting<>(
        key, Kind.NUMBER, fallback, unit, min, max, List.of(), meaning, true, false);
  }

  /** A number that automatic tuning may search within its range. */
  public static Setting<Double> gain(
      String key, double fallback, String unit, double min, double max, String meaning) {
    return new Setting<>(
        key, Kind.NUMBER, fallback, unit, min, max, List.of(), meaning, true, true);
  }

  public static Setting<Integer> integer(
      String key, int fallback, String unit, int min, int max, String meaning) {
    return new Setting<>(
        key, Kind.INTEGER, fallback, unit, min, max, List.of(), meaning, true, false);
  }

  public static Setting<Boolean> flag(String key, boolean fallback, String meaning) {
    return new Setting<>(key, Kind.FLAG, fallback, "", 0, 0, List.of(), meaning, true, false);
  }

  public static Setting<String> choice(
      String key, String fallback, List<String> choices, String meaning) {
    return new Setting<>(
        key, Kind.CHOICE, fallback, "", 0, 0, List.copyOf(choices), meaning, true, false);
  }

  public static Setting<String> text(String key, String fallback, String meaning) {
    return new Setting<>(key, Kind.TEXT, fallback, "", 0, 0, List.of(), meaning, true, false);
  }

  /** A path. It is read at start-up, so a change needs a restart. */
  public static Setting<String> path(String key, String meaning) {
    return new Setting<>(key, Kind.PATH, "", "", 0, 0, List.of(), meaning, false, false);
  }

  public static Setting<String> numbers(
      String key, int count, String fallback, String unit, String meaning) {
    return new Setting<>(
        key, Kind.NUMBERS, fallback, unit, count, count, List.of(), meaning, true, false);
  }

  /** The x and y of each of a polygon's corners. By default there is none. */
  public static Setting<String> polygon(String key, int mostCorners, String meaning) {
    return new Setting<>(
        key, Kind.NUMBERS, "", "m", 6, 2 * mostCorners, List.of(), meaning, true, false);
  }

  /** Whether it was declared by {@link #polygon}. */
  public boolean isPolygon() {
    return kind == Kind.NUMBERS && max > min;
  }

  public Setting<T> needsRestart() {
    return new Setting<>(key, kind, fallback, unit, min, max, choices, meaning, false, tunable);
  }

  public boolean isFamily() {
    return key.endsWith(".N");
  }

  /** Whether {@code name} is this key, or a member of this family. */
  public boolean covers(String name) {
    return isFamily()
        ? name.length() >= key.length() && name.regionMatches(0, key, 0, key.length() - 1)
        : name.equals(key);
  }

  /** The values that it takes, in words. */
  public String allowed() {
    return switch (kind) {
      case NUMBER, INTEGER -> (format(min) + " to " + format(max) + " " + unit).strip();
      case FLAG -> "true or false";
      case CHOICE -> String.join(" | ", choices);
      case TEXT -> "text";
      case PATH -> "a path";
      case NUMBERS ->
          isPolygon()
              ? "x y of 3 to " + format(max / 2) + " corners, " + unit
              : format(min) + " numbers, " + unit;
    };
  }

  /** A value as it is written in a properties file. */
  public static String format(Object value) {
    return value instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : value.toString();
  }

  /** Throws IllegalArgumentException, with the cause in words, unless the value is allowed. */
  void check(Object value) {
    boolean fits = fallback.getClass().isInstance(value);
    if (fits && value instanceof Number number) {
      fits = number.doubleValue() >= min && number.doubleValue() <= max;
    } else if (fits && kind == Kind.CHOICE) {
      fits = choices.contains(value.toString());
    }
    if (!fits) {
      throw new IllegalArgumentException(
          "'" + format(value) + "' is not allowed: it takes " + allowed());
    }
  }
}
