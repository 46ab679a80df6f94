package naonav.planners.local.reflex;

import java.util.Arrays;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.local.Situation;

/**
 * The nearest obstacle in each 2° sector round the robot, as points in its frame in
 * counter-clockwise order. It makes any mix of beams look alike, and thins 682 to at most 180.
 *
 * <p>The classic methods assume a sensor that looks all round. Ours has a blind side, so close
 * points stay in the outline until their sector is seen again.
 */
public final class Outline {
  public static final int SECTORS = 180;

  /** The hand on which an obstacle is kept, as the sign of its bearing. */
  public static final int LEFT = 1;

  public static final int RIGHT = -1;

  private static final double SECTOR = 2 * Math.PI / SECTORS;
  private static final double MEMORY_RANGE = 2.6;
  private static final double MEMORY_SECONDS = 60;

  /** A thin leg, or a panel seen edge on, slips between the beams for a moment. */
  private static final double BLINK_SECONDS = 1;

  private static final double BLINK_DEPTH = 0.1;
  private static final double NOTHING = Double.POSITIVE_INFINITY;

  private final double[] hit = new double[SECTORS];
  private final double[] seen = new double[SECTORS];
  private final double[] sectorRange = new double[SECTORS];
  private final double[] sectorX = new double[SECTORS];
  private final double[] sectorY = new double[SECTORS];
  private final double[] sectorTime = new double[SECTORS];

  private final double[] x = new double[SECTORS];
  private final double[] y = new double[SECTORS];
  private final double[] range = new double[SECTORS];
  private final double[] bearing = new double[SECTORS];
  private final double[] sensedAt = new double[SECTORS];
  private int size;
  private Pose poseInMap = Pose.ORIGIN;

  /** Forgets the remembered points. */
  public void clear() {
    size = 0;
  }

  public void update(Situation now) {
    Arrays.fill(hit, NOTHING);
    Arrays.fill(seen, 0);
    Arrays.fill(sectorRange, NOTHING);
    for (int beam = 0; beam < now.scan().size(); beam++) {
      take(now.scan(), beam, now.time());
    }
    recall(poseInMap.relativeTo(now.poseInMap()), now.time());
    poseInMap = now.poseInMap();
    size = 0;
    for (int sector = 0; sector < SECTORS; sector++) {
      if (sectorRange[sector] < NOTHING) {
        x[size] = sectorX[sector];
        y[size] = sectorY[sector];
        range[size] = sectorRange[sector];
        bearing[size] = Angles.fastAtan2(y[size], x[size]);
        sensedAt[size++] = sectorTime[sector];
      }
    }
  }

  public int size() {
    return size;
  }

  public double x(int point) {
    return x[point];
  }

  public double y(int point) {
    return y[point];
  }

  public double range(int point) {
    return range[point];
  }

  public double bearing(int point) {
    return bearing[point];
  }

  public Point point(int point) {
    return new Point(x[point], y[point]);
  }

  /** The point {@code steps} further counter-clockwise. */
  public int after(int point, int steps) {
    return Math.floorMod(point + steps, size);
  }

  /** The point nearest to a place, or -1 if there is none. */
  public int nearestTo(Point place) {
    int nearest = -1;
    double least = NOTHING;
    for (int i = 0; i < size; i++) {
      double squared = squaredDistance(i, place.x(), place.y());
      if (squared < least) {
        least = squared;
        nearest = i;
      }
    }
    return nearest;
  }

  /** How far the sensors now see, unhindered, in and just beside a direction; 0 if not at all. */
  public double sight(double direction) {
    int sector = sectorOf(direction);
    double beside = Math.min(hit[(sector + 1) % SECTORS], hit[(sector + SECTORS - 1) % SECTORS]);
    return Math.min(seen[sector], Math.min(hit[sector], beside));
  }

