package naonav.planners.vision;

import java.util.Arrays;

/**
 * One picture as the compass keeps it.
 *
 * @param body with the tilt that fits best so far
 * @param tiltSigma what that tilt may be off by, in radians
 * @param skew how far the camera turned about its own axes between the top row and the bottom one
 * @param skewSigma what that may be off by
 * @param nearness the mean inverse distance of what the sonars have heard in it, per metre
 */
record View(
    Features features,
    BodyState body,
    double tiltSigma,
    Vec3 skew,
    double skewSigma,
    double nearness) {
  /** A picture is three quarters as high as it is wide. */
  static final double HEIGHT = 0.75;

  /** A view of which only the robot's own readings are known. They are rough while it steps. */
  static View of(Features features, BodyState body, double nearness) {
    return new View(
        features,
        body,
        body.stepping() ? 0.04 : 0.012,
        new Vec3(0, 0, 0),
        body.stepping() ? 0.015 : 0.003,
        nearness);
  }

  /** The direction of a feature, in the camera's frame when the middle row was exposed. */
  Vec3 ray(Lens lens, int feature) {
    Vec3 ray = lens.ray(features.right[feature], features.down[feature]);
    return ray.plus(features.down[feature] / HEIGHT, skew.cross(ray)).unit();
  }

  /** The directions of all features when the body has some heading. */
  Vec3[] rays(Lens lens, double heading) {
    Axes camera = body.cameraAxes(heading);
    Vec3[] rays = new Vec3[features.size()];
    Arrays.setAll(rays, feature -> camera.toOuter(ray(lens, feature)));
    return rays;
  }
}
