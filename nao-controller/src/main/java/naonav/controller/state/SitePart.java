package naonav.controller.state;

import java.util.List;
import java.util.function.Supplier;
import naonav.controller.loop.ControlLoop;
import naonav.controller.pilot.Navigator;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.controller.tick.TickInput;
import org.jspecify.annotations.Nullable;

/**
 * One kind of content of a stored site that the robot gathers by itself, in a file of its own.
 * {@link SiteStore#parts} lists them. Each is replaced whole, falls back on its backup, is kept in
 * the site's versions, and travels with an exported site. What has a name and a place, such as a
 * mark, is a line of the {@link SiteNotes} instead.
 */
interface SitePart {
  /** The most bytes that a part's file may have. */
  int MOST_BYTES = 32 << 20;

  /** Its file's name in the site's folder. */
  String file();

  /**
   * Begins a visit, and gives the site with this part's content. It is called before the first
   * tick, and later on the thread that writes. Throws a RuntimeException if the content is damaged.
   *
   * @param stored null if nothing is stored yet
   */
  Site takeUp(Site site, byte @Nullable [] stored);

  /** What the loop is to be told once it has the site. */
  default List<Order> firstOrders() {
    return List.of();
  }

  /**
   * Sees each tick, on the loop's thread.
   *
   * @param sure whether the robot knows where it is
   */
  default void follow(ControlLoop loop, TickInput input, Decision decision, boolean sure) {}

  /** Sees each order, on the loop's thread. */
  default void obey(Order order) {}

  /**
   * Copies what has to be stored, on the loop's thread. What it returns makes the file on the
   * thread that writes. It is null if there is nothing new.
   *
   * @param sure whether the robot knows where it is, and so may store what it has seen
   */
  @Nullable Supplier<byte @Nullable []> snapshot(Navigator navigator, boolean sure);
}
