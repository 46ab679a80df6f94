package naonav.planners.layers;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Polyline;
import naonav.planners.keepout.KeepOuts;
import naonav.planners.localize.Fix;
import naonav.planners.mapping.Layer;
import naonav.planners.mapping.Obstacles;
import org.apiguardian.api.API;

/** The areas that the user has forbidden. Nothing that the sensors show clears one. */
@API(status = INTERNAL)
public final class KeepOutLayer implements Layer {
  /** Routes mind the keep-outs within this many metres. */
  private static final double HORIZON = 40;

  private final double bodyRadius;
  private final Fence fence;
  private KeepOuts areas = KeepOuts.NONE;
  private int version;

  public KeepOutLayer(double bodyRadius) {
    this.bodyRadius = bodyRadius;
    fence = new Fence(bodyRadius, HORIZON);
  }

  public KeepOuts areas() {
    return areas;
  }

  public void keepOutOf(KeepOuts changed) {
    areas = changed;
    fence.invalidate();
    version++;
  }

  /** Takes one tick's pose. */
  public void follow(Fix fix) {
    version += fence.follow(fix) && !areas.isEmpty() ? 1 : 0;
  }

  /** The metres that are kept from an area for the pose's error, where that is greatest. */
  public double margin() {
    return fence.margin();
  }

  /** Whether a body that goes straight from one point to another would touch a keep-out. */
  public boolean bars(Point from, Point to) {
    double room = bodyRadius + fence.margin();
    return !areas.isEmpty()
        && Polyline.subdivide(List.of(from, to), bodyRadius / 2).stream()
            .anyMatch(point -> areas.distance(point, room) < room);
  }

  /** The margin may shrink, so it is not permanent. */
  @Override
  public void addTo(Obstacles obstacles, Trust trust) {
    fence.addTo(obstacles, areas::outline, trust != Trust.PERMANENT);
  }

  @Override
  public void addTo(Scan nearBody) {
    if (!areas.isEmpty()) {
      fence.addTo(nearBody, areas::outline);
    }
  }

  @Override
  public int version() {
    return version;
  }
}
