package naonav.controller.pilot;

import java.util.List;
import java.util.Locale;
import naonav.controller.route.RoutePlanner;
import naonav.controller.sense.Senses;
import naonav.controller.settings.PilotSettings;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Mode;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.route.Guidance;
import naonav.planners.route.Passage;
import org.jspecify.annotations.Nullable;

/** One goal on foot: find it, follow the route to it, stop at it, and turn to its heading. */
final class WalkToGoal implements Behavior {
  /** The robot stops at this share of the tolerance, which leaves the rest for its last steps. */
  private static final double AIM = 0.4;

  private static final double SEARCH_TURN = 0.4;
  private static final double SEARCH_SECONDS = 2 * 2 * Math.PI / SEARCH_TURN;

  private static final int MOST_APPROACHES = 3;

  /** A refusal is explained from the map within this many metres. */
  private static final double EXPLAINED = 25;

  private enum Phase {
    /** The robot has lost its place on the map, and looks for it. */
    LOST,
    /** It looks for its point, or walks to it. */
    APPROACHING,
    /** It is there, and turns to the heading. */
    ALIGNING,
    /** It lets the last steps finish, and then checks where it stands. */
    SETTLING
  }

  private final Senses senses;
  private final Destination destination;
  private final RoutePlanner routes;
  private final PoseCheck pose;
  private final WalkController walking;
  private final ProgressMonitor progress;
  private Phase phase = Phase.APPROACHING;
  private int approaches;
  private boolean besideKeepOut;
  private double searched;

  private double withinTolerance;
  private @Nullable Passage passage;

  WalkToGoal(List<Point> waypoints, @Nullable Double heading, Subsystems parts) {
    this(
        new Destination(Destination.Kind.POINTS, heading, parts.whereabouts().estimator())
            .via(waypoints),
        parts);
  }

  WalkToGoal(Destination destination, Subsystems parts) {
    this.destination = destination;
    senses = parts.senses();
    routes = parts.routes();
    walking = parts.walking();
    progress = parts.progress();
    pose = new PoseCheck(parts.whereabouts(), walking);
    restartRoute();
  }

  @Override
  public void restartRoute() {
    routes.reset();
    walking.reset();
    passage = null;
    phase = Phase.APPROACHING;
    progress.newPoint();
    withinTolerance = 0;
  }

  @Override
  public @Nullable Passage passage() {
    return passage;
  }

  @Override
  public boolean tracksBall() {
    return destination.kind() == Destination.Kind.BALL;
  }

  @Override
  public Step step(TickContext now) {
    Step searching = pose.search(now);
    if ((phase == Phase.LOST) != (searching != null)) {
      restartRoute();
    }
    if (searching != null) {
      phase = Phase.LOST;
      return searching;
    }
    Step looking = pose.look(now, arriving() && !destination.isThing());
    if (looking != null) {
      return looking;
    }
    destination.look(now.poseInMap(), now.readings().ball(), senses.sensed());
    Point point = destination.point();
    Step.End forbidden =
        pose.forbids(now.poseInMap().position(), destination.isThing() ? null : point);
    if (forbidden != null) {
      return forbidden;
    }
    if (point == null) {
      searched += now.elapsed();
      return searched > SEARCH_SECONDS
          ? Step.unreachable(
              "target-not-found", "The robot turned round twice and did not see its target.")
          : search();
    }
    searched = 0;
    double standoff = destination.isThing() ? now.settings().get(PilotSettings.STANDOFF) : 0;
    double tolerance = now.settings().get(PilotSettings.TOLERANCE);
    Point goal = point;
    Point allowed = destination.isThing() ? goal : routes.map().standingSpot(goal);
    besideKeepOut = !allowed.equals(goal);
    point = destination.isThing() ? goal : walking.standingRoom(now.poseInMap(), allowed);
    double left = walking.aheadInMap().position().distanceTo(point) - standoff;
    // A goal beside a wall may never allow the aim, yet allow the tolerance.
    withinTolerance = left < 0.9 * tolerance ? withinTolerance + now.elapsed() : 0;
    if (!arriving()
        && (left < (destination.isThing() ? 0 : AIM * tolerance) || withinTolerance > 3)) {
      if (destination.advance(walking.aheadInMap().position(), AIM * tolerance)) {
        restartRoute();
        // The next point is out of reach or the last, so this goes only one call deep.
        return step(now);
      }
      phase = Phase.ALIGNING;
    }
    Step stuck =
        progress.approaching(
            now,
            left,
            arriving() ? destination.turnLeft(now.poseInMap()) : Double.POSITIVE_INFINITY,
            senses.seen().lastMotion());
    if (stuck != null) {
      return stuck;
    }
    if (arriving()) {
      Point at = now.poseInMap().position();
      return arrive(
          now, at.distanceTo(point) - standoff, at.distanceTo(goal) - standoff, tolerance);
    }
    Step docking = destination.isThing() ? null : walking.dock(point);
    if (docking != null) {
      return docking;
    }
    // A route cannot end inside a thing, so it ends in front of it.
    Point here = now.poseInMap().position();
    return follow(
        now,
        standoff == 0
            ? point
            : point.toward(
                here, (standoff - AIM * tolerance) / Math.max(standoff, here.distanceTo(point))));
  }

