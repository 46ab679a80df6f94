package naonav.mock.body;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import naonav.mock.body.StepLimits.Twist;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Placement;

/** How the true walk departs from odometry: a bias drawn once per run, and a random walk. */
final class FootSlip {
  private final SplittableRandom random;
  private final double distanceScale;
  private final double turnScale;
  private final double veer;
  private final double noise;
  private final Wander ahead = new Wander();
  private final Wander left = new Wander();
  private final Wander heading = new Wander();

  FootSlip(MockSettings settings, SplittableRandom random) {
    this.random = random;
    List<Knob> knobs =
        switch (settings.word(Knob.DRIFT)) {
          case "heavy" -> List.of(Knob.HEAVY_SCALE, Knob.HEAVY_SCALE, Knob.HEAVY_VEER);
          case "lab" -> List.of(Knob.LAB_SCALE, Knob.LAB_TURN, Knob.LAB_VEER);
          default -> List.of(Knob.LIGHT_SCALE, Knob.LIGHT_SCALE, Knob.LIGHT_VEER);
        };
    double share = settings.is(Knob.DRIFT, "none") ? 0 : 1;
    boolean full = settings.is(Knob.DRIFT_DRAW, "full");
    DoubleSupplier draw =
        () -> full ? Math.signum(random.nextDouble(-1, 1)) : random.nextDouble(-1, 1);
    double scale = share * settings.number(knobs.get(0));
    distanceScale = 1 + scale * draw.getAsDouble();
    turnScale = 1 + share * settings.number(knobs.get(1)) * draw.getAsDouble();
    veer = share * settings.radians(knobs.get(2)) * draw.getAsDouble();
    noise = scale * settings.number(Knob.DRIFT_NOISE);
  }

  /** Where one step of the clock at this velocity really takes the robot. */
  Placement apply(Placement from, Twist velocity) {
    Twist step = velocity.times(VirtualClock.STEP);
    double distance = Placement.length(step.ahead(), step.left());
    return from.swept(
        step.ahead() * distanceScale + ahead.over(distance),
        step.left() * distanceScale + left.over(distance),
        step.turn() * turnScale + veer * distance + heading.over(distance + Math.abs(step.turn())));
  }

  /**
   * A random walk whose σ is {@code noise} after one metre or radian. Its rate is drawn once a
   * stride: drawn every 20 ms, it would make the path jagged and so longer than it is.
   */
  private final class Wander {
    private static final double STRIDE = 0.04;

    private double remaining;
    private double rate;

    double over(double progress) {
      if (remaining <= 0) {
        remaining += STRIDE;
        rate = noise * random.nextGaussian() / Math.sqrt(STRIDE);
      }
      remaining -= progress;
      return rate * progress;
    }
  }
}
