package naonav.controller.route;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.Stream;
import naonav.controller.settings.CrawlSettings;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Ground;
import naonav.planners.route.Background;
import naonav.planners.route.Composite;
import naonav.planners.route.Guidance;
import naonav.planners.route.Passage;
import naonav.planners.route.Route;
import naonav.planners.route.RouteOptions;
import naonav.planners.route.Surroundings;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Leads the robot to its goal through the {@link SiteMap}. It is part of the tick, so it is
 * deterministic. With {@code planner.global=none} it points straight at the goal.
 */
@API(status = INTERNAL)
public final class RoutePlanner {
  /** Missing floor within this many metres may be what shuts the way. */
  private static final double DROP_MATTERS = 3;

  /** A search of the ground takes some 12 bytes for each of at most so many cells. */
  private static final int SEARCHED_CELLS = 550_000;

  private static final String NO_FLOOR =
      " The laser found no floor nearby. That is a drop, or a dark or shiny floor, for which see laser.dark-floor.";
  private static final String ON_BLACK =
      " It stands on black of the map, which is never entered. Carry it to free floor, correct its pose, or set map.revise=true if what stood there has gone.";

  /** A way that was walked before is given up after so many seconds with no route along it. */
  private static final double WAY_SHUT = 10;

  /** Whether the route to the present goal keeps to such a way. */
  private enum Way {
    UNTRIED,
    FOLLOWED,
    LEFT
  }

  private final SiteMap map;
  private final Background background;
  private final PassageCandidates candidates = new PassageCandidates();

  private Composite composite;
  private Way way = Way.UNTRIED;
  private double routedAt;
  private Settings settings;
  private RouteOptions options;
  private List<Passage> passages;
  private @Nullable Route shown;
  private List<Point> shownInMap = List.of();

  /** Throws a {@code BadInputException} if the settings make no sense at the site. */
  public RoutePlanner(Setup setup, Background background) {
    Sites.check(setup.site(), setup.settings());
    Sites.checkReach(setup);
    this.background = background;
    map = new SiteMap(setup);
    settings = setup.settings();
    passages = map.frame().passages(settings);
    options =
        RouteSettings.options(
            map.maps()
                ? settings
                : settings.with(RouteSettings.PLANNER, RouteSettings.PLANNER.fallback()));
    composite =
        new Composite(background, map.layers(), map.frame().surroundings(passages), options);
  }

  public SiteMap map() {
    return map;
  }

  public void configure(Settings changed) {
    List<Passage> before = passages;
    settings = changed;
    map.configure(changed);
    passages = map.frame().passages(changed);
    if (!CrawlSettings.discovers(changed)) {
      forgetRuledOut();
    }
    RouteOptions now =
        RouteSettings.options(changed.with(RouteSettings.PLANNER, options.planner()));
    if (!now.equals(options) || !passages.equals(before)) {
      options = now;
      reconfigure();
    }
  }

  /** Takes other places, links, passages and keep-outs, on the same map. */
  public void annotate(Site changed) {
    map.annotate(changed);
    passages = map.frame().passages(settings);
    reconfigure();
  }

  /** Takes another site, map and all, and forgets what was sensed. */
  public void change(Site site, Pose robotInMap) {
    map.change(site, robotInMap);
    passages = map.frame().passages(settings);
    candidates.clear();
    composite =
        new Composite(background, map.layers(), map.frame().surroundings(passages), options);
  }

  /** Forgets what was sensed, and the route, because the poses that it was seen from were wrong. */
  public void forget() {
    map.forget();
    composite.reset();
  }

  /** Marks something that the range sensors cannot see, such as what a foot bumped into. */
  public void markHidden(Point inMap, double radius) {
    composite.markHidden(map.frame().toCells(inMap), radius);
  }

  /** Forgets all that {@link #markHidden} marked, which no sensor could ever show to be gone. */
  public void forgetHidden() {
    composite.forgetHidden();
  }

  /** Forgets the route, because the goal is new or the robot has come out of a passage. */
  public void reset() {
    map.walked().release();
    way = Way.UNTRIED;
    composite.reset();
  }

  /** Plans afresh, because much has just been learned. */
  public void replan() {
    composite.replan();
  }

