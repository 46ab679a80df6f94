package naonav.controller.recording;

import java.util.Objects;
import naonav.controller.loop.Jobs;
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
  /** A prone robot's sensors see only the floor, and their readings lag behind its standing up. */
  private static final double SENSOR_LAG = 0.5;

  /** A pose that is set farther off than this many metres disowns what was mapped before. */
  private static final double PLACED = 0.15;

  private final Senses senses;
  private final RoutePlanner guide;
  private final Jobs jobs = Jobs.inline();
  private Site site;
  private Point lastPosition;
  private double lastDown = Double.NEGATIVE_INFINITY;

  RecordedSenses(Setup setup) {
    Settings mapping =
        setup.settings().with(RouteSettings.PLANNER, RouteSettings.PLANNER.fallback());
    senses = new Senses(mapping);
    site = setup.site();
    lastPosition = setup.start().position();
    guide = new RoutePlanner(new Setup(mapping, setup.site(), setup.start(), setup.seed()), jobs);
  }

  void take(Tick tick) {
    Readings readings = tick.input().readings();
    Decision decision = tick.decision();
    double time = tick.input().time();
    if (tick.input().settings() != null) {
      senses.configure(tick.settings());
    }
    for (Order order : tick.input().orders()) {
      if (order instanceof Order.Locate locate
          && locate.pose().position().distanceTo(lastPosition) > PLACED) {
        guide.forget();
        senses.displace();
      } else if (order instanceof Order.Annotate annotate) {
        site = site.annotated(annotate.notes());
      }
    }
    lastPosition = decision.poseInMap().position();
    if (decision.command().gait() != Gait.WALK
        || decision.health().faults().contains("fallen")
        || decision.health().faults().contains("picked-up")) {
      lastDown = time;
      senses.displace();
    }
    if (readings == null || time <= lastDown + SENSOR_LAG) {
      senses.interrupt();
      return;
    }
    senses.expectNods(decision.command().gaze() != null);
    senses.read(time, readings.odometry(), readings);
    senses.place(decision.poseInMap());
    if (!decision.lost()) {
      guide.map().observe(decision.poseInMap(), senses.observation());
    }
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
    return Objects.requireNonNull(guide.map().picture());
  }
}
