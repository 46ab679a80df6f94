package naonav.controller.tick;

import java.util.regex.Pattern;

/**
 * How a goal ended.
 *
 * @param reason a short name to switch on, such as {@code no-path} or {@code fallen}
 * @param detail a sentence for people
 * @param shortBy metres from the goal to the nearest spot where the body had room; NaN if the goal
 *     itself had
 */
public record Ending(
    long goalId, Outcome outcome, String reason, String detail, double time, double shortBy) {
  /** What a format makes of a small negative number. */
  private static final Pattern NEGATIVE_ZERO = Pattern.compile("(?<= )-(?=0\\.0+\\b)");

  public Ending {
    detail = NEGATIVE_ZERO.matcher(detail).replaceAll("");
  }

  public Ending(long goalId, Outcome outcome, String reason, String detail, double time) {
    this(goalId, outcome, reason, detail, time, Double.NaN);
  }

  /** The kinds of ending. Only {@link #UNREACHABLE} and {@link #FAULT} are failures. */
  public enum Outcome {
    REACHED,
    REPLACED,
    STOPPED,
    UNREACHABLE,
    FAULT
  }
}
