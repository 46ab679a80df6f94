package naonav.controller.state;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import naonav.controller.pilot.Navigator;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.files.RosMap;
import naonav.planners.geometry.Point;
import naonav.planners.grid.Raster;
import naonav.planners.keepout.Area;
import org.jspecify.annotations.Nullable;

/** The areas that were wiped off a given map, whose own file is never written. */
final class WipedAreas implements SitePart {
  /** What the file holds. */
  record Stored(List<List<Point>> polygons) {}

  private final List<List<Point>> polygons = new CopyOnWriteArrayList<>();
  private boolean changed;

  @Override
  public String file() {
    return "wiped.json";
  }

  /** The given map's cells are changed in place, since they may take a quarter of the memory. */
  @Override
  public Site takeUp(Site site, byte @Nullable [] stored) {
    GridView map = Objects.requireNonNull(site.map());
    List<List<Point>> read =
        stored == null ? List.of() : SiteFolder.fromJson(stored, Stored.class).polygons();
    List<Area> areas =
        read.stream()
            .map(corners -> new Area(corners.stream().map(map.originInMap()::toLocal).toList()))
            .toList();
    Raster raster = new Raster(0, 0, map.resolution(), map.width(), map.height());
    for (Area area : areas) {
      raster.forEachCell(
          area.bounds(),
          cell ->
              map.cells()[cell] =
                  area.contains(raster.centre(cell)) ? RosMap.FREE : map.cells()[cell]);
    }
    polygons.clear();
    polygons.addAll(read);
    return site;
  }

  @Override
  public void obey(Order order) {
    if (order instanceof Order.Wipe wipe) {
      polygons.add(wipe.polygon());
      changed = true;
    }
  }

  @Override
  public @Nullable Supplier<byte @Nullable []> snapshot(Navigator navigator, boolean sure) {
    if (!changed) {
      return null;
    }
    changed = false;
    Stored now = new Stored(List.copyOf(polygons));
    return () -> SiteFolder.json(now);
  }
}
