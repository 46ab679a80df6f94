package naonav.controller.pilot;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.planners.route.Passage;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The state machine that decides who commands the robot. {@link #select} holds every transition,
 * and {@link #run} what each {@link PilotState} does. A state that has finished its work hands on
 * within the same tick.
 */
final class Pilot {
  private static final int MOST_FALLS = 3;

  /** Seconds for a fall to be over, and NAOqi's fall manager to let go. */
  private static final double AFTER_FALL = 4;

  private final Subsystems parts;
  private final Perception perception;
  private final Interlock interlock;
  private final ActiveGoal goal = new ActiveGoal();
  private final Behaviors behaviors;
  private final PassageEntry passages;
  private BumpReflex bumper;
  private PilotState state = PilotState.IDLE;
  private @Nullable Behavior behavior;

  /** The change that makes the robot ready to walk; null once it is. */
  private @Nullable PostureChange preparation = PostureChange.prepare();

  private double lain;
  private int falls;

  Pilot(Subsystems parts, Perception perception, Interlock interlock) {
    this.parts = parts;
    this.perception = perception;
    this.interlock = interlock;
    behaviors = new Behaviors(parts);
    passages = new PassageEntry(parts);
    bumper = new BumpReflex(parts);
  }

  PilotState state() {
    return state;
  }

  ActiveGoal goal() {
    return goal;
  }

  /** How the goal in hand is pursued; null if there is none. */
  @Nullable Behavior behavior() {
    return goal.goal() == null ? null : behavior;
  }

  boolean heldUp() {
    return state == PilotState.WALKING && parts.progress().heldUp();
  }

  boolean bumped() {
    return bumper.active();
  }

  void obey(double time, Order order) {
    goal.obey(time, order);
    parts.whereabouts().frame().obey(order);
    if (order instanceof Order.Go go) {
      begin(time, go.goal());
    } else if (behavior != null) {
      behavior.obey(time, order);
    }
  }

  /** A goal that replaces another finds the robot as ready as that one had it. */
  private void begin(double time, Goal next) {
    behavior = behaviors.begin(time, next);
    preparation = preparation == null ? null : PostureChange.prepare();
    lain = 0;
    falls = 0;
    parts.crawl().abandon();
    parts.progress().newGoal();
    passages.newGoal();
    bumper.forgetUnlessTouching();
  }

  /** What the robot is to do in this tick. There is no context while the link is down. */
  Step.Act step(double time, double elapsed, @Nullable TickContext now, Settings settings) {
    Behavior pursued = behavior();
    if (pursued != null) {
      Step step = now == null ? withoutLink(elapsed, settings) : pursue(now, pursued);
      if (!state.walks()) {
        parts.progress().standing();
      }
      if (step instanceof Step.Act act) {
        return act;
      }
      goal.end(time, (Step.End) step);
    }
    if (behavior != null) {
      behavior = null;
      preparation = PostureChange.prepare();
      bumper = new BumpReflex(parts);
      parts.crawl().abandon();
      parts.senses().forgetBumps();
    }
    state = PilotState.IDLE;
    return Step.release(Mode.IDLE);
  }

  private Step withoutLink(double elapsed, Settings settings) {
    state = goal.halted() ? PilotState.PAUSED : PilotState.HELD;
    return goal.halted() ? pause() : await(elapsed, "link-lost", settings);
  }

  private Step pursue(TickContext now, Behavior pursued) {
    // While we were away, another controller may have put back what we had switched off.
    if (perception.reconnected() || (preparation == null && interlock.returned())) {
      preparation = PostureChange.prepare();
    }
    Step step = perception.body().unfit();
    if (step == null) {
      step = perception.body().fallen() ? staysDown(now, pursued) : pursued.impossible(now);
    }
    while (step == null) {
      state = select(now, pursued);
      step = run(now, pursued);
    }
    Step stuck = state.walks() ? goingNowhere(now) : null;
    return stuck != null ? stuck : step;
  }

  private @Nullable Step goingNowhere(TickContext now) {
    Step refused = parts.progress().walking(now, parts.walking().commandedMotion());
    return refused != null
        ? refused
        : parts.progress().veering(now.elapsed(), parts.senses().astray());
  }

  private PilotState select(TickContext now, Behavior pursued) {
    if (goal.halted()) {
      return PilotState.PAUSED;
    }
    if (interlock.hold() != null) {
      return PilotState.HELD;
    }
    if (perception.body().fallen()) {
      return PilotState.FALLEN;
    }
    if (parts.crawl().lowered()) {
      return PilotState.CRAWLING;
    }
    if (preparation != null) {
      return PilotState.PREPARING;
    }
    if (now.readings().robot().headLent()
        && !HeadArbiter.canDoWithout(parts.senses(), now.settings())) {
      return PilotState.HEAD_LENT;
    }
    if (!parts.senses().canSee()) {
      return PilotState.BLIND;
    }
    if (bumper.triggered(now)) {
      return PilotState.BACKING_OFF;
    }
    Passage passage = pursued.passage();
    if (passage == null) {
      return PilotState.WALKING;
    }
    return passages.declared(passage) ? PilotState.LINING_UP : PilotState.INSPECTING;
  }

  /** The present state's step, or null if it has finished. */
  private @Nullable Step run(TickContext now, Behavior pursued) {
    return switch (state) {
      case IDLE, PAUSED -> pause();
      case HELD -> await(now.elapsed(), Objects.requireNonNull(interlock.hold()), now.settings());
      case FALLEN -> getUp(now);
      case CRAWLING -> crawl(now, pursued);
      case PREPARING -> prepare(now, Objects.requireNonNull(preparation));
      case HEAD_LENT -> Step.halt(Mode.WAITING);
      case BLIND -> await(now.elapsed(), blindness(), now.settings());
      case BACKING_OFF -> bumper.step(now);
      case INSPECTING -> passages.inspect(now, pursued);
      case LINING_UP -> passages.enter(now, pursued);
      case WALKING -> pursued.step(now);
    };
  }

  /** A pause is a goal's end for the robot, which is made ready again afterwards. */
  private Step pause() {
    preparation = PostureChange.prepare();
    parts.crawl().pause();
    return Step.release(Mode.PAUSED);
  }

  private Step await(double elapsed, String fault, Settings settings) {
    Step end = parts.progress().waiting(elapsed, fault, settings);
    return end != null ? end : Step.halt(Mode.WAITING);
  }

  private String blindness() {
    List<String> faults = new ArrayList<>();
    parts.senses().addFaults(faults);
    return faults.isEmpty() ? "no-range-data" : faults.get(0);
  }

  private @Nullable Step staysDown(TickContext now, Behavior pursued) {
    boolean covered = Headroom.underPassage(now.poseInMap().position(), parts.routes().passages());
    return covered || falls >= MOST_FALLS || !pursued.getsUp(now.settings())
        ? Step.fault("fallen", "The robot has fallen, and stays down.")
        : null;
  }

  private Step getUp(TickContext now) {
    lain += now.elapsed();
    if (lain < AFTER_FALL) {
      return Step.halt(Mode.WAITING);
    }
    lain = 0;
    falls++;
    return parts.crawl().rise();
  }

  private @Nullable Step crawl(TickContext now, Behavior pursued) {
    preparation = PostureChange.prepare();
    Step step = pursued.stepLowered(now, parts.crawl(), perception.body().tilted());
    if (step == null) {
      passages.leave(pursued, parts.crawl().turnedBack());
    }
    return step;
  }

  private @Nullable Step prepare(TickContext now, PostureChange change) {
    Readings.Progress progress = change.progress(now.readings());
    if (progress == Readings.Progress.DONE) {
      preparation = null;
      return null;
    }
    return progress == Readings.Progress.FAILED
        ? PostureChange.failure(
            now.readings(), "not-standing", "The robot could not be woken and stood up.")
        : change.step(Mode.PREPARING);
  }
}
