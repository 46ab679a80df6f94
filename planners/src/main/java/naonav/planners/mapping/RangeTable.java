package naonav.planners.mapping;

import java.util.Arrays;

/** How far a scan shows space to be free in each direction. A reusable buffer. */
final class RangeTable {
  private static final int BINS = 1024;
  private static final double BINS_PER_RADIAN = BINS / (2 * Math.PI);
  private static final float UNSEEN = Float.POSITIVE_INFINITY;

  private final float[] ranges = new float[BINS];
  private final float[] slopes = new float[BINS];

  /** The greatest angle of a ray from straight ahead. */
  private double widest;

  void clear() {
    Arrays.fill(ranges, UNSEEN);
    widest = 0;
  }

  void add(double bearing, double width, double range) {
    int last = bin(bearing + 0.49 * width);
    for (int bin = bin(bearing - 0.49 * width); bin <= last; bin++) {
      if (range < ranges[bin & (BINS - 1)]) {
        ranges[bin & (BINS - 1)] = (float) range;
      }
    }
  }

  /**
   * Adds a thin ray that rises or falls by {@code slope} a metre. It also fills the bins to either
   * side.
   */
  void addRay(double bearing, float range, float slope) {
    widest = Math.abs(bearing) > widest ? Math.abs(bearing) : widest;
    int bin = bin(bearing);
    for (int each = bin - 1; each <= bin + 1; each++) {
      if (range < ranges[each & (BINS - 1)]) {
        ranges[each & (BINS - 1)] = range;
        slopes[each & (BINS - 1)] = slope;
      }
    }
  }

  /** No {@link #addRay ray} looks along a bearing whose cosine is less than this. */
  double leastCosine() {
    double beyond = widest + 3 / BINS_PER_RADIAN;
    return beyond < Math.PI ? Math.cos(beyond) : Double.NEGATIVE_INFINITY;
  }

  double slope(double bearing) {
    return slopes[bin(bearing) & (BINS - 1)];
  }

  /**
   * Whether some beam looks along a bearing, and all within an angle either side of it go beyond a
   * range.
   */
  boolean passes(double bearing, double spread, double range) {
    int middle = bin(bearing);
    if (ranges[middle & (BINS - 1)] == UNSEEN) {
      return false;
    }
    int bins = 1 + (int) ((spread < 0.2 ? spread : 0.2) * BINS_PER_RADIAN);
    for (int bin = middle - bins; bin <= middle + bins; bin++) {
      if (ranges[bin & (BINS - 1)] <= range) {
        return false;
      }
    }
    return true;
  }

  private static int bin(double bearing) {
    return (int) (bearing * BINS_PER_RADIAN + BINS + 0.5);
  }
}
