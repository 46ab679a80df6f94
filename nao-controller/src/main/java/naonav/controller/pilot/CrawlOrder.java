package naonav.controller.pilot;

import naonav.controller.tick.Goal;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;

/** Crawls the distance that a person has ordered, straight ahead or back. */
final class CrawlOrder implements Behavior {
  private final Goal.Crawl order;
  private final Subsystems parts;

  CrawlOrder(Goal.Crawl order, Subsystems parts) {
    this.order = order;
    this.parts = parts;
    parts.routes().reset();
    parts.walking().reset();
  }

  @Override
  public Step step(TickContext now) {
    if (order.distance() == 0) {
      return Step.reached("The robot stands.");
    }
    Pose pose = now.poseInMap();
    return parts
            .whereabouts()
            .fence()
            .bars(pose.position(), pose.toOuter(new Point(order.distance(), 0)))
        ? CrawlPilot.KEPT_OUT
        : parts.crawl().lieDown(now, order.distance());
  }

  @Override
  public Step stepLowered(TickContext now, CrawlPilot crawl, boolean tilted) {
    Step step = crawl.step(now, order, tilted);
    return step != null ? step : Step.reached("The robot has crawled the distance, and stands.");
  }

  /** Only an order to stand up, and nothing else, raises a robot that has fallen. */
  @Override
  public boolean getsUp(Settings settings) {
    return order.stand() && order.distance() == 0;
  }
}
