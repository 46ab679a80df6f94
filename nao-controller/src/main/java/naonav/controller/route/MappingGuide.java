package naonav.controller.route;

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
import org.jspecify.annotations.Nullable;

/** Builds the occupancy grid and leads the robot through it with the composite planner. */
final class MappingGuide extends SiteGuide {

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
  private final Prospects prospects = new Prospects();
  private boolean discovers;
  private RouteOptions options;
  private Fence fence;
  private int fenceVersion;
  private Pose lastPose;
  private @Nullable Route shown;
  private List<Point> shownInMap = List.of();

  MappingGuide(Setup setup, Background background) {
    super(setup);
    options = RouteSettings.options(setup.settings());
    map = new LiveMap(options.resolution(), RouteSettings.memory(setup.settings()));
    composite = new Composite(background, map, frame.surroundings(passages()), options);
    lastPose = frame.toCells(setup.start());
    discovers = CrawlSettings.discovers(setup.settings());
    fence = new Fence(frame.prior(), false, 0);
  }

  @Override
  public void configure(Settings settings) {
    List<Passage> before = passages();
    super.configure(settings);
    discovers = CrawlSettings.discovers(settings);
    if (!discovers) {
      forgetRuledOut();
    }
    RouteOptions changed =
        RouteSettings.options(settings.with(RouteSettings.PLANNER, options.planner()));
    if (!changed.equals(options) || !passages().equals(before)) {
      options = changed;
      reconfigure();
    }
  }

  @Override
  public boolean maps() {
    return true;
  }

  @Override
  public void annotate(Site changed) {
    super.annotate(changed);
    reconfigure();
  }

  @Override
  public void respect(Fence inCells) {
    fence = inCells;
    fenceVersion = inCells.version();
    composite.avoid(new Outlines(inCells));
  }

  @Override
  public void forget() {
    map.clear();
    composite.reset();
  }

  @Override
  public void recall(Pose poseInMap, Scan laser) {
    map.recall(frame.toCells(poseInMap), laser);
  }

  @Override
  public void recall(Pose poseInMap, HeightMap nearBody, Pose poseInNearBody) {
    map.recall(frame.toCells(poseInMap), nearBody, poseInNearBody);
  }

  private void reconfigure() {
    Surroundings given = frame.surroundings(passages());
    composite.configure(
        new Surroundings(
            fence.prior(),
            given.topology(),
            Stream.concat(given.passages().stream(), prospects.passages().stream()).toList()),
        options);
  }

  @Override
  public void observe(Pose poseInMap, Scan scan) {
    map.observe(stand(poseInMap), scan);
  }

  @Override
  public void observe(Pose poseInMap, Observation seen) {
    map.observe(stand(poseInMap), seen);
  }

  /** Notes where the robot stands, and gives that pose among the cells. */
  private Pose stand(Pose poseInMap) {
    Pose pose = frame.toCells(poseInMap);

    lastPose = pose;
    map.standOn(pose.position(), map.scans() == 0 ? options.inflation().needed() : TRODDEN);
    return pose;
  }

  @Override
  public void markHidden(Point inMap, double radius) {
    composite.markHidden(frame.toCells(inMap), radius);
  }

  @Override
  public void forgetHidden() {
    composite.forgetHidden();
  }

  @Override
  public void reset() {
    composite.reset();
  }

  @Override
  public void ruleOut(Passage inMap) {
    prospects.ruleOut(new Passage(frame.toCells(inMap.from()), frame.toCells(inMap.to())));
    reconfigure();
  }

  @Override
  public void forgetRuledOut() {
    if (prospects.clear()) {
      reconfigure();
    }
  }

  @Override
  public void replan() {
    composite.replan();
  }

  @Override
  public Guidance next(double time, Pose poseInMap, Point goalInMap) {
    if (fence.version() != fenceVersion && !composite.planning()) {
      fenceVersion = fence.version();
      reconfigure();
    }
    if (discovers
        && prospects.update(
            time, map, lastPose.position(), frame.surroundings(passages()).passages())) {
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

  @Override
  @SuppressWarnings("ReferenceEquality") // A route is the same instance until it changes.
  public List<Point> route() {
    Route route = composite.route();
    if (route != shown) {
      shown = route;
      shownInMap = route == null ? List.of() : route.points().stream().map(frame::toMap).toList();
    }
    return shownInMap;
  }

  /** What was seen, drawn over the prior map at that map's resolution. */
  @Override
  public GridView grid() {
    return draw(map::drawOnto);
  }

  @Override
  public GridView ground() {
    return draw(map::drawGroundOnto);
  }

  private GridView draw(BiConsumer<Raster, byte[]> painter) {
    GridView prior = super.grid();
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
