package naonav.controller.pilot;

import java.util.List;
import naonav.controller.estimate.Estimator;
import naonav.controller.route.SiteMap;
import naonav.controller.sense.Ability;
import naonav.controller.sense.Senses;
import naonav.controller.sense.SensingManoeuvre;
import naonav.controller.settings.GaitSettings;
import naonav.controller.settings.RobotDescription;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Command;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Mode;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.geometry.Velocity;
import naonav.planners.guard.CommandsInFlight;
import naonav.planners.guard.Guard;
import naonav.planners.guard.WalkDelay;
import naonav.planners.local.LocalPlanner;
import naonav.planners.local.LocalPlanners;
import naonav.planners.local.Situation;
import naonav.planners.local.Steering;
import naonav.planners.localize.GaitModel;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Walking: the local planner steers from where the robot is about to be, and the guard judges it.
 */
final class WalkController {
  /** Over a slow link, the first look at the floor can hold the first step up so many seconds. */
  private static final double FIRST_LOOK = 20;

  /** The guard's wait for something that moves is excused for this long; then it is an obstacle. */
  private static final double EXCUSED_WAIT = 20;

  /** The robot stands this long after the last sign of something moving. */
  private static final double YIELD_SECONDS = 0.6;

  /**
   * Should the link fail, the leash runs on for two seconds, and someone may step into its path. So
   * on the leash the robot keeps to so many m/s while anything moves within so many metres of it.
   */
  private static final double WARY_SPEED = 0.045;

  private static final double WARY_RANGE = 1.1;

  /** A spot is docked at from this many metres, if something is as near to it. */
  private static final double DOCKING = 0.45;

  /** A low thing's corner may be this many metres nearer than its echoes, which come at a slant. */
  private static final double ECHO_ERROR = 0.1;

  /** The body has little room with something within so many metres of it. */
  private static final double TIGHT = 0.12;

  /** Someone who moved within this many seconds is passing by. */
  private static final double PASSING = 4;

  /** A halt calls off the commands in flight, so for this long they say nothing of the delay. */
  private static final double AFTER_A_HALT = 2.5;

  /**
   * Without a laser, a point more than so many radians off is faced on the spot, to within so many.
   * Each part of an arc would have to be listened for.
   */
  private static final double BEHIND = 1.6;

  private static final double FACING = 0.5;

  private final Senses senses;
  private final SiteMap fence;
  private final long seed;
  private final CommandsInFlight inFlight = new CommandsInFlight();
  private WalkDelay walkDelay;

  private final Steering steering = new Steering();
  private final Scan around = new Scan();
  private final Scan scanAhead = new Scan();

  private Settings settings;
  private LocalPlanner planner;
  private Guard guard;
  private GaitModel gait = GaitModel.UNKNOWN;

  private double time;
  private double elapsed;
  private double steeredTime;
  private boolean hasStepped;
  private double lastMoved = Double.NEGATIVE_INFINITY;
  private double lastYield = Double.NEGATIVE_INFINITY;
  private double lastWary = Double.NEGATIVE_INFINITY;
  private double lastHalt = Double.NEGATIVE_INFINITY;
  private double yielded;

  private Pose committed = Pose.ORIGIN;
  private Pose aheadInMap = Pose.ORIGIN;

  /** A robot that is lost cannot tell where the keep-outs are, so it only turns. */
  private boolean grounded;

  /** A sensor has failed, and those that stand in allow less speed. */
  private boolean impaired;

  private boolean turningRound;
  private boolean escaping;
  private int escapes;

  private Velocity wanted = Velocity.STOP;
  private Velocity wantedBefore = Velocity.STOP;
  private Velocity passed = Velocity.STOP;
  private boolean guarded;
  private List<Point> vectors = List.of();
  private @Nullable Point target;

  WalkController(
      Settings settings, Senses senses, SiteMap fence, long seed, @Nullable LocalPlanner own) {
    this.settings = settings;
    this.senses = senses;
    this.fence = fence;

    this.seed = seed;
    GaitModel.Value lag = GaitSettings.lag(settings);
    walkDelay = new WalkDelay(lag.mean(), lag.sigma());
    planner = own == null ? LocalPlanners.create(settings, seed) : own;
    guard = new Guard(settings);
  }

