package naonav.planners.landmark;

import static org.apiguardian.api.API.Status.STABLE;

import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/**
 * A mark in one image.
 *
 * @param ray the camera's place in the robot's frame, heading at the mark
 * @param height the camera's above the floor, in metres
 * @param elevation the mark's angle above level
 * @param size the angle across the mark
 */
@API(status = STABLE, since = "0.2.0")
public record Sighting(int id, Pose ray, double height, double elevation, double size) {
  /** The angle of one pixel in an image 320 wide, which is what the size is off by. */
  private static final double PIXEL = 0.0033;

  /** What a print's size and its stated place may be off by: a share of the range, and metres. */
  private static final double SCALE_ERROR = 0.02;

  private static final double PLACE_ERROR = 0.02;

  /** What sway and the image's time add to the bearing's error, in radians. */
  private static final double SWAY = 0.03;

  /** The same from a robot that had a pose, in some frame, when the image was taken. */
  public Sighting from(Pose robot) {
    return new Sighting(id, robot.compose(ray), height, elevation, size);
  }

  /** The level distance from the camera to a mark of some diameter. */
  public double range(double diameter) {
    return diameter / (2 * Math.tan(size / 2)) * Math.cos(elevation);
  }

  /** Where a mark of some diameter is, in the frame of the ray. */
  public Point point(double diameter) {
    return ray.toOuter(new Point(range(diameter), 0));
  }

  double rangeVariance(double diameter) {
    double error = range(diameter) * (PIXEL / size + SCALE_ERROR) + PLACE_ERROR;
    return error * error;
  }

  double bearingVariance(double diameter) {
    double error = SWAY + PLACE_ERROR / range(diameter);
    return error * error;
  }
}
