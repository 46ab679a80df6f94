package naonav.planners.keepout;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointSink;
import naonav.planners.localize.ForbiddenFloor;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.mapping.PriorMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;

/** Areas that the body never enters: polygons, and the black of a mask. Never changed. */
@API(status = STABLE, since = "0.2.0")
public final class KeepOuts implements ForbiddenFloor {
  public static final KeepOuts NONE = new KeepOuts(List.of(), null, Pose.ORIGIN);

  public static final int MOST_CORNERS = 100;

  /** Beyond any georeferenced coordinate, in metres. */
  private static final double FARTHEST = 2e7;

  /** The greatest spacing of the points on an outline, in metres. */
  private static final double SPACING = 0.05;

  private final List<Area> areas;
  private final @Nullable PriorMap mask;
  private final Pose maskOrigin;

  /**
   * Takes the areas.
   *
   * @param polygons each with three or more corners, in either order
   * @param mask cells of which the occupied ones are kept out of
   * @param maskOrigin the pose of the mask's own frame
   */
  public KeepOuts(List<List<Point>> polygons, @Nullable PriorMap mask, Pose maskOrigin) {
    areas = polygons.stream().map(Area::new).toList();
    this.mask = mask == null ? null : mask.withUnknownBlocking(false);
    this.maskOrigin = maskOrigin;
  }

  /** The corners that are written as {@code x1 y1 x2 y2 x3 y3} and so on. */
  public static List<Point> corners(double[] numbers) {
    return IntStream.range(0, numbers.length / 2)
        .mapToObj(i -> new Point(numbers[2 * i], numbers[2 * i + 1]))
        .toList();
  }

  /** Why some numbers, as {@link #corners} takes them, make no polygon, if they do not. */
  public static Optional<String> fault(double[] numbers) {
    if (numbers.length < 6 || numbers.length > 2 * MOST_CORNERS || numbers.length % 2 != 0) {
      return Optional.of(
          "expected x y for each of 3 to "
              + MOST_CORNERS
              + " corners, found "
              + numbers.length
              + " numbers");
    }
    if (Arrays.stream(numbers).anyMatch(number -> Math.abs(number) > FARTHEST)) {
      return Optional.of("a corner is too far from the origin; the unit is metres");
    }
    return new GeometryFactory().createPolygon(new Area(corners(numbers)).ring).isValid()
        ? Optional.empty()
        : Optional.of("its sides cross or it has no area; give the corners in order round it");
  }

  public boolean isEmpty() {
    return areas.isEmpty() && mask == null;
  }

  public boolean contains(Point point) {
    for (Area area : areas) {
      if (area.contains(point)) {
        return true;
      }
    }
    Point inMask = maskOrigin.toLocal(point);
    return mask != null && mask.at(inMask.x(), inMask.y()) == OccupancyGrid.OCCUPIED;
  }

  /** The distance from a point to the nearest area, up to {@code reach}. It is 0 inside one. */
  @Override
  public double distance(Point point, double reach) {
    if (contains(point)) {
      return 0;
    }
    double[] least = {reach};
    outline(
        Box.around(point, reach),
        (x, y) -> least[0] = Math.min(least[0], point.distanceTo(new Point(x, y))));
    return least[0];
  }

  /** Gives points along the areas' edges within a box, every corner among them. */
  public void outline(Box box, PointSink out) {
    for (Area area : areas) {
      if (!area.bounds().intersection(box).isEmpty()) {
        for (int i = 1; i < area.ring.length; i++) {
          side(area.ring[i - 1], area.ring[i], box, out);
        }
      }
    }
    if (mask != null) {
      Frame frame = new Frame(maskOrigin);
      Point centre =
          maskOrigin.toLocal(
              new Point(box.minX() + box.width() / 2, box.minY() + box.height() / 2));
      mask.outline(
          Box.around(centre, Math.hypot(box.width(), box.height()) / 2),
          (x, y) -> out.add(frame.outerX(x, y), frame.outerY(x, y)));
    }
  }

  /** The points of a side that are within the circle round a box. A side may be kilometres long. */
  private static void side(Coordinate from, Coordinate to, Box box, PointSink out) {
    double length = from.distance(to);
    if (length == 0) {
      return;
    }
    int steps = (int) Math.ceil(length / SPACING);
    double dx = (to.x - from.x) / steps;
    double dy = (to.y - from.y) / steps;
    double step = length / steps;
    double middle =
        ((box.minX() + box.width() / 2 - from.x) * dx
                + (box.minY() + box.height() / 2 - from.y) * dy)
            / (step * step);
    double half = Math.hypot(box.width(), box.height()) / 2 / step;
    for (int i = (int) Math.max(0, middle - half); i < Math.min(steps, middle + half); i++) {
      double x = from.x + i * dx;
      double y = from.y + i * dy;
      if (x >= box.minX() && x <= box.maxX() && y >= box.minY() && y <= box.maxY()) {
        out.add(x, y);
      }
    }
  }
}
