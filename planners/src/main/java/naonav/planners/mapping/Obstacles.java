package naonav.planners.mapping;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.grid.PointCloud;
import naonav.planners.grid.PointSink;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What the layers of a map held at one moment, for a plan that is made on another thread. A
 * reusable buffer.
 */
@API(status = INTERNAL)
public final class Obstacles implements PointSink {
  private final PointCloud points = new PointCloud();
  private @Nullable PriorMap cells;

  /** Adds a point on the surface of an obstacle. */
  @Override
  public void add(double x, double y) {
    points.add(x, y);
  }

  /** Takes a grid of solid cells. It never changes, so it is shared and not copied. */
  public void share(@Nullable PriorMap solid) {
    cells = solid;
  }

  public PointCloud points() {
    return points;
  }

  public @Nullable PriorMap cells() {
    return cells;
  }

  void clear() {
    points.clear();
    cells = null;
  }
}
