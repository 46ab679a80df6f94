package naonav.planners.local.godzila;

import naonav.planners.geometry.Scan;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;

/**
 * Each beam's weight in the near sum (3.15) and in the far sum (3.16) of {@link HeadingCost}.
 *
 * <p>The thesis leaves the shaping functions to the designer. Ours are all bounded. With c a beam's
 * range from the body's edge, r_c the setting near.range, and φ an angle:
 *
 * <pre>
 *   g21(c) = (1 - c / r_c)² / (1 + c / softness)              near things push harder
 *   g22(φ) = goalward-gain · bump(φ, goalward-width)          more so toward the goal
 *   g23(φ) = around-gain + ahead-gain · bump(φ, ahead-width)  and straight ahead
 *   f21(c) = min(1, c / far.range)                            long beams pull harder
 *   g25(φ) = bump(φ, far.width)                               if they lead toward the goal
 *
 *   bump(φ, w) = max(0, 1 - (1 - cos φ) / (1 - cos w))²       1 at φ = 0, and 0 beyond w
 * </pre>
 *
 * Both weights are also multiplied by the beam's angular width, a departure from the thesis that
 * lets one set of gains serve any sensor.
 *
 * <p>This is the planner's hot loop, and three things serve its speed:
 *
 * <ul>
 *   <li>An angle enters only as its versine, 1 - cos φ. The cosine is a dot product of unit
 *       vectors, so no trigonometry is needed, and differences wrap by themselves.
 *   <li>The work is a row of short loops over floats with no branch, because only those does the
 *       JIT vectorize. One loop over the beams gives the same weights, more slowly.
 *   <li>So the beams are not sorted into the sets I1 (c &lt; r_c) and I2. Each gets both weights,
 *       and the one of the other set comes out as zero.
 * </ul>
 */
final class BeamWeights {
  /** Lifts the least positive nearness that a float can give, 6e-8, above 1. */
  private static final float STEP = 1e9f;

  private final float radius;
  private final float perNearRange;
  private final float softness;
  private final float goalwardGain;
  private final float goalwardSharpness;
  private final float aheadGain;
  private final float aheadSharpness;
  private final float aroundGain;
  private final float farRange;
  private final float farSharpness;

  private float[] near = new float[0];
  private float[] far = new float[0];

  /** The versine of the angle between the beam and the goal. */
  private float[] offGoal = new float[0];

  /** max(0, 1 - c / r_c), which is positive in I1 and zero in I2. */
  private float[] nearness = new float[0];

  BeamWeights(Settings settings) {
    radius = settings.get(Body.RADIUS).floatValue();
    perNearRange = 1 / settings.get(GodzilaSettings.NEAR_RANGE).floatValue();
    softness = settings.get(GodzilaSettings.NEAR_SOFTNESS).floatValue();
    goalwardGain = settings.get(GodzilaSettings.GOALWARD_GAIN).floatValue();
    goalwardSharpness = sharpness(settings.get(GodzilaSettings.GOALWARD_WIDTH));
    aheadGain = settings.get(GodzilaSettings.AHEAD_GAIN).floatValue();
    aheadSharpness = sharpness(settings.get(GodzilaSettings.AHEAD_WIDTH));
    aroundGain = settings.get(GodzilaSettings.AROUND_GAIN).floatValue();
    farRange = settings.get(GodzilaSettings.FAR_RANGE).floatValue();
    farSharpness = sharpness(settings.get(GodzilaSettings.FAR_WIDTH));
  }

  /** Weighs a scan, for a goal in the direction of a unit vector. */
  void update(Scan scan, float towardX, float towardY) {
    int size = scan.size();
    if (near.length < size) {
      near = new float[2 * size];
      far = new float[2 * size];
      offGoal = new float[2 * size];
      nearness = new float[2 * size];
    }
    float[] xs = scan.directionXColumn();
    float[] ys = scan.directionYColumn();
    for (int i = 0; i < size; i++) {
      offGoal[i] = 1 - xs[i] * towardX - ys[i] * towardY;
    }
    weighNear(scan, size);
    weighFar(scan, size);
  }

  /** width · g21 · (g22 + g23), by beam. */
  float[] near() {
    return near;
  }

  /** width · f21 · g25, by beam, times {@link #farScale}. */
  float[] far() {
    return far;
  }

  /** The divisor of f21, which is left for the sum so that no beam needs a division. */
  float farScale() {
    return farRange;
  }

  private void weighNear(Scan scan, int size) {
    float[] xs = scan.directionXColumn();
    float[] widths = scan.widthColumn();
    // A beam that met nothing is very long in this column, so it falls in I2 however short it is.
    float[] obstacles = scan.obstacleColumn();
    // Two columns are borrowed until their own values are due, which keeps the data in the cache.
    float[] clearance = near;
    float[] g23 = far;
    for (int i = 0; i < size; i++) {
      clearance[i] = positive(obstacles[i] - radius);
    }
    for (int i = 0; i < size; i++) {
      nearness[i] = positive(1 - clearance[i] * perNearRange);
    }
    for (int i = 0; i < size; i++) { // width · g21
      near[i] = widths[i] * nearness[i] * nearness[i] * softness / (softness + clearance[i]);
    }
    for (int i = 0; i < size; i++) { // The cosine of the angle from straight ahead is x.
      g23[i] = aroundGain + aheadGain * bump(1 - xs[i], aheadSharpness);
    }
    for (int i = 0; i < size; i++) { // times g23 + g22
      near[i] *= g23[i] + goalwardGain * bump(offGoal[i], goalwardSharpness);
    }
  }

  private void weighFar(Scan scan, int size) {
    float[] ranges = scan.rangeColumn();
    float[] widths = scan.widthColumn();
    for (int i = 0; i < size; i++) { // f21, scaled: min(a, c) is a - max(0, a - c)
      far[i] = farRange - positive(farRange - positive(ranges[i] - radius));
    }
    for (int i = 0; i < size; i++) { // times width · g25
      far[i] *= widths[i] * bump(offGoal[i], farSharpness);
    }
    for (int i = 0; i < size; i++) { // times 0 in I1, and 1 in I2
      far[i] *= positive(1 - nearness[i] * STEP);
    }
  }

  /** max(0, value), without the care for NaN that makes Math.max slow. */
  private static float positive(float value) {
    return 0.5f * (value + Math.abs(value));
  }

  /** 1 / (1 - cos w), for a bump of width w. */
  private static float sharpness(double width) {
    return (float) (1 / (1 - Math.cos(width)));
  }

  private static float bump(float versine, float sharpness) {
    float height = positive(1 - versine * sharpness);
    return height * height;
  }
}
