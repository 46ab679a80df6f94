package naonav.controller.recording;

import java.util.List;
import java.util.Objects;
import naonav.controller.loop.Jobs;
import naonav.controller.pilot.SensePipeline;
import naonav.controller.route.MapPicture;
import naonav.controller.route.RoutePlanner;
import naonav.controller.sense.Senses;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Gait;
import naonav.controller.tick.Order;
import naonav.controller.tick.Readings;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Scan;
import naonav.planners.settings.Settings;

/**
 * Senses a recording over again, along its recorded poses. Unlike a replay it needs no earlier part
 * of the run, and does not depend on what today's controller would decide.
 */
final class RecordedSenses {

  /** A pose that is set farther off than this many metres disowns what was mapped before. */
  private static final double PLACED = 0.15;

  private final Senses senses;
  private final RoutePlanner routes;
  private final Jobs jobs = Jobs.inline();
  private Site site;
  private Point lastPosition;
  private final SensePipeline pipeline;
  private Gait gait = Gait.WALK;

  RecordedSenses(Setup setup) {
    Settings mapping =
        setup.settings().with(RouteSettings.PLANNER, RouteSettings.PLANNER.fallback());
    senses = new Senses(mapping);
    site = setup.site();
    lastPosition = setup.start().position();
    routes = new RoutePlanner(new Setup(mapping, setup.site(), setup.start(), setup.seed()), jobs);
    pipeline = new SensePipeline(senses, routes.map());
  }

  void take(Tick tick) {
    Readings readings = tick.input().readings();
    Decision decision = tick.decision();

    if (tick.input().settings() != null) {
      senses.configure(tick.settings());
    }
    for (Order order : tick.input().orders()) {
      if (order instanceof Order.Locate locate
          && locate.pose().position().distanceTo(lastPosition) > PLACED) {
        routes.forget();
        pipeline.displace();
      } else if (order instanceof Order.Wipe wipe) {
        routes.map().wipe(wipe.polygon());
      } else if (order instanceof Order.Recall stored) {
        routes.map().restore(stored.way(), stored.obstacles());
      } else if (order instanceof Order.ChangeSite change) {
        site = change.site();
        routes.change(site, decision.poseInMap());
      } else if (order instanceof Order.Annotate annotate) {
        site = site.annotated(annotate.notes());
      }
    }
    lastPosition = decision.poseInMap().position();
    // A tick is sensed in the gait that the one before it left the robot in.
    List<String> faults = decision.health().faults();
    boolean afoot =
        gait == Gait.WALK && !faults.contains("fallen") && !faults.contains("picked-up");
    gait = decision.command().gait();
    if (readings == null) {
      senses.interrupt();
      return;
    }
    senses.headFree(decision.command().gaze() != null);
    pipeline.tick(
        tick.input().time(),
        readings,
        afoot,
        readings.odometry(),
        () ->
            new SensePipeline.Location(
                decision.poseInMap(), decision.poseInMap(), decision.lost()));
  }

  /** The site with its latest places and keep-outs. */
  Site site() {
    return site;
  }

  /** The obstacles in view in the last tick, in the robot's frame. */
  Scan scan() {
    return senses.sensed();
  }

  /** All that was seen, with the codes of {@link Ground}, over the prior map. */
  MapPicture picture() {
    return Objects.requireNonNull(routes.map().picture());
  }
}
