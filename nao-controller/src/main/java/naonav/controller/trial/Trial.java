package naonav.controller.trial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import naonav.controller.loop.ControlLoop;
import naonav.controller.loop.Jobs;
import naonav.controller.loop.TickListener;
import naonav.controller.route.Sites;
import naonav.controller.settings.PilotSettings;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Labels;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.controller.tick.TickInput;
import naonav.controller.trial.TrialResult.Verdict;
import naonav.mock.MockRobot;
import naonav.mock.body.Truth;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.Placement;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.local.LocalPlanners;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The real control loop and a mock robot on one virtual clock. The controller is told its start and
 * its goal, and nothing else about the world. Begin with a {@link TrialPlan}.
 */
public final class Trial implements AutoCloseable {
  /** How long a robot that still moves when its goal ends is watched, in seconds. */
  private static final double SETTLING = 5;

  private final TrialPlan plan;
  private final Scenario scenario;
  private final Settings settings;
  private final Site site;
  private final MockRobot mock;
  private final Reactions reactions;
  private final List<TickListener> listeners;
  private ControlLoop loop;
  private boolean alive = true;
  private double stalledUntil;
  private @Nullable Decision decision;
  private @Nullable Goal goal;
  private long goalId = -1;
  private @Nullable Ending ending;

  Trial(TrialPlan plan) {
    this.plan = plan;
    scenario = plan.scenario();
    settings = plan.settings();
    site = Sites.load(settings);
    mock = new MockRobot(scenario, plan.seed());
    reactions = new Reactions(mock);
    listeners = new ArrayList<>(plan.listeners());
    listeners.add(this::onTick);
    loop = newLoop(whereItStands());
    if (!plan.idle()) {
      go(plan.firstGoal());
    }
  }

  private Setup whereItStands() {
    Placement start = mock.truth().pose();
    return new Setup(settings, site, new Pose(start.x(), start.y(), start.theta()), plan.seed());
  }

  private ControlLoop newLoop(Setup setup) {
    MockLink link = new MockLink(mock, plan.remote());
    ControlLoop made = new ControlLoop(setup, link, link, Jobs.inline());
    listeners.forEach(made::addListener);
    return made;
  }

  public ControlLoop loop() {
    return loop;
  }

  /** The robot: its truth, its call log, and faults to inject. */
  public MockRobot mock() {
    return mock;
  }

  public Truth truth() {
    return mock.truth();
  }

  /** What the last tick decided; null before the first. */
  public @Nullable Decision decision() {
    return decision;
  }

  /** How the goal that is being judged ended; null while it has not. */
  public @Nullable Ending ending() {
    return ending;
  }

  /** Gives a goal, which is from now on the one that is judged. */
  public void go(Goal next) {
    goal = next;
    ending = null;
    goalId = loop.go(next);
  }

  /** Runs one tick. While the controller is dead, only the robot's time passes. */
  public void step() {
    if (alive && mock.now() < stalledUntil) {
      mock.advanceTo(mock.now() + ControlLoop.PERIOD / 2);
      loop.watch();
    } else if (alive) {
      loop.step();
    } else {
      mock.advanceTo(mock.now() + ControlLoop.PERIOD);
    }
    reactions.update(decision == null ? null : decision.health(), false);
  }

  public void runFor(double seconds) {
    runUntil(() -> false, seconds);
  }

  /**
   * Steps until the condition holds, for at most some seconds, and says whether it came to hold.
   */
  public boolean runUntil(BooleanSupplier condition, double seconds) {
    double end = mock.now() + seconds - 1e-6;
    while (!condition.getAsBoolean()) {
      if (mock.now() >= end) {
        return false;
      }
      step();
    }
    return true;
  }

  /** Whether the goal has ended, the robot has collided, or the time is up. */
  public boolean isOver() {
    return ending != null || truth().collision() != null || mock.now() >= scenario.timeLimit();
  }

  /** Runs until it is over and the last steps are taken, and judges the run. */
  public TrialResult finish() {
    while (!isOver()) {
      step();
    }
    if (ending != null) {
      runUntil(() -> mock.stands() || truth().collision() != null, SETTLING);
    }
    reactions.update(null, true);
    return judge();
  }

  /**
   * Holds up the loop's thread for some seconds from now, as a long computation would. The watchdog
   * runs on.
   */
  public void stall(double seconds) {
    stalledUntil = mock.now() + seconds;
    reactions.began("loop-stall");
  }