  /** How far a disc can slide in a direction before it touches a point; infinite if for ever. */
  public double freeDistance(double direction, double radius) {
    // Pose's rotation, written out: with a sine and cosine per point a step takes half as long
    // again.
    double cos = Math.cos(direction);
    double sin = Math.sin(direction);
    double free = NOTHING;
    for (int i = 0; i < size; i++) {
      double along = x[i] * cos + y[i] * sin;
      double across = y[i] * cos - x[i] * sin;
      if (along > 0 && Math.abs(across) < radius) {
        free = Math.min(free, along - Math.sqrt(radius * radius - across * across));
      }
    }
    return Math.max(0, free);
  }

  /** The point that a disc sliding in a direction touches first, or -1. */
  public int blocker(double direction, double radius) {
    double free = freeDistance(direction, radius);
    return free == NOTHING
        ? -1
        : nearestTo(new Point(free * Math.cos(direction), free * Math.sin(direction)));
  }

  /**
   * The next point of the same object, going counter-clockwise ({@code way} = 1) or clockwise (-1),
   * or -1 where the object ends. Points closer than {@code gap} are one object, whatever shows
   * between them; points beyond {@code reach} do not count.
   */
  public int neighbour(int point, int way, double gap, double reach) {
    double widest = range[point] > gap ? 1.6 * gap / range[point] : Math.PI;
    for (int step = 1; step < size; step++) {
      int other = after(point, way * step);
      double turned = way * (bearing[other] - bearing[point]);
      if ((turned < -SECTOR ? turned + 2 * Math.PI : turned) > widest) {
        break;
      }
      if (range[other] <= reach && squaredDistance(other, x[point], y[point]) < gap * gap) {
        return other;
      }
    }
    return -1;
  }

  private double squaredDistance(int point, double toX, double toY) {
    double dx = x[point] - toX;
    double dy = y[point] - toY;
    return dx * dx + dy * dy;
  }

  private void take(Scan scan, int beam, double time) {
    double centre = scan.bearing(beam);
    double distance = scan.range(beam);
    // A wide beam is an arc, with a point in each sector that it crosses.
    int spread = (int) Math.min(SECTORS / 4.0, scan.width(beam) / (2 * SECTOR) + 0.25);
    for (int step = -spread; step <= spread; step++) {
      double direction = centre + step * SECTOR;
      int sector = sectorOf(direction);
      seen[sector] = Math.max(seen[sector], distance);
      if (scan.blocked(beam) && distance < hit[sector]) {
        hit[sector] = distance;
        sectorRange[sector] = distance;
        sectorX[sector] = step == 0 ? scan.x(beam) : distance * Math.cos(direction);
        sectorY[sector] = step == 0 ? scan.y(beam) : distance * Math.sin(direction);
        sectorTime[sector] = time;
      }
    }
  }

  private void recall(Pose before, double time) {
    // Written out for speed, as in freeDistance.
    double cos = Math.cos(before.theta());
    double sin = Math.sin(before.theta());
    for (int i = 0; i < size; i++) {
      double nowX = before.x() + cos * x[i] - sin * y[i];
      double nowY = before.y() + sin * x[i] + cos * y[i];
      double distance = Math.sqrt(nowX * nowX + nowY * nowY);
      if (distance < MEMORY_RANGE && time - sensedAt[i] < MEMORY_SECONDS) {
        int sector = sectorOf(Angles.fastAtan2(nowY, nowX));
        boolean blinked =
            time - sensedAt[i] < BLINK_SECONDS
                && distance < 1
                && distance < hit[sector] - BLINK_DEPTH;
        if ((seen[sector] == 0 || blinked) && distance < sectorRange[sector]) {
          sectorRange[sector] = distance;
          sectorX[sector] = nowX;
          sectorY[sector] = nowY;
          sectorTime[sector] = sensedAt[i];
        }
      }
    }
  }

  private static int sectorOf(double direction) {
    return Math.floorMod((int) Math.floor(direction / SECTOR), SECTORS);
  }
}
