package naonav.planners.geometry;

/** Angle arithmetic in radians. */
public final class Angles {
  private static final double TURN = 2 * Math.PI;

  private Angles() {}

  /** The same direction within -π..π. */
  public static double wrap(double angle) {
    return angle > -Math.PI && angle < Math.PI ? angle : angle - TURN * Math.rint(angle / TURN);
  }

  /**
   * {@link Math#atan2} to within 2e-6 rad, several times faster, for loops over a scan. A minimax
   * polynomial covers the first octant, and symmetry the rest.
   */
  public static double fastAtan2(double y, double x) {
    double ax = Math.abs(x);
    double ay = Math.abs(y);
    if (ax == 0 && ay == 0) {
      return 0;
    }
    double t = ay > ax ? ax / ay : ay / ax;
    double s = t * t;
    double angle =
        t
            * (0.99997726
                + s
                    * (-0.33262347
                        + s
                            * (0.19354346
                                + s * (-0.11643287 + s * (0.05265332 - s * 0.01172120)))));
    if (ay > ax) {
      angle = Math.PI / 2 - angle;
    }
    angle = x < 0 ? Math.PI - angle : angle;
    return y > 0 ? angle : y < 0 ? -angle : Math.copySign(angle, y);
  }
}
