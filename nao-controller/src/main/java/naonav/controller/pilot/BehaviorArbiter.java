package naonav.controller.pilot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import naonav.controller.route.RoutePlanner;
import naonav.controller.route.SiteMap;
import naonav.controller.sense.Senses;
import naonav.controller.settings.PilotSettings;
import naonav.controller.tick.Command;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Readings;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.route.Passage;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The second half of a tick, for one goal: it picks, in order of urgency, who commands the robot. A
 * fault comes first, then a pause, a change of gait, getting ready, the bumper, and the walk to the
 * goal.
 */
final class BehaviorArbiter {

  private static final int MOST_FALLS = 3;

  /** Seconds for a fall to be over, and NAOqi's fall manager to let go. */
  private static final double AFTER_FALL = 4;

  private final Goal goal;
  private final Perception perception;
  private final Senses senses;
  private final RoutePlanner guide;
  private final WalkController walking;
  private final CrawlPilot crawl;
  private final Behavior behavior;
  private final BumpReflex bumper;
  private final RefusedWalkDetector refusal = new RefusedWalkDetector();

  private PostureChange preparing = new PostureChange(Command.Action.PREPARE, Gait.WALK);
  private @Nullable Inspection inspection;

  /** The undeclared ways that it has crawled for this goal, in their direction. */
  private final List<Passage> crossed = new ArrayList<>();

  private boolean prepared;

  private double waited;
  private double lain;
  private int falls;

  /**
   * The arbiter for a goal. If it replaces one that had the robot ready, there is no pause for
   * that.
   */
  BehaviorArbiter(
      Goal goal,
      Behavior behavior,
      @Nullable BehaviorArbiter replaced,
      Perception perception,
      Senses senses,
      RoutePlanner guide,
      WalkController walking,
      CrawlPilot crawl) {
    this.goal = goal;
    this.perception = perception;
    this.senses = senses;
    this.guide = guide;
    this.walking = walking;
    this.crawl = crawl;
    this.behavior = behavior;
    crawl.abandon();
    guide.forgetRuledOut();
    if (replaced == null) {
      bumper = new BumpReflex(senses, guide, walking);
    } else {
      bumper = replaced.bumper;
      prepared = replaced.prepared;
    }
    bumper.forgetUnlessTouching();
  }

  boolean bumped() {
    return bumper.active();
  }

  /** The step for a tick without readings. */
  Step withoutLink(double elapsed, boolean halted, Settings settings) {
    return halted ? pause() : await(elapsed, "link-lost", settings);
  }

  Step step(TickContext now, boolean halted, Interlock interlock) {
    // While we were away, another controller may have put back what we had switched off.
    if (perception.reconnected() || (prepared && interlock.returned())) {
      unprepare();
    }
    BodyWatch body = perception.body();
    Step step = body.unfit();
    if (step == null) {
      step = body.fallen() ? staysDown(now) : behavior.impossible();
    }
    if (step != null) {
      return step;
    }
    if (halted) {
      return pause();
    }
    String hold = interlock.hold();
    if (hold != null) {
      return await(now.elapsed(), hold, now.settings());
    }
    if (body.fallen()) {
      return getUp(now);
    }
    if (crawl.lowered()) {
      unprepare();
      step = crawl.step(now, goal, body.tilted());
      if (step != null) {
        return step;
      }
      if (goal instanceof Goal.Crawl) {
        return Step.reached("The robot has crawled the distance, and stands.");
      }
      endInspection(crawl.turnedBack());
    }
    step = prepared ? null : prepare(now);
    return step != null ? step : walk(now);
  }

  /** A pause is a goal's end for the robot, which is made ready again afterwards. */
  private Step pause() {
    unprepare();
    crawl.pause();
    return Step.release(Mode.PAUSED);
  }

  private @Nullable Step staysDown(TickContext now) {
    boolean ordered = goal instanceof Goal.Crawl order && order.stand() && order.distance() == 0;
    boolean allowed =
        ordered || (now.settings().get(PilotSettings.STAND_UP) && !(goal instanceof Goal.Crawl));
    if (!allowed
        || falls >= MOST_FALLS
        || Headroom.underPassage(now.poseInMap().position(), guide.passages())) {
      return Step.fault("fallen", "The robot has fallen, and stays down.");
    }
    return null;
  }

  private Step getUp(TickContext now) {
    lain += now.elapsed();
    if (lain < AFTER_FALL) {
      return Step.halt(Mode.WAITING);
    }
    lain = 0;
    falls++;
    return crawl.rise();
  }

