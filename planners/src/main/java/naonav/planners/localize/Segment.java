package naonav.planners.localize;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;

/**
 * A straight piece of wall. Free space is on the left of the way from its first end to its last.
 *
 * @param scatter the standard deviation of its points about it, in metres
 */
record Segment(Point first, Point last, double scatter) {
  double length() {
    return first.distanceTo(last);
  }

  double direction() {
    return first.bearingTo(last);
  }

  Point middle() {
    return first.toward(last, 0.5);
  }

  /**
   * The segments of at least a length in a chain of points, by split-and-merge: the chain is split
   * at its farthest point from the chord until all are within a tolerance, neighbours that fit one
   * chord are joined again, and each piece is fitted by total least squares.
   */
  static void extract(List<Point> chain, double tolerance, double shortest, List<Segment> out) {
    if (chain.size() < 4) {
      return;
    }
    List<Integer> corners = new ArrayList<>(List.of(0));
    Deque<Integer> ends = new ArrayDeque<>(List.of(chain.size() - 1));
    while (!ends.isEmpty()) {
      int split = farthest(chain, corners.get(corners.size() - 1), ends.element(), tolerance);
      if (split >= 0) {
        ends.push(split);
      } else if (corners.size() > 1
          && farthest(chain, corners.get(corners.size() - 2), ends.element(), tolerance) < 0) {
        corners.set(corners.size() - 1, ends.pop());
      } else {
        corners.add(ends.pop());
      }
    }
    for (int i = 1; i < corners.size(); i++) {
      List<Point> piece = chain.subList(corners.get(i - 1), corners.get(i) + 1);
      if (piece.size() >= 4 && piece.get(0).distanceTo(piece.get(piece.size() - 1)) >= shortest) {
        out.add(fit(piece));
      }
    }
  }

  /** The point farthest from the chord between two others, or -1 if all are within tolerance. */
  private static int farthest(List<Point> chain, int from, int to, double tolerance) {
    Point start = chain.get(from);
    double dx = chain.get(to).x() - start.x();
    double dy = chain.get(to).y() - start.y();
    double squared = Math.max(1e-12, dx * dx + dy * dy);
    int farthest = -1;
    double most = tolerance * tolerance;
    for (int i = from + 1; i < to; i++) {
      double x = chain.get(i).x() - start.x();
      double y = chain.get(i).y() - start.y();
      double share = Math.max(0, Math.min(1, (x * dx + y * dy) / squared));
      double off = (x - share * dx) * (x - share * dx) + (y - share * dy) * (y - share * dy);
      if (off > most) {
        most = off;
        farthest = i;
      }
    }
    return farthest;
  }

  private static Segment fit(List<Point> points) {
    double x = points.stream().mapToDouble(Point::x).sum() / points.size();
    double y = points.stream().mapToDouble(Point::y).sum() / points.size();
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (Point point : points) {
      xx += (point.x() - x) * (point.x() - x);
      xy += (point.x() - x) * (point.y() - y);
      yy += (point.y() - y) * (point.y() - y);
    }
    Pose axis = new Pose(x, y, Math.atan2(2 * xy, xx - yy) / 2);
    return new Segment(
        axis.toOuter(new Point(axis.toLocal(points.get(0)).x(), 0)),
        axis.toOuter(new Point(axis.toLocal(points.get(points.size() - 1)).x(), 0)),
        Math.sqrt(Math.max(0, xx + yy - Math.hypot(xx - yy, 2 * xy)) / 2 / points.size()));
  }
}
