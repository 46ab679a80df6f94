package naonav.controller.state;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import naonav.controller.pilot.Navigator;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.files.Numbers;
import naonav.planners.geometry.Point;
import naonav.planners.landmark.Landmark;
import naonav.planners.landmark.Tags;
import naonav.planners.layers.WalkedFloor;
import naonav.planners.vision.TagCodes;
import org.jspecify.annotations.Nullable;

/**
 * What a robot with no laser knows of its site: the tags, the way that it walked, and obstacles.
 */
final class WalkedSite implements SitePart {
  static final String FILE = "walked.json";

  private static final Order.Recall NOTHING = new Order.Recall(List.of(), List.of(), List.of());

  private volatile Order.@Nullable Recall stored;
  private boolean begun;

  @Override
  public String file() {
    return FILE;
  }

  @Override
  public Site takeUp(Site site, byte @Nullable [] bytes) {
    Order.Recall read = bytes == null ? null : SiteFolder.fromJson(bytes, Order.Recall.class);
    if (read != null && !isSound(read)) {
      throw new IllegalArgumentException("it holds what no robot has seen");
    }
    // A robot that is running must also be told that a site has none of this.
    stored = read == null && begun ? NOTHING : read;
    begun = true;
    return site;
  }

  private static boolean isSound(Order.Recall site) {
    return Math.max(site.way().size(), site.obstacles().size()) <= WalkedFloor.MOST
        && site.tags().size() <= TagCodes.COUNT
        && site.tags().stream()
            .allMatch(
                tag ->
                    Tags.isTag(tag.id())
                        && tag.diameter() > 0
                        && Double.isFinite(tag.pose().theta() + tag.height()))
        && Stream.of(
                site.way(),
                site.obstacles(),
                site.tags().stream().map(tag -> tag.pose().position()).toList())
            .flatMap(List::stream)
            .allMatch(point -> Math.abs(point.x()) + Math.abs(point.y()) < 2 * Numbers.FARTHEST);
  }

  @Override
  public List<Order> firstOrders() {
    Order.Recall site = stored;
    return site == null ? List.of() : List.of(site);
  }

  @Override
  public @Nullable Supplier<byte @Nullable []> snapshot(Navigator navigator, boolean sure) {
    List<Point> way = sure ? navigator.siteMap().way() : List.of();
    if (way.isEmpty()) {
      return null;
    }
    List<Landmark> tags = navigator.tags();
    List<Point> obstacles = navigator.siteMap().heardAndBumped();
    return () ->
        SiteFolder.json(new Order.Recall(tags, toMillimetres(way), toMillimetres(obstacles)));
  }

  private static List<Point> toMillimetres(List<Point> points) {
    return points.stream()
        .map(point -> new Point(Math.rint(1e3 * point.x()) / 1e3, Math.rint(1e3 * point.y()) / 1e3))
        .toList();
  }
}
