package naonav.controller.route;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.function.Predicate;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Scan;
import naonav.planners.keepout.Fence;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.localize.Fix;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The {@link Fence} of a site, for callers in the map's frame. */
@API(status = INTERNAL)
public final class SiteFence {
  private SiteFrame frame;
  private final Fence fence;
  private List<List<Point>> polygons = List.of();

  public SiteFence(Setup setup) {
    frame = new SiteFrame(setup);
    fence =
        new Fence(
            frame.prior(),
            setup.settings().get(RouteSettings.REVISE),
            setup.settings().get(Body.RADIUS));
    fence.keepOutOf(frame.keepOuts(List.of()));
    configure(setup.settings());
  }

  public void configure(Settings settings) {
    List<List<Point>> changed = RouteSettings.keepOuts(settings);
    if (!changed.equals(polygons)) {
      polygons = changed;
      fence.keepOutOf(frame.keepOuts(changed));
    }
  }

  /** Takes the keep-outs of a changed site. */
  public void annotate(Site site) {
    frame = frame.annotated(site);
    fence.keepOutOf(frame.keepOuts(polygons));
  }

  /** {@link #contains} as it is now, for another thread. */
  public Predicate<Point> snapshot() {
    KeepOuts areas = fence.keepOuts();
    SiteFrame cells = frame;
    return inMap -> !areas.isEmpty() && areas.contains(cells.toCells(inMap));
  }

  /** Takes one tick's pose, and its laser scan if it has one. */
  public void update(Fix inMap, @Nullable Scan laser) {
    fence.update(frame.toCells(inMap), laser);
  }

  /** Whether a point is inside a keep-out. */
  public boolean contains(Point inMap) {
    return !fence.keepOuts().isEmpty() && fence.keepOuts().contains(frame.toCells(inMap));
  }

  /** Whether a body that goes straight from one point to another would touch a keep-out. */
  public boolean bars(Point from, Point to) {
    return fence.bars(frame.toCells(from), frame.toCells(to));
  }

  /** The fence itself, which is in the frame of the map's cells. */
  public Fence inCells() {
    return fence;
  }
}
