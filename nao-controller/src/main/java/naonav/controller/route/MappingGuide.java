package naonav.controller.route;

import java.util.Arrays;
import java.util.List;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Setup;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import naonav.planners.mapping.LiveMap;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Background;
import naonav.planners.route.Composite;
import naonav.planners.route.Guidance;
import naonav.planners.route.Passage;
import naonav.planners.route.Route;
import naonav.planners.route.RouteOptions;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Builds the occupancy grid and leads the robot through it with the composite planner. */
final class MappingGuide extends SiteGuide {
  /**
   * A pose that jumps by this many metres or radians on a prior map was wrong before, and so is
   * what was mapped from it.
   */
  private static final double JUMP = 0.5;

  /**
   * A copy of the grid reaches this many cells to each side of the robot, besides the prior map.
   */
  private static final int VIEW_CELLS = 1024;

  private final LiveMap map;
  private final Composite composite;
  private RouteOptions options;
  private Pose lastPose;
  private @Nullable Route shown;
  private List<Point> shownInMap = List.of();

  MappingGuide(Setup setup, Background background) {
    super(setup);
    options = RouteSettings.options(setup.settings());
    map = new LiveMap(options.resolution(), RouteSettings.memory(setup.settings()));
    composite = new Composite(background, map, frame.surroundings(passages()), options);
    lastPose = frame.toCells(setup.start());
  }

  @Override
  public void configure(Settings settings) {
    List<Passage> before = passages();
    super.configure(settings);
    RouteOptions changed =
        RouteSettings.options(settings.with(RouteSettings.PLANNER, options.planner()));
    if (!changed.equals(options) || !passages().equals(before)) {
      options = changed;
      composite.configure(frame.surroundings(passages()), options);
    }
  }

  @Override
  public void observe(Pose poseInMap, Scan scan) {
    Pose pose = frame.toCells(poseInMap);
    if (frame.prior() != null
        && (pose.position().distanceTo(lastPose.position()) > JUMP
            || Math.abs(Angles.wrap(pose.theta() - lastPose.theta())) > JUMP)) {
      map.clear();
      composite.reset();
    }
    lastPose = pose;
    if (map.scans() == 0 && scan.size() > 0) {
      map.standOn(pose.position(), options.inflation().needed());
    }
    map.observe(pose, scan);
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
  public Guidance next(double time, Pose poseInMap, Point goalInMap) {
    Guidance guidance = composite.next(time, frame.toCells(poseInMap), frame.toCells(goalInMap));
    if (guidance instanceof Guidance.Toward toward) {
      return new Guidance.Toward(frame.toMap(toward.waypointInMap()));
    }
    if (guidance instanceof Guidance.Unreachable unreachable) {
      String detail = unreachable.detail();
      return new Guidance.Unreachable(
          unreachable.reason(),
          Character.toUpperCase(detail.charAt(0)) + detail.substring(1) + ".");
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
    GridView prior = super.grid();
    PriorMap cellsOfPrior = frame.prior();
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
    if (prior != null) {
      int corner = raster.cellAt(resolution / 2, resolution / 2);
      for (int row = 0; row < prior.height(); row++) {
        System.arraycopy(
            prior.cells(),
            row * prior.width(),
            cells,
            corner + row * raster.width(),
            prior.width());
      }
    }
    map.drawOnto(raster, cells);
    return new GridView(
        frame.toMap(new Pose(raster.originX(), raster.originY(), 0)),
        resolution,
        raster.width(),
        raster.height(),
        cells);
  }
}