  void configure(Settings changed) {
    if (changed.get(LocalPlanners.CHOICE).equals(settings.get(LocalPlanners.CHOICE))) {
      planner.configure(forThePlanner(changed));
    } else {
      planner = LocalPlanners.create(forThePlanner(changed), seed);
    }
    guard = new Guard(changed);
    GaitModel.Value lag = GaitSettings.lag(changed);
    if (!lag.equals(GaitSettings.lag(settings))) {
      walkDelay = new WalkDelay(lag.mean(), lag.sigma());
    }
    settings = changed;
  }

  /** A planner judges its progress by the top speed, so it is told the one that is allowed. */
  private Settings forThePlanner(Settings all) {
    double allowed = all.get(SenseSettings.SONAR_SPEED);
    return impaired && allowed < all.get(Body.MAX_SPEED) ? all.with(Body.MAX_SPEED, allowed) : all;
  }

  /** Forgets the planner's progress, for a new goal. */
  void reset() {
    planner.reset();
    senses.manoeuvres().forEach(SensingManoeuvre::cancel);
    escaping = false;
  }

  /**
   * Begins a tick whose readings were asked for at {@code time} and took {@code age} to come.
   *
   * @param reported the motion that odometry reports for this tick, if the robot walked in it
   */
  void begin(double time, double age, Estimator estimator, @Nullable Pose reported) {
    grounded = estimator.lost() && !fence.keepOuts().isEmpty();
    if (impaired != senses.coverage().impaired()) {
      impaired = !impaired;
      planner.configure(forThePlanner(settings));
    }
    elapsed = time - this.time;
    this.time = time;
    gait = estimator.gait();
    double hold = settings.get(Guard.HORIZON);
    if (reported != null && time - lastHalt > AFTER_A_HALT && elapsed < hold) {
      double sent = time - settings.get(Body.DELAY);
      walkDelay.learn(inFlight, sent - elapsed, sent, hold, reported);
    }
    double stepping = Math.max(0, Math.min(delay(), lastMoved + delay() - time));
    committed =
        gait.actual(
            inFlight.motion(time - delay(), time + age, hold),
            stepping / RobotDescription.STEP_SECONDS);
    aheadInMap = estimator.fix().pose().compose(committed);
    senses.onKnownFloor(
        !senses.coverage().covers(Ability.SHAPES) && fence.knowsFloor(aheadInMap, estimator.fix()),
        estimator.fix().uncertainty());
    wantedBefore = wanted;
    wanted = Velocity.STOP;
    passed = Velocity.STOP;
    guarded = false;
    vectors = List.of();
    target = null;
  }

  /** Ends a tick with the command that is really sent. */
  void sent(double at, Command command) {
    Velocity velocity = command.gait() == Gait.WALK ? command.velocity() : Velocity.STOP;
    inFlight.sent(at, velocity);

    if (command.action() == Command.Action.HALT) {
      lastHalt = at;
    }
    if (!velocity.isStop()) {
      lastMoved = at;
    }
  }

  /** Where the commands already sent will leave the robot. */
  Pose aheadInMap() {
    return aheadInMap;
  }

  /**
   * What the commands should have made the robot do since the last tick. A halt calls off those in
   * flight.
   */
  Pose commandedMotion() {
    double until = time - delay();
    return lastHalt > until - elapsed
        ? Pose.ORIGIN
        : inFlight.motion(until - elapsed, until, settings.get(Guard.HORIZON));
  }

  /** Whether the last steps have had time to finish. A walk closes with 0.6 s on both feet. */
  boolean standing() {
    return time - lastMoved > Math.max(delay() + 0.4, settings.get(Body.DELAY) + 0.6);
  }

  /** How much later than {@code walk.delay} a command has been found to take effect. */
  GaitModel.Value lag() {
    return new GaitModel.Value(walkDelay.lag(), walkDelay.sigma());
  }

  private double delay() {
    return Math.max(0, settings.get(Body.DELAY) + walkDelay.lag());
  }

