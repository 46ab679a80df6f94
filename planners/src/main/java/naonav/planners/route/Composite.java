package naonav.planners.route;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.function.Consumer;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.global.PlanResult;
import naonav.planners.grid.PointSink;
import naonav.planners.mapping.Layer;
import naonav.planners.mapping.LayeredMap;
import naonav.planners.mapping.LiveMap;
import naonav.planners.mapping.MarkLayer;
import naonav.planners.mapping.Obstacles;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The global half of the composite planner. It routes in the background, hands out waypoints, and
 * routes again when the map shows that it should. The robot keeps to the old route meanwhile. When
 * there is no route, {@link GiveUpPolicy} says how long to go on trying.
 */
public final class Composite {
  /** Seconds between plans: when trouble is near, when it is far, and to look for a better way. */
  private static final double SOON = 1;

  private static final double LATER = 4;
  private static final double ROUTINE = 20;

  /** Trouble within this many metres is near. */
  private static final double NEAR = 1.5;

  private static final double OFF_ROUTE = 0.4;
  private static final double GOAL_MOVED = 0.25;
  private static final double AT_MOUTH = 0.4;

  /** An undisturbed route is only exchanged for one that takes less than this share of its time. */
  private static final double BETTER = 0.9;

  /**
   * A detour of more metres than this is only taken if it is still needed after so many seconds.
   */
  private static final double LONG_DETOUR = 3;

  private static final double PASSER_BY = 4;

  /** A route that is so many metres longer than the last shows that something was learned. */
  private static final double NEWS = 0.5;

  /** Where the robot stalls, the way is marked this many metres ahead of the room that it needs. */
  private static final double STALL_AHEAD = 0.25;

  /** Someone who waits for the robot stands within this many metres of its centre. */
  private static final double FACE_TO_FACE = 0.45;

  private final LiveMap map;
  private final LayeredMap layers;
  private final MarkLayer stalls;
  private final PlanQueue plans;
  private final StallDetector progress = new StallDetector();
  private @Nullable Avoided avoided;
  private final GiveWay giveWay = new GiveWay();
  private RouteOptions options;
  private Router router;

  private @Nullable Follower follower;
  private GiveUpPolicy giveUp = new GiveUpPolicy();
  private Point plannedGoal = new Point(0, 0);
  private boolean disturbed;

  private long checkedScans;
  private int plannedVersion;

  /** Seconds spent being asked for guidance. All the times below are on this clock, or NaN. */
  private double clock;

  private double lastTime = Double.NaN;
  private double plannedAt;

  private double planDue;
  private double detourSince = Double.NaN;

  public Composite(
      Background background, LiveMap map, Surroundings surroundings, RouteOptions options) {
    this(background, new LayeredMap(map), surroundings, options);
  }

  /**
   * Routes on all the layers of a map. The prior map of the surroundings counts if none has one.
   */
  @API(status = INTERNAL)
  public Composite(
      Background background, LayeredMap layers, Surroundings surroundings, RouteOptions options) {
    this.layers = layers;
    map = layers.sensed();
    stalls = layers.add(new MarkLayer());
    plans = new PlanQueue(background, layers);
    this.options = options;
    router = new Router(surroundings, options);
  }

  /** Takes new settings, and plans afresh. */
  public void configure(Surroundings surroundings, RouteOptions changed) {
    options = changed;
    router = new Router(surroundings, changed);
    plans.discard();
    replanBy(clock);
  }

  /** Keeps every later route clear of the points that {@code outlines} gives at the time. */
  public void avoid(Consumer<PointSink> outlines) {
    avoided = avoided == null ? layers.add(new Avoided()) : avoided;
    avoided.outlines = outlines;
  }

  /** Plans afresh, because much has just been learned. */
  @API(status = INTERNAL)
  public void replan() {
    plans.discard();
    replanBy(clock);
  }

  /** Whether a plan is under way. */
  public boolean planning() {
    return !plans.idle();
  }

  /** Marks something that the range sensors cannot see. */
  public void markHidden(Point centre, double radius) {
    layers.bumped().mark(centre, radius);
  }

  /** Forgets all that was marked. */
  public void forgetHidden() {
    layers.bumped().clear();
  }

  /** Forgets the route, and all doubts about it. */
  public void reset() {
    follower = null;
    giveUp = new GiveUpPolicy();
    plans.discard();
    stalls.clear();
    giveWay.clear();
    detourSince = Double.NaN;
    progress.reset();
    replanBy(clock);
  }

  /** The route being followed: the same instance until it changes. */
  public @Nullable Route route() {
    return follower == null ? null : follower.route();
  }

