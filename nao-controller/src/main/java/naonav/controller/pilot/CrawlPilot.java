package naonav.controller.pilot;

import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import naonav.controller.route.RoutePlanner;
import naonav.controller.sense.Overhead;
import naonav.controller.sense.Senses;
import naonav.controller.settings.CrawlSettings;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Command;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Readings;
import naonav.planners.crawl.CrawlCourse;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.geometry.Velocity;
import naonav.planners.route.Passage;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Changes of gait: stop, check the room, lie down, crawl, check that the whole body is clear,
 * stand, confirm. It outlives goals, because a robot that was stopped under a table is still there.
 * It stands up only where {@link Headroom} knows the way to be clear, or a person has vouched for
 * it.
 */
final class CrawlPilot {
  /**
   * How long something may be in the way of lying down, in seconds, before the goal is given up.
   */
  private static final double ROOM_PATIENCE = 15;

  private static final double SIDE_ROOM = 0.05;

  /**
   * The survey of a way has seen this much floor before it, and a longer run measures the stride
   * better.
   */
  private static final double LONGEST_SET_BACK = 0.8;

  private static final Crossing DECLARED = new Crossing(Double.POSITIVE_INFINITY);

  /** The floor behind the robot is trusted for backing out up to this many metres. */
  private static final double WAY_BACK = 1.3;

  /** A crawl that has turned by this many radians is not being steered. */
  private static final double OFF_COURSE = 0.35;

  /**
   * A sweep is about so many seconds old when it is read, and a pull goes centimetres in that time.
   */
  private static final double SWEEP_AGE = 0.15;

  /** The guard does not judge a crawl, so its whole way is judged before it begins. */
  static final Step.End KEPT_OUT =
      Step.unreachable("keep-out", "The crawl would cross a keep-out area.");

  private enum Phase {
    /** Nothing is under way. The robot is upright, or lies paused. */
    AT_REST,
    LYING_DOWN,
    CRAWLING,
    STANDING_UP
  }

  private final Senses senses;
  private final RoutePlanner routes;
  private final WalkController walking;

  private final CrawlLookout lookout;
  private Phase phase = Phase.AT_REST;
  private PostureChange change = new PostureChange(Command.Action.LIE_DOWN, Gait.TRANSITION);
  private boolean lowered;
  private Headroom headroom = Headroom.unknown();
  private Crossing crossing = DECLARED;
  private CrawlCourse course = new CrawlCourse();
  private final Overhead overhead = new Overhead();
  private double lastTime;
  private double crawled;
  private double lastCount;
  private double direction;
  private double target = Double.NaN;
  private double setBack;
  private double waitedForRoom;
  private @Nullable LineUp lineUp;

  CrawlPilot(Senses senses, RoutePlanner routes, WalkController walking) {
    this.senses = senses;
    this.routes = routes;
    this.walking = walking;
    lookout = new CrawlLookout(senses);
  }

  /** Whether the robot lies, or is on its way down or up. */
  boolean lowered() {
    return lowered;
  }

  Gait gait() {
    if (phase == Phase.LYING_DOWN || phase == Phase.STANDING_UP) {
      return Gait.TRANSITION;
    }
    return lowered ? Gait.CRAWL : Gait.WALK;
  }

  /**
   * One standard deviation, in metres, of where the crawl since the robot last lay down has led.
   */
  double doubt() {
    return 0.05 + Math.max(0.03 * Math.abs(crawled), headroom.doubt() / 2);
  }

