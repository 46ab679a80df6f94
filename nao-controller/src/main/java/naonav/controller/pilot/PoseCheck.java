package naonav.controller.pilot;

import java.util.Locale;
import naonav.controller.estimate.Estimator;
import naonav.controller.route.SiteMap;
import naonav.controller.settings.EstimateSettings;
import naonav.controller.settings.PilotSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Mode;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Velocity;
import naonav.planners.localize.Fix;
import naonav.planners.route.Guidance;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** What one goal asks of the pose: that it is good enough to walk by, and to claim an arrival. */
final class PoseCheck {
  /** Seconds that a lost robot may turn in one place, and may search in all. */
  private static final double TURNING_SECONDS = 120;

  private static final double SEARCHING_SECONDS = 400;

  /** One that has nowhere to walk turns for this long first, since more views often settle it. */
  private static final double LEAST_SEARCH_SECONDS = 40;

  private static final Velocity LOOK_ROUND = new Velocity(0, 0, 0.4);

  /** It stops to look for marks at this uncertainty, but only once in so many metres. */
  private static final double UNSURE = 0.45;

  private static final double BETWEEN_LOOKS = 1.5;

  /** Among tags it stops to look only after so many metres without one. */
  private static final double WITHOUT_A_TAG = 2.5;

  /** A lost robot that knows tags stands to look round once in so many seconds. */
  private static final double BETWEEN_SEARCHES = 22;

  private final Estimator estimator;
  private final MarkGaze marks;
  private final SiteMap fence;
  private final WalkController walking;
  private @Nullable Point lookedFrom;
  private double nextLook = Double.NEGATIVE_INFINITY;
  private double turning;
  private double searching;

  PoseCheck(Whereabouts whereabouts, WalkController walking) {
    estimator = whereabouts.estimator();
    fence = whereabouts.fence();
    marks = whereabouts.gaze();
    this.walking = walking;
  }

  /** What a lost robot does. It is null while the pose is good enough to walk by. */
  @Nullable Step search(TickContext now) {
    Fix fix = estimator.fix();
    if (!fix.lost()) {
      if (turning > 0) {
        marks.endLook();
      }
      turning = 0;
      return null;
    }
    Point lookout = estimator.lookout();
    searching += now.elapsed();
    turning = lookout == null ? turning + now.elapsed() : 0;
    boolean stuck = fix.state() == Fix.State.AMBIGUOUS || (lookout != null && walking.grounded());
    if (stuck && searching < LEAST_SEARCH_SECONDS) {
      return walking.walk(Mode.SEARCHING, LOOK_ROUND);
    }
    if (fix.state() == Fix.State.AMBIGUOUS || searching > SEARCHING_SECONDS) {
      return Step.unreachable(
          "pose-ambiguous",
          "The pose is ambiguous: several places on the map fit what the laser sees, and no safe walk tells them apart. Start the robot at a known pose.");
    }
    if (turning > TURNING_SECONDS) {
      return Step.fault(
          "lost",
          estimator.findsItselfByTags()
              ? "The robot does not see two tags that it knows. Stand it within 2.5 m of two, or set its pose."
              : estimator.findsItselfBySight()
                  ? "The robot does not know what it sees, or other places look the same. Stand it at a named place, or set its pose."
                  : "What the robot sees fits nowhere on the map.");
    }
    if (lookout != null && walking.grounded()) {
      return Step.unreachable(
          "pose-ambiguous",
          "The robot is lost, and a walk to find its place could lead into a keep-out. Tell it where it is.");
    }
    if (lookout == null && estimator.findsItselfBySight()) {
      // Standing, it reads tags from much farther. It turns in between, to see what was behind it.
      if (now.time() >= nextLook) {
        nextLook = now.time() + BETWEEN_SEARCHES;
        marks.beginLook(now.time());
      }
      if (marks.looking(now.time())) {
        return walking.walk(Mode.SEARCHING, Velocity.STOP);
      }
    }
    if (lookout == null) {
      return walking.walk(Mode.SEARCHING, LOOK_ROUND);
    }
    return walking.steer(fix.pose().toOuter(lookout)) instanceof Step.Act act
        ? new Step.Act(Mode.SEARCHING, act.command())
        : walking.walk(Mode.SEARCHING, LOOK_ROUND);
  }

