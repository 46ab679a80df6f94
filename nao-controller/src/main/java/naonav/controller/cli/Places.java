package naonav.controller.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import naonav.controller.tick.Goal;
import naonav.files.BadInputException;
import naonav.files.Numbers;
import naonav.files.TypedAngles;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Goals and poses as they are typed on the command line. */
public final class Places {

  private static final Logger LOG = LoggerFactory.getLogger(Places.class);

  private Places() {}

  /** Whether text names a place. A point has a comma, so a room number such as 101 is a name. */
  public static boolean isName(String text) {
    return !text.isBlank() && !text.contains(",");
  }

  /**
   * {@code X,Y}, {@code X,Y,THETA}, {@code red-ball}, {@code nearest-object} or the name of a
   * place.
   */
  public static Goal goal(String text) {
    String name = text.strip();
    if (name.equals("red-ball")) {
      return new Goal.RedBall();
    }
    if (name.equals("nearest-object")) {
      return new Goal.NearestObject();
    }
    if (isName(name)) {
      return new Goal.Place(name);
    }
    double[] numbers =
        numbers(
            "--goal",
            text,
            2,
            3,
            "X,Y in metres, X,Y,THETA, red-ball, nearest-object or a place's name");
    return new Goal.Waypoints(
        List.of(new Point(numbers[0], numbers[1])), numbers.length == 3 ? numbers[2] : null);
  }

  /**
   * The goals in order. Points in a row become one goal, so that the robot walks on through them.
   */
  public static List<Goal> goals(List<String> texts) {
    List<Goal> goals = new ArrayList<>();
    for (String text : texts) {
      Goal goal = goal(text);
      int last = goals.size() - 1;
      if (goal instanceof Goal.Waypoints next
          && last >= 0
          && goals.get(last) instanceof Goal.Waypoints before
          && before.theta() == null) {
        goals.set(
            last,
            new Goal.Waypoints(
                Stream.concat(before.points().stream(), next.points().stream()).toList(),
                next.theta()));
      } else {
        goals.add(goal);
      }
    }
    return goals;
  }

  /** {@code X,Y,THETA}. */
  public static Pose pose(String option, String text) {
    double[] numbers = numbers(option, text, 3, 3, "X,Y,THETA in metres and radians, or 90deg");
    return new Pose(numbers[0], numbers[1], Angles.wrap(numbers[2]));
  }

  /** {@code X,Y}. */
  public static Point point(String option, String text) {
    double[] numbers = numbers(option, text, 2, 2, "X,Y in metres");
    return new Point(numbers[0], numbers[1]);
  }

  private static double[] numbers(
      String option, String text, int fewest, int most, String expected) {
    String where = option + " " + text + ": ";
    String[] parts = text.split(",", -1);
    if (parts.length < fewest || parts.length > most) {
      throw new BadInputException(where + "expected " + expected + ", with a point for decimals");
    }
    try {
      double[] numbers = new double[parts.length];
      Arrays.setAll(numbers, i -> i == 2 ? TypedAngles.parse(parts[i]) : Numbers.parse(parts[i]));
      if (parts.length == 3) {
        TypedAngles.warning(option + " " + text, parts[2]).ifPresent(LOG::warn);
      }
      if (Arrays.stream(numbers).anyMatch(number -> Math.abs(number) > Numbers.FARTHEST)) {
        throw new BadInputException(where + "too far from the origin; the unit is metres");
      }
      return numbers;
    } catch (IllegalArgumentException notANumber) {
      throw new BadInputException(where + notANumber.getMessage(), notANumber);
    }
  }
}