  /** Leaves a way under that it proposed out of all routes to the present goal. */
  public void ruleOut(Passage inMap) {
    candidates.ruleOut(
        new Passage(map.frame().toCells(inMap.from()), map.frame().toCells(inMap.to())));
    reconfigure();
  }

  /** Forgets what was ruled out, because the goal is new. */
  public void forgetRuledOut() {
    if (candidates.clear()) {
      reconfigure();
    }
  }

  /** What to do now. The goal may creep between calls, as a tracked ball does. */
  public Guidance next(double time, Pose poseInMap, Point goalInMap) {
    if (!map.maps()) {
      return new Guidance.Toward(goalInMap);
    }
    SiteFrame frame = map.frame();
    Pose pose = frame.toCells(poseInMap);
    if (CrawlSettings.discovers(settings)
        && candidates.update(
            time,
            map.layers().sensed(),
            pose.position(),
            frame.surroundings(passages).passages())) {
      reconfigure();
    }
    Guidance guidance = guide(time, pose, frame.toCells(goalInMap));
    if (guidance instanceof Guidance.Toward toward) {
      return new Guidance.Toward(frame.toMap(toward.waypointInMap()));
    }
    if (guidance instanceof Guidance.Unreachable unreachable) {
      String detail = unreachable.detail();
      return new Guidance.Unreachable(
          unreachable.reason(),
          Character.toUpperCase(detail.charAt(0))
              + detail.substring(1)
              + "."
              + (map.onBlack(pose.position()) ? ON_BLACK : "")
              + (map.layers().sensed().dropNear(pose.position(), DROP_MATTERS) ? NO_FLOOR : ""));
    }
    return guidance instanceof Guidance.Crawl crawl
        ? new Guidance.Crawl(frame.toMap(crawl.passage()))
        : guidance;
  }

  /** Keeps to the way that was walked before, for as long as that leads to the goal. */
  private Guidance guide(double time, Pose pose, Point goal) {
    if (way == Way.UNTRIED) {
      way = map.walked().lead(pose.position(), goal) ? Way.FOLLOWED : Way.LEFT;
      routedAt = time;
    }
    Guidance guidance = composite.next(time, pose, goal);
    routedAt = guidance instanceof Guidance.Toward ? time : routedAt;
    if (way == Way.FOLLOWED
        && (guidance instanceof Guidance.Unreachable || time - routedAt > WAY_SHUT)) {
      reset();
      way = Way.LEFT;
      return new Guidance.Wait();
    }
    return guidance;
  }

  /** The route in the map's frame: the same immutable list until it changes. */
  @SuppressWarnings("ReferenceEquality") // A route is the same instance until it changes.
  public List<Point> route() {
    Route route = composite.route();
    if (route != shown) {
      shown = route;
      shownInMap =
          route == null ? List.of() : route.points().stream().map(map.frame()::toMap).toList();
    }
    return shownInMap;
  }

  /** Where a named place is, or null if there is no such place. */
  public @Nullable Point place(String name) {
    return map.site().places().get(name);
  }

  /** The declared ways under overhangs. */
  public List<Passage> passages() {
    return passages;
  }

  /** A copy of the map in which a cell is free, occupied or unknown; null if none is kept. */
  public @Nullable GridView grid() {
    GridView grid = ground();
    for (int cell = 0; grid != null && cell < grid.cells().length; cell++) {
      byte code = grid.cells()[cell];
      grid.cells()[cell] =
          code == Ground.WALKABLE.code()
              ? Ground.CLEAR.code()
              : (byte) Math.min(code, Ground.BLOCKED.code());
    }
    return grid;
  }

  /** The same with the codes of {@link Ground} in its cells. */
  public @Nullable GridView ground() {
    MapPicture picture = map.picture();
    return picture == null ? null : picture.grid();
  }

  /** The part of that within some metres of a point, with coarser cells if it is very large. */
  public @Nullable GridView groundAround(Point inMap, double reach) {
    MapPicture picture = map.picture();
    return picture == null ? null : picture.around(inMap, reach, SEARCHED_CELLS);
  }

  private void reconfigure() {
    Surroundings given = map.frame().surroundings(passages);
    composite.configure(
        new Surroundings(
            given.prior(),
            given.topology(),
            Stream.concat(given.passages().stream(), candidates.passages().stream()).toList()),
        options);
  }
}
