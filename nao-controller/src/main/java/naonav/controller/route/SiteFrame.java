package naonav.controller.route;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.global.Topology;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.Passage;
import naonav.planners.route.Surroundings;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A site as the planners see it. They work along the axes of the prior map's cells, so a map with a
 * rotated origin is never resampled. Without a prior map that is the map's frame itself.
 */
public final class SiteFrame {
  private static final Logger LOG = LoggerFactory.getLogger(SiteFrame.class);

  private final Site site;
  private final Pose cellsInMap;
  private final @Nullable PriorMap prior;

  public SiteFrame(Site site, Settings settings) {
    this.site = site;
    GridView map = site.map();
    cellsInMap = map == null ? Pose.ORIGIN : map.originInMap();
    prior =
        map == null
            ? null
            : new PriorMap(
                map.resolution(),
                map.width(),
                map.height(),
                map.cells(),
                settings.get(RouteSettings.UNKNOWN).equals("blocked"));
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

  private Point place(String name) {
    return toCells(Objects.requireNonNull(site.places().get(name), name));
  }
}
