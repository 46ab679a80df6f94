package naonav.planners.local.godzila;

import naonav.planners.geometry.Scan;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;

/**
 * The near sum (3.15) and the far sum (3.16) of {@link HeadingCost}.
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
 * Each beam's term is also multiplied by the beam's angular width, a departure from the thesis that
 * lets one set of gains serve any sensor.
 *
 * <p>This is the planner's hot loop, and the service runs it under the quick compiler, which
 * neither joins two loops nor vectorizes one. So it is one pass, in which each bump is written out
 * as the square of its root. An angle enters only as its versine, 1 - cos φ, which is a dot product
 * of unit vectors: no trigonometry is needed, and differences wrap by themselves.
 */
final class BeamSums {
  private final float radius;
  private final float nearRange;
  private final float softness;
  private final float goalwardGain;
  private final float goalwardSharpness;
  private final float aheadGain;
  private final float aheadSharpness;
  private final float aroundGain;
  private final float farRange;
  private final float farthest;
  private final float farSharpness;

  /** Σ g21 · (g22 + g23) · α_i over the set I1, whose beams end within r_c of the body. */
  double nearX;

  double nearY;

  /** Σ f21 · g25 · α_i over the set I2, which has all the other beams. */
  double farX;

  double farY;

  BeamSums(Settings settings) {
    radius = settings.get(Body.RADIUS).floatValue();
    nearRange = settings.get(GodzilaSettings.NEAR_RANGE).floatValue();
    softness = settings.get(GodzilaSettings.NEAR_SOFTNESS).floatValue();
    goalwardGain = settings.get(GodzilaSettings.GOALWARD_GAIN).floatValue();
    goalwardSharpness = sharpness(settings.get(GodzilaSettings.GOALWARD_WIDTH));
    aheadGain = settings.get(GodzilaSettings.AHEAD_GAIN).floatValue();
    aheadSharpness = sharpness(settings.get(GodzilaSettings.AHEAD_WIDTH));
    aroundGain = settings.get(GodzilaSettings.AROUND_GAIN).floatValue();
    farRange = settings.get(GodzilaSettings.FAR_RANGE).floatValue();
    farthest = radius + farRange;
    farSharpness = sharpness(settings.get(GodzilaSettings.FAR_WIDTH));
  }

  /** Sums a scan, for a goal in the direction of a unit vector, and picks out its close beams. */
  void update(Scan scan, float towardX, float towardY, CloseBeams close) {
    float[] xs = scan.directionXColumn();
    float[] ys = scan.directionYColumn();
    float[] ranges = scan.rangeColumn();
    float[] widths = scan.widthColumn();
    // A beam that met nothing is very long in this column, so it falls in I2 however short it is.
    float[] obstacles = scan.obstacleColumn();
    int[] closeBeams = close.roomFor(scan);
    int closeCount = 0;
    float either = Math.max(close.within, radius + nearRange);

    float sumNearX = 0;
    float sumNearY = 0;
    float sumFarX = 0;
    float sumFarY = 0;
    for (int i = 0, size = scan.size(); i < size; i++) {
      float range = obstacles[i];
      if (range < either) {
        if (range < close.within) {
          closeBeams[closeCount++] = i;
        }
        if (range < radius + nearRange) {
          float x = xs[i];
          float y = ys[i];
          float c = range > radius ? range - radius : 0;
          float g21 = (nearRange - c) * (nearRange - c) / (softness + c);
          // The cosine of the angle from straight ahead is x.
          float root = 1 - (1 - x) * aheadSharpness;
          float g23 = root > 0 ? aroundGain + aheadGain * (root * root) : aroundGain;
          root = 1 - (1 - x * towardX - y * towardY) * goalwardSharpness;
          float g22AndG23 = root > 0 ? goalwardGain * (root * root) + g23 : g23;
          float weight = widths[i] * g21 * g22AndG23;
          sumNearX += weight * x;
          sumNearY += weight * y;
          continue;
        }
      }
      float x = xs[i];
      float y = ys[i];
      float root = 1 - (1 - x * towardX - y * towardY) * farSharpness;
      range = ranges[i];
      float f21 = (range < farthest ? range : farthest) - radius;
      if (root > 0 && f21 > 0) {
        float weight = widths[i] * f21 * root * root; // g25 is root squared
        sumFarX += weight * x;
        sumFarY += weight * y;
      }
    }
    close.size = closeCount;
    // The constant factors of g21 and f21 are taken out of the loop.
    nearX = sumNearX * softness / (nearRange * nearRange);
    nearY = sumNearY * softness / (nearRange * nearRange);
    farX = sumFarX / farRange;
    farY = sumFarY / farRange;
  }

  /** 1 / (1 - cos w), for a bump of width w. */
  private static float sharpness(double width) {
    return (float) (1 / (1 - Math.cos(width)));
  }
}
