package naonav.files;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Reads finite decimal numbers, and names the cause when the text is something else. */
public final class Numbers {
  /** No coordinate on Earth is larger, in metres, be it georeferenced. */
  public static final double FARTHEST = 2e7;

  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?\\.?(nan|inf|infinity)");
  private static final Pattern GAP = Pattern.compile(",?\\h+");

  private Numbers() {}

  /** One number. Throws IllegalArgumentException, whose message is the cause in words. */
  public static double parse(String text) {
    String plain = text.strip().replace('\u2212', '-');
    boolean decimal = DECIMAL.matcher(plain).matches();
    if (decimal) {
      double value = Double.parseDouble(plain);
      if (Double.isFinite(value)) {
        return value;
      }
    }
    String quoted = TextFiles.quote(plain);
    String cause;
    if (plain.isEmpty()) {
      cause = "a number is missing";
    } else if (decimal || NOT_FINITE.matcher(plain).matches()) {
      cause = quoted + " is not a finite number";
    } else if (plain.contains("#")) {
      cause = quoted + " is not a number: a comment needs a line of its own";
    } else if (DECIMAL_COMMA.matcher(plain).find()) {
      cause = quoted + " has a decimal comma: write a decimal point, and spaces between numbers";
    } else {
      cause = quoted + " is not a number";
    }
    throw new IllegalArgumentException(cause);
  }

  /** The one number that an entry holds. */
  public static double one(Entry entry) {
    try {
      return parse(entry.value());
    } catch (IllegalArgumentException e) {
      throw entry.bad(String.valueOf(e.getMessage()));
    }
  }

  /** The numbers of an entry, with spaces between them. A comma before a space is passed over. */
  public static double[] list(Entry entry) {
    try {
      return Arrays.stream(words(entry.value())).mapToDouble(Numbers::parse).toArray();
    } catch (IllegalArgumentException e) {
      throw entry.bad(String.valueOf(e.getMessage()));
    }
  }

  static String[] words(String text) {
    return GAP.splitAsStream(text).filter(word -> !word.isEmpty()).toArray(String[]::new);
  }

  /** The cause for refusing a number that is out of range. */
  public static String outside(double value, double min, double max) {
    return brief(value) + " is not within " + brief(min) + " to " + brief(max);
  }

  /** A finite number without trailing zeros, and with an exponent only if it is extreme. */
  public static String brief(double value) {
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(decimal.scale()) > 20 ? decimal.toString() : decimal.toPlainString();
  }
}
