package naonav.controller.state;

import java.util.function.Supplier;
import naonav.controller.pilot.Navigator;
import naonav.controller.tick.KeepOutAreas;
import naonav.controller.tick.Site;
import org.jspecify.annotations.Nullable;

/** The keep-out mask that came with an imported site. One that the settings name wins over it. */
final class ImportedMask implements SitePart {
  static final String FILE = "keepout.json";

  @Override
  public String file() {
    return FILE;
  }

  @Override
  public Site takeUp(Site site, byte @Nullable [] stored) {
    KeepOutAreas areas = site.keepOuts();
    return stored == null || (areas != null && areas.mask() != null)
        ? site
        : site.withMask(SiteFolder.grid(stored));
  }

  @Override
  public @Nullable Supplier<byte @Nullable []> snapshot(Navigator navigator, boolean sure) {
    return null;
  }
}
