package naonav.controller.state;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import naonav.controller.pilot.Navigator;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import org.jspecify.annotations.Nullable;

/** The areas that were wiped off a given map, whose own file is never written. */
final class WipedAreas implements SitePart {
  private final CopyOnWriteArrayList<List<Point>> polygons = new CopyOnWriteArrayList<>();
  private boolean changed;

  @Override
  public String file() {
    return "wiped.json";
  }

  @Override
  public Site takeUp(Site site, byte @Nullable [] stored) {
    List<List<Point>> read =
        stored == null ? List.of() : SiteFolder.fromJson(stored, Polygons.class).polygons();
    if (read.stream().anyMatch(corners -> corners.size() < 3)) {
      throw new IllegalArgumentException("an area has too few corners");
    }
    polygons.clear();
    polygons.addAll(read);
    return site;
  }

  @Override
  public List<Order> firstOrders() {
    return polygons.stream().<Order>map(Order.Wipe::new).toList();
  }

  @Override
  public void obey(Order order) {
    changed |= order instanceof Order.Wipe wipe && polygons.addIfAbsent(wipe.polygon());
  }

  @Override
  public @Nullable Supplier<byte @Nullable []> snapshot(Navigator navigator, boolean sure) {
    if (!changed) {
      return null;
    }
    changed = false;
    Polygons now = new Polygons(List.copyOf(polygons));
    return () -> SiteFolder.json(now);
  }
}
