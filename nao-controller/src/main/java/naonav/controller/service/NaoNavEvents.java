package naonav.controller.service;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.TickListener;
import naonav.controller.state.SiteMemory;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Labels;
import naonav.controller.tick.Mode;
import naonav.controller.tick.TickInput;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Scan;
import naonav.planners.settings.Body;
import org.jspecify.annotations.Nullable;

/**
 * What the NAOqi service tells programs on the robot: how goals end, the status, and what is in the
 * way. An ending is told once the robot has been given back, so that whatever the program does next
 * does not meet our last stop.
 */
final class NaoNavEvents implements TickListener {
  static final String ENDED = "NaoNav/GoalEnded";
  static final String STATUS = "NaoNav/Status";
  static final String BLOCKED = "NaoNav/Blocked";

  /** The longest that an ending waits for that, in seconds. */
  private static final double HAND_BACK = 5;

  /** The robot is blocked after standing for so many seconds, and free after moving for so many. */
  private static final double STANDS = 0.5;

  private static final double MOVES = 1;

  /** A thing is in its way within so many metres straight ahead, or so many in any way forward. */
  private static final double NEAR = 1.2;

  private static final double CLOSE = 0.7;

  /** A thing that stands still holds it up only if it bars the next so many metres. */
  private static final double STEP = 0.25;

  private final ControlLoop loop;
  private final GoalLedger goals;
  private final SiteMemory memory;
  private final BiConsumer<String, Object> raise;
  private final Deque<Ending> untold = new ArrayDeque<>();
  private final Map<Long, Consumer<Ending>> waiters = new HashMap<>();
  private long lastTold;
  private volatile List<Object> lastResult = List.of();
  private volatile String status = "starting";
  private double stoodAt;
  private double movedAt;
  private boolean blocked;

  NaoNavEvents(
      ControlLoop loop, GoalLedger goals, SiteMemory memory, BiConsumer<String, Object> raise) {
    this.loop = loop;
    this.goals = goals;
    this.memory = memory;
    this.raise = raise;
  }

  /** A goal counts from the moment that it is given, though no tick has taken it yet. */
  String status() {
    return goals.pending() ? "preparing" : status;
  }

  /** Empty until a goal has ended. */
  List<Object> lastResult() {
    return lastResult;
  }

  synchronized void whenEnded(long id, Consumer<Ending> waiter) {
    Ending ending = goals.ending(id);
    if (ending != null && id <= lastTold) {
      waiter.accept(ending);
    } else {
      waiters.put(id, waiter);
    }
  }

  @Override
  public void onTick(TickInput input, Decision decision, double seconds) {
    untold.addAll(decision.ended());
    watchTheWay(input.time(), decision);
    boolean free = decision.goal() != null || loop.handedBack();
    boolean telling =
        !untold.isEmpty() && (free || input.time() - untold.getFirst().time() > HAND_BACK);
    String word = untold.isEmpty() || telling ? word(decision) : status;
    if (!word.equals(status)) {
      status = word;
      raise.accept(STATUS, word);
    }
    while (telling && !untold.isEmpty()) {
      tell(untold.remove());
    }
  }

  private synchronized void tell(Ending ending) {
    lastTold = ending.goalId();
    lastResult =
        List.of(
            (int) ending.goalId(), Labels.of(ending.outcome()), ending.reason(), ending.detail());
    raise.accept(ENDED, lastResult);
    Consumer<Ending> waiter = waiters.remove(ending.goalId());
    if (waiter != null) {
      waiter.accept(ending);
    }
  }

  /** The modes change from tick to tick as the robot steers, so most of them are one word here. */
  private String word(Decision decision) {
    if (decision.goal() == null) {
      return memory.blocksGoals()
          ? "needs-pose"
          : decision.mode() == Mode.RESTING ? "resting" : "idle";
    }
    return switch (decision.mode()) {
      case PREPARING, PAUSED, WAITING -> Labels.of(decision.mode());
      default ->
          blocked ? "blocked" : decision.command().gait() == Gait.WALK ? "walking" : "crawling";
    };
  }

  private void watchTheWay(double time, Decision decision) {
    Goal goal = decision.goal();
    boolean held =
        goal != null
            && decision.command().velocity().speed() == 0
            && ((decision.guarded() && decision.wanted().speed() > 0)
                || (decision.mode() == Mode.PLANNING && !(goal instanceof Goal.Explore)));
    stoodAt = held ? time : stoodAt;
    movedAt = held ? movedAt : time;
    blocked &= goal != null && time - stoodAt < MOVES;
    Point thing = !blocked && time - movedAt > STANDS ? obstacle(decision) : null;
    if (thing != null) {
      blocked = true;
      raise.accept(BLOCKED, List.of(thing.x(), thing.y()));
    }
  }

  /** Null if the robot only waits to see the floor, whatever else is in view. */
  private @Nullable Point obstacle(Decision decision) {
    double lane = loop.settings().get(Body.RADIUS) + loop.settings().get(Body.MARGIN);
    if (decision.mode() == Mode.PLANNING || loop.navigator().yielding()) {
      return nearest(
          at -> at.x() > 0 && (Math.hypot(at.x(), at.y()) < CLOSE || Math.abs(at.y()) < lane));
    }
    double way = Math.atan2(decision.wanted().left(), decision.wanted().forward());
    Point step = new Point(STEP * Math.cos(way), STEP * Math.sin(way));
    return nearest(at -> at.distanceTo(step) < lane + STEP / 2);
  }

  private @Nullable Point nearest(Predicate<Point> inTheWay) {
    Scan scan = loop.navigator().scan();
    Point nearest = null;
    double least = NEAR;
    for (int beam = 0; beam < scan.size(); beam++) {
      Point at = new Point(scan.x(beam), scan.y(beam));
      double range = Math.hypot(at.x(), at.y());
      if (scan.end(beam) == Scan.End.HIT && inTheWay.test(at) && range < least) {
        least = range;
        nearest = at;
      }
    }
    return nearest;
  }
}
