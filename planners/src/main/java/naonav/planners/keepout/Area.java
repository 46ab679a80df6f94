package naonav.planners.keepout;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.stream.Stream;
import naonav.planners.geometry.Point;
import naonav.planners.grid.Box;
import org.apiguardian.api.API;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;

/** The inside of a polygon. Never changed. */
@API(status = INTERNAL)
public final class Area {
  final Coordinate[] ring;
  private final Box bounds;

  /** Takes three or more corners, in either order. */
  public Area(List<Point> corners) {
    ring =
        Stream.concat(corners.stream(), Stream.of(corners.get(0)))
            .map(corner -> new Coordinate(corner.x(), corner.y()))
            .toArray(Coordinate[]::new);
    bounds = corners.stream().map(corner -> Box.around(corner, 0)).reduce(Box.EMPTY, Box::union);
  }

  public Box bounds() {
    return bounds;
  }

  public boolean contains(Point point) {
    return bounds.contains(point)
        && PointLocation.isInRing(new Coordinate(point.x(), point.y()), ring);
  }
}