  private boolean arriving() {
    return phase == Phase.ALIGNING || phase == Phase.SETTLING;
  }

  private Step follow(TickContext now, Point point) {
    if (walking.manoeuvring()) {
      // A sensor's manoeuvre is no stall, and the route can wait for what it brings.
      routes.replan();
      return walking.manoeuvre();
    }
    Guidance guidance = routes.next(now.time(), now.poseInMap(), point);
    if (guidance instanceof Guidance.Toward toward) {
      return walking.steer(toward.waypointInMap());
    }
    if (guidance instanceof Guidance.Unreachable unreachable) {
      return pose.explain(
          now, point, routes.groundAround(now.poseInMap().position(), EXPLAINED), unreachable);
    }
    if (guidance instanceof Guidance.Crawl crawl) {
      passage = crawl.passage();
    }
    return walking.walk(Mode.PLANNING, Velocity.STOP);
  }

  private Step stoppedShort(Pose pose, double shortBy, double drift) {
    // A pose that may have drifted uses up some of the allowance.
    boolean nearEnough = shortBy + drift <= StandingRoom.NEAR_ENOUGH;
    if (!nearEnough && ++approaches < MOST_APPROACHES) {
      phase = Phase.APPROACHING;
      return walking.walk(Mode.ARRIVING, Velocity.STOP);
    }
    String detail =
        String.format(
            Locale.ROOT,
            "The robot stands at %.2f, %.2f, which is %.2f m short of the goal: %s.",
            pose.x(),
            pose.y(),
            shortBy,
            besideKeepOut
                ? "nearer, the body could touch a keep-out"
                : "the body has no room nearer");
    return nearEnough
        ? new Step.End(Ending.Outcome.REACHED, "arrived", detail, shortBy)
        : new Step.End(Ending.Outcome.UNREACHABLE, "goal-blocked", detail, shortBy);
  }

  private Step search() {
    return walking.walk(Mode.SEARCHING, new Velocity(0, 0, SEARCH_TURN));
  }

  /**
   * Stops, {@code left} metres from where the body has room and {@code shortBy} from the goal
   * itself.
   */
  private Step arrive(TickContext now, double left, double shortBy, double tolerance) {
    Double heading = destination.heading();
    double allowed = now.settings().get(PilotSettings.HEADING_TOLERANCE);
    if (phase == Phase.ALIGNING
        && heading != null
        && Math.abs(Angles.wrap(heading - walking.aheadInMap().theta())) > AIM * allowed) {
      return walking.walk(Mode.ALIGNING, new Velocity(0, 0, walking.turnToward(heading)));
    }
    phase = Phase.SETTLING;
    if (walking.standing()) {
      withinTolerance = 0;
      if (left > tolerance) {
        phase = Phase.APPROACHING;
      } else if (destination.turnLeft(now.poseInMap()) > allowed) {
        phase = Phase.ALIGNING;
      } else if (!pose.pending()) {
        Step step =
            shortBy > tolerance
                ? stoppedShort(now.poseInMap(), shortBy, pose.drift(now.settings()))
                : Step.reached(
                    String.format(
                        Locale.ROOT,
                        "The robot stands at %.2f, %.2f.",
                        now.poseInMap().x(),
                        now.poseInMap().y()));
        return step instanceof Step.End arrival
                && arrival.outcome() == Ending.Outcome.REACHED
                && !destination.isThing()
            ? pose.vouch(arrival, now.settings())
            : step;
      }
    }
    return walking.walk(Mode.ARRIVING, Velocity.STOP);
  }
}
