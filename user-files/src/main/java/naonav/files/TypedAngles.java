package naonav.files;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Angles as people type them: radians, or degrees with {@code deg} or {@code °} after them. */
@API(status = INTERNAL)
public final class TypedAngles {
  /** Many keyboards have º or ˚ where ° is wanted. */
  private static final Pattern UNIT =
      Pattern.compile("(?i)(?<=[\\d.])\\h?(?:(deg(?:rees?)?|[°º˚])|rad)$");

  /** A whole turn, as far as someone who types one may round it up. */
  private static final double TURN = 6.2832;

  private TypedAngles() {}

  /** One angle in radians. Throws IllegalArgumentException, whose message is the cause in words. */
  public static double parse(String text) {
    String angle = text.strip();
    Matcher unit = UNIT.matcher(angle);
    if (!unit.find()) {
      return Numbers.parse(angle);
    }
    double number = Numbers.parse(angle.substring(0, unit.start()));
    return unit.group(1) == null ? number : Math.toRadians(number);
  }

  /** The one angle that an entry holds. */
  public static double one(Entry entry) {
    try {
      return parse(entry.value());
    } catch (IllegalArgumentException e) {
      throw entry.bad(String.valueOf(e.getMessage()));
    }
  }

  /** As {@link Numbers#list}, where the number with this index is an angle. */
  public static double[] list(Entry entry, int index) {
    String[] words = words(entry);
    double[] numbers = new double[words.length];
    try {
      for (int i = 0; i < words.length; i++) {
        numbers[i] = i == index ? parse(words[i]) : Numbers.parse(words[i]);
      }
    } catch (IllegalArgumentException e) {
      throw entry.bad(String.valueOf(e.getMessage()));
    }
    return numbers;
  }

  /** What to tell someone who typed a bare number of more than a turn, and so may mean degrees. */
  public static Optional<String> warning(String name, String text) {
    if (UNIT.matcher(text.strip()).find() || Math.abs(parse(text)) <= TURN) {
      return Optional.empty();
    }
    String number = Numbers.brief(parse(text));
    return Optional.of(
        name
            + ": angles are radians, so "
            + number
            + " is more than a whole turn; for degrees write "
            + number
            + "deg");
  }

  /** The same for an entry that {@link #list} has read. */
  public static Optional<String> warning(Entry entry, int index) {
    String[] words = words(entry);
    return index >= 0 && index < words.length
        ? warning(entry.origin() + ": " + entry.key(), words[index])
        : Optional.empty();
  }

  /** A unit that stands apart belongs to the number before it. */
  private static String[] words(Entry entry) {
    return Numbers.words(entry.value().replaceAll("(?i)(?<=[\\d.])\\h(?=deg|rad|[°º˚])", ""));
  }
}
