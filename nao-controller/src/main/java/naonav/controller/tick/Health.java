package naonav.controller.tick;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import org.apiguardian.api.API;

/**
 * What can be trusted.
 *
 * @param faults the names of the faults that hold now, such as {@code laser-frozen}
 * @param warnings what people should know, though the robot goes on
 */
public record Health(
    boolean link,
    Sensor laser,
    Sensor sonarLeft,
    Sensor sonarRight,
    boolean localized,
    List<String> faults,
    List<Warning> warnings) {
  /** The warning while people keep the robot from getting on. */
  @API(status = INTERNAL)
  public static final Warning HELD_UP =
      new Warning("held-up-by-people", "People are in the robot's way. It waits for a gap.");

  /** The warning while a tick waits long for its readings. No decision can hold it. */
  @API(status = INTERNAL)
  public static final Warning NO_ANSWER =
      new Warning(
          "no-answer",
          "The robot does not answer. Its link is down, or NAOqi is busy with a long call.");

  public Health(
      boolean link,
      Sensor laser,
      Sensor sonarLeft,
      Sensor sonarRight,
      boolean localized,
      List<String> faults) {
    this(link, laser, sonarLeft, sonarRight, localized, faults, List.of());
  }

  /** A name to switch on, such as {@code link-slow}, and a sentence for people. */
  @API(status = STABLE, since = "0.2.0")
  public record Warning(String name, String detail) {}

  /** The state of one range sensor. */
  public enum Sensor {
    OK,
    /** Not chosen by the settings, or not on this robot. */
    OFF,
    FAILED;

    @API(status = INTERNAL)
    public static Sensor of(boolean fitted, boolean works) {
      return !fitted ? OFF : works ? OK : FAILED;
    }
  }
}
