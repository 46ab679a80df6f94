package naonav.controller.state;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.function.Supplier;
import naonav.controller.pilot.Navigator;
import naonav.controller.tick.Site;
import org.jspecify.annotations.Nullable;

/**
 * Names the frame that a floor plan gave a site. Between versions whose marks differ, the robot's
 * pose means nothing.
 */
final class FrameMark implements SitePart {
  static final String FILE = "frame.id";

  /** The mark for the bytes of a plan. */
  static byte[] of(byte[] plan) {
    return UUID.nameUUIDFromBytes(plan).toString().getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public String file() {
    return FILE;
  }

  @Override
  public Site takeUp(Site site, byte @Nullable [] stored) {
    return site;
  }

  @Override
  public @Nullable Supplier<byte @Nullable []> snapshot(Navigator navigator, boolean sure) {
    return null;
  }
}
