package naonav.planners.explore;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.route.Passage;
import org.apiguardian.api.API;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Proposes ways under the overhangs of a map, which an {@link OverhangSurvey} must then bear out.
 */
@API(status = INTERNAL)
public final class OverhangFinder {
  /** Surfaces this many metres apart belong to one thing. */
  private static final double JOINED = 0.16;

  /** The map loses some of an opening's width to whatever stands at its sides. */
  private static final double NARROWEST = 0.48;

  /** An overhang that shows only its edge is taken to be so deep, in metres. */
  private static final double SHALLOWEST = 0.3;

  private OverhangFinder() {}

  /** For each thing, a way through the middle of each side that is long enough. */
  public static List<Passage> passages(List<Point> surfaces) {
    List<Passage> passages = new ArrayList<>();
    List<Point> left = new ArrayList<>(surfaces);
    while (!left.isEmpty()) {
      List<Point> thing = new ArrayList<>(List.of(left.remove(left.size() - 1)));
      for (int i = 0; i < thing.size(); i++) {
        Point point = thing.get(i);
        left.removeIf(other -> other.distanceTo(point) < JOINED && thing.add(other));
      }
      if (thing.size() > 5) {
        across(thing, passages);
      }
    }
    return passages;
  }

  private static void across(List<Point> thing, List<Passage> out) {
    Coordinate[] side =
        new MinimumDiameter(
                new GeometryFactory()
                    .createMultiPointFromCoords(
                        thing.stream()
                            .map(point -> new Coordinate(point.x(), point.y()))
                            .toArray(Coordinate[]::new)))
            .getSupportingSegment()
            .getCoordinates();
    for (int quarter = 0; quarter < 2; quarter++) {
      Pose axes =
          new Pose(
              side[0].x,
              side[0].y,
              Math.atan2(side[1].y - side[0].y, side[1].x - side[0].x) + quarter * Math.PI / 2);
      DoubleSummaryStatistics along =
          thing.stream().mapToDouble(point -> axes.toLocal(point).x()).summaryStatistics();
      DoubleSummaryStatistics across =
          thing.stream().mapToDouble(point -> axes.toLocal(point).y()).summaryStatistics();
      if (across.getMax() - across.getMin() >= NARROWEST) {
        double x = (along.getMin() + along.getMax()) / 2;
        double y = (across.getMin() + across.getMax()) / 2;
        double half = Math.max(SHALLOWEST, along.getMax() - along.getMin()) / 2;
        out.add(
            new Passage(
                axes.toOuter(new Point(x - half, y)), axes.toOuter(new Point(x + half, y))));
      }
    }
  }
}
