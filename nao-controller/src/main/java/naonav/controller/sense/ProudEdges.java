package naonav.controller.sense;

import java.util.List;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.guard.ObstacleMemory;
import naonav.planners.mapping.Rays;

/**
 * Edges that stand a few centimetres proud of something taller: a ledge on a wall, or a seat under
 * someone who leans over it. A cell of the map holds one surface, and scan matching takes the two
 * for the same, so the edge is lost as soon as the nod has moved on. It is therefore kept by
 * odometry, and counts for as long as a surface stands just behind it.
 *
 * <p>Whatever is met well within the guard's margin is kept likewise, for a nod. Sway and the map's
 * cells make a gap seem wider at some moments than at others, and a robot that is held up would
 * inch into it.
 */
final class ProudEdges {
  /** Edges are found within so many metres and under this height, and kept for so many seconds. */
  private static final double REACH = 0.5;

  private static final double BELOW = 0.49;
  private static final double KEPT = 60;

  /** What is met higher up is kept for a nod of so many seconds, from within so many metres. */
  private static final double NOD = 3.5;

  private static final double TALL_REACH = 0.9;

  /** A hit is the mean of so many rays in a row, which end within so many metres of the first. */
  private static final int RAYS = 6;

  private static final double ONE_SURFACE = 0.04;

  /** Less than so many metres proud is noise. More than so many is on the map in its own right. */
  private static final double LEAST = 0.025;

  private static final double MOST = 0.1;
  private static final double SPACING = 0.01;

  private final ObstacleMemory tall = new ObstacleMemory(Scan.End.HIT, 2 * SPACING, TALL_REACH);
  private final ObstacleMemory edges = new ObstacleMemory(Scan.End.HIT, SPACING, REACH);
  private final ObstacleMemory close = new ObstacleMemory(Scan.End.HIT, SPACING, REACH);
  private final Scan hits = new Scan();
  private final Scan recalled = new Scan();
  private final Scan proud = new Scan();

  /**
   * Takes a tick's rays at a pose in the odometry frame, and adds to what is around the body.
   *
   * @param room the metres from the centre within which any hit is kept
   */
  void update(double time, Pose odometry, List<Rays> sweeps, double room, Scan around) {
    close.forget(odometry, time - NOD, (x, y) -> false);
    recall(tall, odometry, time - NOD);
    gather(sweeps, false);
    tall.remember(time, odometry, hits);
    keepWithin(room, time, odometry);

    gather(sweeps, true);
    keepWithin(room, time, odometry);
    pickProud(hits, recalled, LEAST);
    recall(edges, odometry, time - KEPT);
    edges.remember(time, odometry, proud);

    close.recall(odometry, recalled);
    pickProud(recalled, around, 0);
    around.addSeenFrom(proud, Pose.ORIGIN);
  }

  private void keepWithin(double room, double time, Pose odometry) {
    proud.clear();
    for (int i = 0; i < hits.size(); i++) {
      if (hits.range(i) < room) {
        proud.addPoint(hits.x(i), hits.y(i), 0, Scan.End.HIT);
      }
    }
    close.remember(time, odometry, proud);
  }

  private void recall(ObstacleMemory memory, Pose odometry, double since) {
    memory.forget(odometry, since, (x, y) -> false);
    recalled.clear();
    memory.recall(odometry, recalled);
  }

  /** Collects the close hits that are low, or those that are not. */
  private void gather(List<Rays> sweeps, boolean low) {
    hits.clear();
    for (Rays rays : sweeps) {
      for (int first = 0; first + RAYS <= rays.size(); first += RAYS) {
        double x = 0;
        double y = 0;
        int ray = first;
        for (; ray < first + RAYS && joins(rays, ray, first, low); ray++) {
          x += rays.x(ray);
          y += rays.y(ray);
        }
        if (ray == first + RAYS) {
          hits.addPoint(x / RAYS, y / RAYS, 0, Scan.End.HIT);
        }
      }
    }
  }

  private static boolean joins(Rays rays, int ray, int first, boolean low) {
    return rays.reach(ray) < (low ? REACH : TALL_REACH)
        && (rays.z(ray) < BELOW) == low
        && rays.end(ray) == Rays.End.SOLID
        && !rays.walker(ray)
        && Math.abs(rays.reach(ray) - rays.reach(first)) < ONE_SURFACE;
  }

  /** Picks the points that stand more than some metres in front of the nearest of a surface. */
  private void pickProud(Scan points, Scan surface, double metres) {
    proud.clear();
    for (int point = 0; point < points.size(); point++) {
      double least = MOST * MOST;
      double gap = 0;
      for (int i = 0; i < surface.size(); i++) {
        double dx = surface.x(i) - points.x(point);
        double dy = surface.y(i) - points.y(point);
        if (dx * dx + dy * dy < least && surface.end(i) == Scan.End.HIT) {
          least = dx * dx + dy * dy;
          gap = surface.range(i) - points.range(point);
        }
      }
      if (gap > metres) {
        proud.addPoint(points.x(point), points.y(point), 0, Scan.End.HIT);
      }
    }
  }

  void clear() {
    tall.clear();
    edges.clear();
    close.clear();
  }
}
