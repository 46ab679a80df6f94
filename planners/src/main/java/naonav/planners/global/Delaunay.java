package naonav.planners.global;

import java.util.Arrays;

/**
 * The Delaunay triangulation of distinct points of a grid, by insertion and flips, within a frame
 * that is one cell wider than the grid. Its tests are exact.
 *
 * <p>It is all in arrays. JTS makes a dozen objects of each point, and on a large map their cache
 * misses and collections grow faster than the triangulation's own work.
 *
 * <p>Triangle t has the sides 3t, 3t + 1 and 3t + 2, counter-clockwise.
 */
final class Delaunay {
  static final int NONE = -1;

  /** A determinant below this fits a long, and one above it has the right sign as a double. */
  private static final double FITS = 0x1p60;

  private final int[] xs;
  private final int[] ys;

  /** For each side: the point that it starts from, and the same side in the triangle beyond it. */
  private final int[] starts;

  private final int[] twins;
  private int points;
  private int triangles;
  private int[] unchecked = new int[64];

  /** An empty frame round a grid of under 2²⁴ cells each way, with room for so many points. */
  Delaunay(int width, int height, int room) {
    xs = new int[room + 4];
    ys = new int[room + 4];
    starts = new int[3 * (2 * room + 2)];
    twins = new int[starts.length];
    point(-1, -1);
    point(width + 1, -1);
    point(width + 1, height + 1);
    point(-1, height + 1);
    Arrays.fill(twins, 0, 6, NONE);
    set(triangles++, 0, 1, 2);
    set(triangles++, 0, 2, 3);
    link(2, 3);
  }

  /** Adds a point. It is quick if the point lies near the one before. */
  void add(int x, int y) {
    int point = point(x, y);
    int first = locate(point);
    int second = triangles++;
    int third = triangles++;
    int a = starts[3 * first];
    int b = starts[3 * first + 1];
    int c = starts[3 * first + 2];
    link(3 * second, twins[3 * first + 1]);
    link(3 * third, twins[3 * first + 2]);
    // A point on a side makes one of these flat, and that one is flipped away at once.
    set(first, a, b, point);
    set(second, b, c, point);
    set(third, c, a, point);
    link(3 * first + 1, 3 * second + 2);
    link(3 * second + 1, 3 * third + 2);
    link(3 * third + 1, 3 * first + 2);
    int count = 0;
    unchecked[count++] = first;
    unchecked[count++] = second;
    unchecked[count++] = third;
    while (count > 0) {
      int other = flip(unchecked[count - 1]);
      if (other == NONE) {
        count--;
      } else {
        unchecked = count < unchecked.length ? unchecked : Arrays.copyOf(unchecked, 2 * count);
        unchecked[count++] = other;
      }
    }
  }

  int triangles() {
    return triangles;
  }

  /** The place of a triangle's corner 0, 1 or 2. */
  int x(int triangle, int corner) {
    return xs[starts[3 * triangle + corner]];
  }

  int y(int triangle, int corner) {
    return ys[starts[3 * triangle + corner]];
  }

  /** The triangle beyond the side that starts at a corner, or {@link #NONE} at the frame. */
  int neighbour(int triangle, int corner) {
    int twin = twins[3 * triangle + corner];
    return twin == NONE ? NONE : twin / 3;
  }

  /** Walks from the newest triangle to one that holds a point. */
  private int locate(int point) {
    int triangle = triangles - 1;
    for (int side = sideFacing(triangle, point); side != NONE; side = sideFacing(triangle, point)) {
      triangle = twins[side] / 3;
    }
    return triangle;
  }

  /**
   * The first side of a triangle that has a point beyond it, or {@link #NONE} if it holds the
   * point.
   */
  private int sideFacing(int triangle, int point) {
    for (int side = 3 * triangle; side < 3 * triangle + 3; side++) {
      int from = starts[side];
      int to = starts[next(side)];
      if ((long) (xs[to] - xs[from]) * (ys[point] - ys[from])
          < (long) (ys[to] - ys[from]) * (xs[point] - xs[from])) {
        return side;
      }
    }
    return NONE;
  }

  /**
   * Flips the first side of a triangle whose last corner is the new point, if it is no Delaunay
   * edge, and gives the other triangle. Both then have the new point as their last corner.
   */
  private int flip(int triangle) {
    int side = 3 * triangle;
    int twin = twins[side];
    if (twin == NONE) {
      return NONE;
    }
    int a = starts[side];
    int b = starts[side + 1];
    int point = starts[side + 2];
    int beyond = starts[next(next(twin))];
    if (!inCircle(a, b, point, beyond)) {
      return NONE;
    }
    int other = twin / 3;
    int fromA = twins[next(twin)];
    int toB = twins[next(next(twin))];
    link(3 * other + 1, twins[side + 1]);
    link(3 * other, toB);
    link(side, fromA);
    link(side + 1, 3 * other + 2);
    set(triangle, a, beyond, point);
    set(other, beyond, b, point);
    return other;
  }

  private boolean inCircle(int a, int b, int c, int point) {
    long ax = (long) xs[a] - xs[point];
    long ay = (long) ys[a] - ys[point];
    long bx = (long) xs[b] - xs[point];
    long by = (long) ys[b] - ys[point];
    long cx = (long) xs[c] - xs[point];
    long cy = (long) ys[c] - ys[point];
    long liftA = ax * ax + ay * ay;
    long liftB = bx * bx + by * by;
    long liftC = cx * cx + cy * cy;
    long areaA = bx * cy - by * cx;
    long areaB = cx * ay - cy * ax;
    long areaC = ax * by - ay * bx;
    double rough = (double) liftA * areaA + (double) liftB * areaB + (double) liftC * areaC;
    // The products may overflow, and their sum is right all the same.
    return Math.abs(rough) > FITS ? rough > 0 : liftA * areaA + liftB * areaB + liftC * areaC > 0;
  }

  private int point(int x, int y) {
    xs[points] = x;
    ys[points] = y;
    return points++;
  }

  private void set(int triangle, int a, int b, int c) {
    starts[3 * triangle] = a;
    starts[3 * triangle + 1] = b;
    starts[3 * triangle + 2] = c;
  }

  private void link(int side, int twin) {
    twins[side] = twin;
    if (twin != NONE) {
      twins[twin] = side;
    }
  }

  private static int next(int side) {
    return side % 3 == 2 ? side - 2 : side + 1;
  }
}
