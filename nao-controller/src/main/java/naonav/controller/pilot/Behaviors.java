package naonav.controller.pilot;

import java.util.List;
import java.util.Objects;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Site;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Behavior} for each goal. */
final class Behaviors {
  private final Subsystems parts;

  Behaviors(Subsystems parts) {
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

  /** The end of a goal that names a place which does not exist; else null. */
  Step.@Nullable End unknown(Goal.Stop stop) {
    return stop.place() == null || site().places().containsKey(stop.place())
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
    Double theta = stop.theta() != null ? stop.theta() : site().headings().get(stop.place());
    Destination place =
        new Destination(Destination.Kind.POINTS, theta, parts.whereabouts().estimator());
    return new WalkToGoal(
        place.at(Objects.requireNonNull(stop.place()), parts.routes().map()), parts);
  }

  private Site site() {
    return parts.routes().map().site();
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
