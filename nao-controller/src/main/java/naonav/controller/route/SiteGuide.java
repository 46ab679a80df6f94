package naonav.controller.route;

import java.util.List;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.route.Guidance;
import naonav.planners.route.Passage;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What every guide knows of its site. By itself it is {@code planner.global=none}: it keeps no
 * grid, and points at the goal.
 */
class SiteGuide implements Guide {
  SiteFrame frame;
  private Site site;
  private Settings settings;
  private List<Passage> passages;

  SiteGuide(Setup setup) {
    site = setup.site();
    frame = new SiteFrame(setup);
    settings = setup.settings();
    passages = frame.passages(settings);
  }

  @Override
  public void configure(Settings settings) {
    this.settings = settings;
    passages = frame.passages(settings);
  }

  @Override
  public void annotate(Site changed) {
    site = changed;
    frame = frame.annotated(changed);
    passages = frame.passages(settings);
  }

  @Override
  public void observe(Pose poseInMap, Scan scan) {}

  @Override
  public void markHidden(Point inMap, double radius) {}

  @Override
  public void reset() {}

  @Override
  public Guidance next(double time, Pose poseInMap, Point goalInMap) {
    return new Guidance.Toward(goalInMap);
  }

  @Override
  public List<Point> route() {
    return List.of();
  }

  @Override
  public final @Nullable Point place(String name) {
    return site.places().get(name);
  }

  @Override
  public final List<Passage> passages() {
    return passages;
  }

  /** The prior map, if there is one. It is never changed, so it needs no copy. */
  @Override
  public @Nullable GridView grid() {
    return site.map();
  }
}