  Step steer(Point goalInMap) {
    lookAhead();
    Point ahead = aheadInMap.toLocal(goalInMap);
    double bearing = Math.atan2(ahead.y(), ahead.x());
    turningRound =
        !senses.coverage().covers(Ability.SHAPES)
            && !escaping
            && Math.abs(bearing) > (turningRound ? FACING : BEHIND);
    if (turningRound) {
      target = goalInMap;
      return judged(Mode.STEERING, new Velocity(0, 0, 2 * bearing));
    }
    steeredTime += Math.min(elapsed, settings.get(Guard.HORIZON));
    steering.clear();
    planner.step(
        new Situation(steeredTime, aheadInMap, woven(goalInMap), scanAhead, held()), steering);
    target = goalInMap;
    vectors =
        List.of(steering.vector(0), steering.vector(1), steering.vector(2), steering.vector(3));
    boolean escapingNow = steering.mode() == Steering.Mode.ESCAPE;
    escapes += escapingNow && !escaping ? 1 : 0;
    escaping = escapingNow;
    Velocity velocity = steadied(steering.velocity());
    return switch (steering.mode()) {
      case STEERING -> judged(Mode.STEERING, velocity);
      case STRAIGHT_LINE -> judged(Mode.STRAIGHT_LINE, velocity);
      case ESCAPE -> judged(Mode.ESCAPE, velocity);
      case FOLLOWING_WALL -> judged(Mode.FOLLOWING_WALL, velocity);
      case UNREACHABLE ->
          Step.unreachable(
              "no-path",
              "The planner went all the way round an obstacle without finding a way to the goal.");
    };
  }

  /**
   * A planner's velocity, smoothed over about a step where the body has little room. The gait takes
   * up only one of the commands of each step, so ones that waver lead off the path that was judged.
   */
  private Velocity steadied(Velocity asked) {
    double share = Math.min(1, elapsed / RobotDescription.STEP_SECONDS);
    boolean tight =
        !StandingRoom.hasRoom(new Point(0, 0), scanAhead, settings.get(Body.RADIUS) + TIGHT);
    return tight
        ? new Velocity(
            wantedBefore.forward() + share * (asked.forward() - wantedBefore.forward()),
            wantedBefore.left() + share * (asked.left() - wantedBefore.left()),
            wantedBefore.turn() + share * (asked.turn() - wantedBefore.turn()))
        : asked;
  }

  /** A point, turned about the robot by the weave that the sensors want. */
  private Point woven(Point inMap) {
    double angle = 0;
    for (SensingManoeuvre manoeuvre : senses.manoeuvres()) {
      angle += manoeuvre.weave();
    }

    return angle == 0
        ? inMap
        : aheadInMap.compose(new Pose(0, 0, angle)).toOuter(aheadInMap.toLocal(inMap));
  }

  /** Whether the body is making a movement that a sensor needs. */
  boolean manoeuvring() {
    for (SensingManoeuvre manoeuvre : senses.manoeuvres()) {
      if (manoeuvre.underWay()) {
        return true;
      }
    }
    return false;
  }

  /** Goes on with that movement. */
  Step manoeuvre() {
    return walk(Mode.SEARCHING, Velocity.STOP);
  }

  /** Walks at a velocity that no planner chose. The guard judges it all the same. */
  Step.Act walk(Mode mode, Velocity velocity) {
    lookAhead();
    return judged(mode, velocity);
  }

  /**
   * Walks straight up to a spot that is close by and close to something, where a local planner
   * would be pushed off. Null if the spot is not of that kind, or the way to it is not clear.
   */
  @Nullable Step dock(Point spotInMap) {
    Point spot = aheadInMap.toLocal(spotInMap);
    double distance = Math.hypot(spot.x(), spot.y());
    if (distance == 0 || distance > DOCKING) {
      return null;
    }
    lookAhead();

    if (StandingRoom.hasRoom(spot, scanAhead, DOCKING)
        || !scanAhead.isFree(
            spot.x() / distance,
            spot.y() / distance,
            settings.get(Body.RADIUS) + doubt(),
            distance)) {
      return null;
    }
    target = spotInMap;
    double bearing = Math.atan2(spot.y(), spot.x());
    return judged(
        Mode.STRAIGHT_LINE,
        new Velocity(Math.abs(bearing) < 0.5 ? Math.max(0.03, distance) : 0, 0, 2 * bearing));
  }

