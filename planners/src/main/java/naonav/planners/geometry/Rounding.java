package naonav.planners.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * Rounding for loops over a scan or a grid. The quick compiler, which the service runs under, makes
 * two calls of each {@link Math#floor}.
 */
@API(status = INTERNAL)
public final class Rounding {
  private Rounding() {}

  /** The same as {@code (int) Math.floor(value)}. */
  public static int floor(double value) {
    int whole = (int) value;
    return value < whole && whole != Integer.MIN_VALUE ? whole - 1 : whole;
  }
}
