package naonav.controller.tick;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.regex.Pattern;
import org.apiguardian.api.API;

/**
 * How a goal ended.
 *
 * @param reason a short name to switch on, such as {@code no-path} or {@code fallen}
 * @param detail a sentence for people
 * @param shortBy metres from the goal to the nearest spot where the body had room; NaN if the goal
 *     itself had
 * @param unsureBy for an arrival that the pose is too uncertain to vouch for, the radius in metres
 *     that the robot may be off by; 0 for any other ending
 */
public record Ending(
    long goalId,
    Outcome outcome,
    String reason,
    String detail,
    double time,
    double shortBy,
    double unsureBy) {
  /** What a format makes of a small negative number. */
  private static final Pattern NEGATIVE_ZERO = Pattern.compile("(?<= )-(?=0\\.0+\\b)");

  public Ending {
    detail = NEGATIVE_ZERO.matcher(detail).replaceAll("");
  }

  public Ending(
      long goalId, Outcome outcome, String reason, String detail, double time, double shortBy) {
    this(goalId, outcome, reason, detail, time, shortBy, 0);
  }

  public Ending(long goalId, Outcome outcome, String reason, String detail, double time) {
    this(goalId, outcome, reason, detail, time, Double.NaN);
  }

  /** Whether this is an arrival that the pose can vouch for. */
  @API(status = STABLE, since = "0.3.0")
  public boolean sure() {
    return outcome == Outcome.REACHED && unsureBy == 0;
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
