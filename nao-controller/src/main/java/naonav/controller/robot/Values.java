package naonav.controller.robot;

import java.util.List;
import naonav.controller.tick.LaserSweep;
import naonav.qi.Nothing;
import naonav.qi.NumberTable;
import org.jspecify.annotations.Nullable;

/** Reads NAOqi's dynamic values, any of which may be void or of another type than expected. */
public final class Values {
  private Values() {}

  /** A finite number or a boolean as a number; anything else is NaN. */
  public static double number(Object value) {
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return number.doubleValue();
    }
    if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    return Double.NaN;
  }

  /** The item of a list, or void. */
  public static Object item(Object list, int index) {
    return list instanceof List<?> items && index < items.size() ? items.get(index) : Nothing.VOID;
  }

  /**
   * Battery charge from 0 to 1. The manual calls the key a percentage, and its scale is not
   * certain.
   */
  public static double charge(Object value) {
    double charge = number(value);
    return charge > 1 ? charge / 100 : charge;
  }

  /**
   * ALLaser's table as a sweep, or null if it is no table. Rows are [mm, angle, x, y], packed at
   * the front and padded with zeros, so only a row's angle tells which step it is.
   */
  public static @Nullable LaserSweep sweep(Object table) {
    if (!(table instanceof List<?> rows) || rows.isEmpty()) {
      return null;
    }
    NumberTable packed =
        table instanceof NumberTable numbers && numbers.columns() >= 2 ? numbers : null;
    short[] millimetres = new short[LaserSweep.BEAMS];
    for (int row = 0, count = rows.size(); row < count; row++) {
      double range = packed != null ? packed.number(row, 0) : number(item(rows.get(row), 0));
      double angle = packed != null ? packed.number(row, 1) : number(item(rows.get(row), 1));
      // Half a step more, so that the cast rounds to the nearest.
      double beam =
          angle * (1 / LaserSweep.STEP_ANGLE)
              + (LaserSweep.AHEAD_STEP - LaserSweep.FIRST_STEP + 0.5);
      if (range >= 20 && range <= Short.MAX_VALUE && beam >= 0 && beam < LaserSweep.BEAMS) {
        millimetres[(int) beam] = (short) range;
      }
    }
    return new LaserSweep(millimetres);
  }
}
