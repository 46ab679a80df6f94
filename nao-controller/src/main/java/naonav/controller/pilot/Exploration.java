package naonav.controller.pilot;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import naonav.controller.route.RoutePlanner;
import naonav.controller.sense.Ability;
import naonav.controller.sense.Senses;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Mode;
import naonav.planners.explore.FrontierFinder.Sight;
import naonav.planners.explore.Lookout;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Velocity;
import naonav.planners.route.Background;
import naonav.planners.route.Passage;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Maps what can be reached: it walks to one {@link Lookout} after another until none is left, and
 * then back. Lookouts are sought in the background, also on the way, since much is seen in passing.
 */
final class Exploration implements Behavior {
  /** Seconds from one search to the next on the way. */
  private static final double SEARCH_PERIOD = 3;

  /** The same at a viewpoint, where the look is over as soon as it has shown the frontier. */
  private static final double LOOK_PERIOD = 0.8;

  /**
   * A viewpoint is reached within this many metres, and its frontier faced within these radians.
   */
  private static final double NEAR = 0.2;

  private static final double FACING = 0.3;

  /** Seconds for the head to nod down and up. */
  private static final double LOOK = 3.5;

  /**
   * A lookout is given up after so many seconds with no route, or at this share of the top speed.
   */
  private static final double NO_ROUTE = 6;

  private static final double SLOWEST = 0.3;

  /** Seconds on top of that, for turning and looking. */
  private static final double SLACK = 45;

  /** The map is searched this many metres beyond the radius, to tell what that leaves out. */
  private static final double BEYOND = 3;

  private final Goal.Explore goal;
  private final RoutePlanner routes;
  private final Whereabouts whereabouts;
  private final WalkController walking;
  private final Senses senses;
  private final Subsystems parts;
  private final PoseCheck pose;
  private final Pinned<Pose> home;
  private final boolean mapping;
  private final List<Lookout> tried = new ArrayList<>();
  private final List<Lookout> triedGaps = new ArrayList<>();
  private Background.@Nullable Job<FrontierSearch.Found> search;
  private @Nullable Lookout lookout;
  private @Nullable WalkToGoal leg;
  private boolean atGap;
  private boolean returning;
  private double sinceSearch;
  private double spent;
  private double routeless;
  private double looked;
  private @Nullable Point missed;
  private Unexplored left = Unexplored.NOTHING;

  Exploration(Goal.Explore goal, Subsystems parts) {
    this.goal = goal;
    this.parts = parts;
    routes = parts.routes();
    whereabouts = parts.whereabouts();
    walking = parts.walking();
    senses = parts.senses();
    pose = new PoseCheck(whereabouts, walking);
    home = whereabouts.estimator().trace();
    mapping = routes.map().maps();
    routes.reset();
  }

  @Override
  public Step.@Nullable End impossible(TickContext now) {
    return mapping
        ? null
        : Step.unreachable("no-grid", "With planner.global=none no map is kept to explore.");
  }

  @Override
  public Step step(TickContext now) {
    if (returning && leg != null) {
      Step step = leg.step(now);
      return step instanceof Step.End end ? summedUp(end) : step;
    }
    Step searching = pose.search(now);
    Step interruption =
        searching != null ? searching : pose.forbids(now.poseInMap().position(), null);
    if (interruption != null) {
      return interruption;
    }
    sinceSearch += now.elapsed();
    FrontierSearch.Found found = search == null ? null : search.result();
    if (found != null) {
      search = null;
      left = found.left().withMissed(missed);
      // On the way to a gap, only a frontier is a reason to turn aside.
      if (!(atGap && found.atGap() && lookout != null)) {
        atGap = found.atGap();
        follow(found.lookout());
      }
    } else if (search == null
        && (sinceSearch > (lookout != null && leg == null ? LOOK_PERIOD : SEARCH_PERIOD)
            || (lookout == null && !tried.isEmpty()))) {
      search = startSearch(now);
      sinceSearch = 0;
    }
    return lookout == null ? stand(Mode.PLANNING) : visit(now, lookout);
  }

  @Override
  public @Nullable Passage passage() {
    return leg == null ? null : leg.passage();
  }

