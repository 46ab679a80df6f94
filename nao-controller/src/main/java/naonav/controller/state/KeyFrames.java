package naonav.controller.state;

import java.util.List;
import java.util.function.Supplier;
import naonav.controller.loop.ControlLoop;
import naonav.controller.pilot.Navigator;
import naonav.controller.settings.CameraSettings;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Health;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.controller.tick.TickInput;
import naonav.planners.settings.Settings;
import naonav.planners.vision.Album;
import org.jspecify.annotations.Nullable;

/**
 * The key frames by which a robot with no laser knows its site again. The camera fills and searches
 * the album, so a recording holds only what was recognized.
 */
final class KeyFrames implements SitePart {
  static final String FILE = "key-frames.bin";

  /** Fewer key frames than this are not worth a look round. */
  private static final int FEWEST = 8;

  private final boolean wanted;
  private volatile Album album = new Album();

  /** What the loop was last told. */
  private volatile boolean known;

  KeyFrames(Settings settings) {
    wanted = settings.get(CameraSettings.KEY_FRAMES);
  }

  @Override
  public String file() {
    return FILE;
  }

  @Override
  public Site takeUp(Site site, byte @Nullable [] stored) {
    album = stored == null || !wanted ? new Album() : Album.of(stored);
    return site;
  }

  @Override
  public List<Order> firstOrders() {
    boolean was = known;
    known = album.size() >= FEWEST;
    return known || was ? List.of(new Order.KeyFrames(known)) : List.of();
  }

  @Override
  public void follow(ControlLoop loop, TickInput input, Decision decision, boolean sure) {
    // A pose that has moved the map's frame has taken the walked way with it.
    if (input.orders().stream().anyMatch(order -> order instanceof Order.Locate)
        && loop.navigator().siteMap().way().size() < 2) {
      album = new Album();
    }
    boolean stock = decision.health().laser() == Health.Sensor.OFF;
    loop.camera().use(wanted && stock ? album : null, sure);
    if (known != album.size() >= FEWEST) {
      firstOrders().forEach(loop::submit);
    }
  }

  @Override
  public @Nullable Supplier<byte @Nullable []> snapshot(Navigator navigator, boolean sure) {
    return sure && album.changed() ? album::bytes : null;
  }
}
