package naonav.controller.pilot;

import java.util.List;
import java.util.Locale;
import naonav.controller.sense.Ability;
import naonav.controller.sense.Senses;
import naonav.controller.settings.CrawlSettings;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Rays;
import naonav.planners.route.Passage;
import org.jspecify.annotations.Nullable;

/**
 * Checks the way of an order to crawl. Prone, the robot sees only the floor, so it looks before it
 * lies down, and that look serves every order until it stands again.
 */
final class CrawlLookout {
  /** Seconds for one nod of the head, which shows whether there is room under a thing. */
  private static final double NOD = 3.5;

  /** Metres within which heights are known. Whatever the laser meets beyond them is a wall. */
  private static final double HEIGHTS_KNOWN = 3.2;

  /** Half the strip that must be free, and what is left free ahead of the body, in metres. */
  private static final double HALF_STRIP = CrawlSettings.HALF_WIDTH + 0.02;

  private static final double HEAD_ROOM = 0.1;

  /** The lying robot's laser meets an underside within this many metres of its line. */
  private static final double OVER_THE_HEAD = 0.12;

  /** Two edges within so many metres are one. */
  private static final double SAME_EDGE = 0.07;

  private final Senses senses;
  private double looked;
  private double farWall = Double.POSITIVE_INFINITY;
  private double way = Double.POSITIVE_INFINITY;

  CrawlLookout(Senses senses) {
    this.senses = senses;
  }

  /** The next order of a robot that stands needs a new look. */
  void restart() {
    looked = 0;
    farWall = Double.POSITIVE_INFINITY;
  }

  /** Knows of nothing, as for a robot that was found lying. */
  void forget() {
    way = Double.POSITIVE_INFINITY;
  }

  /**
   * Takes a tick of standing, and tells whether the look is over. Sonars cannot tell a table from a
   * wall.
   */
  boolean look(TickContext now, List<Passage> passages) {
    looked += now.elapsed();
    for (Rays rays : senses.observation().sweeps()) {
      for (int ray = 0; ray < rays.size(); ray++) {
        if (rays.end(ray) == Rays.End.SOLID
            && rays.x(ray) >= HEIGHTS_KNOWN
            && Math.abs(rays.y(ray)) < HALF_STRIP) {
          farWall = Math.min(farWall, rays.x(ray));
        }
      }
    }
    boolean sees = senses.coverage().covers(Ability.SHAPES);
    if (sees && looked < NOD) {
      return false;
    }
    way = sees ? measure(now.poseInMap(), passages) : Double.POSITIVE_INFINITY;
    return true;
  }

  /** What forbids crawling until the count is {@code target}, now that it is {@code crawled}. */
  Step.@Nullable End refusal(double crawled, double target) {
    double farthest = way - CrawlSettings.HALF_LENGTH - HEAD_ROOM;
    return target <= Math.max(crawled, farthest)
        ? null
        : Step.unreachable(
            "crawl-blocked",
            String.format(
                Locale.ROOT,
                "The laser shows something in the way, with no room under it. The robot can crawl %.2f m; if there is a way under, declare it as a crawl.passage.",
                Math.max(0, farthest - crawled)));
  }

  /**
   * An overhang with the edge that the height map shows on the line ahead, if that is within it.
   */
  Headroom.Overhang withSeenEdge(Headroom.Overhang told) {
    Pose pose = senses.pose();
    double[] edge = {Double.POSITIVE_INFINITY};
    senses
        .heights()
        .obstaclesNear(
            pose.position(),
            HEIGHTS_KNOWN,
            (x, y, ground) -> {
              if (pose.aheadOf(x, y) > 0
                  && Math.abs(pose.leftOf(x, y)) < OVER_THE_HEAD
                  && senses.heights().span(x, y) != null) {
                edge[0] = Math.min(edge[0], pose.aheadOf(x, y));
              }
            });
    double farthest = told.seen() ? told.entry() + OVER_THE_HEAD : told.exit();
    // The nearest of a map's cells lies short of the edge, which a survey has placed better.
    boolean surveyed = told.seen() && Math.abs(edge[0] - told.entry()) < SAME_EDGE;
    return edge[0] < farthest && !surveyed
        ? new Headroom.Overhang(edge[0], told.exit(), true)
        : told;
  }

  private double measure(Pose poseInMap, List<Passage> passages) {
    double near = senses.crawlWay(HALF_STRIP, HEIGHTS_KNOWN);
    double free = near < HEIGHTS_KNOWN ? near : farWall;
    // A person has vouched for what lies within a declared passage, and nothing shows behind it.
    return Double.isFinite(free) && Headroom.leadsUnder(poseInMap, free, passages)
        ? Double.POSITIVE_INFINITY
        : free;
  }
}