  /** The spot nearest to a goal where the body has room, as far as can be seen from here. */
  Point standingRoom(Pose poseInMap, Point goalInMap) {
    Point goal = poseInMap.toLocal(goalInMap);
    Point spot =
        StandingRoom.nearest(
            goal,
            senses.withMemory(),
            settings.get(Body.RADIUS) + settings.get(Body.MARGIN),
            doubt());
    return spot.equals(goal) ? goalInMap : poseInMap.toOuter(spot);
  }

  /** The turn rate that brings the robot to a heading without overshooting. */
  double turnToward(double headingInMap) {
    return 2 * Angles.wrap(headingInMap - aheadInMap.theta());
  }

  /** The planner's velocity in this tick, before the guard. */
  Velocity wanted() {
    return wanted;
  }

  /** The only velocity that the guard allows in this tick. */
  Velocity passed() {
    return passed;
  }

  boolean grounded() {
    return grounded;
  }

  boolean guarded() {
    return guarded;
  }

  List<Point> vectors() {
    return vectors;
  }

  @Nullable Point target() {
    return target;
  }

  int escapes() {
    return escapes;
  }

  /** Whether something that will pass keeps the robot from getting on, which is then no trap. */
  private boolean held() {
    return manoeuvring()
        || (!hasStepped && steeredTime < FIRST_LOOK)
        || (yielding() && yielded < EXCUSED_WAIT)
        || time - senses.seen().lastMotion() < PASSING;
  }

  /** The metres by which a thing may be nearer than the senses have it. */
  private double doubt() {
    return senses.coverage().covers(Ability.SHAPES) ? 0 : ECHO_ERROR;
  }

  boolean yielding() {
    return time - lastYield < YIELD_SECONDS;
  }

  private void lookAhead() {
    around.set(senses.withMemory());
    fence.addTo(around);
    scanAhead.clear();
    scanAhead.addSeenFrom(around, committed);
  }

  /** The guard's verdict on a velocity, or on what a sensor needs in its place. */
  private Step.Act judged(Mode mode, Velocity velocity) {
    wanted = velocity;
    Guard.Verdict verdict = judge(mode, gait.command(velocity, 1 / RobotDescription.STEP_SECONDS));
    if (verdict.change() == Guard.Change.YIELDED) {
      lastYield = time;
    }
    yielded = yielding() ? yielded + elapsed : 0;
    boolean waits = yielding() || senses.coverage().overdue();
    guarded = verdict.change() != Guard.Change.NONE || waits;
    if (verdict.change() == Guard.Change.HALT || waits) {
      return Step.halt(mode);
    }
    // A retreat from a bump goes back over the floor that the body has just left.
    if (mode != Mode.BACKING_OFF) {
      for (SensingManoeuvre manoeuvre : senses.manoeuvres()) {
        Velocity needed = manoeuvre.before(time, verdict.velocity(), committed, senses, settings);
        verdict = needed.equals(verdict.velocity()) ? verdict : judge(mode, needed);
      }
    }
    passed = verdict.velocity();
    hasStepped |= passed.speed() > 0;
    return new Step.Act(mode, new Command(Gait.WALK, passed, Command.Action.MOVE));
  }

  /** Takes a tick on the leash. */
  void onLeash() {
    if (settings.get(Guard.YIELD) > 0
        && senses.seen().intruded(settings.get(Body.RADIUS) + WARY_RANGE)) {
      lastWary = time;
    }
  }

  private Guard.Verdict judge(Mode mode, Velocity velocity) {
    double limit =
        senses.coverage().impaired()
            ? settings.get(SenseSettings.SONAR_SPEED)
            : Double.POSITIVE_INFINITY;
    limit = time - lastWary < YIELD_SECONDS ? Math.min(limit, WARY_SPEED) : limit;
    Guard.Surroundings here =
        new Guard.Surroundings(time, senses.pose(), around, committed, scanAhead, senses.seen());
    return guard.judge(
        velocity,
        here,
        new Guard.Terms(
            grounded ? 0 : limit,
            senses.heights()::looked,
            mode == Mode.BACKING_OFF && velocity.forward() < 0));
  }
}
