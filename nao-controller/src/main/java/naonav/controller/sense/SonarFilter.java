package naonav.controller.sense;

import java.util.Arrays;
import naonav.planners.geometry.Pose;
import org.jspecify.annotations.Nullable;

/**
 * One sonar's range with false echoes taken out.
 *
 * <p>It is the second shortest of the last five readings. One stray short echo is ignored; and so
 * are the long ones that a real NAO gives, often several in a row, when something is very close. A
 * drop to within an arm's reach needs four readings in a row, or one that the other sonar shares. A
 * range at which the floor may echo needs four of the five, and the {@link FloorEcho} is left out.
 * A {@link ClosingEcho} counts at once.
 *
 * <p>An echo of the robot's own arm is short and goes wherever the robot goes. It is an obstacle
 * like any other until it has lasted through a turn that would have swept one out of the cone.
 */
final class SonarFilter {
  static final double ARM_REACH = 0.36;

  private static final int WINDOW = 5;

  /** What the sonars of V5 and NAO6 read when there is no echo. A V4 reads its top range. */
  private static final double V5_NO_ECHO = 5;

  private static final int ERRORS_TO_FAIL = 3;
  private static final double SAME_ECHO = 0.035;
  private static final double SWEEPING_TURN = 2.6;
  private static final double JUMP = 0.12;

  /**
   * A turn faster than this, in radians a reading, can bring an obstacle into the cone suddenly.
   */
  private static final double SLOW_TURN = 0.025;

  /** For so many readings an echo that came from nowhere counts as sudden. */
  private static final int SUDDEN_READINGS = 10;

  private final double[] window = new double[WINDOW];
  private final double[] sorted = new double[WINDOW];
  private final FloorEcho floor = new FloorEcho();
  private final ClosingEcho closing = new ClosingEcho();
  private long count;
  private int errors;
  private int close;
  private int floors;
  private int sudden;
  private double latest = Double.NaN;
  private double range = Double.NaN;
  private boolean doubtful;
  private double steadyRange = Double.NaN;
  private double turnedSince;
  private boolean arm;
  private boolean measuresCloser;

  /** Takes a raw reading, the motion since the last, and the other sonar's reading. */
  void update(double reading, Pose motion, double other) {
    if (!(reading > 0)) {
      if (++errors >= ERRORS_TO_FAIL) {
        resume();
      }
      return;
    }
    errors = 0;

    sudden = Math.max(0, sudden - 1);
    close = reading < ARM_REACH ? close + 1 : 0;
    boolean closes = closing.matches(reading, motion.x());
    floors = floor.matches(reading, motion.x()) && !closes ? floors + 1 : 0;
    measuresCloser |= reading >= V5_NO_ECHO;
    if (floors > 0 && floors < 3 && count >= 3) {
      // The floor hides what lies beyond it, for this reading only.
      return;
    }
    latest = reading;
    window[(int) (count++ % WINDOW)] = reading;
    if (count < 3) {
      return;
    }
    double before = range;
    int filled = (int) Math.min(count, WINDOW);
    System.arraycopy(window, 0, sorted, 0, filled);
    Arrays.sort(sorted, 0, filled);
    boolean sure = close >= 4 || (close > 0 && other > 0 && other < ARM_REACH);
    if (sure && before - reading > JUMP) {
      range = reading;
      Arrays.fill(window, reading);
      sudden = Math.abs(motion.theta()) < SLOW_TURN ? SUDDEN_READINGS : 0;
    } else if (before - sorted[1] > JUMP && sorted[1] < ARM_REACH) {
      range = sorted[Math.max(1, filled - 2)];
    } else {
      range = sorted[1];
    }
    doubtful = floors > 0 || (range >= FloorEcho.NEAREST && sorted[filled - 2] - range > 0.06);
    if (closes && (doubtful || reading < range)) {
      range = range < ARM_REACH ? Math.min(range, reading) : reading;
      doubtful = false;
    }
    if (Math.abs(range - steadyRange) <= SAME_ECHO) {
      turnedSince += motion.theta();
      arm |= range < ARM_REACH && Math.abs(turnedSince) > SWEEPING_TURN;
    } else {
      steadyRange = range;
      turnedSince = 0;
      arm = false;
    }
  }

  /** Forgets the readings before a gap. */
  void resume() {
    count = 0;
    close = 0;
    range = Double.NaN;
  }

  /** The range in metres, or NaN when the sonar tells nothing. */
  double range() {
    return arm ? Double.NaN : range;
  }

  /**
   * Whether it has shown itself to be of the later kind, which measures from 0.20 m, up to 0.80 m.
   */
  boolean measuresCloser() {
    return measuresCloser;
  }

  /** The latest reading that was not the floor's. */
  double latest() {
    return latest;
  }

  /** Whether the range may be the floor's, or is not borne out by most readings. */
  boolean doubtful() {
    return doubtful;
  }

  /** Whether a close echo has just come from nowhere. */
  boolean sudden() {
    return sudden > 0 && range < ARM_REACH;
  }

  /** Why the sonar tells nothing, unless it works or has only just begun. */
  @Nullable String fault() {
    if (errors >= ERRORS_TO_FAIL) {
      return "error";
    }
    return arm ? "own-echo" : null;
  }
}
