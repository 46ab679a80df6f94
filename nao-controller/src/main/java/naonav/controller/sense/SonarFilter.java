package naonav.controller.sense;

import java.util.Arrays;
import naonav.planners.geometry.Pose;
import org.jspecify.annotations.Nullable;

/**
 * One sonar's range, with false echoes taken out. A sonar hears four things that are no obstacle,
 * and each has its rule:
 *
 * <ol>
 *   <li><b>Stray readings.</b> The range is the second shortest of the last five. That ignores one
 *       short reading, and the runs of long ones that a real NAO gives when something is very
 *       close.
 *   <li><b>The floor.</b> A {@link FloorEcho} is skipped, and a range at which the floor could echo
 *       is {@link #doubtful} until four of the five readings agree. A {@link ClosingEcho} overrules
 *       both, and also a {@link FlickeringEcho}, which is the floor under a swaying torso.
 *   <li><b>A swinging arm.</b> A drop to within an arm's reach needs four readings of the five, or
 *       one that the other sonar shares. Once a turn has shown a {@link SwingingArm}, its echoes
 *       are skipped.
 *   <li><b>An arm that stays in the cone.</b> It is an obstacle like any other, until it has lasted
 *       through a turn that would have swept an obstacle out of the cone. The sonar then counts as
 *       failed.
 * </ol>
 */
final class SonarFilter {
  /** An echo from within this many metres may be the robot's own arm. */
  private static final double ARM_REACH = 0.36;

  private static final int WINDOW = 5;

  /** So many readings make a range, so many errors in a row a fault, and so many floors a doubt. */
  private static final int ENOUGH = 3;

  /** What the sonars of V5 and NAO6 read when there is no echo. A V4 reads its top range. */
  static final double V5_NO_ECHO = 5;

  /**
   * Readings agree within this many metres, and a range that falls by more than so many has jumped.
   */
  private static final double AGREE = 0.06;

  private static final double JUMP = 0.12;

  /**
   * An echo that keeps its range within so many metres, through so many radians, turns with the
   * body.
   */
  private static final double SAME_ECHO = 0.035;

  private static final double SWEEPING_TURN = 2.6;

  /**
   * A turn faster than this, in radians a reading, can bring an obstacle into the cone suddenly.
   */
  private static final double SLOW_TURN = 0.025;

  /** For so many readings an echo that came from nowhere counts as sudden. */
  private static final int SUDDEN_READINGS = 10;

  private final double[] window = new double[WINDOW];
  private final double[] sorted = new double[WINDOW];
  private final FloorEcho floor = new FloorEcho();
  private final FlickeringEcho flicker = new FlickeringEcho();
  private final ClosingEcho closing = new ClosingEcho();
  private final SwingingArm arm = new SwingingArm();
  private long count;
  private int errorsInARow;
  private int closeInARow;
  private int floorsInARow;
  private int suddenFor;
  private double latest = Double.NaN;
  private double raw;
  private double range = Double.NaN;
  private boolean doubtful;
  private boolean borneOut;
  private double steadyRange = Double.NaN;
  private double turnedWhileSteady;
  private boolean ownArm;
  private boolean laterKind;

  /** Takes a raw reading, the motion since the last, and the other sonar's reading. */
  void update(double reading, Pose motion, double other) {
    if (!(reading > 0)) {
      if (++errorsInARow >= ENOUGH) {
        resume();
      }
      return;
    }
    errorsInARow = 0;
    raw = reading;
    suddenFor = Math.max(0, suddenFor - 1);
    closeInARow = reading < ARM_REACH ? closeInARow + 1 : 0;
    laterKind |= reading >= V5_NO_ECHO;
    boolean closesIn = closing.matches(reading, motion.x());
    boolean flickers = flicker.matches(reading);
    floorsInARow =
        floor.matches(reading, motion.x()) && !closesIn && !flicker.outlasts()
            ? floorsInARow + 1
            : 0;
    borneOut = (closesIn || flicker.holds()) && floorsInARow == 0 && reading >= ARM_REACH;
    boolean swings = arm.matches(reading, motion.theta()) && !(other < ARM_REACH);
    if (flickers && !closesIn && count >= ENOUGH) {
      // It shows no more than that nothing is nearer.
      latest = reading;
      doubtful |= reading > range - AGREE;
      return;
    }
    if ((swings || (floorsInARow > 0 && floorsInARow < ENOUGH)) && count >= ENOUGH) {
      // The floor or the arm hides what lies beyond it, for this reading only.
      return;
    }
    latest = reading;
    window[(int) (count++ % WINDOW)] = reading;
    if (count >= ENOUGH) {
      estimate(motion, other, closesIn);
      watchForArm(motion);
    }
  }

  private void estimate(Pose motion, double other, boolean closesIn) {
    int filled = (int) Math.min(count, WINDOW);
    System.arraycopy(window, 0, sorted, 0, filled);
    Arrays.sort(sorted, 0, filled);
    double secondShortest = sorted[1];
    double secondLongest = sorted[filled - 2];
    boolean surelyClose =
        closeInARow >= WINDOW - 1 || (closeInARow > 0 && other > 0 && other < ARM_REACH);
    if (surelyClose && range - latest > JUMP) {
      range = latest;
      Arrays.fill(window, latest);
      suddenFor = Math.abs(motion.theta()) < SLOW_TURN ? SUDDEN_READINGS : 0;
    } else {
      boolean mayBeArm = range - secondShortest > JUMP && secondShortest < ARM_REACH;
      range = mayBeArm ? secondLongest : secondShortest;
    }
    doubtful = floorsInARow > 0 || (range >= FloorEcho.NEAREST && secondLongest - range > AGREE);
    if (closesIn && (doubtful || latest < range)) {
      range = range < ARM_REACH ? Math.min(range, latest) : latest;
      doubtful = false;
    }
  }

  private void watchForArm(Pose motion) {
    if (Math.abs(range - steadyRange) <= SAME_ECHO) {
      turnedWhileSteady += motion.theta();
      ownArm |= range < ARM_REACH && Math.abs(turnedWhileSteady) > SWEEPING_TURN;
    } else {
      steadyRange = range;
      turnedWhileSteady = 0;
      ownArm = false;
    }
  }

  /** Forgets the readings before a gap. */
  void resume() {
    count = 0;
    closeInARow = 0;
    range = Double.NaN;
  }

  /** The range in metres, or NaN when the sonar tells nothing. */
  double range() {
    return ownArm ? Double.NaN : range;
  }

  /** Whether it has shown itself to be a V5's or NAO6's, which measures from 0.20 to 0.80 m. */
  boolean measuresCloser() {
    return laterKind;
  }

  /** The latest reading that was not the floor's. */
  double latest() {
    return latest;
  }

  /** The last reading as it came. */
  double raw() {
    return raw;
  }

  /**
   * Whether that is a thing's echo, though the floor's between its like may keep it from the range.
   */
  boolean borneOut() {
    return borneOut;
  }

  /** Whether the range may be the floor's, or is not borne out by most readings. */
  boolean doubtful() {
    return doubtful;
  }

  /** Whether a close echo has just come from nowhere. */
  boolean sudden() {
    return suddenFor > 0 && range < ARM_REACH;
  }

  /** Why the sonar tells nothing, unless it works or has only just begun. */
  @Nullable String fault() {
    if (errorsInARow >= ENOUGH) {
      return "error";
    }
    return ownArm ? "own-echo" : null;
  }
}
