package naonav.mock.body;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.SplittableRandom;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import org.apiguardian.api.API;

/** What the robot reports of its own attitude, in radians. */
@API(status = INTERNAL)
public final class InertialUnit {
  private final SplittableRandom random;
  private final double noise;
  private final double biasX;
  private final double biasY;
  private double angleX;
  private double angleY;

  InertialUnit(MockSettings settings, SplittableRandom random, BodyPose first) {
    this.random = random;
    noise = settings.radians(Knob.INERTIAL_NOISE);
    biasX =
        settings.radians(Knob.INERTIAL_OFFSET_X)
            + settings.radians(Knob.INERTIAL_BIAS) * random.nextDouble(-1, 1);
    biasY =
        settings.radians(Knob.INERTIAL_OFFSET_Y)
            + settings.radians(Knob.INERTIAL_BIAS) * random.nextDouble(-1, 1);
    measure(first);
  }

  /** Takes the reading of one step of the clock. */
  void measure(BodyPose body) {
    // Adding 0 turns a negative zero into a plain one.
    angleX = body.roll() + biasX + noise * random.nextGaussian() + 0.0;
    angleY = body.pitch() + biasY + noise * random.nextGaussian() + 0.0;
  }

  public double angleX() {
    return angleX;
  }

  public double angleY() {
    return angleY;
  }
}
