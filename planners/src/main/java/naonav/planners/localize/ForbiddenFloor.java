package naonav.planners.localize;

import static org.apiguardian.api.API.Status.INTERNAL;

import naonav.planners.geometry.Point;
import org.apiguardian.api.API;

/** Floor that a lost robot's walks must keep clear of. */
@API(status = INTERNAL)
public interface ForbiddenFloor {
  /** The distance from a point to the nearest such floor, up to {@code reach}. */
  double distance(Point point, double reach);
}
