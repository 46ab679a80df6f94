package naonav.planners.local.histogram;

import java.util.Arrays;
import java.util.BitSet;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.local.Situation;
import naonav.planners.local.reflex.Outline;

/**
 * The grid that scrolls with the robot. A reading raises only the cell at the end of its axis;
 * repetition, and no sensor model, tells an obstacle from noise. A cell that is seen through fades.
 *
 * <p>After {@link #update}, the cells of the active window that are not empty can be read by index,
 * in the robot's frame.
 */
final class CertaintyGrid {
  static final double CELL = 0.05;
  static final double WIDEST_WINDOW = 1.5;

  private static final int SIDE = 64;
  private static final int CERTAIN = 15;
  private static final int RAISE = 3;

  private final byte[] cells = new byte[SIDE * SIDE];
  private final BitSet raised = new BitSet(SIDE * SIDE);
  private int left;
  private int bottom;

  private final float[] range = new float[SIDE * SIDE];
  private final float[] x = new float[SIDE * SIDE];
  private final float[] y = new float[SIDE * SIDE];
  private final float[] certainty = new float[SIDE * SIDE];
  private int active;

  void clear() {
    Arrays.fill(cells, (byte) 0);
  }

  /** Takes one scan. Cells within {@code window} of the robot become the active ones. */
  void update(Situation now, Outline view, double window) {
    Pose pose = now.poseInMap();
    scrollTo(cellOf(pose.x()) - SIDE / 2, cellOf(pose.y()) - SIDE / 2);
    // Pose's rotation, written out: a sine and cosine per point would nearly double a step's time.
    double cos = Math.cos(pose.theta());
    double sin = Math.sin(pose.theta());
    raised.clear();
    Scan scan = now.scan();
    for (int beam = 0; beam < scan.size(); beam++) {
      if (scan.blocked(beam) && scan.range(beam) < WIDEST_WINDOW) {
        raise(
            index(
                cellOf(pose.x() + cos * scan.x(beam) - sin * scan.y(beam)),
                cellOf(pose.y() + sin * scan.x(beam) + cos * scan.y(beam))));
      }
    }
    active = 0;
    for (int row = bottom; row < bottom + SIDE; row++) {
      for (int column = left; column < left + SIDE; column++) {
        int cell = index(column, row);
        if (cells[cell] != 0) {
          double dx = (column + 0.5) * CELL - pose.x();
          double dy = (row + 0.5) * CELL - pose.y();
          review(cell, cos * dx + sin * dy, cos * dy - sin * dx, view, window);
        }
      }
    }
  }

  int size() {
    return active;
  }

  double x(int cell) {
    return x[cell];
  }

  double y(int cell) {
    return y[cell];
  }

  double range(int cell) {
    return range[cell];
  }

  double bearing(int cell) {
    return Angles.fastAtan2(y[cell], x[cell]);
  }

  /** From 0 to 1. */
  double certainty(int cell) {
    return certainty[cell];
  }

  /** Once a scan, so that certainty counts scans and not the laser's many beams. */
  private void raise(int cell) {
    if (!raised.get(cell)) {
      raised.set(cell);
      cells[cell] = (byte) Math.min(CERTAIN, cells[cell] + RAISE);
    }
  }

  private void review(int cell, double ahead, double beside, Outline view, double window) {
    double distance = Math.sqrt(ahead * ahead + beside * beside);
    if (!raised.get(cell) && view.sight(Angles.fastAtan2(beside, ahead)) > distance + CELL / 2) {
      cells[cell]--;
    }
    if (cells[cell] != 0 && distance < window) {
      x[active] = (float) ahead;
      y[active] = (float) beside;
      range[active] = (float) Math.max(distance, CELL / 2);
      certainty[active++] = (float) cells[cell] / CERTAIN;
    }
  }

  /** The array wraps round, so scrolling only empties the rows and columns that come into view. */
  private void scrollTo(int newLeft, int newBottom) {
    if (Math.abs((long) newLeft - left) >= SIDE || Math.abs((long) newBottom - bottom) >= SIDE) {
      clear();
    } else {
      for (int i = 0; i < SIDE; i++) {
        for (int column = Math.min(left, newLeft); column < Math.max(left, newLeft); column++) {
          cells[index(column, i)] = 0;
        }
        for (int row = Math.min(bottom, newBottom); row < Math.max(bottom, newBottom); row++) {
          cells[index(i, row)] = 0;
        }
      }
    }
    left = newLeft;
    bottom = newBottom;
  }

  private static int cellOf(double metres) {
    return (int) Math.floor(metres / CELL);
  }

  private static int index(int column, int row) {
    return (row & (SIDE - 1)) * SIDE + (column & (SIDE - 1));
  }
}
