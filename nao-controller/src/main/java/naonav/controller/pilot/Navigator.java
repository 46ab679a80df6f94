package naonav.controller.pilot;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import naonav.controller.estimate.Estimator;
import naonav.controller.route.MapPicture;
import naonav.controller.route.RoutePlanner;
import naonav.controller.sense.Senses;
import naonav.controller.settings.CrawlSettings;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Command;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Gaze;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Health;
import naonav.controller.tick.Mode;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.TickInput;
import naonav.files.BadInputException;
import naonav.planners.geometry.Scan;
import naonav.planners.landmark.Landmark;
import naonav.planners.local.LocalPlanner;
import naonav.planners.local.LocalPlanners;
import naonav.planners.localize.Fix;
import naonav.planners.route.Background;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The controller's whole judgement, as a function from one tick's input to its decision: sense,
 * estimate, route, steer, guard. The same {@link Setup} and inputs always give the same decisions.
 * Its fields, and theirs, hold no lambda, since a recording's checkpoint could not keep one.
 */
public final class Navigator {
  private static final Health.Warning NO_LASER =
      new Health.Warning(
          "no-laser",
          "This robot has no laser, so it walks by its sonars. They cannot see drops, or low things nearby.");

  private static final Health.Warning HEAD_AT_RISK =
      new Health.Warning("laser-head-at-risk", CrawlSettings.LASER_HEAD_RISK);
  private static final Health.Warning NO_DISCOVERY =
      new Health.Warning(
          "discovery-off",
          "crawl.discover has no effect: it needs a laser on the head, and crawl.with-laser-head=true.");

  private record RegisteredPlanners(long seed) implements Function<Settings, LocalPlanner> {
    @Override
    public LocalPlanner apply(Settings chosen) {
      return LocalPlanners.create(chosen, seed);
    }
  }

  private final Senses senses;
  private final RoutePlanner guide;
  private final WalkController walking;
  private final CrawlPilot crawl;
  private final Perception perception;
  private final Whereabouts whereabouts;
  private final Behaviors behaviors;
  private final ActiveGoal activeGoal = new ActiveGoal();
  private final Interlock interlock = new Interlock();
  private final RestPolicy rest = new RestPolicy();
  private final SpeedLimit limit;
  private final HeadSweep head = new HeadSweep();
  private Settings settings;
  private @Nullable BehaviorArbiter arbiter;
  private double lastTime;

  /** Throws BadInputException if the settings ask for what this robot cannot do. */
  public Navigator(Setup setup, Background background) {
    this(setup, background, new RegisteredPlanners(setup.seed()));
  }

  Navigator(Setup setup, Background background, Function<Settings, LocalPlanner> planners) {
    settings = setup.settings();
    senses = new Senses(settings);
    guide = new RoutePlanner(setup, background);
    whereabouts = new Whereabouts(setup, background, guide);

    limit = new SpeedLimit(settings);
    walking = new WalkController(limit.settings(), senses, guide.map(), planners);
    behaviors = new Behaviors(setup.site(), guide, whereabouts, walking, senses, background);
    crawl = new CrawlPilot(senses, guide, walking);
    perception = new Perception(setup, senses, whereabouts, guide, crawl);
    if (!guide.passages().isEmpty() && !SenseSettings.laserOnHead(settings)) {
      throw new BadInputException(
          "crawl passages are declared, but with laser.mount = waist the robot cannot lie on its belly");
    }
  }

  public Decision tick(TickInput input) {
    double time = input.time();
    double elapsed = time - lastTime;
    lastTime = time;
    if (input.settings() != null) {
      configure(input.settings());
    }
    interlock.update(input, settings);
    if (limit.update(input, settings)) {
      walking.configure(limit.settings());
    }
    for (Order order : input.orders()) {
      activeGoal.obey(time, order);
      rest.obey(order);
      behaviors.obey(time, order);
      if (order instanceof Order.Go go) {
        arbiter =
            new BehaviorArbiter(
                go.goal(),
                behaviors.begin(time, go.goal()),
                arbiter,
                perception,
                senses,
                guide,
                walking,
                crawl);
      }
    }
    senses.expectNods(head.nods(settings, activeGoal.goal()));
    behaviors.elapse(time);
    Readings readings = input.readings();
    if (readings == null) {
      senses.interrupt();
    } else {
      perceive(input, readings);
    }
    double age = readings == null ? 0 : readings.age();
    walking.headingHeldBy(perception.hasGyro(), perception.whereabouts().estimator().onMap());
    walking.begin(time, age, perception.poseInMap());
    TickContext now =
        readings == null
            ? null
            : new TickContext(
                time,
                elapsed,
                readings,
                perception.odometry(),
                perception.poseInMap(),
                limit.settings());
    Step.Act act = rest.apply(act(time, elapsed, now), time, readings, perception.body(), settings);
    Command command =
        interlock.permit(
            new Command(
                crawl.gait(),
                act.command().velocity(),
                act.command().action(),
                now == null ? null : gaze(now, act.mode())),
            activeGoal.drives(),
            perception.body(),
            !guide.passages().isEmpty()
                && Headroom.underPassage(perception.poseInMap().position(), guide.passages()));
    walking.sent(time + age, command);
    Fix fix = whereabouts.estimator().fix();
    return new Decision(
        command,
        act.mode(),
        perception.poseInMap(),
        activeGoal.goal(),
        walking.target(),
        walking.wanted(),
        walking.guarded(),
        walking.vectors(),
        arbiter == null ? List.of() : guide.route(),
        health(readings != null),
        activeGoal.takeEnded(),
        walking.escapes(),
        fix.uncertainty(),
        fix.state());
  }