  /** Follows the body, and gives the crawl's motion since the last tick. */
  Pose observe(
      double time, Readings readings, BodyWatch body, boolean newConnection, Settings settings) {
    if (newConnection) {
      lastCount = 0;
      phase = Phase.AT_REST;
    }
    double step = readings.crawled() - lastCount;
    lastCount = readings.crawled();
    crawled += step;
    Pose motion = Pose.ORIGIN;
    if (lowered && phase != Phase.LYING_DOWN && phase != Phase.STANDING_UP) {
      boolean looks = settings.get(CrawlSettings.OVERHEAD) || !crossing.declared();
      double sweepAge = readings.age() / 2 + SWEEP_AGE;
      double sinceSweep = time > lastTime ? step * sweepAge / (time - lastTime) : 0;
      double moved =
          headroom.update(
              step,
              looks ? overhead.update(time, readings, settings) : Overhead.State.UNKNOWN,
              overhead.coverFrom() - sinceSweep);
      // On the belly, the torso's forward axis points at the floor.
      double rate = -readings.rollGyro() / Math.max(0.5, Math.sin(readings.condition().pitch()));
      boolean moving = readings.action() == Readings.Progress.RUNNING || step != 0;
      double seconds = Math.min(0.5, time - lastTime);
      double turned = 0;
      if (course.wantsRest() && !moving) {
        course.rest(seconds, rate);
      } else if (moving || phase == Phase.CRAWLING) {
        turned = course.update(seconds, rate, step);
      }
      motion = new Pose(moved, 0, turned);
    }
    lastTime = time;
    if (!lowered && body.tilted() && !body.fallen()) {
      lowered = true;
      forgetTheWay();
    } else if (phase == Phase.AT_REST
        && !body.tilted()
        && readings.action() != Readings.Progress.RUNNING) {
      lowered = false;
    }
    return motion;
  }

  /**
   * Drops what was under way, because the goal is over or replaced. A change of posture runs to its
   * end.
   */
  void abandon() {
    phase = Phase.AT_REST;
    target = Double.NaN;
    lookout.restart();
    lineUp = null;
    waitedForRoom = 0;
  }

  /**
   * After a pause the room is checked again before lying down, and the motors are switched on
   * again.
   */
  void pause() {
    phase = phase == Phase.STANDING_UP ? phase : Phase.AT_REST;
    lookout.restart();
  }

  /**
   * Takes an upright robot down at the mouth of a passage.
   *
   * @param discovered whether a survey found it, and nobody declared it. It then ends where the
   *     floor was last seen
   */
  Step enter(TickContext now, Passage passage, boolean discovered) {
    if (lineUp == null) {
      setBack = discovered ? LONGEST_SET_BACK : CrawlSettings.SET_BACK;
      lineUp = new LineUp(passage, setBack, walking);
    }
    Step step = waitedForRoom > 0 ? null : lineUp.step(now);
    if (step != null) {
      return step;
    }
    // The laser outranks the map: if the overhang is nearer than it should be, lie down farther
    // back.
    double shortBy =
        Headroom.ROOM
            - inTheWay(senses.withMemory()).filter(x -> x > 0).min().orElse(Headroom.ROOM);
    if (shortBy > 0 && setBack < LONGEST_SET_BACK && waitedForRoom == 0) {
      setBack += shortBy + 2 * SIDE_ROOM;
      lineUp = new LineUp(passage, setBack, walking);
      return walking.walk(Mode.ALIGNING, Velocity.STOP);
    }
    lookout.forget();
    double entry = now.poseInMap().toLocal(passage.from()).x();
    double end = now.poseInMap().toLocal(passage.to()).x();
    if (discovered) {
      return lieDown(
          now, 0, new Headroom.Overhang(entry, Double.POSITIVE_INFINITY, true), new Crossing(end));
    }
    if (senses.standsInTheWay(CrawlSettings.HALF_WIDTH, end + Headroom.ROOM)) {
      return Step.unreachable(
          "crawl-blocked",
          String.format(
              Locale.ROOT,
              "The laser shows something in the passage that the crawling body, %.2f m wide, would meet.",
              2 * CrawlSettings.HALF_WIDTH));
    }
    return lieDown(now, 0);
  }

  /** Takes an upright robot down where it stands, if an order can crawl a distance from there. */
  Step lieDown(TickContext now, double distance) {
    return lieDown(now, distance, Headroom.declared(now.poseInMap(), routes.passages()), DECLARED);
  }

