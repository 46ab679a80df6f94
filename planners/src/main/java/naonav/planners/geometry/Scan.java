package naonav.planners.geometry;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * Range beams from the robot's centre, in the robot's frame. A reusable buffer: whoever keeps one
 * past the call that handed it over must {@link #copy} it.
 *
 * <p>Each beam has an angular width, so that sums over a scan mean the same for 682 laser beams and
 * for two sonar cones. A beam that met nothing is kept, with the range up to which it looked.
 * Directions that no sensor covers have no beam.
 */
public final class Scan {
  /** What lies at the end of a beam. */
  public enum End {
    /** Nothing was met. */
    OPEN,
    /** A surface, at that very spot. */
    HIT,
    /** One slice of a sonar's arc: something is at this range, here or in another slice. */
    ECHO
  }

  /**
   * The obstacle range of a beam that met nothing. It is finite, so that arithmetic on it stays so.
   */
  public static final float NO_OBSTACLE = 1e6f;

  private static final int FIRST_CAPACITY = 768;
  private static final int SAMPLING = 8;

  private float[] directionX = new float[FIRST_CAPACITY];
  private float[] directionY = new float[FIRST_CAPACITY];
  private float[] ranges = new float[FIRST_CAPACITY];
  private float[] obstacles = new float[FIRST_CAPACITY];
  private float[] widths = new float[FIRST_CAPACITY];
  private boolean[] echoes = new boolean[FIRST_CAPACITY];
  private int size;

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  /** Adds a beam by its bearing. */
  public void add(double bearing, double range, double width, End end) {
    add(Math.cos(bearing), Math.sin(bearing), range, width, end);
  }

  /** Adds a beam by its unit direction. */
  public void add(double unitX, double unitY, double range, double width, End end) {
    if (size == ranges.length) {
      reserve(size + 1);
    }
    directionX[size] = (float) unitX;
    directionY[size] = (float) unitY;
    ranges[size] = (float) range;
    obstacles[size] = end == End.OPEN ? NO_OBSTACLE : (float) range;
    widths[size] = (float) width;
    echoes[size++] = end == End.ECHO;
  }

  /** Adds the beam that ends at a point. */
  public void addPoint(double x, double y, double width, End end) {
    double range = Math.sqrt(x * x + y * y);
    if (range == 0) {
      add(1, 0, 0, width, end);
    } else {
      double inverse = 1 / range;
      add(x * inverse, y * inverse, range, width, end);
    }
  }

  /** Adds the beams of {@code other} as they look from {@code viewpoint}, a pose in its frame. */
  public void addSeenFrom(Scan other, Pose viewpoint) {
    Frame frame = new Frame(viewpoint);
    for (int i = 0; i < other.size; i++) {
      double x = other.x(i);
      double y = other.y(i);
      addPoint(frame.localX(x, y), frame.localY(x, y), other.widths[i], other.end(i));
    }
  }

  /** Replaces the beams with those of {@code other}. */
  public void set(Scan other) {
    reserve(other.size);
    size = other.size;
    System.arraycopy(other.directionX, 0, directionX, 0, size);
    System.arraycopy(other.directionY, 0, directionY, 0, size);
    System.arraycopy(other.ranges, 0, ranges, 0, size);
    System.arraycopy(other.obstacles, 0, obstacles, 0, size);
    System.arraycopy(other.widths, 0, widths, 0, size);
    System.arraycopy(other.echoes, 0, echoes, 0, size);
  }

  public Scan copy() {
    Scan copy = new Scan();
    copy.set(this);
    return copy;
  }

  public double range(int beam) {
    return ranges[beam];
  }

  public double width(int beam) {
    return widths[beam];
  }

  public End end(int beam) {
    if (!blocked(beam)) {
      return End.OPEN;
    }
    return echoes[beam] ? End.ECHO : End.HIT;
  }

  /** Whether the beam ends on an obstacle: a hit or an echo. */
  public boolean blocked(int beam) {
    return obstacles[beam] < NO_OBSTACLE;
  }

  public double bearing(int beam) {
    return Angles.fastAtan2(directionY[beam], directionX[beam]);
  }

  public double directionX(int beam) {
    return directionX[beam];
  }

  public double directionY(int beam) {
    return directionY[beam];
  }

  /** How far ahead the beam ends. */
  public double x(int beam) {
    return directionX[beam] * ranges[beam];
  }

  /** How far to the left the beam ends. */
  public double y(int beam) {
    return directionY[beam] * ranges[beam];
  }

  /**
   * The buffer's own column, for loops that the JIT should vectorize. It is not to be changed or
   * kept.
   */
  public float[] directionXColumn() {
    return directionX;
  }

  /** See {@link #directionXColumn}. */
  public float[] directionYColumn() {
    return directionY;
  }

  /** See {@link #directionXColumn}. */
  public float[] rangeColumn() {
    return ranges;
  }

  /**
   * The ranges, with {@link #NO_OBSTACLE} for the beams that met nothing. See {@link
   * #directionXColumn}.
   */
  public float[] obstacleColumn() {
    return obstacles;
  }

  /** See {@link #directionXColumn}. */
  public float[] widthColumn() {
    return widths;
  }

  /**
   * How far a disc can slide from the origin along a unit direction before it touches an obstacle,
   * up to {@code limit}.
   */
  public double freeWay(double alongX, double alongY, double radius, double limit) {
    return slide(alongX, alongY, radius, limit, 1);
  }

  private double slide(double alongX, double alongY, double radius, double limit, int stride) {
    float unitX = (float) alongX;
    float unitY = (float) alongY;
    float halfWidth = (float) radius;
    double free = limit;
    float reach = (float) (limit + radius);
    // In locals, since the quick compiler would load each field again for every beam.
    float[] lengths = obstacles;
    float[] xs = directionX;
    float[] ys = directionY;
    for (int i = 0, beams = size; i < beams; i += stride) {
      float length = lengths[i];
      if (length >= reach) {
        continue;
      }
      float across = length * (ys[i] * unitX - xs[i] * unitY);
      if (across < halfWidth && across > -halfWidth) {
        double along = length * (xs[i] * unitX + ys[i] * unitY);
        double contact = along - Math.sqrt(halfWidth * halfWidth - across * across);
        if (along > 0 && contact < free) {
          free = contact;
          reach = (float) (free + radius);
        }
      }
    }
    return Math.max(0, free);
  }

  /** Whether {@link #freeWay} would reach its limit. */
  @API(status = INTERNAL)
  public boolean isFree(double alongX, double alongY, double radius, double limit) {
    // A thing in the way is met by many beams, so a few of them nearly always show it.
    return slide(alongX, alongY, radius, limit, SAMPLING) >= limit
        && freeWay(alongX, alongY, radius, limit) >= limit;
  }

  /** Whether some beam looks along a unit direction, to within 8°. */
  public boolean inView(double alongX, double alongY) {
    // The last beams may be a sonar's few wide ones; among a laser's, every eighth will do.
    for (int i = size - 1; i >= 0; i -= i < 64 || i > size - 24 ? 1 : 8) {
      if (directionX[i] * alongX + directionY[i] * alongY > 0.99) {
        return true;
      }
    }
    return false;
  }

  private void reserve(int beams) {
    if (beams > ranges.length) {
      int capacity = Math.max(beams, 2 * ranges.length);
      directionX = Arrays.copyOf(directionX, capacity);
      directionY = Arrays.copyOf(directionY, capacity);
      ranges = Arrays.copyOf(ranges, capacity);
      obstacles = Arrays.copyOf(obstacles, capacity);
      widths = Arrays.copyOf(widths, capacity);
      echoes = Arrays.copyOf(echoes, capacity);
    }
  }
}
