package naonav.controller.pilot;

import java.util.List;
import java.util.Objects;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link Behavior} for each goal, and takes the orders that change what they work from.
 */
final class Behaviors {
  private final Subsystems parts;
  private Site site;

  Behaviors(Site site, Subsystems parts) {
    this.site = site;
    this.parts = parts;
  }

  /** The one place that tells the kinds of goal apart. */
  Behavior begin(double time, Goal goal) {
    if (goal instanceof Goal.Waypoints way) {
      return new WalkToGoal(way.points(), way.theta(), parts);
    }
    if (goal instanceof Goal.Place place) {
      return walkTo(new Goal.Stop(place.name(), null, null, 0));
    }
    if (goal instanceof Goal.Patrol patrol) {
      return new Patrol(patrol, this);
    }
    if (goal instanceof Goal.Explore explore) {
      return new Exploration(explore, parts);
    }
    if (goal instanceof Goal.Crawl order) {
      return new CrawlOrder(order, parts);
    }
    if (goal instanceof Goal.Drive) {
      return new HandDrive(time, parts);
    }
    Destination.Kind thing =
        goal instanceof Goal.RedBall ? Destination.Kind.BALL : Destination.Kind.NEAREST_OBJECT;
    return new WalkToGoal(new Destination(thing, null, parts.whereabouts().estimator()), parts);
  }

  void obey(Order order) {
    if (order instanceof Order.Locate locate) {
      parts.whereabouts().locate(locate.pose());
    } else if (order instanceof Order.Wipe wipe) {
      parts.routes().map().wipe(wipe.polygon());
      parts.routes().replan();
    } else if (order instanceof Order.Annotate annotate) {
      site = site.annotated(annotate.notes());
      parts.routes().annotate(site);
      parts.whereabouts().annotate(site);
    }
  }

  /** The end of a goal that names a place which does not exist; else null. */
  Step.@Nullable End unknown(Goal.Stop stop) {
    return stop.place() == null || site.places().containsKey(stop.place())
        ? null
        : Step.unreachable("unknown-place", "No place is named '" + stop.place() + "'.");
  }

  /** The walk to a stop, wherever its place is by now. */
  Behavior walkTo(Goal.Stop stop) {
    Step.End unknown = unknown(stop);
    if (unknown != null) {
      return new Refused(unknown);
    }
    if (stop.point() != null) {
      return new WalkToGoal(List.of(stop.point()), stop.theta(), parts);
    }
    Double theta = stop.theta() != null ? stop.theta() : site.headings().get(stop.place());
    Destination place =
        new Destination(Destination.Kind.POINTS, theta, parts.whereabouts().estimator());
    return new WalkToGoal(place.at(Objects.requireNonNull(site.places().get(stop.place()))), parts);
  }

  private record Refused(Step.End end) implements Behavior {
    @Override
    public Step step(TickContext now) {
      return end;
    }

    @Override
    public Step.End impossible(TickContext now) {
      return end;
    }
  }
}
