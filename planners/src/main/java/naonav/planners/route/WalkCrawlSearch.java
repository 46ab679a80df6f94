package naonav.planners.route;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.global.PlanResult;
import naonav.planners.grid.Polyline;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the quickest mix of walks and crawls. It is Dijkstra's algorithm over the start, the goal
 * and the passages' mouths, in which a walk is first priced as a straight line and is only planned
 * when that price comes up. With no passages it plans one walk.
 */
final class WalkCrawlSearch {
  /** The robot lies down this many metres before a passage, and stands up as far past it. */
  static final double RUN_UP = 0.5;

  /** A disc as wide as the crawling body covers its feet this many metres from its centre. */
  private static final double FEET = 0.1;

  /** How far from a mouth a walk may end, in metres. */
  private static final double MOUTH_REACH = 0.2;

  /** A way from the start that ends with a walk and then, unless it ends at the goal, a crawl. */
  private record Leg(
      @Nullable Leg before,
      List<Point> walk,
      @Nullable Passage crawl,
      double seconds,
      double hope) {}

  private final Terrain terrain;
  private final RouteOptions options;
  private final Pose start;
  private final Point goal;
  private final List<Passage> unused = new ArrayList<>();
  private final PriorityQueue<Leg> agenda =
      new PriorityQueue<>(Comparator.comparingDouble(Leg::hope));

  WalkCrawlSearch(
      Terrain terrain, RouteOptions options, List<Passage> passages, Pose start, Point goal) {
    this.terrain = terrain;
    this.options = options;
    this.start = start;
    this.goal = goal;
    for (Passage passage : passages) {
      if (hasRoom(passage) && hasRoom(passage.reversed())) {
        unused.add(passage);
        unused.add(passage.reversed());
      }
    }
  }

  /** Where the standing robot is before it crawls through a passage. */
  static Point mouth(Passage passage) {
    return passage.from().toward(passage.to(), -RUN_UP / passage.length());
  }

  /** Whether the floor before a passage is free for lying down, or for standing up. */
  private boolean hasRoom(Passage passage) {
    return terrain.room(mouth(passage)) >= Passage.CRAWL_HALF_WIDTH
        && terrain.room(passage.from().toward(passage.to(), -(RUN_UP + FEET) / passage.length()))
            >= Passage.CRAWL_HALF_WIDTH;
  }

  Routing quickest() {
    PlanResult.Reason reason = PlanResult.Reason.NO_PATH;
    branch(null);
    while (!agenda.isEmpty()) {
      Leg leg = agenda.remove();
      if (leg.crawl != null && !unused.contains(leg.crawl)) {
        continue;
      }
      if (leg.walk.isEmpty()) {
        PlanResult result =
            terrain.walk(
                after(leg.before),
                target(leg.crawl),
                leg.crawl == null ? options.goalReach() : MOUTH_REACH);
        if (result instanceof PlanResult.Found found) {
          offer(leg.before, found.path(), found.length(), leg.crawl);
        } else if (result instanceof PlanResult.Failed failed
            && leg.before == null
            && leg.crawl == null) {
          reason = failed.reason();
        }
      } else if (leg.crawl == null) {
        return new Routing.Routed(route(leg));
      } else {
        unused.remove(leg.crawl);
        branch(leg);
      }
    }
    return new Routing.Refused(reason);
  }

  private void branch(@Nullable Leg before) {
    Point from = after(before).position();
    offer(before, List.of(), from.distanceTo(goal), null);
    for (Passage passage : unused) {
      offer(before, List.of(), from.distanceTo(mouth(passage)), passage);
    }
  }

  private void offer(
      @Nullable Leg before, List<Point> walk, double metres, @Nullable Passage crawl) {
    double seconds = (before == null ? 0 : before.seconds) + metres / options.walkSpeed();
    double rest = 0;
    if (crawl != null) {
      seconds += 2 * options.postureChange() + (crawl.length() + 2 * RUN_UP) / options.crawlSpeed();
      rest =
          mouth(crawl.reversed()).distanceTo(goal)
              / Math.max(options.walkSpeed(), options.crawlSpeed());
    }
    agenda.add(new Leg(before, walk, crawl, seconds, seconds + rest));
  }

  private Point target(@Nullable Passage crawl) {
    return crawl == null ? goal : mouth(crawl);
  }

  private Pose after(@Nullable Leg leg) {
    if (leg == null || leg.crawl == null) {
      return start;
    }
    Point exit = mouth(leg.crawl.reversed());
    return new Pose(exit.x(), exit.y(), leg.crawl.heading());
  }

  private Route route(Leg last) {
    List<Point> points = new ArrayList<>();
    List<Passage> crawls = new ArrayList<>();
    Leg first = last;
    for (Leg leg = last; leg != null; leg = leg.before) {
      first = leg;
      points.addAll(0, corners(leg.walk));
      if (leg.crawl != null) {
        crawls.add(0, leg.crawl);
      }
    }
    return new Route(
        List.copyOf(points), terrain.steps(first.walk), List.copyOf(crawls), last.seconds);
  }

  /** The points at which a path bends. */
  private static List<Point> corners(List<Point> path) {
    List<Point> corners = new ArrayList<>(path.subList(0, 1));
    for (int i = 1; i < path.size(); i++) {
      if (i + 1 == path.size()
          || Polyline.distance(path.get(i), corners.get(corners.size() - 1), path.get(i + 1))
              > 2e-4) {
        corners.add(path.get(i));
      }
    }
    return corners;
  }
}
