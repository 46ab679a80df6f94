package naonav.controller.route;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import naonav.controller.settings.CrawlSettings;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Raster;
import naonav.planners.keepout.Fence;
import naonav.planners.mapping.HeightMap;
import naonav.planners.mapping.LiveMap;
import naonav.planners.mapping.Observation;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.mapping.PriorMap;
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
 * Maps what the robot sees and leads it to its goal. It is part of the tick, so it is
 * deterministic. With {@code planner.global=none} it keeps no map, and points straight at the goal.
 */
@API(status = INTERNAL)
public final class RoutePlanner {
  /**
   * A copy of the grid reaches this many cells to each side of the robot, besides the prior map.
   */
  private static final int VIEW_CELLS = 1024;

  /** The floor within this many metres of the centre is surely under the body. */
  private static final double TRODDEN = 0.1;

  /** Missing floor within this many metres may be what shuts the way. */
  private static final double DROP_MATTERS = 3;

  private static final String NO_FLOOR =
      " The laser found no floor nearby. That is a drop, or a dark or shiny floor, for which see laser.dark-floor.";

  private record Outlines(Fence fence) implements Consumer<PointSink> {
    @Override
    public void accept(PointSink out) {
      fence.outlines(out);
    }
  }

  private final LiveMap map;
  private final Composite composite;
  private final PassageCandidates candidates = new PassageCandidates();
  private boolean discovers;
  private RouteOptions options;
  private Fence fence;
  private int fenceVersion;
  private Pose lastPose;
  private @Nullable Route shown;
  private List<Point> shownInMap = List.of();

  private final boolean maps;
  private SiteFrame frame;
  private Site site;
  private Settings settings;
  private List<Passage> passages;

  /** Throws a {@code BadInputException} if the settings make no sense at the site. */
  public RoutePlanner(Setup setup, Background background) {
    Sites.check(setup.site(), setup.settings());
    Sites.checkReach(setup);
    site = setup.site();
    settings = setup.settings();
    frame = new SiteFrame(setup);
    passages = frame.passages(settings);
    maps = !settings.get(RouteSettings.PLANNER).equals(RouteSettings.NONE);
    options =
        RouteSettings.options(
            maps
                ? settings
                : settings.with(RouteSettings.PLANNER, RouteSettings.PLANNER.fallback()));
    map = new LiveMap(options.resolution(), RouteSettings.memory(setup.settings()));
    composite = new Composite(background, map, frame.surroundings(passages), options);
    lastPose = frame.toCells(setup.start());
    discovers = CrawlSettings.discovers(setup.settings());
    fence = new Fence(frame.prior(), false, 0);
  }

  public void configure(Settings settings) {
    List<Passage> before = passages;
    this.settings = settings;
    passages = frame.passages(settings);
    discovers = CrawlSettings.discovers(settings);
    if (!discovers) {
      forgetRuledOut();
    }
    RouteOptions changed =
        RouteSettings.options(settings.with(RouteSettings.PLANNER, options.planner()));
    if (!changed.equals(options) || !passages.equals(before)) {
      options = changed;
      reconfigure();
    }
  }

  /** Whether it maps what the robot sees. */
  public boolean maps() {
    return maps;
  }

  public void annotate(Site changed) {
    site = changed;
    frame = frame.annotated(changed);
    passages = frame.passages(settings);
    reconfigure();
  }

  /** Keeps routes outside a fence, and on its prior map, as both change. */
  public void respect(Fence inCells) {
    fence = inCells;
    fenceVersion = inCells.version();
    composite.avoid(new Outlines(inCells));
  }

  /** Forgets what it has mapped, because the poses that it was seen from were wrong. */
  public void forget() {
    map.clear();
    composite.reset();
  }

  /** Maps a laser scan from the past. */
  public void recall(Pose poseInMap, Scan laser) {
    if (maps) {
      map.recall(frame.toCells(poseInMap), laser);
    }
  }

  /** Maps what the map around the body holds, in which the robot has a pose of its own. */
  public void recall(Pose poseInMap, HeightMap nearBody, Pose poseInNearBody) {
    if (maps) {
      map.recall(frame.toCells(poseInMap), nearBody, poseInNearBody);
    }
  }

  private void reconfigure() {
    Surroundings given = frame.surroundings(passages);
    composite.configure(
        new Surroundings(
            fence.prior(),
            given.topology(),
            Stream.concat(given.passages().stream(), candidates.passages().stream()).toList()),
        options);
  }

  /**
   * Takes one tick's scan, with or without a goal: laser beams, then sonar slices. Sonar echoes
   * that the laser explains are left out.
   */
  public void observe(Pose poseInMap, Scan scan) {
    if (maps) {
      map.observe(stand(poseInMap), scan);
    }
  }

