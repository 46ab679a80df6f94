package naonav.controller.sense;

/**
 * Knows an arm that swings in and out of one sonar's cone: short echoes at one range, which come
 * and go, and keep coming while the body turns by more than the cone is wide.
 */
final class SwingingArm {
  /** The arm echoes from within so many metres, and at one range to within so many. */
  private static final double REACH = 0.3;

  private static final double SAME = 0.035;

  /** Nothing that stands still stays in a cone through a turn of this many radians. */
  private static final double WIDER_THAN_A_CONE = 1.3;

  /** The arm is out of the cone again within so many readings, and back within so many. */
  private static final int LONGEST_PASS = 5;

  private static final int LONGEST_ABSENCE = 40;

  private double range = Double.NaN;
  private double heading;
  private double leftmost;
  private double rightmost;
  private int inARow;
  private int absent;

  /** Takes a reading and the radians turned since the last, and tells whether it is the arm's. */
  boolean matches(double reading, double turned) {
    heading += turned;
    inARow = reading < REACH ? inARow + 1 : 0;
    if (inARow == 0) {
      absent++;
      return false;
    }
    if (!(Math.abs(reading - range) < SAME) || absent > LONGEST_ABSENCE || inARow > LONGEST_PASS) {
      range = reading;
      leftmost = heading;
      rightmost = heading;
    }
    absent = 0;
    leftmost = Math.max(leftmost, heading);
    rightmost = Math.min(rightmost, heading);
    return leftmost - rightmost > WIDER_THAN_A_CONE;
  }
}
