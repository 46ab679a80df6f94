package naonav.planners.route;

import naonav.planners.global.PlanResult;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a goal that has no route is given up.
 *
 * <p>A map holds what was, not what is: the person who stood in the door may have left while the
 * robot faced away. So the robot first waits. Then it takes a second look, in which only the
 * obstacles that it sees again count, and walks wherever that leaves a way. It gives up when those
 * alone have barred every way for another wait, or when the second look runs out of time. A long
 * look is a wait in itself, and shortens that last one.
 *
 * <p>While people are moving nearby it goes on waiting for a gap. With nobody about, a goal deep
 * inside something is given up as soon as the next plan has borne that out. A goal that the prior
 * map or the keep-outs shut off is given up at once.
 */
final class GiveUpPolicy {
  /** A second look is over once the whole map has shown a way for this many seconds. */
  private static final double REASSURED = 30;

  /** People count as about for this many seconds after one was seen to move. */
  private static final double COMPANY = 40;

  /** Both waits and the look between them need no more than so many times the patience. */
  private static final double IN_ALL = 2.75;

  private static final double BORNE_OUT = 3;
  private static final double STANDOFF = 6;

  private double lastMover = Double.NEGATIVE_INFINITY;
  private PlanResult.Reason reason = PlanResult.Reason.NO_PATH;
  private boolean buried;
  private PlanQueue.Basis basis = PlanQueue.Basis.ALL;
  private boolean onlyConfirmed;

  /** Times in seconds, or NaN for what has not begun. */
  private double refusedSince = Double.NaN;

  private double shutSince = Double.NaN;
  private double lookingSince = Double.NaN;
  private double lastDoubted;

  /** Takes the outcome of a plan. */
  void learn(double time, PlanQueue.Answer answer) {
    basis = answer.basis();
    onlyConfirmed = basis == PlanQueue.Basis.CONFIRMED;
    if (answer.routing() instanceof Routing.Refused refused) {
      reason = refused.reason();
      buried = refused.buried();
      refusedSince = Double.isNaN(refusedSince) ? time : refusedSince;
    } else {
      refusedSince = Double.NaN;
    }
    boolean shut = onlyConfirmed || !Double.isNaN(refusedSince);
    shutSince = !shut ? Double.NaN : Double.isNaN(shutSince) ? time : shutSince;
    if (onlyConfirmed) {
      lastDoubted = time;
    } else if (time - lastDoubted > REASSURED) {
      lookingSince = Double.NaN;
    }
  }

  void sawMover(double time) {
    lastMover = time;
  }

  boolean inCompany(double time) {
    return time - lastMover < COMPANY;
  }

  /** Whether people have shut every way for long enough that they may be waiting for the robot. */
  boolean shouldGiveWay(double time) {
    return !buried && inCompany(time) && time - refusedSince > STANDOFF;
  }

  /** Begins a second look now, because the robot has given way and what it saw is out of date. */
  void lookAgain(double time) {
    lookingSince = time;
    lastDoubted = time;
    refusedSince = Double.NaN;
  }

  /** Begins the second look if it is due, and tells whether it did. */
  boolean beginsSecondLook(double time, RouteOptions options) {
    boolean due =
        !inSecondLook() && options.secondLook() > 0 && time - refusedSince >= options.patience();
    if (due) {
      lookAgain(time);
    }
    return due;
  }

  boolean inSecondLook() {
    return !Double.isNaN(lookingSince);
  }

  /** Whether the latest plan counted only the obstacles that were seen again. */
  boolean trustsOnlyConfirmed() {
    return onlyConfirmed;
  }

  /** Why the goal is given up, or null while it is not. */
  Guidance.@Nullable Unreachable verdict(double time, RouteOptions options) {
    boolean permanent = basis == PlanQueue.Basis.PRIOR || basis == PlanQueue.Basis.KEEP_OUTS;
    // A start without room may only be a wrong pose, which the laser needs a moment to show.
    boolean certain = permanent && reason != PlanResult.Reason.START_BLOCKED;
    if (certain || reason == PlanResult.Reason.GOAL_OFF_MAP) {
      return new Guidance.Unreachable(
          reason.label(),
          reason.sentence()
              + (basis == PlanQueue.Basis.KEEP_OUTS ? " without entering a keep-out" : ""));
    }
    boolean waitedOut = onlyConfirmed && time - shutSince >= IN_ALL * options.patience();
    double patience =
        buried || permanent || waitedOut
            ? Math.min(BORNE_OUT, options.patience())
            : options.patience();
    boolean over =
        time - refusedSince >= patience
            || (onlyConfirmed && time - lookingSince > options.secondLook());
    return over && (permanent || !inCompany(time))
        ? new Guidance.Unreachable(reason.label(), reason.sentence())
        : null;
  }
}
