package naonav.controller.pilot;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import naonav.controller.route.MapPicture;
import naonav.controller.route.RoutePlanner;
import naonav.controller.route.SiteMap;
import naonav.controller.sense.Ability;
import naonav.controller.sense.Senses;
import naonav.controller.sense.Sensor;
import naonav.controller.settings.CrawlSettings;
import naonav.controller.settings.GaitSettings;
import naonav.controller.settings.RobotProfile;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Command;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Health;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.controller.tick.RobotState;
import naonav.controller.tick.Setup;
import naonav.controller.tick.TickInput;
import naonav.files.BadInputException;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.landmark.Landmark;
import naonav.planners.local.LocalPlanner;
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

  private static final Health.Warning HEAD_LENT =
      new Health.Warning(
          "head-lent",
          "Another program is moving the head. Until it has done, the robot goes only where it has already looked.");
  private static final Health.Warning NEEDS_REST =
      new Health.Warning(
          "needs-rest",
          "The robot should rest, or it may sink. Someone else woke it or is using it, so it is left to them.");
  private static final Step.End GIVEN_WAY =
      new Step.End(
          Ending.Outcome.STOPPED,
          "other-walk",
          "Another program made the robot walk, so the goal gave way.");

  private final Senses senses;
  private final RoutePlanner routes;
  private final WalkController walking;
  private final CrawlPilot crawl;
  private final Perception perception;
  private final Whereabouts whereabouts;
  private final Pilot pilot;
  private final Interlock interlock = new Interlock();
  private final RestPolicy rest = new RestPolicy();
  private final SpeedLimit limit;
  private final HeadArbiter head;
  private Settings settings;

  private double lastTime;

  /** Throws BadInputException if the settings ask for what this robot cannot do. */
  public Navigator(Setup setup, Background background) {
    this(setup, background, null);
  }

  /** The same with a local planner that takes the place of the one that the settings name. */
  Navigator(Setup setup, Background background, @Nullable LocalPlanner own) {
    settings = setup.settings();
    senses = new Senses(settings);
    routes = new RoutePlanner(setup, background);
    whereabouts = new Whereabouts(setup, background, routes);

    limit = new SpeedLimit(settings);
    walking = new WalkController(limit.settings(), senses, routes.map(), setup.seed(), own);
    crawl = new CrawlPilot(senses, routes, walking);
    Subsystems parts =
        new Subsystems(
            senses, routes, whereabouts, walking, crawl, new ProgressMonitor(), background);
    perception = new Perception(setup, parts);
    pilot = new Pilot(parts, perception, interlock);
    head = new HeadArbiter(parts);
    if (!routes.passages().isEmpty() && !SenseSettings.laserOnHead(settings)) {
      throw new BadInputException(
          "crawl passages are declared, but with laser.mount = waist the robot cannot lie on its belly");
    }
  }

  /**
   * One tick: take the orders, perceive, let the pilot command, aim the head, hold the invariants.
   */
  public Decision tick(TickInput input) {
    double time = input.time();
    double elapsed = time - lastTime;
    lastTime = time;
    obey(input);
    TickContext now = perceive(input, elapsed);
    Readings readings = input.readings();
    double age = readings == null ? 0 : readings.age();
    walking.begin(time, age, whereabouts.estimator(), now == null ? null : perception.reported());
    if (readings != null && readings.robot().leashed()) {
      walking.onLeash();
    }
    Step.Act act =
        rest.apply(
            pilot.step(time, elapsed, now, settings), time, readings, perception.body(), settings);
    Command command =
        interlock.permit(
            new Command(
                crawl.gait(),
                act.command().velocity(),
                act.command().action(),
                head.decide(now, pilot, act)),
            pilot.goal().drives(),
            perception.body(),
            !routes.passages().isEmpty()
                && Headroom.underPassage(perception.poseInMap().position(), routes.passages()),
            walking.passed());
    walking.sent(time + age, command);
    Fix fix = whereabouts.estimator().fix();
    return new Decision(
        command,
        act.mode(),
        perception.poseInMap(),
        pilot.goal().goal(),
        walking.target(),
        walking.wanted(),
        walking.guarded(),
        walking.vectors(),
        pilot.behavior() == null ? List.of() : routes.route(),
        health(readings),
        pilot.goal().takeEnded(),
        walking.escapes(),
        fix.uncertainty(),
        fix.state());
  }

  /** What the sensors showed in the last tick, in the robot's frame. It is reused by the next. */
  public Scan scan() {
    return senses.sensed();
  }

  /** Whether the robot stands to let something pass that moves nearby. */
  public boolean yielding() {
    return walking.yielding();
  }

  /** A copy of the occupancy grid, or null if none is kept. */
  public @Nullable GridView grid() {
    return routes.grid();
  }

  /** The same with the codes of {@link Ground} in its cells, which tell low things from drops. */
  public @Nullable GridView ground() {
    return routes.ground();
  }

  /** The map to keep: free, occupied or unknown. Null if there is none. */
  public @Nullable GridView map() {
    MapPicture picture = routes.map().picture();
    return picture == null ? null : picture.toKeep().grid();
  }

  /** The layered map itself. For the thread that ticks only. */
  @API(status = INTERNAL)
  public SiteMap siteMap() {
    return routes.map();
  }

  /** See {@link Estimator#pin}. For the thread that ticks only. */
  @API(status = INTERNAL)
  public Pinned<Pose> pin(Point inMap) {
    return whereabouts.estimator().pin(inMap);
  }

  /** How far the goal in hand has got, in words; empty if there is nothing to add to its route. */
  public String progress() {
    Behavior behavior = pilot.behavior();
    return behavior == null ? "" : behavior.progress();
  }

  /** The Naomarks that {@code marks.survey} has placed so far, other than those already known. */
  @API(status = STABLE, since = "0.2.0")
  public List<Landmark> surveyedMarks() {
    return whereabouts.marks().surveyed();
  }

  /** The pose in a frame that drifts but never jumps. */
  @API(status = INTERNAL)
  public Pose smoothPose() {
    return whereabouts.estimator().smoothPose();
  }

  /** How many loops hold the map together. */
  @API(status = INTERNAL)
  public int loops() {
    return whereabouts.estimator().loops();
  }

  /** What has been learned of this robot so far. */
  @API(status = INTERNAL)
  public RobotProfile profile() {
    return new RobotProfile(
        whereabouts.estimator().gaitToKeep(), senses.laserTraits(), walking.lag());
  }

  /** The AprilTags that are known, at their newest places. */
  @API(status = INTERNAL)
  public List<Landmark> tags() {
    return whereabouts.estimator().tags();
  }

  /** Whether it knows enough tags to find itself by. */
  @API(status = INTERNAL)
  public boolean findsItselfByTags() {
    return whereabouts.estimator().findsItselfByTags();
  }

  /** The obstacles around the body after the last tick, in a buffer that the next one reuses. */
  @API(status = INTERNAL)
  public Scan around() {
    return senses.withMemory();
  }

  /** Whether it can do so by tags or by key frames. */
  @API(status = INTERNAL)
  public boolean findsItselfBySight() {
    return whereabouts.estimator().findsItselfBySight();
  }

  /** Adds a source of evidence to those that the robot is fitted with. */
  @API(status = INTERNAL)
  public void add(Sensor sensor) {
    senses.add(sensor);
  }

  PilotState state() {
    return pilot.state();
  }

  private void obey(TickInput input) {
    Settings changed = input.settings();
    if (changed != null) {
      if (!changed.only(GaitSettings.ALL).equals(settings.only(GaitSettings.ALL))) {
        whereabouts.estimator().assume(GaitSettings.read(changed));
      }
      settings = changed;
      senses.configure(changed);
      routes.configure(changed);
      whereabouts.configure(changed);
    }
    interlock.update(input, settings);
    if (limit.update(input, settings)) {
      walking.configure(limit.settings());
    }
    for (Order order : input.orders()) {
      rest.obey(order);
      pilot.obey(input.time(), order);
    }
  }

  /** What is known in this tick, or null if it has no readings. */
  private @Nullable TickContext perceive(TickInput input, double elapsed) {
    Readings readings = input.readings();
    if (readings == null) {
      senses.interrupt();
      return null;
    }
    senses.headFree(head.free(pilot.behavior()));
    perception.update(input, readings, settings);
    if (readings.condition().headTouched()) {
      pilot.goal().touch();
    }
    if (readings.robot().othersWalk()) {
      pilot.goal().end(input.time(), GIVEN_WAY);
    }
    if (perception.restarted()) {
      pilot
          .goal()
          .end(
              input.time(),
              Step.fault(
                  "naoqi-restarted",
                  "NAOqi was restarted and its odometry with it, so the goal is dropped. Check the robot's pose before sending another."));
    }
    return new TickContext(
        input.time(),
        elapsed,
        readings,
        perception.odometry(),
        perception.poseInMap(),
        limit.settings());
  }

  private Health health(@Nullable Readings readings) {
    boolean link = readings != null;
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
    if (pilot.bumped()) {
      faults.add("bumper");
    }
    if (pilot.goal().touched()) {
      faults.add("head-touched");
    }
    return new Health(
        link,
        senses.laserHealth(),
        senses.leftSonarHealth(),
        senses.rightSonarHealth(),
        whereabouts.estimator().fix().state() == Fix.State.LOCALIZED,
        faults.isEmpty() ? List.of() : List.copyOf(faults),
        warnings(readings == null ? RobotState.UNREMARKABLE : readings.robot()));
  }

  private List<Health.Warning> warnings(RobotState robot) {
    boolean laser = senses.coverage().of(Ability.SHAPES) != Health.Sensor.OFF;
    boolean goesDown = !routes.passages().isEmpty() || pilot.goal().goal() instanceof Goal.Crawl;
    List<Health.Warning> warnings = limit.warnings();
    if (!laser
        && senses.coverage().of(Ability.WAY_AHEAD) != Health.Sensor.OFF
        && SenseSettings.usesLaser(settings)) {
      warnings = with(warnings, NO_LASER);
    }
    if (laser && CrawlSettings.risksLaserHead(settings, goesDown)) {
      warnings = with(warnings, HEAD_AT_RISK);
    }
    if (settings.get(CrawlSettings.DISCOVER) && !(laser && CrawlSettings.discovers(settings))) {
      warnings = with(warnings, NO_DISCOVERY);
    }
    for (Health.Warning warning : whereabouts.camera().warnings()) {
      warnings = with(warnings, warning);
    }
    if (robot.headLent()) {
      warnings = with(warnings, HEAD_LENT);
    }
    if (perception.body().ailing() && robot.awake() && !robot.woken()) {
      warnings = with(warnings, NEEDS_REST);
    }
    Health.Warning contradiction = whereabouts.frame().contradiction();
    warnings = contradiction == null ? warnings : with(warnings, contradiction);
    return pilot.heldUp() ? with(warnings, Health.HELD_UP) : warnings;
  }

  private static List<Health.Warning> with(List<Health.Warning> warnings, Health.Warning more) {
    return Stream.concat(warnings.stream(), Stream.of(more)).toList();
  }
}