  /** What to do now. */
  public Guidance next(double time, Pose pose, Point goal) {
    // A gap between calls is a pause or a fault, which uses up nobody's patience.
    double elapsed = Double.isNaN(lastTime) ? 0 : Math.min(time - lastTime, 0.5);
    clock += elapsed;
    lastTime = time;
    layers.bumped().elapse(elapsed);
    stalls.elapse(elapsed);
    if (map.showsMover()) {
      giveUp.sawMover(clock);
    }
    Point robot = pose.position();
    Point aside = giveWay(robot);
    if (aside != null) {
      return new Guidance.Toward(aside);
    }
    PlanQueue.Answer answer = plans.take();
    if (answer != null) {
      accept(answer);
    }
    if (follower != null) {
      watch(follower, robot, goal);
    }
    if (giveUp.beginsSecondLook(clock, options)) {
      map.doubt();
      replanBy(clock + SOON);
    }
    if (plans.idle() && layers.version() != plannedVersion) {
      replanBy(clock);
    }
    if (plans.idle() && clock >= planDue) {
      submit(pose, goal);
    }
    Guidance verdict = giveUp.verdict(clock, options);
    if (verdict != null) {
      return verdict;
    }
    return follower == null ? new Guidance.Wait() : follow(follower, robot, goal);
  }

  /** The spot that the robot is going back to, to make room for someone; else null. */
  private @Nullable Point giveWay(Point robot) {
    giveWay.track(robot);
    if (giveWay.ends(clock, robot)) {
      giveUp.lookAgain(clock);
      map.doubt();
      plans.discard();
      replanBy(clock);
    } else if (giveWay.spot() == null
        && giveUp.shouldGiveWay(clock)
        && map.clearance(robot, FACE_TO_FACE, false) < FACE_TO_FACE - 0.01) {
      giveWay.begin(clock, robot);
    }
    return giveWay.spot();
  }

  private Guidance follow(Follower current, Point robot, Point goal) {
    List<Passage> crawls = current.route().crawls();
    if (!crawls.isEmpty()
        && current.remaining() < 2 * AT_MOUTH
        && robot.distanceTo(current.end()) < AT_MOUTH) {
      return new Guidance.Crawl(crawls.get(0));
    }
    Point waypoint = current.waypoint(robot);
    return new Guidance.Toward(
        crawls.isEmpty() && waypoint.equals(current.end()) ? goal : waypoint);
  }

  /** Looks for reasons to plan again. */
  private void watch(Follower current, Point robot, Point goal) {

    if (current.advance(robot) > OFF_ROUTE || goal.distanceTo(plannedGoal) > GOAL_MOVED) {
      replanBy(plannedAt + SOON);
    }

    if (checkedScans != map.scans() && plans.idle()) {
      checkedScans = map.scans();
      double reach = options.inflation().needed() + 0.1;
      double squeeze =
          current.firstSqueeze(point -> map.clearance(point, reach, giveUp.trustsOnlyConfirmed()));
      if (Double.isFinite(squeeze)) {
        replanBy(plannedAt + (squeeze < NEAR ? SOON : LATER));
      }
    }
    if (giveUp.inCompany(clock)) {
      // Waiting for people to pass says nothing about the way.
      progress.reset();
    } else if (progress.stalls(clock, robot, options.walkSpeed())) {
      // The local planner or the guard will not go where the map shows a way, so that way is shut.
      stalls.mark(current.stepAhead(options.inflation().needed() + STALL_AHEAD), 0.1);
    }
  }

  private void replanBy(double due) {
    planDue = Math.min(planDue, due);
    disturbed = true;
  }

  private void submit(Pose pose, Point goal) {
    plans.submit(router, pose, goal, giveUp.inSecondLook());
    plannedGoal = goal;
    plannedVersion = layers.version();
    plannedAt = clock;
    planDue = clock + ROUTINE;
  }

  /** The layer behind {@link #avoid}. */
  private static final class Avoided implements Layer {
    private Consumer<PointSink> outlines = out -> {};

    @Override
    public void addTo(Obstacles obstacles, Trust trust) {
      if (trust != Trust.PERMANENT) {
        outlines.accept(obstacles);
      }
    }
  }

  private void accept(PlanQueue.Answer answer) {
    disturbed |= giveUp.trustsOnlyConfirmed() != (answer.basis() == PlanQueue.Basis.CONFIRMED);
    giveUp.learn(clock, answer);
    if (answer.routing() instanceof Routing.Routed routed) {
      consider(routed.route());
      return;
    }
    // In a place that now seems too tight, the way on that was planned is the best way out. And
    // among people it is where a gap will open.
    if (!giveUp.inCompany(clock)
        && !answer.routing().equals(new Routing.Refused(PlanResult.Reason.START_BLOCKED))) {
      follower = null;
      progress.reset();
    }
    replanBy(clock + 2 * SOON);
  }

  private void consider(Route route) {
    if (follower != null && !disturbed && route.seconds() > BETTER * follower.seconds()) {
      return;
    }
    if (follower != null
        && (route.seconds() - follower.seconds()) * options.walkSpeed() > LONG_DETOUR
        && follower
                .route()
                .points()
                .get(follower.route().points().size() - 1)
                .distanceTo(plannedGoal)
            < GOAL_MOVED) {
      detourSince = Double.isNaN(detourSince) ? clock : detourSince;
      if (clock - detourSince < PASSER_BY) {
        replanBy(clock + PASSER_BY / 2);
        return;
      }
    }
    // Sonars show a wall bit by bit, and a robot that feels its way along one has not stalled.
    if (follower != null
        && map.vague()
        && (route.seconds() - follower.seconds()) * options.walkSpeed() > NEWS) {
      progress.reset();
    }
    follower = new Follower(route, options);
    detourSince = Double.NaN;
    disturbed = false;
  }
}
