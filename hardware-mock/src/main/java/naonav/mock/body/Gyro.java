package naonav.mock.body;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.SplittableRandom;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Placement;
import org.apiguardian.api.API;

/**
 * A gyro about the torso's long axis or its forward one. The first feels the turning of an upright
 * body, the gait's swing included. The second feels its roll, and the turning of one that lies.
 */
@API(status = INTERNAL)
public final class Gyro {
  private final SplittableRandom random;
  private final double gain;
  private final double wander;
  private final double noise;
  private final boolean aboutZ;
  private double roll;
  private double bias;
  private double heading;
  private double carriedRate;
  private long carriedTicks;
  private double rate;
  private double angle;

  Gyro(MockSettings settings, SplittableRandom random, BodyPose first, boolean aboutZ) {
    this.aboutZ = aboutZ;
    roll = first.roll();
    this.random = random;
    boolean heads = random.nextBoolean();
    boolean negative =
        settings.is(Knob.GYRO_SIGN, "drawn") ? heads : settings.is(Knob.GYRO_SIGN, "negative");
    gain =
        (negative && aboutZ ? -1 : 1)
            * settings.number(Knob.GYRO_GAIN)
            * (1 + settings.number(Knob.GYRO_SCALE) * random.nextDouble(-1, 1));
    bias =
        settings.radians(Knob.GYRO_OFFSET)
            + settings.radians(Knob.GYRO_BIAS) * random.nextDouble(-1, 1);
    wander = settings.radians(Knob.GYRO_WANDER) * Math.sqrt(VirtualClock.STEP);
    noise = settings.radians(Knob.GYRO_NOISE);
    heading = headingOf(first);
    rate = bias;
  }

  /** Takes the reading of one step of the clock. */
  void measure(BodyPose body) {
    double turning = Placement.wrap(headingOf(body) - heading) / VirtualClock.STEP;
    heading = headingOf(body);
    if (carriedTicks > 0) {
      carriedTicks--;
      turning += carriedRate;
    }
    if (!aboutZ) {
      turning = (body.roll() - roll) / VirtualClock.STEP - turning * Math.sin(body.pitch());
      roll = body.roll();
    } else if (!body.upright()) {
      turning *= Math.cos(body.pitch());
    }
    bias += wander * random.nextGaussian();
    rate = gain * turning + bias + noise * random.nextGaussian();
    angle = Placement.wrap(angle + rate * VirtualClock.STEP);
  }

  /**
   * Someone begins to turn the robot evenly in the air, though its pose changes only at the end.
   */
  void lifted(double turn, double seconds) {
    carriedTicks = Math.max(1, Math.round(seconds / VirtualClock.STEP));
    carriedRate = turn / (carriedTicks * VirtualClock.STEP);
  }

  /** The pose has jumped by a turn that was already felt. */
  void putDown(double turn) {
    heading += turn;
  }

  /** In rad/s. */
  public double rate() {
    return rate;
  }

  /** The sum of all readings, within ±π. */
  public double angle() {
    return angle;
  }

  private static double headingOf(BodyPose body) {
    return body.feet().theta() + body.swayYaw();
  }
}
