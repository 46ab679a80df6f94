package naonav.mock.camera;

import java.util.SplittableRandom;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Frame3d;
import naonav.mock.world.Vector3d;

/**
 * One camera's optics. Lengths are in widths of the picture.
 *
 * @param centreX how far the lens's axis is to the right of the picture's middle
 * @param centreY how far it is below
 * @param k1 the radial distortion
 */
record Lens(double focal, double centreX, double centreY, double k1) {
  static Lens draw(MockSettings settings, SplittableRandom random) {
    double nominal = 0.5 / Math.tan(Math.toRadians(settings.nao6() ? 56.3 : 60.9) / 2);
    double focal = nominal * (1 + settings.number(Knob.CAMERA_FOCAL) * random.nextDouble(-1, 1));
    double off = focal * Math.tan(settings.radians(Knob.CAMERA_CENTRE) * random.nextDouble());
    double direction = random.nextDouble(2 * Math.PI);
    return new Lens(
        focal,
        off * Math.cos(direction),
        off * Math.sin(direction),
        settings.number(Knob.CAMERA_DISTORTION));
  }

  /** The direction in the world of a point so far right of and below the picture's middle. */
  Vector3d ray(Frame3d camera, double right, double down) {
    double x = (right - centreX) / focal;
    double y = (down - centreY) / focal;
    double scale = 1;
    for (int i = 0; i < 3; i++) {
      scale = 1 / (1 + k1 * (x * x + y * y) * scale * scale);
    }
    return camera.ahead().plus(-x * scale, camera.left()).plus(-y * scale, camera.up());
  }
}