  private @Nullable Step prepare(TickContext now) {
    Readings.Progress progress = preparing.progress(now.readings());
    if (progress == Readings.Progress.FAILED) {
      return PostureChange.failure(
          now.readings(), "not-standing", "The robot could not be woken and stood up.");
    }
    prepared = progress == Readings.Progress.DONE;
    return prepared ? null : preparing.step(Mode.PREPARING);
  }

  private void unprepare() {
    preparing = new PostureChange(Command.Action.PREPARE, Gait.WALK);
    prepared = false;
    refusal.reset();
  }

  private Step walk(TickContext now) {
    if (!senses.canSee()) {
      List<String> faults = new ArrayList<>();
      senses.addFaults(faults);
      return await(
          now.elapsed(), faults.isEmpty() ? "no-range-data" : faults.get(0), now.settings());
    }
    // Counted down and not cleared, so that a fault that comes and goes still runs out of patience.
    waited = Math.max(0, waited - now.elapsed());
    if (refusal.refused(now.time(), now.odometry(), walking.commandedMotion())) {
      return Step.fault(
          "walk-refused",
          "Walk commands have no effect. NAOqi refuses to walk with limp legs or without foot contact.");
    }
    Step step = bumper.step(now);
    if (step != null) {
      return step;
    }
    Passage passage = behavior.passage();
    if (passage != null && !declared(passage)) {
      return discover(now, passage);
    }
    if (crawlsIntoKeepOut(now.poseInMap(), passage)) {
      return Step.unreachable("keep-out", "The crawl would cross a keep-out area.");
    }
    if (goal instanceof Goal.Crawl order) {
      return order.distance() != 0
          ? crawl.lieDown(now, order.distance())
          : Step.reached("The robot stands.");
    }
    return passage != null ? crawl.enter(now, passage, false) : behavior.step(now, senses.sensed());
  }

  private boolean declared(Passage passage) {
    return guide.passages().stream()
        .flatMap(way -> Stream.of(way, way.reversed()))
        .anyMatch(way -> alike(way, passage, 0.01));
  }

  private static boolean alike(Passage one, Passage other, double metres) {
    return one.from().distanceTo(other.from()) < metres
        && Math.cos(one.heading() - other.heading()) > 0.7;
  }

  /** Surveys a way that the route proposes, and crawls it or has the route do without. */
  private Step discover(TickContext now, Passage guess) {
    if (inspection == null) {
      inspection =
          new Inspection(guess, now.poseInMap(), senses, guide, perception.whereabouts(), walking);
    }
    // To come the same way twice is to go in circles, except on a patrol.
    boolean circling =
        !(goal instanceof Goal.Patrol) && crossed.stream().anyMatch(way -> alike(way, guess, 0.5));
    Step step = circling ? null : inspection.step(now);
    Passage found = inspection.found();
    if (step == null && found != null && !crawlsIntoKeepOut(now.poseInMap(), found)) {
      step = crawl.enter(now, found, true);
    }
    if (step instanceof Step.Act) {
      return step;
    }
    endInspection(true);
    return walking.walk(Mode.PLANNING, Velocity.STOP);
  }

  private void endInspection(boolean failed) {
    if (inspection != null && failed) {
      guide.ruleOut(inspection.guess());
    } else if (inspection != null && !(goal instanceof Goal.Patrol)) {
      crossed.add(inspection.guess());
    }
    inspection = null;
    crawl.abandon();
    behavior.restartRoute();
  }

  /** Where the head must go for a look under an overhang; else null. */
  @Nullable Gaze gaze() {
    return inspection == null ? null : inspection.gaze();
  }

  /** The guard does not judge a crawl, so its whole way is judged before it begins. */
  private boolean crawlsIntoKeepOut(Pose pose, @Nullable Passage passage) {
    SiteMap fence = perception.whereabouts().fence();
    if (goal instanceof Goal.Crawl order) {
      return order.distance() != 0
          && fence.bars(pose.position(), pose.toOuter(new Point(order.distance(), 0)));
    }
    return passage != null && fence.bars(passage.from(), passage.to());
  }

  /** Stands still for a fault that may clear. */
  private Step await(double elapsed, String reason, Settings settings) {
    refusal.reset();
    waited += elapsed;
    if (waited > settings.get(PilotSettings.FAULT_PATIENCE)) {
      return Step.fault(reason, "The fault did not clear within fault.patience.");
    }
    return Step.halt(Mode.WAITING);
  }
}