  /** What the sensors showed in the last tick, in the robot's frame. It is reused by the next. */
  public Scan scan() {
    return senses.sensed();
  }

  /** A copy of the occupancy grid, or null if none is kept. */
  public @Nullable GridView grid() {
    return guide.grid();
  }

  /** The same with the codes of {@link Ground} in its cells, which tell low things from drops. */
  public @Nullable GridView ground() {
    return guide.ground();
  }

  /** The map to keep: free, occupied or unknown. Null if there is none. */
  public @Nullable GridView map() {
    MapPicture picture = guide.map().picture();
    return picture == null ? null : picture.toKeep().grid();
  }

  /** How far the goal in hand has got, in words; empty if there is nothing to add to its route. */
  public String progress() {
    return arbiter == null ? "" : behaviors.progress();
  }

  /** The Naomarks that {@code marks.survey} has placed so far, other than those already known. */
  @API(status = STABLE, since = "0.2.0")
  public List<Landmark> surveyedMarks() {
    return whereabouts.marks().surveyed();
  }

  /** A laser's nod comes before marks, except while the robot stays in one place to find itself. */
  private @Nullable Gaze gaze(TickContext now, Mode mode) {
    Gaze survey = arbiter == null || mode != Mode.SEARCHING ? null : arbiter.gaze();
    if (survey != null) {
      return survey;
    }
    MarkGaze marks = whereabouts.gaze();
    Goal goal = activeGoal.goal();
    Estimator estimator = whereabouts.estimator();
    boolean turningRound = estimator.lost() && estimator.lookout() == null;
    Gaze nod =
        turningRound || marks.looking(now.time()) || senses.laserHealth() != Health.Sensor.OK
            ? null
            : head.gaze(now, goal, mode, walking.target());
    return nod != null || goal instanceof Goal.RedBall || !HeadSweep.walks(mode)
        ? nod
        : marks.gaze(now.time(), estimator.fix());
  }

  private void configure(Settings changed) {
    settings = changed;
    senses.configure(changed);
    guide.configure(changed);
    whereabouts.configure(changed);
  }

  private void perceive(TickInput input, Readings readings) {
    perception.update(input, readings, settings);

    if (readings.condition().headTouched()) {
      activeGoal.touch();
    }
    if (perception.restarted()) {
      activeGoal.end(
          input.time(),
          Step.fault(
              "naoqi-restarted",
              "NAOqi was restarted and its odometry with it, so the goal is dropped. Check the robot's pose before sending another."));
    }
  }

  private Step.Act act(double time, double elapsed, @Nullable TickContext now) {
    if (arbiter != null && activeGoal.goal() != null) {
      Step step =
          now == null
              ? arbiter.withoutLink(elapsed, activeGoal.halted(), settings)
              : arbiter.step(now, activeGoal.halted(), interlock);
      if (step instanceof Step.Act act) {
        return act;
      }
      activeGoal.end(time, (Step.End) step);
    }
    arbiter = null;
    crawl.abandon();
    senses.forgetBumps();
    return Step.release(Mode.IDLE);
  }

  private Health health(boolean link) {
    List<String> faults = new ArrayList<>(0);
    if (link) {
      senses.addFaults(faults);
    } else {
      faults.add("link-lost");
    }
    if (interlock.stalledLately()) {
      faults.add("loop-stalled");
    }
    Step.End unfit = perception.body().unfit();
    if (unfit != null) {
      faults.add(unfit.reason());
    }
    if (perception.body().fallen()) {
      faults.add("fallen");
    }
    if (arbiter != null && arbiter.bumped()) {
      faults.add("bumper");
    }
    if (activeGoal.touched()) {
      faults.add("head-touched");
    }
    return new Health(
        link,
        senses.laserHealth(),
        senses.leftSonarHealth(),
        senses.rightSonarHealth(),
        whereabouts.estimator().fix().state() == Fix.State.LOCALIZED,
        faults.isEmpty() ? List.of() : List.copyOf(faults),
        warnings());
  }

  private List<Health.Warning> warnings() {
    boolean laser = senses.laserHealth() != Health.Sensor.OFF;
    boolean goesDown = !guide.passages().isEmpty() || activeGoal.goal() instanceof Goal.Crawl;
    List<Health.Warning> warnings = limit.warnings();
    if (!laser
        && senses.leftSonarHealth() != Health.Sensor.OFF
        && SenseSettings.usesLaser(settings)) {
      warnings = with(warnings, NO_LASER);
    }
    if (laser && CrawlSettings.risksLaserHead(settings, goesDown)) {
      warnings = with(warnings, HEAD_AT_RISK);
    }
    if (settings.get(CrawlSettings.DISCOVER) && !(laser && CrawlSettings.discovers(settings))) {
      warnings = with(warnings, NO_DISCOVERY);
    }
    return warnings;
  }

  private static List<Health.Warning> with(List<Health.Warning> warnings, Health.Warning more) {
    return Stream.concat(warnings.stream(), Stream.of(more)).toList();
  }
}
