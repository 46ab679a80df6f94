package naonav.controller.route;

import java.util.List;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.mapping.HeightMap;
import naonav.planners.mapping.Observation;
import naonav.planners.route.Background;
import naonav.planners.route.Guidance;
import naonav.planners.route.Passage;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The earlier way to make a route planner.
 *
 * @deprecated use {@link RoutePlanner}
 */
@Deprecated(since = "0.3.0")
public final class Guides {
  private Guides() {}

  public static Guide create(Setup setup, Background background) {
    return new Forwarder(new RoutePlanner(setup, background));
  }

  private record Forwarder(RoutePlanner planner) implements Guide {
    @Override
    public void configure(Settings settings) {
      planner.configure(settings);
    }

    @Override
    public void observe(Pose poseInMap, Scan scan) {
      planner.map().observe(poseInMap, scan);
    }

    @Override
    public boolean maps() {
      return planner.map().maps();
    }

    @Override
    public void annotate(Site site) {
      planner.annotate(site);
    }

    @Override
    public void forget() {
      planner.forget();
    }

    @Override
    public void recall(Pose poseInMap, Scan laser) {
      planner.map().recall(poseInMap, laser);
    }

    @Override
    public void recall(Pose poseInMap, HeightMap nearBody, Pose poseInNearBody) {
      planner.map().recall(poseInMap, nearBody, poseInNearBody);
    }

    @Override
    public void observe(Pose poseInMap, Observation seen) {
      planner.map().observe(poseInMap, seen);
    }

    @Override
    public @Nullable GridView ground() {
      return planner.ground();
    }

    @Override
    public void markHidden(Point inMap, double radius) {
      planner.markHidden(inMap, radius);
    }

    @Override
    public void forgetHidden() {
      planner.forgetHidden();
    }

    @Override
    public void reset() {
      planner.reset();
    }

    @Override
    public void replan() {
      planner.replan();
    }

    @Override
    public Guidance next(double time, Pose poseInMap, Point goalInMap) {
      return planner.next(time, poseInMap, goalInMap);
    }

    @Override
    public List<Point> route() {
      return planner.route();
    }

    @Override
    public @Nullable Point place(String name) {
      return planner.place(name);
    }

    @Override
    public List<Passage> passages() {
      return planner.passages();
    }

    @Override
    public void ruleOut(Passage inMap) {
      planner.ruleOut(inMap);
    }

    @Override
    public void forgetRuledOut() {
      planner.forgetRuledOut();
    }

    @Override
    public @Nullable GridView grid() {
      return planner.grid();
    }
  }
}