  private Step lieDown(
      TickContext now, double distance, Headroom.@Nullable Overhang overhang, Crossing through) {
    if (!SenseSettings.laserOnHead(now.settings())) {
      return Step.unreachable(
          "crawl-impossible", "A robot with a laser at its waist cannot lie on its belly.");
    }
    if (Double.isNaN(now.readings().condition().pitch())) {
      return Step.unreachable(
          "crawl-impossible",
          "This robot does not report its tilt, so lying could not be told from standing.");
    }
    if (!walking.standing()) {
      return walking.walk(Mode.CHANGING_GAIT, Velocity.STOP);
    }
    if (inTheWay(senses.withMemory()).findAny().isPresent()) {
      waitedForRoom += now.elapsed();
      return waitedForRoom > ROOM_PATIENCE
          ? Step.unreachable(
              "no-room-to-lie-down", "Something is within the floor that lying down needs.")
          : Step.halt(Mode.CHANGING_GAIT);
    }
    if (distance > 0) {
      if (!lookout.look(now, routes.passages())) {
        return walking.walk(Mode.ALIGNING, Velocity.STOP);
      }
      Step blocked = lookout.refusal(0, distance);
      if (blocked != null) {
        return blocked;
      }
    }
    double behind =
        senses.withMemory().freeWay(-1, 0, CrawlSettings.HALF_WIDTH, WAY_BACK)
            + CrawlSettings.HALF_WIDTH;
    if (distance < 0 && behind < Headroom.ROOM - distance) {
      return Step.unreachable(
          "crawl-blocked", "The robot does not know that much floor behind it to be free.");
    }
    crossing = through;
    course = new CrawlCourse();
    lowered = true;
    crawled = 0;
    lineUp = null;
    waitedForRoom = 0;
    headroom =
        Headroom.of(
            behind,
            senses.clearAhead(CrawlSettings.HALF_WIDTH + SIDE_ROOM),
            overhang == null ? null : lookout.withSeenEdge(overhang),
            now.settings());
    return begin(Phase.LYING_DOWN, Command.Action.LIE_DOWN);
  }

  /** Raises a robot that has fallen. */
  Step rise() {
    lowered = true;
    forgetTheWay();
    return begin(Phase.STANDING_UP, Command.Action.STAND_UP);
  }

  /**
   * The next step of a lowered robot, or null once it stands again.
   *
   * @param order what a person has told it to crawl; null on the way to a goal on foot
   */
  @Nullable Step step(TickContext now, Goal.@Nullable Crawl order, boolean tilted) {
    if (phase == Phase.LYING_DOWN || phase == Phase.STANDING_UP) {
      Readings.Progress progress = change.progress(now.readings());
      if (progress == Readings.Progress.RUNNING || progress == Readings.Progress.NONE) {
        return change.step(Mode.CHANGING_GAIT);
      }
      boolean done = progress == Readings.Progress.DONE;
      if (phase == Phase.STANDING_UP) {
        abandon();
        lowered = tilted;
        return done && !tilted
            ? afterStanding(order)
            : PostureChange.failure(
                now.readings(), "cannot-stand-up", "The robot did not get to its feet.");
      }
      if (!done || !(now.readings().condition().pitch() > 0 && tilted)) {
        return PostureChange.failure(
            now.readings(), "cannot-lie-down", "The robot did not get onto its belly.");
      }
      phase = Phase.CRAWLING;
    }
    if (Double.isNaN(target)) {
      target = order != null ? crawled + order.distance() : crawled;
      direction = Math.signum(target - crawled);
      Step blocked = lookout.refusal(crawled, target);
      if (blocked != null) {
        return blocked;
      }
    }
    return crawl(now, order != null ? follow(now, order) : cross(), order);
  }

  private Crossing.Move cross() {
    return phase == Phase.AT_REST && headroom.clearBefore()
        ? Crossing.Move.STAND
        : crossing.next(headroom);
  }

