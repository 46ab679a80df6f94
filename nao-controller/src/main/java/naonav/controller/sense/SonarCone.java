package naonav.controller.sense;

import naonav.controller.settings.SenseSettings;
import naonav.planners.geometry.Scan;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;

/** One sonar as a cone on the robot: where it looks, and the beams that its range stands for. */
final class SonarCone {
  /** The pose of each side's sonar frame in the V4 and V5 models. */
  private static final double X = 0.0056;

  private static final double Y = 0.0192;
  private static final double YAW = Math.toRadians(22.5);
  private static final double HALF_ANGLE = Math.toRadians(30);
  private static final int SLICES = 8;

  /** At or below this a sonar only says that something is there, and it may be nearer. */
  private static final double SHORTEST = 0.25;

  /** Filtering lags, so the laser may show an echo's cause a little outside the cone. */
  private static final double COS_WIDENED = Math.cos(HALF_ANGLE + 0.25);

  private static final double COS_NARROWED = Math.cos(HALF_ANGLE - 0.05);
  private static final double AGREEMENT = 0.1;

  private final SonarFilter filter = new SonarFilter();
  private final double y;
  private final double axisX;
  private final double axisY;
  private final double[] sliceX = new double[SLICES];
  private final double[] sliceY = new double[SLICES];
  private double farthest;
  private double floorFrom;
  private double floorTo;
  private double touching;

  /** The left cone for a side of 1, the right for -1. */
  SonarCone(int side) {
    y = side * Y;
    axisX = Math.cos(side * YAW);
    axisY = Math.sin(side * YAW);
    for (int i = 0; i < SLICES; i++) {
      // The outer slices lie on the cone's edges, where a wall beside the robot echoes from.
      double bearing = side * YAW + HALF_ANGLE * (2.0 * i / (SLICES - 1) - 1);
      sliceX[i] = Math.cos(bearing);
      sliceY[i] = Math.sin(bearing);
    }
  }

  void configure(Settings settings) {
    farthest = settings.get(SenseSettings.SONAR_RANGE);
    double[] floor = settings.numbers(SenseSettings.SONAR_FLOOR);
    floorFrom = floor[0];
    floorTo = floor[1];
    touching = Math.min(SHORTEST, settings.get(Body.RADIUS) + settings.get(Body.MARGIN) / 2);
  }

  SonarFilter filter() {
    return filter;
  }

  boolean works() {
    return !Double.isNaN(filter.range());
  }

  /** Whether it meets an obstacle, as opposed to nothing or perhaps the floor. */
  boolean echoes() {
    double range = filter.range();
    return range < farthest && !(range >= floorFrom && range <= floorTo);
  }

  boolean echoesClose() {
    return echoes() && filter.range() < floorFrom;
  }

  /** Whether a laser hit accounts for the echo, which then adds nothing but vagueness. */
  boolean explainedBy(Scan laser) {
    double within = filter.range() + AGREEMENT;
    for (int i = 0; i < laser.size(); i++) {
      if (laser.range(i) < within
          && laser.blocked(i)
          && laser.directionX(i) * axisX + laser.directionY(i) * axisY > COS_WIDENED) {
        return true;
      }
    }
    return false;
  }

  /** Whether the cone shows a point in the robot's frame to be free. */
  boolean clears(double pointX, double pointY) {
    double dx = pointX - X;
    double dy = pointY - y;
    double distance = Math.sqrt(dx * dx + dy * dy);
    return filter.range() > SHORTEST
        && distance < filter.range() - 0.03
        && dx * axisX + dy * axisY > COS_NARROWED * distance;
  }

  /** Adds the cone's slices, but for echoes where the other cone shows that nothing is. */
  void addTo(Scan out, SonarCone other) {
    if (!works()) {
      return;
    }
    double range = filter.range() <= SHORTEST ? touching : Math.min(farthest, filter.range());
    boolean echo = echoes();
    for (int i = 0; i < SLICES; i++) {
      double endX = X + range * sliceX[i];
      double endY = y + range * sliceY[i];
      if (!echo || !other.clears(endX, endY)) {
        out.addPoint(
            endX, endY, 2 * HALF_ANGLE / (SLICES - 1), echo ? Scan.End.ECHO : Scan.End.OPEN);
      }
    }
  }
}
