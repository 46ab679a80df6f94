package naonav.mock.world;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.apiguardian.api.API;

/** A rectangle of the floor, along the axes. */
@API(status = STABLE, since = "0.2.0")
public record Patch(double minX, double minY, double maxX, double maxY) {
  /** Counter-clockwise, from the least x and y. */
  public List<Placement> corners() {
    return List.of(
        new Placement(minX, minY, 0),
        new Placement(maxX, minY, 0),
        new Placement(maxX, maxY, 0),
        new Placement(minX, maxY, 0));
  }

  public boolean contains(double x, double y) {
    return x >= minX && x <= maxX && y >= minY && y <= maxY;
  }

  /** Zero for a point inside. */
  public double distanceTo(double x, double y) {
    return Placement.length(
        Math.max(0, Math.max(minX - x, x - maxX)), Math.max(0, Math.max(minY - y, y - maxY)));
  }

  /** After how many times {@code dirX, dirY} a line from this point leaves the rectangle. */
  double exit(double x, double y, double dirX, double dirY) {
    return Math.min(
        dirX == 0 ? Double.POSITIVE_INFINITY : ((dirX > 0 ? maxX : minX) - x) / dirX,
        dirY == 0 ? Double.POSITIVE_INFINITY : ((dirY > 0 ? maxY : minY) - y) / dirY);
  }

  static Patch around(List<Placement> points) {
    DoubleSummaryStatistics xs = points.stream().mapToDouble(Placement::x).summaryStatistics();
    DoubleSummaryStatistics ys = points.stream().mapToDouble(Placement::y).summaryStatistics();
    return new Patch(xs.getMin(), ys.getMin(), xs.getMax(), ys.getMax());
  }
}
