package naonav.mock.body;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.MockSettings;
import naonav.mock.world.EchoCone;
import naonav.mock.world.Frame3d;
import naonav.mock.world.Piece;
import naonav.mock.world.Vicinity;
import org.jspecify.annotations.Nullable;

/** The two sonars in the chest, as a V4 has them or as a V5 and a NAO6 do. */
public final class SonarPair {
  /** How many echoes a reading holds: {@code Value}, then {@code Value1} to {@code Value9}. */
  public static final int ECHOES = 10;

  static final double REACH = 2.55;

  private static final double V5_RATED = 0.80;
  private static final double V5_NO_ECHO = 5;

  private final MockSettings settings;
  private final ActiveFaults faults;
  private final Vicinity vicinity;
  private final SplittableRandom random;
  private final boolean v5;
  private final double least;
  private final double floor;

  SonarPair(
      MockSettings settings,
      ActiveFaults faults,
      Vicinity vicinity,
      SplittableRandom random,
      SplittableRandom perSeed) {
    this.settings = settings;
    this.faults = faults;
    this.vicinity = vicinity;
    this.random = random;
    v5 = settings.is(Knob.SONAR, "v5") || (settings.is(Knob.SONAR, "auto") && settings.nao6());
    least = v5 ? 0.20 : 0.25;
    double given = settings.number(Knob.FLOOR_RANGE);
    floor = given > 0 ? given : settings.between(Knob.FLOOR_MIN, Knob.FLOOR_MAX, perSeed);
  }

  /** The true distance to the nearest face within one cone. */
  double echo(Frame3d apex, List<Piece> moving) {
    return new EchoCone(
            apex, settings.radians(Knob.SONAR_CONE) / 2, settings.radians(Knob.SONAR_FACE))
        .nearest(vicinity, moving, REACH);
  }

  /**
   * What one sonar reports, nearest first: the true echo among those of floor, arm and noise.
   *
   * @param upright the sonar, unless the robot is off its feet
   */
  float[] report(double echo, boolean left, @Nullable Frame3d upright) {
    double[] heard = new double[5];
    int count = 0;
    heard[count++] = echo;
    if (random.nextDouble() < settings.number(Knob.SONAR_FALSE) && echo > least) {
      heard[count++] = random.nextDouble(least, Math.min(echo, REACH));
    }
    double share = settings.number(Knob.FLOOR_SHARE);
    if (upright != null && share > 0 && random.nextDouble() < share) {
      heard[count++] =
          floorEcho(upright) + settings.number(Knob.FLOOR_NOISE) * random.nextDouble(-1, 1);
    }
    if (faults.has(FaultKind.SONAR_FLOOR)
        && random.nextDouble() < settings.number(Knob.FLOOR_FAULT_SHARE)) {
      heard[count++] = settings.number(Knob.FLOOR_FAULT_RANGE) + random.nextDouble(-0.03, 0.03);
    }
    if (left
        && faults.has(FaultKind.SONAR_ARM)
        && random.nextDouble() < settings.number(Knob.ARM_SHARE)) {
      heard[count++] = least + random.nextDouble(0.03);
    }
    Arrays.sort(heard, 0, count);
    float[] values = new float[ECHOES];
    for (int i = 0; i < count; i++) {
      values[i] = value(heard[i], left);
    }
    Arrays.fill(values, count, ECHOES, value(REACH, left));
    return values;
  }

  /** The part of the cone that hears the floor dips and rises with the torso. */
  private double floorEcho(Frame3d sonar) {
    double steepness = Math.min(1, settings.number(Knob.SONAR_HEIGHT) / floor);
    double tilted = Math.sin(Math.asin(steepness) + sonar.pitch());
    return tilted > 0 ? floor * steepness / tilted : REACH;
  }

  private float value(double echo, boolean left) {
    double range = echo;
    if (faults.has(FaultKind.SONAR_DEAD)
        || (left && faults.has(FaultKind.SONAR_ZERO))
        || (range < least && settings.is(Knob.SONAR_TOO_CLOSE, "error"))) {
      return 0;
    }
    if (range >= REACH) {
      return (float) (v5 ? V5_NO_ECHO : REACH);
    }
    if (v5 && range > V5_RATED) {
      // Only an estimate, in the coarsest of the rated steps.
      range =
          Math.max(V5_RATED, 0.04 * Math.rint(range * (1 + 0.05 * random.nextGaussian()) / 0.04));
    }
    return (float) (Math.rint(Math.max(least, range) * 100) / 100);
  }
}