  private Crossing.Move follow(TickContext now, Goal.Crawl order) {
    if (direction * (target - crawled) > 0) {
      return direction > 0 ? Crossing.Move.AHEAD : Crossing.Move.BACK;
    }
    boolean vouched =
        order.stand()
            && !headroom.covered()
            && !Headroom.underPassage(now.poseInMap().position(), routes.passages());
    return vouched || headroom.clearBefore() || headroom.clearPast()
        ? Crossing.Move.STAND
        : Crossing.Move.STAY_DOWN;
  }

  private Step crawl(TickContext now, Crossing.Move move, Goal.@Nullable Crawl order) {
    Readings.Progress progress = now.readings().action();
    if (phase == Phase.CRAWLING && progress == Readings.Progress.FAILED) {
      return Step.fault(
          "crawl-refused", "NAOqi refused a movement of the crawl. The robot stays down.");
    }
    boolean moves = move == Crossing.Move.AHEAD || move == Crossing.Move.BACK;
    if (moves && Math.abs(course.heading()) > OFF_COURSE) {
      course = new CrawlCourse();
      forgetTheWay();
      return Step.fault(
          "crawl-off-course",
          "The gyro shows that the crawl has left its line, and steering did not help. The robot stays down.");
    }
    if (moves && phase == Phase.CRAWLING && course.ready() && !course.wantsRest()) {
      double speed = now.settings().get(CrawlSettings.SPEED);
      return new Step.Act(
          Mode.CRAWLING,
          new Command(
              Gait.CRAWL,
              course.velocity(move == Crossing.Move.AHEAD ? speed : -speed),
              Command.Action.MOVE));
    }
    if (progress == Readings.Progress.RUNNING || (moves && phase == Phase.CRAWLING)) {
      return new Step.Act(
          Mode.CRAWLING, new Command(Gait.CRAWL, Velocity.STOP, Command.Action.HALT));
    }
    if (moves) {
      // On its belly, this only stiffens the robot. Rolling over from its back takes room that it
      // may not have.
      return now.readings().condition().pitch() > 0
          ? begin(Phase.LYING_DOWN, Command.Action.LIE_DOWN)
          : stayDown();
    }
    if (move == Crossing.Move.STAND) {
      return begin(Phase.STANDING_UP, Command.Action.STAND_UP);
    }
    return order != null && !order.stand()
        ? Step.reached(
            "The robot has crawled the distance. It stays down, since it cannot know that nothing is above it.")
        : stayDown();
  }

  /** The end of a goal whose declared passage the robot has backed out of; else null. */
  private @Nullable Step afterStanding(Goal.@Nullable Crawl order) {
    return headroom.backing() && crossing.declared() && order == null
        ? Step.unreachable(
            "no-headway",
            "The laser did not see the robot come through the passage, so it backed out. The floor may be too smooth, the passage longer than declared, or its underside dark; see crawl.overhead-check.")
        : null;
  }

  /** Whether the robot has turned back from the overhang that it last lay down at. */
  boolean turnedBack() {
    return headroom.backing();
  }

  private void forgetTheWay() {
    headroom = Headroom.unknown();
    crossing = DECLARED;
    lookout.forget();
  }

  private Step begin(Phase next, Command.Action action) {
    phase = next;
    change = new PostureChange(action, Gait.TRANSITION);
    return change.step(Mode.CHANGING_GAIT);
  }

  private static Step stayDown() {
    return Step.fault(
        "lying-down",
        "The robot is lying down and something may be above it, so it stays down. Crawl it out and vouch for the room, or stand it up by hand.");
  }

  /** How far ahead each sensed point is that lies on the floor that lying down needs. */
  private static DoubleStream inTheWay(Scan scan) {
    return IntStream.range(0, scan.size())
        .filter(
            i ->
                scan.blocked(i)
                    && Math.abs(scan.x(i)) < Headroom.ROOM
                    && Math.abs(scan.y(i)) < CrawlSettings.HALF_WIDTH + SIDE_ROOM)
        .mapToDouble(scan::x);
  }
}
