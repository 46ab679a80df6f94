package naonav.planners.landmark;

import static org.apiguardian.api.API.Status.STABLE;

import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/**
 * A printed mark that hangs upright.
 *
 * @param pose its centre in the map's frame, and the direction that it faces
 * @param height that of its centre above the floor, in metres
 */
@API(status = STABLE, since = "0.2.0")
public record Landmark(int id, Pose pose, double height, double diameter) {
  /** The angle between the way that it faces and the way to a point. */
  public double slant(Point from) {
    return Math.abs(Angles.wrap(pose.position().bearingTo(from) - pose.theta()));
  }
}