  /** Takes one tick's rays and cones, with or without a goal. */
  public void observe(Pose poseInMap, Observation seen) {
    if (maps) {
      map.observe(stand(poseInMap), seen);
    }
  }

  /** Notes where the robot stands, and gives that pose among the cells. */
  private Pose stand(Pose poseInMap) {
    Pose pose = frame.toCells(poseInMap);

    lastPose = pose;
    map.standOn(pose.position(), map.scans() == 0 ? options.inflation().needed() : TRODDEN);
    return pose;
  }

  /** Marks something that the range sensors cannot see, such as what a foot bumped into. */
  public void markHidden(Point inMap, double radius) {
    composite.markHidden(frame.toCells(inMap), radius);
  }

  /** Forgets all that {@link #markHidden} marked, which no sensor could ever show to be gone. */
  public void forgetHidden() {
    composite.forgetHidden();
  }

  /** Forgets the route, because the goal is new or the robot has come out of a passage. */
  public void reset() {
    composite.reset();
  }

  /** Leaves a way under that it proposed out of all routes to the present goal. */
  public void ruleOut(Passage inMap) {
    candidates.ruleOut(new Passage(frame.toCells(inMap.from()), frame.toCells(inMap.to())));
    reconfigure();
  }

  /** Forgets what was ruled out, because the goal is new. */
  public void forgetRuledOut() {
    if (candidates.clear()) {
      reconfigure();
    }
  }

  /** Plans afresh, because much has just been learned. */
  public void replan() {
    composite.replan();
  }

  /** What to do now. The goal may creep between calls, as a tracked ball does. */
  public Guidance next(double time, Pose poseInMap, Point goalInMap) {
    if (!maps) {
      return new Guidance.Toward(goalInMap);
    }
    if (fence.version() != fenceVersion && !composite.planning()) {
      fenceVersion = fence.version();
      reconfigure();
    }
    if (discovers
        && candidates.update(
            time, map, lastPose.position(), frame.surroundings(passages).passages())) {
      reconfigure();
    }
    Guidance guidance = composite.next(time, frame.toCells(poseInMap), frame.toCells(goalInMap));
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
              + (map.dropNear(frame.toCells(poseInMap.position()), DROP_MATTERS) ? NO_FLOOR : ""));
    }
    return guidance instanceof Guidance.Crawl crawl
        ? new Guidance.Crawl(frame.toMap(crawl.passage()))
        : guidance;
  }

  /** The route in the map's frame: the same immutable list until it changes. */
  @SuppressWarnings("ReferenceEquality") // A route is the same instance until it changes.
  public List<Point> route() {
    Route route = composite.route();
    if (route != shown) {
      shown = route;
      shownInMap = route == null ? List.of() : route.points().stream().map(frame::toMap).toList();
    }
    return shownInMap;
  }

  /** Where a named place is, or null if there is no such place. */
  public @Nullable Point place(String name) {
    return site.places().get(name);
  }

  /** The declared ways under overhangs. */
  public List<Passage> passages() {
    return passages;
  }

  /** What was seen, drawn over the prior map at that map's resolution. */
  public @Nullable GridView grid() {
    return draw(map::drawOnto);
  }

  /** The same as {@link #grid}, but with the codes of {@link Ground} in its cells. */
  public @Nullable GridView ground() {
    return draw(map::drawGroundOnto);
  }

  private @Nullable GridView draw(BiConsumer<Raster, byte[]> painter) {
    GridView prior = site.map();
    if (!maps) {
      return prior;
    }
    PriorMap cellsOfPrior = fence.prior();
    double resolution = prior == null ? map.resolution() : prior.resolution();
    Box box =
        map.bounds()
            .union(Box.around(lastPose.position(), resolution))
            .intersection(Box.around(lastPose.position(), VIEW_CELLS * resolution));
    if (cellsOfPrior != null) {
      box =
          cellsOfPrior.unknownBlocks()
              ? cellsOfPrior.raster().bounds()
              : box.union(cellsOfPrior.raster().bounds());
    }
    Raster raster = Raster.covering(box, resolution);
    byte[] cells = new byte[raster.size()];
    Arrays.fill(cells, OccupancyGrid.UNKNOWN);
    if (prior != null && cellsOfPrior != null) {
      int corner = raster.cellAt(resolution / 2, resolution / 2);
      for (int cell = 0; cell < prior.cells().length; cell++) {
        cells[corner + cell / prior.width() * raster.width() + cell % prior.width()] =
            cellsOfPrior.isFree(cell) ? OccupancyGrid.FREE : prior.cells()[cell];
      }
    }
    painter.accept(raster, cells);
    return new GridView(
        frame.toMap(new Pose(raster.originX(), raster.originY(), 0)),
        resolution,
        raster.width(),
        raster.height(),
        cells);
  }
}
