package naonav.controller.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import naonav.controller.pilot.Navigator;
import naonav.controller.route.SiteMap;
import naonav.controller.route.Sites;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Pose;
import naonav.planners.keepout.Area;
import naonav.planners.mapping.Survey;
import naonav.planners.site.SiteEvidence;
import org.jspecify.annotations.Nullable;

/**
 * The map of a site that was given none. What is stored is always the evidence from before this
 * visit, with the sensed layer added once, so storing often gives a visit no more weight.
 */
final class LearnedMap implements SitePart {
  static final String FILE = "map.evidence";

  private final double resolution;

  // The loop's thread.
  private final List<Area> wipes = new ArrayList<>();

  // The thread that writes.
  private SiteEvidence before;
  private SiteEvidence latest;
  private int visit;
  private int epoch;

  LearnedMap(double resolution) {
    this.resolution = resolution;
    before = SiteEvidence.none(resolution);
    latest = before;
  }

  @Override
  public String file() {
    return FILE;
  }

  @Override
  public Site takeUp(Site site, byte @Nullable [] stored) {
    before = stored == null ? SiteEvidence.none(resolution) : EvidenceFile.read(stored);
    latest = before;
    visit = before.visit() + 1;
    return before.isEmpty() ? site : site.withLearned(Sites.picture(before));
  }

  @Override
  public void obey(Order order) {
    if (order instanceof Order.Wipe wipe) {
      wipes.add(new Area(wipe.polygon()));
    }
  }

  @Override
  public @Nullable Supplier<byte @Nullable []> snapshot(Navigator navigator, boolean sure) {
    SiteMap map = navigator.siteMap();
    Survey survey = sure && map.seenByLaser() ? map.survey() : null;
    if (survey == null && wipes.isEmpty()) {
      return null;
    }
    List<Area> wiped = List.copyOf(wipes);
    wipes.clear();
    Pose cellsInMap = map.cellsInMap();
    int now = map.epoch();
    boolean onMap = map.site().learned();
    SiteEvidence fixed = map.fixed();
    return () -> {
      if (fixed != null && before.isEmpty()) {
        before = fixed;
      } else if (now != epoch && onMap) {
        // The sensed layer has lost what it held when it was last stored.
        before = latest;
      }
      epoch = now;
      for (Area area : wiped) {
        before = before.wiped(area.bounds(), area::contains);
        latest = latest.wiped(area.bounds(), area::contains);
      }
      latest = survey == null ? latest : before.with(survey, cellsInMap, visit);
      return latest.isEmpty() ? null : EvidenceFile.write(latest);
    };
  }
}
