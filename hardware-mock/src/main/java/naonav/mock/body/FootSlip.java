package naonav.mock.body;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import naonav.mock.body.StepLimits.Twist;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.Placement;

/** How the true walk departs from odometry: this robot's biases, and a random walk. */
final class FootSlip {
  /** The veer of a step glides from one value to the next in this many seconds. */
  private static final double VEER_EPOCH = 300;

  private final MockSettings settings;
  private final SplittableRandom random;
  private final double distanceScale;
  private final double turnScale;
  private final double veer;
  private final double noise;
  private final SplittableRandom epochs;
  private double veerFrom = 1;
  private double veerTo = 1;
  private double epochEnd;
  private final Wander ahead = new Wander();
  private final Wander left = new Wander();
  private final Wander heading = new Wander();

  FootSlip(MockSettings settings, SplittableRandom random) {
    this.random = random;
    this.settings = settings;
    epochs =
        new SplittableRandom(
            Math.round(settings.number(Knob.FIELD_ROBOT))
                ^ Double.doubleToLongBits(settings.number(Knob.VEER_STEP)));
    List<Knob> knobs =
        switch (settings.word(Knob.DRIFT)) {
          case "heavy" -> List.of(Knob.HEAVY_SCALE, Knob.HEAVY_SCALE, Knob.HEAVY_VEER);
          case "lab", "field" -> List.of(Knob.LAB_SCALE, Knob.LAB_TURN, Knob.LAB_VEER);
          default -> List.of(Knob.LIGHT_SCALE, Knob.LIGHT_SCALE, Knob.LIGHT_VEER);
        };
    double share = settings.is(Knob.DRIFT, "none") ? 0 : 1;
    boolean full = settings.is(Knob.DRIFT_DRAW, "full");
    DoubleSupplier draw =
        settings.is(Knob.DRIFT, "field")
            ? () -> 0
            : () -> full ? Math.signum(random.nextDouble(-1, 1)) : random.nextDouble(-1, 1);
    double scale = share * settings.number(knobs.get(0));
    distanceScale = 1 + scale * draw.getAsDouble();
    turnScale = 1 + share * settings.number(knobs.get(1)) * draw.getAsDouble();
    veer = share * settings.radians(knobs.get(2)) * draw.getAsDouble();
    noise = scale * settings.number(Knob.DRIFT_NOISE);
  }

  /**
   * Where one step of the clock at this velocity really takes the robot.
   *
   * @param footsteps the share of a footstep that is taken in it
   */
  Placement apply(Placement from, Twist velocity, double footsteps, double now) {
    Twist step = velocity.times(VirtualClock.STEP);
    double distance = Placement.length(step.ahead(), step.left());
    return from.swept(
        step.ahead() * distanceScale * settings.number(Knob.SCALE_FORWARD) + ahead.over(distance),
        step.left() * distanceScale * settings.number(Knob.SCALE_SIDEWAYS)
            + step.ahead() * settings.number(Knob.SLIP_SIDEWAYS)
            + left.over(distance),
        step.turn()
                * turnScale
                * settings.number(step.turn() > 0 ? Knob.SCALE_LEFT_TURN : Knob.SCALE_RIGHT_TURN)
            + veer * distance
            + veerPerStep(now) * footsteps
            + heading.over(distance + Math.abs(step.turn())));
  }

  /** In radians, at a time that never goes back. */
  double veerPerStep(double now) {
    double wander = settings.number(Knob.VEER_WANDER);
    while (now >= epochEnd) {
      epochEnd += VEER_EPOCH;
      veerFrom = veerTo;
      veerTo =
          StepLimits.clamp(veerFrom + wander * epochs.nextDouble(-1, 1), 1 - wander, 1 + wander);
    }
    double share = veerTo + (veerFrom - veerTo) * (epochEnd - now) / VEER_EPOCH;
    return share * settings.radians(Knob.VEER_STEP);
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
