package naonav.benchmarks;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import naonav.controller.route.SiteFrame;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.controller.trial.Trial;
import naonav.mock.world.Piece;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Velocity;
import naonav.planners.grid.PointCloud;
import naonav.planners.route.Router;
import naonav.planners.route.Routing;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;

/** A person who leads the robot with the stick, along the middle of the true free floor. */
final class LedTour {
  /** The metres that the person keeps between the body and anything, where there is room. */
  private static final double MARGIN = 0.1;

  private static final double LOOK_AHEAD = 0.35;
  private static final double THERE = 0.15;
  private static final double LONGEST_LEG = 900;

  /**
   * Where the guard holds the robot, the person tries these bearings aside, each so many seconds.
   */
  private static final double[] ASIDE = {0, 0.4, -0.4, 0.8, -0.8, 1.3, -1.3};

  private static final double PATIENCE = 8;

  private LedTour() {}

  /** Leads it to a point and lets go, and tells whether it got there. */
  static boolean lead(ServiceRun run, Point to) {
    Trial trial = run.trial;
    PointCloud surfaces = new PointCloud();
    for (Piece piece : trial.mock().scenario().world().surface()) {
      surfaces.addSegment(new Point(piece.x1(), piece.y1()), new Point(piece.x2(), piece.y2()));
    }
    Settings wary = Settings.DEFAULTS.with(Body.MARGIN, MARGIN);
    Router router =
        new Router(
            new SiteFrame(Site.UNKNOWN, wary).surroundings(List.of()), RouteSettings.options(wary));
    if (!(router.route(run.truth(), to, surfaces) instanceof Routing.Routed routed)) {
      return false;
    }
    Deque<Point> ahead = new ArrayDeque<>(routed.route().points());
    trial.go(new Goal.Drive());
    double until = trial.mock().now() + LONGEST_LEG;
    Point heldAt = run.truth().position();
    double heldSince = trial.mock().now();
    while (run.truth().position().distanceTo(to) > THERE) {
      if (run.truth().position().distanceTo(heldAt) > THERE) {
        heldAt = run.truth().position();
        heldSince = trial.mock().now();
      }
      if (trial.mock().now() > until || trial.truth().collision() != null) {
        return false;
      }
      while (ahead.size() > 1 && ahead.getFirst().distanceTo(run.truth().position()) < LOOK_AHEAD) {
        ahead.removeFirst();
      }
      Point next = run.truth().toLocal(ahead.getFirst());
      double bearing =
          Math.atan2(next.y(), next.x())
              + ASIDE[(int) ((trial.mock().now() - heldSince) / PATIENCE) % ASIDE.length];
      trial
          .loop()
          .submit(
              new Order.Drive(
                  new Velocity(
                      0.095 * Math.max(0, 1 - Math.abs(bearing) / 0.8), 0, 0.7 * bearing)));
      trial.step();
    }
    trial.runFor(3);
    return true;
  }
}
