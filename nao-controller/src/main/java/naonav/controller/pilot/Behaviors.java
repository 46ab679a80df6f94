package naonav.controller.pilot;

import java.util.List;
import java.util.Objects;
import naonav.controller.route.RoutePlanner;
import naonav.controller.sense.Senses;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.route.Background;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link Behavior} for each goal, and takes the orders that change what they work from.
 */
final class Behaviors {
  private final RoutePlanner guide;
  private final Whereabouts whereabouts;
  private final WalkController walking;
  private final Senses senses;
  private final Background background;
  private Site site;
  private @Nullable Behavior latest;

  Behaviors(
      Site site,
      RoutePlanner guide,
      Whereabouts whereabouts,
      WalkController walking,
      Senses senses,
      Background background) {
    this.site = site;
    this.guide = guide;
    this.whereabouts = whereabouts;
    this.walking = walking;
    this.senses = senses;
    this.background = background;
  }

  Behavior begin(double time, Goal goal) {
    Behavior behavior;
    if (goal instanceof Goal.Drive) {
      guide.reset();
      behavior = new HandDrive(time, whereabouts, walking);
    } else if (goal instanceof Goal.Patrol patrol) {
      behavior = new Patrol(patrol, this);
    } else if (goal instanceof Goal.Explore explore) {
      behavior = new Exploration(explore, guide, whereabouts, walking, senses, background);
    } else if (goal instanceof Goal.Place place && site.headings().containsKey(place.name())) {
      behavior = walkTo(new Goal.Stop(place.name(), null, null, 0));
    } else {
      behavior = new WalkToGoal(goal, guide, whereabouts, walking);
    }
    latest = behavior;
    return behavior;
  }

  void obey(double time, Order order) {
    if (order instanceof Order.Drive drive && latest instanceof HandDrive hand) {
      hand.hear(time, drive.velocity());
    } else if (order instanceof Order.Locate locate) {
      whereabouts.locate(locate.pose());
    } else if (order instanceof Order.Annotate annotate) {
      site = site.annotated(annotate.notes());
      guide.annotate(site);
      whereabouts.annotate(site);
    }
  }

  /** Lets time pass, also while a fault or a pause keeps the behavior from being stepped. */
  void elapse(double time) {
    if (latest instanceof HandDrive hand) {
      hand.elapse(time);
    }
  }

  Site site() {
    return site;
  }

  String progress() {
    return latest == null ? "" : latest.progress();
  }

  boolean knows(String place) {
    return site.places().containsKey(place);
  }

  /** The walk to a stop, wherever its place is by now. */
  Behavior walkTo(Goal.Stop stop) {
    String name = Objects.requireNonNullElse(stop.place(), "");
    Point point = stop.point() != null ? stop.point() : site.places().get(name);
    Double theta = stop.theta() != null ? stop.theta() : site.headings().get(name);
    return new WalkToGoal(
        point == null ? new Goal.Place(name) : new Goal.Waypoints(List.of(point), theta),
        guide,
        whereabouts,
        walking);
  }
}
