package naonav.controller.route;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.KeepOutAreas;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.global.Topology;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.localize.Fix;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Passage;
import naonav.planners.route.Surroundings;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A site as the planners see it. They work along the axes of the prior map's cells, so a map with a
 * rotated origin is never resampled. Without a prior map they work from the whole kilometre nearest
 * the start, so that floats can hold a georeferenced site.
 */
public final class SiteFrame {
  private static final Logger LOG = LoggerFactory.getLogger(SiteFrame.class);

  private final Site site;
  private final Pose cellsInMap;
  private final @Nullable PriorMap prior;

  public SiteFrame(Site site, Settings settings) {
    this(new Setup(settings, site, Pose.ORIGIN, 0));
  }

  public SiteFrame(Setup setup) {
    site = setup.site();
    GridView map = site.map();
    Pose start = setup.start();
    cellsInMap =
        map == null
            ? new Pose(1e3 * Math.round(start.x() / 1e3), 1e3 * Math.round(start.y() / 1e3), 0)
            : map.originInMap();
    prior =
        map == null
            ? null
            : cells(
                map,
                !site.learned() && setup.settings().get(RouteSettings.UNKNOWN).equals("blocked"));
  }

  private SiteFrame(SiteFrame frame, Site site) {
    this.site = site;
    cellsInMap = frame.cellsInMap;
    prior = frame.prior;
  }

  /** The same frame and prior map, with the places and keep-outs of another site. */
  SiteFrame annotated(Site changed) {
    return new SiteFrame(this, changed);
  }

  public @Nullable PriorMap prior() {
    return prior;
  }

  public Point toCells(Point inMap) {
    return cellsInMap.toLocal(inMap);
  }

  public Pose toCells(Pose inMap) {
    return inMap.relativeTo(cellsInMap);
  }

  public Point toMap(Point inCells) {
    return cellsInMap.toOuter(inCells);
  }

  public Pose toMap(Pose inCells) {
    return cellsInMap.compose(inCells);
  }

  public Fix toCells(Fix inMap) {
    return inMap.at(toCells(inMap.pose()));
  }

  public Fix toMap(Fix inCells) {
    return inCells.at(toMap(inCells.pose()));
  }

  /** The site's keep-outs and some more, which are in the map's frame. */
  public KeepOuts keepOuts(List<List<Point>> more) {
    KeepOutAreas areas =
        Objects.requireNonNullElse(site.keepOuts(), new KeepOutAreas(List.of(), null));
    GridView mask = areas.mask();
    return new KeepOuts(
        Stream.concat(areas.polygons().stream(), more.stream())
            .map(corners -> corners.stream().map(this::toCells).toList())
            .toList(),
        mask == null ? null : cells(mask, false),
        mask == null ? Pose.ORIGIN : toCells(mask.originInMap()));
  }

  public Passage toMap(Passage inCells) {
    return new Passage(toMap(inCells.from()), toMap(inCells.to()));
  }

  /** The passages beside the map and those of the settings, in the map's frame. */
  public List<Passage> passages(Settings settings) {
    List<Passage> passages = new ArrayList<>(site.passages());
    settings
        .family(RouteSettings.PASSAGE)
        .forEach(
            (key, ends) -> {
              Passage passage = PlacesFile.passage(ends);
              PlacesFile.fault(passage)
                  .ifPresentOrElse(
                      cause -> LOG.warn("{} is left out: {}", key, cause),
                      () -> passages.add(passage));
            });
    return List.copyOf(passages);
  }

  /** The prior map, the places, and these passages, which are in the map's frame. */
  public Surroundings surroundings(List<Passage> passages) {
    Topology topology =
        new Topology(
            site.places().keySet().stream().sorted().map(this::place).toList(),
            site.links().stream()
                .map(link -> new Topology.Link(place(link.get(0)), place(link.get(1))))
                .toList());
    return new Surroundings(
        prior,
        topology,
        passages.stream()
            .map(passage -> new Passage(toCells(passage.from()), toCells(passage.to())))
            .toList());
  }

  static PriorMap cells(GridView grid, boolean unknownBlocks) {
    return new PriorMap(
        grid.resolution(), grid.width(), grid.height(), grid.cells(), unknownBlocks);
  }

  private Point place(String name) {
    return toCells(Objects.requireNonNull(site.places().get(name), name));
  }
}
