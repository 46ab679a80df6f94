package naonav.planners.vision;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * A camera's optics. Lengths are in widths of the picture, and count from its middle.
 *
 * @param centreX how far the lens's axis is to the right
 * @param centreY how far it is down
 * @param k1 the radial distortion
 */
@API(status = INTERNAL)
public record Lens(double focal, double centreX, double centreY, double k1) {
  /** The ideal lens that sees so many radians across. */
  public static Lens ofView(double radians) {
    return new Lens(0.5 / Math.tan(radians / 2), 0, 0, 0);
  }

  /** The direction of a point of the picture, in the camera's frame. */
  Vec3 ray(double right, double down) {
    double x = (right - centreX) / focal;
    double y = (down - centreY) / focal;
    double scale = 1 - k1 * (x * x + y * y);
    return new Vec3(1, -x * scale, -y * scale).unit();
  }
}
