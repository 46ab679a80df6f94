package naonav.planners.route;

import java.util.ArrayDeque;
import java.util.Deque;
import naonav.planners.geometry.Point;
import naonav.planners.grid.PointSink;

/** Obstacles that no range sensor shows, and so none can clear. They expire instead. */
final class VirtualObstacles {
  private static final int MOST = 64;

  /** Seconds of walking for which a mark is kept. */
  private static final double LIFETIME = 600;

  private record Mark(Point centre, double radius, double time) {}

  private final Deque<Mark> marks = new ArrayDeque<>();

  void add(Point centre, double radius, double time) {
    if (marks.size() == MOST) {
      marks.removeFirst();
    }
    marks.addLast(new Mark(centre, radius, time));
  }

  void clear() {
    marks.clear();
  }

  /** Gives the outlines of those that have not expired. */
  void outlines(double time, PointSink out) {
    marks.removeIf(mark -> time - mark.time > LIFETIME);
    for (Mark mark : marks) {
      int points = 8 + (int) (2 * Math.PI * mark.radius / 0.04);
      for (int i = 0; i < points; i++) {
        double angle = 2 * Math.PI * i / points;
        out.add(
            mark.centre.x() + mark.radius * Math.cos(angle),
            mark.centre.y() + mark.radius * Math.sin(angle));
      }
    }
  }
}
