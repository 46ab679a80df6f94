package naonav.mock.world;

import java.util.Arrays;

/**
 * Rays sorted by their bearing along the floor, so that those between two directions are found at
 * once. A bearing is measured round a diamond, from 0 to 4, which takes no arctangent; it never
 * changes faster than the angle in radians does.
 */
final class BearingIndex {
  private static final int BINS = 1024;
  private static final int PER_UNIT = BINS / 4;

  private final int[] bins;
  private final int[] starts = new int[BINS + 2];

  /** Every ray twice over, so that a run may pass the bearing at which the count starts again. */
  private final int[] sorted;

  private int first;
  private int end;

  BearingIndex(int rays) {
    bins = new int[rays];
    sorted = new int[2 * rays];
  }

  void sort(double[] dirX, double[] dirY) {
    Arrays.fill(starts, 0);
    for (int ray = 0; ray < bins.length; ray++) {
      bins[ray] = (int) (bearing(dirX[ray], dirY[ray]) * PER_UNIT) & (BINS - 1);
      starts[bins[ray] + 2]++;
    }
    for (int bin = 2; bin < starts.length; bin++) {
      starts[bin] += starts[bin - 1];
    }
    for (int ray = 0; ray < bins.length; ray++) {
      sorted[starts[bins[ray] + 1]++] = ray;
    }
    System.arraycopy(sorted, 0, sorted, bins.length, bins.length);
  }

  /** Selects the rays counter-clockwise from one direction to another, and a margin in radians. */
  void select(double fromX, double fromY, double toX, double toY, double margin) {
    double from = bearing(fromX, fromY);
    double to = bearing(toX, toY);
    // A whole turn is added, so that the casts round down.
    int low = (int) ((from - margin + 4) * PER_UNIT);
    int span = (int) (((to < from ? to + 4 : to) + margin + 4) * PER_UNIT) - low + 1;
    if (!(margin < 1) || span >= BINS) {
      selectAll();
      return;
    }
    int bin = low & (BINS - 1);
    first = starts[bin];
    end = bin + span <= BINS ? starts[bin + span] : bins.length + starts[bin + span - BINS];
  }

  /** Selects the rays that may pass through a circle about a point. */
  void selectCircle(double x, double y, double radius) {
    double square = x * x + y * y - radius * radius;
    if (square <= 0) {
      selectAll();
    } else {
      double spread = radius / Math.sqrt(square);
      select(x + spread * y, y - spread * x, x - spread * y, y + spread * x, 1e-9);
    }
  }

  private void selectAll() {
    first = 0;
    end = bins.length;
  }

  /** The selection is {@link #ray} of each index from this one to before {@link #end}. */
  int first() {
    return first;
  }

  int end() {
    return end;
  }

  int ray(int index) {
    return sorted[index];
  }

  private static double bearing(double x, double y) {
    double share = y / (Math.abs(x) + Math.abs(y));
    return x >= 0 ? 1 + share : 3 - share;
  }
}
