package naonav.controller.logs;

import java.util.Arrays;
import naonav.files.Numbers;
import naonav.planners.geometry.Pose;
import org.jspecify.annotations.Nullable;

/**
 * One scan line of a CARMEN log.
 *
 * @param pose null for a kind that has none, and so is {@code odometry}
 */
record CarmenLine(
    double time,
    double stamp,
    @Nullable Pose pose,
    @Nullable Pose odometry,
    Pose mount,
    Beams beams) {
  /**
   * The kinds of line that hold the front laser's scans. A log may hold each scan in all three, and
   * the first that it has is used. Each ends with {@code ipc_time host logger_time}.
   */
  enum Kind {
    /** {@code n r1..rn x y theta odom_x odom_y odom_theta}, over half a circle. */
    FLASER,
    /** As {@link #RAWLASER1}, then the laser's pose, the robot's, and four or five more numbers. */
    ROBOTLASER1,
    /** {@code type start fov step max_range accuracy remission_mode n r1..rn m e1..em}. */
    RAWLASER1
  }

  /** A range past this many metres is no return in every log. */
  private static final double NO_RETURN = 80;

  private static final int ENDING = 3;

  /** Throws IllegalArgumentException, with the cause in words. */
  static CarmenLine parse(Kind kind, String[] fields) {
    int at = kind == Kind.FLASER ? 1 : 8;
    int beams = count(fields, at, 2, "beams");
    int after = at + 1 + beams;
    int tail = kind == Kind.FLASER ? after : after + 1 + count(fields, after, 0, "remissions");
    int expected = tail + ENDING + (kind == Kind.FLASER ? 6 : kind == Kind.ROBOTLASER1 ? 11 : 0);
    if (fields.length != expected && (kind != Kind.ROBOTLASER1 || fields.length != expected - 1)) {
      throw new IllegalArgumentException(
          "a scan of " + beams + " beams has " + expected + " fields, not " + fields.length);
    }
    double[] ranges = Arrays.stream(fields, at + 1, after).mapToDouble(Numbers::parse).toArray();
    double time = Numbers.parse(fields[fields.length - 1]);
    double stamp = Numbers.parse(fields[fields.length - ENDING]);
    if (kind == Kind.FLASER) {
      // An odd count has a beam at each end of the half circle. An even one lacks the last.
      return new CarmenLine(
          time,
          stamp,
          pose(fields, tail),
          pose(fields, tail + 3),
          Pose.ORIGIN,
          new Beams(-Math.PI / 2, Math.PI / (beams - beams % 2), NO_RETURN, ranges));
    }
    double limit = Numbers.parse(fields[5]);
    Beams own =
        new Beams(
            Numbers.parse(fields[2]),
            Numbers.parse(fields[4]),
            limit > 0 ? Math.min(NO_RETURN, 0.995 * limit) : NO_RETURN,
            ranges);
    if (kind == Kind.RAWLASER1) {
      return new CarmenLine(time, stamp, null, null, Pose.ORIGIN, own);
    }
    Pose robot = pose(fields, tail + 3);
    return new CarmenLine(time, stamp, robot, robot, pose(fields, tail).relativeTo(robot), own);
  }

  static Pose pose(String[] fields, int first) {
    return OdometryTrack.checked(
        Numbers.parse(fields[first]),
        Numbers.parse(fields[first + 1]),
        Numbers.parse(fields[first + 2]));
  }

  private static int count(String[] fields, int at, int least, String what) {
    int count =
        fields.length > at && fields[at].matches("\\d{1,5}") ? Integer.parseInt(fields[at]) : -1;
    if (count < least || count > Beams.MOST) {
      throw new IllegalArgumentException(
          "field "
              + (at + 1)
              + " of "
              + fields[0]
              + " must be its count of "
              + what
              + ", from "
              + least
              + " to "
              + Beams.MOST);
    }
    return count;
  }
}
