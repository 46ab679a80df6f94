package naonav.controller.pilot;

import naonav.controller.settings.PilotSettings;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a goal is going nowhere, and why: the legs do not follow their commands, a fault
 * does not clear, the robot veers blindly, people hold it up, or it gets no nearer. Each method
 * gives the goal's end, or null to go on.
 */
final class ProgressMonitor {
  /** The robot is nearer to its point, or to its heading, after so many metres or radians. */
  private static final double NEARER = 0.1;

  /** The legs get this many seconds to follow, which is far more than a walk takes to open. */
  private static final double WALK_OPENS = 3;

  /** The robot is held up once it has stayed within so many metres for so many seconds. */
  private static final double ONE_PLACE = 2;

  private static final double HELD_UP = 45;

  /** People count as about for this many seconds after one was seen to move. */
  private static final double COMPANY = 20;

  /** In so many seconds of stepping, a robot that veers has lost track of what lies beside it. */
  private static final double ASTRAY = 6;

  private Point place = new Point(0, 0);

  /** Seconds spent near that place with people about. */
  private double heldFor;

  private boolean company;
  private double leastDistance = Double.POSITIVE_INFINITY;
  private double leastTurn = Double.POSITIVE_INFINITY;
  private double noNearerFor;
  private double waited;
  private double astrayFor;

  /** Where NAOqi last reported a motion, and what has been commanded since. */
  private Pose anchor = Pose.ORIGIN;

  private Pose commanded = Pose.ORIGIN;
  private double commandedSince = Double.NaN;

  void newGoal() {
    waited = 0;
    astrayFor = 0;
    heldFor = 0;
    standing();
  }

  /** Starts afresh, for another point of the same goal. */
  void newPoint() {
    heldFor = 0;
    leastDistance = Double.POSITIVE_INFINITY;
    leastTurn = Double.POSITIVE_INFINITY;
  }

  /** Takes a tick in which no walk is commanded. */
  void standing() {
    commandedSince = Double.NaN;
  }

  /** Takes a tick of standing for a fault that may clear. */
  Step.@Nullable End waiting(double elapsed, String fault, Settings settings) {
    waited += elapsed;
    return waited > settings.get(PilotSettings.FAULT_PATIENCE)
        ? Step.fault(
            fault, "The fault did not clear in time. Put it right, and give the goal again.")
        : null;
  }

  /**
   * Takes a tick of walking, and the motion that the commands should have produced in it. NAOqi
   * refuses a walk without an error, so only its odometry shows that. Ours would not do, since it
   * stands still while a command just cancels the veer.
   */
  Step.@Nullable End walking(TickContext now, Pose motion) {
    // Counted down and not cleared, so that a fault that comes and goes still runs out of patience.
    waited = Math.max(0, waited - now.elapsed());
    Pose reported = now.readings().odometry();
    if (Double.isNaN(commandedSince) || exceeds(reported.relativeTo(anchor), 0.01, 0.03)) {
      anchor = reported;
      commanded = Pose.ORIGIN;
      commandedSince = now.time();
    }
    // Headings are summed without wrapping, or a whole turn would look like none.
    commanded =
        new Pose(
            commanded.x() + motion.x(),
            commanded.y() + motion.y(),
            commanded.theta() + motion.theta());
    if (!exceeds(commanded, 0.01, 0.03)) {
      commandedSince = now.time();
    }
    return now.time() - commandedSince > WALK_OPENS && exceeds(commanded, 0.2, 1.2)
        ? Step.fault(
            "walk-refused",
            "Walk commands have no effect. NAOqi refuses to walk with limp legs or without foot contact.")
        : null;
  }

  /** Takes a tick of walking, in which the robot may have veered beside something unheard. */
  Step.@Nullable End veering(double elapsed, boolean astray) {
    astrayFor = Math.max(0, astrayFor + (astray ? elapsed : -elapsed));
    return astrayFor > ASTRAY
        ? Step.unreachable(
            "heading-lost",
            "The robot veers, nothing measures its turns, and it has lost track of something beside it. Carry it clear, and let it use its camera in good light.")
        : null;
  }

  /**
   * Takes what is left to do to reach the present point.
   *
   * @param turn radians left to turn; infinite while the heading does not matter
   * @param lastMotion when something was last seen to move nearby
   */
  Step.@Nullable End approaching(TickContext now, double distance, double turn, double lastMotion) {
    if (now.odometry().position().distanceTo(place) > ONE_PLACE) {
      place = now.odometry().position();
      heldFor = 0;
    }
    company = now.time() - lastMotion < COMPANY;
    heldFor += company ? now.elapsed() : 0;
    if (heldFor > now.settings().get(PilotSettings.PEOPLE_PATIENCE)) {
      return Step.unreachable(
          "blocked-by-people",
          "People have kept the robot from getting past for too long. Ask them to make way. With the setting people.ask it asks them itself.");
    }
    noNearerFor += now.elapsed();
    if (distance < leastDistance - NEARER) {
      leastDistance = distance;
      noNearerFor = 0;
    }
    if (turn < leastTurn - NEARER) {
      leastTurn = turn;
      noNearerFor = 0;
    }
    return noNearerFor > now.settings().get(PilotSettings.PATIENCE)
        ? Step.unreachable(
            "no-progress",
            "The robot has stopped getting nearer to its goal. Clear its way, or choose a goal on the way there.")
        : null;
  }

  /** Whether people have kept the robot in one place for long enough to say so. */
  boolean heldUp() {
    return company && heldFor > HELD_UP;
  }

  private static boolean exceeds(Pose motion, double metres, double radians) {
    return Math.hypot(motion.x(), motion.y()) > metres || Math.abs(motion.theta()) > radians;
  }
}
