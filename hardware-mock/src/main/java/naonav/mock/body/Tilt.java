package naonav.mock.body;

import java.util.SplittableRandom;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Placement;

/** The torso's roll and pitch while it walks. Both die away when it stands. */
final class Tilt {
  private final SplittableRandom random;
  private final double rollAmplitude;
  private final double rollNoise;
  private final double pitchNoise;
  private final double lean;
  private final double perTick;

  // The random parts glide from one pair of normal draws, roll and pitch, to the next.
  private double[] from;
  private double[] to;
  private double progress;
  private double roll;
  private double pitch;

  Tilt(MockSettings settings, SplittableRandom random) {
    this.random = random;
    double periodic = settings.number(Knob.TILT_PERIODIC);
    rollAmplitude = settings.radians(Knob.TILT_ROLL) * Math.sqrt(2 * periodic);
    rollNoise = settings.radians(Knob.TILT_ROLL) * Math.sqrt(1 - periodic);
    pitchNoise = settings.radians(Knob.TILT_PITCH);
    lean = settings.radians(Knob.TILT_LEAN) * random.nextDouble();
    perTick = VirtualClock.STEP / settings.number(Knob.TILT_TIME);
    from = draw(random);
    to = draw(random);
  }

  private static double[] draw(SplittableRandom random) {
    return new double[] {random.nextGaussian(), random.nextGaussian()};
  }

  void step(WalkEngine walk) {
    progress += perTick;
    if (progress >= 1) {
      progress -= 1;
      from = to;
      to = draw(random);
    }
    // Weights whose squares add up to 1 keep the spread the same all the way.
    double share = progress * progress * (3 - 2 * progress);
    double size = Placement.length(1 - share, share);
    double old = (1 - share) / size;
    double next = share / size;
    // Leaning to the left lowers the left side.
    roll = walk.swing() * rollNoise * (old * from[0] + next * to[0]) - rollAmplitude * walk.sway();
    pitch = walk.swing() * (lean + pitchNoise * (old * from[1] + next * to[1]));
  }

  double roll() {
    return roll;
  }

  double pitch() {
    return pitch;
  }
}