  /** Ends the controller as {@code kill -9} would: it sends nothing more. */
  public void kill() {
    alive = false;
    mock.dropSessions();
  }

  /** Kills the controller if it lives, and starts a new one, with no goal, where the robot is. */
  public void restart() {
    restart(whereItStands());
  }

  /** The same, with a controller that is told only this. */
  public void restart(Setup setup) {
    kill();
    loop = newLoop(setup);
    alive = true;
    stalledUntil = 0;
    decision = null;
    ending = null;
    goalId = -1;
  }

  /** Shuts the controller down in good order, as SIGTERM does. The mock can still be stepped. */
  @Override
  public void close() {
    if (alive) {
      alive = false;
      loop.close();
    }
  }

  private void onTick(TickInput input, Decision made, double seconds) {
    decision = made;
    for (Ending ended : made.ended()) {
      if (ended.goalId() == goalId) {
        ending = ended;
      }
    }
  }

  /** The verdict if the run were to end now. */
  TrialResult judge() {
    Truth truth = truth();
    Placement target = target();
    double remaining = target == null ? 0 : truth.pose().distanceTo(target.x(), target.y());
    String collision = truth.collision();
    if (collision != null) {
      return result(Verdict.COLLIDED, "collision", collision, remaining);
    }
    if (ending == null) {
      String state = decision == null ? "not started" : Labels.of(decision.mode());
      List<String> faults = decision == null ? List.of() : decision.health().faults();
      return result(
          Verdict.TIMEOUT,
          faults.isEmpty() ? "time-limit" : faults.get(0),
          String.format(Locale.ROOT, "still %s, %.2f m from the goal", state, remaining),
          remaining);
    }
    if (ending.outcome() != Ending.Outcome.REACHED) {
      boolean gaveUp = ending.outcome() == Ending.Outcome.UNREACHABLE;
      return result(
          gaveUp ? Verdict.UNREACHABLE : Verdict.FAULT,
          ending.reason(),
          ending.detail(),
          remaining);
    }
    boolean standsOff = goal instanceof Goal.RedBall || goal instanceof Goal.NearestObject;
    if (remaining
        > scenario.goalRadius() + (standsOff ? settings.get(PilotSettings.STANDOFF) : 0)) {
      String detail = String.format(Locale.ROOT, "it stands %.2f m from the goal", remaining);
      String warned = ending.sure() ? "" : ", and warned that it was not sure";
      return result(Verdict.MISSED, "arrived-elsewhere", detail + warned, remaining);
    }
    return result(Verdict.REACHED, ending.reason(), ending.detail(), remaining);
  }

  /** Where the goal truly is, if it is anywhere. */
  @Nullable Placement target() {
    Point point = null;
    if (goal instanceof Goal.Waypoints waypoints) {
      point = waypoints.points().get(waypoints.points().size() - 1);
    } else if (goal instanceof Goal.Place place) {
      point = loop.site().places().get(place.name());
    } else if (goal instanceof Goal.RedBall) {
      return scenario.ball();
    } else if (goal instanceof Goal.NearestObject) {
      // Any surface will do, since what was nearest in view is the controller's to say.
      Placement at = truth().pose();
      return scenario.world().surface().stream()
          .min(Comparator.comparingDouble(piece -> piece.distanceTo(at.x(), at.y())))
          .map(
              piece ->
                  at.moved(0, 0, piece.bearingFrom(at))
                      .moved(piece.distanceTo(at.x(), at.y()), 0, 0))
          .orElse(null);
    }
    return point == null ? null : new Placement(point.x(), point.y(), 0);
  }

  TrialResult result(Verdict verdict, String reason, String detail, double remaining) {
    Truth truth = truth();
    return new TrialResult(
        scenario.name(),
        plan.seed(),
        settings.get(LocalPlanners.CHOICE),
        verdict,
        reason,
        truth.fellAgainst() ? detail + " The falling body touched something." : detail,
        truth.time(),
        truth.travelled(),
        truth.leastClearance(),
        truth.turned(),
        remaining,
        decision == null ? 0 : decision.escapes(),
        truth.bumps(),
        truth.fellAgainst(),
        reactions.measured(),
        decision == null ? Double.NaN : decision.uncertaintyM(),
        ending == null ? Double.NaN : ending.shortBy(),
        mock.hardware().settings().drawn(),
        decision == null
            ? Double.NaN
            : truth.pose().distanceTo(decision.poseInMap().x(), decision.poseInMap().y()),
        ending != null && ending.unsureBy() > 0);
  }
}