  @Override
  public void restartRoute() {
    if (leg != null) {
      leg.restartRoute();
    }
  }

  @Override
  public String progress() {
    return returning ? summary() + " It is on its way back." : "";
  }

  private Step.End summedUp(Step.End wayBack) {
    boolean partly =
        wayBack.outcome() == Ending.Outcome.REACHED && !left.equals(Unexplored.NOTHING);
    return new Step.End(
        wayBack.outcome(),
        partly ? "partly-explored" : wayBack.reason(),
        summary() + " " + wayBack.detail(),
        wayBack.shortBy(),
        wayBack.unsureBy());
  }

  private String summary() {
    return left.sentences(goal.radius())
        + (senses.coverage().covers(Ability.SHAPES)
            ? ""
            : " With sonars alone the map is rough, and much may be missing.");
  }

  private void follow(@Nullable Lookout next) {
    if (next == null) {
      returning = true;
      leg = walkTo(home.now().position(), home.now().theta());
    } else if (!next.equals(lookout)) {
      leg = walkTo(next.viewpoint(), null);
      spent = 0;
      routeless = 0;
      looked = 0;
    }
    lookout = next;
  }

  private Step visit(TickContext now, Lookout aim) {
    spent += now.elapsed();
    if (routeless > NO_ROUTE
        || spent > SLACK + aim.walk() / (SLOWEST * now.settings().get(Body.MAX_SPEED))) {
      return leave(aim, false);
    }
    Pose ahead = walking.aheadInMap();
    if (leg != null && ahead.position().distanceTo(aim.viewpoint()) > NEAR) {
      Step step = leg.step(now);
      if (step instanceof Step.Act act) {
        routeless = act.mode() == Mode.PLANNING ? routeless + now.elapsed() : 0;
        return act;
      }
      if (step instanceof Step.End end && end.outcome() != Ending.Outcome.REACHED) {
        return leave(aim, false);
      }
    }
    leg = null;
    Point frontier = ahead.toLocal(aim.frontier());
    double bearing = Math.atan2(frontier.y(), frontier.x());
    if (looked == 0 && Math.abs(bearing) > FACING) {
      return walking.walk(
          Mode.ALIGNING, new Velocity(0, 0, walking.turnToward(ahead.theta() + bearing)));
    }
    looked += now.elapsed();
    return looked > LOOK ? leave(aim, true) : stand(Mode.SEARCHING);
  }

  /** A search that is under way knows nothing of this, so its answer is not waited for. */
  private Step leave(Lookout aim, boolean visited) {
    (atGap ? triedGaps : tried).add(aim);
    missed = visited || atGap ? missed : aim.frontier();
    lookout = null;
    leg = null;
    search = null;
    routes.reset();
    return stand(Mode.PLANNING);
  }

  private Step stand(Mode mode) {
    return walking.walk(mode, Velocity.STOP);
  }

  private WalkToGoal walkTo(Point point, @Nullable Double theta) {
    return new WalkToGoal(List.of(point), theta, parts);
  }

  private Sight sight() {
    if (!senses.coverage().covers(Ability.SHAPES)) {
      return Sight.ECHOES;
    }
    // Where a prior map is free, the grid does not tell whether the floor was seen.
    return routes.map().site().map() == null && senses.coverage().covers(Ability.FLOOR)
        ? Sight.FLOOR
        : Sight.SHAPES;
  }

  private Background.Job<FrontierSearch.Found> startSearch(TickContext now) {
    Point centre = home.now().position();
    Settings settings = now.settings();
    FrontierSearch copy =
        new FrontierSearch(
            Objects.requireNonNull(routes.groundAround(centre, goal.radius() + BEYOND)),
            centre,
            goal.radius(),
            routes.map().snapshot(),
            settings.get(Body.RADIUS) + settings.get(Body.MARGIN),
            sight());
    Pose robot = walking.aheadInMap();
    List<Lookout> before = List.copyOf(tried);
    List<Lookout> gapsBefore = List.copyOf(triedGaps);
    Lookout present = lookout;
    return parts.background().submit(() -> copy.run(robot, before, gapsBefore, present));
  }
}