  /**
   * Stands while the head looks round for marks, if the pose is unsure and one may be in sight. It
   * is null when the robot may go on.
   */
  @Nullable Step look(TickContext now, boolean arriving) {
    double uncertainty = estimator.fix().uncertainty();
    Point here = now.poseInMap().position();
    boolean unsure =
        uncertainty > (arriving ? now.settings().get(EstimateSettings.ARRIVAL) : UNSURE);
    if (estimator.findsItselfByTags()) {
      // However unsure the pose is of the start, a look adds nothing just after a sighting.
      unsure = estimator.sinceTag() > WITHOUT_A_TAG && (unsure || arriving);
    }
    // Key frames may lie in any direction, and the way in may be one that the robot has none of.
    boolean homing = arriving && estimator.findsItselfByKeyFramesAlone() && lookedFrom == null;
    boolean due =
        lookedFrom == null
            || lookedFrom.distanceTo(here)
                > (arriving ? now.settings().get(PilotSettings.TOLERANCE) : BETWEEN_LOOKS);
    if (!marks.looking(now.time())
        && due
        && (homing || (unsure && marks.mayShow(here, uncertainty, arriving)))) {
      marks.beginLook(now.time());
    }
    if (!marks.looking(now.time())) {
      return null;
    }
    lookedFrom = here;
    return walking.walk(Mode.SEARCHING, Velocity.STOP);
  }

  /** What rules out a walk from the robot's pose to a point, if anything does. */
  Step.@Nullable End forbids(Point here, @Nullable Point goal) {
    if (fence.contains(here)) {
      return Step.unreachable("in-keep-out", "The robot stands in a keep-out area. Carry it out.");
    }
    return goal != null && fence.contains(goal)
        ? Step.unreachable("goal-in-keep-out", "The goal is in a keep-out area.")
        : null;
  }

  /** The end of a goal that has no route. If keep-outs are the cause, it says so. */
  Step.End explain(
      TickContext now, Point goal, @Nullable GridView ground, Guidance.Unreachable end) {
    boolean cutOff =
        end.reason().equals("no-path")
            && ground != null
            && !fence.keepOuts().isEmpty()
            && KeepOutBarrier.separates(
                ground,
                fence::contains,
                now.settings().get(Body.RADIUS) + now.settings().get(Body.MARGIN),
                now.poseInMap().position(),
                goal);
    return Step.unreachable(
        end.reason(),
        cutOff
            ? "A keep-out cuts the goal off. Move or remove it, or choose another goal."
            : end.detail());
  }

  /** The standard deviation of a position that is too unsure to vouch for; else 0. */
  double drift(Settings settings) {
    Fix fix = estimator.fix();
    return fix.uncertainty() > settings.get(EstimateSettings.ARRIVAL)
        ? fix.estimate().covariance().widest()
        : 0;
  }

  /** Whether an arrival has to wait for a search that may yet unseat the pose. */
  boolean pending() {
    return estimator.checking();
  }

  /**
   * The end of a goal whose point the robot believes it has come to. If the pose is too unsure for
   * that, then on a map the goal has failed. With no map the robot has done all that it can, so it
   * has arrived, and says how far off it may be.
   */
  Step.End vouch(Step.End arrival, Settings settings) {
    double uncertainty = estimator.fix().uncertainty();
    if (uncertainty <= settings.get(EstimateSettings.ARRIVAL)) {
      return arrival;
    }
    if (estimator.onMap()) {
      return Step.unreachable(
          "pose-uncertain",
          String.format(
              Locale.ROOT,
              "The robot may be at its goal, but its place on the map is unsure by %.2f m. Tell it where it stands, and give the goal again.",
              uncertainty));
    }
    String warning =
        String.format(
            Locale.ROOT,
            " It is not sure of that: it may be up to %.2f m off. A map, tags on the walls or 'nao-nav calibrate' would tell it more.",
            uncertainty);
    return new Step.End(
        arrival.outcome(),
        arrival.reason(),
        arrival.detail() + warning,
        arrival.shortBy(),
        uncertainty);
  }
}
