package naonav.planners.localize;

import naonav.planners.geometry.Scan;

/**
 * Short pieces of surface, each with its centre, the normal that faces the viewer, and how well
 * both are known. Fitting them averages the laser's noise and leaves a seventh as much to match. A
 * reusable buffer.
 */
final class Patches {
  private static final int X = 0;
  private static final int Y = 1;
  private static final int NORMAL_X = 2;
  private static final int NORMAL_Y = 3;
  private static final int VARIANCE = 4;
  private static final int TILT_VARIANCE = 5;
  private static final int LENGTH = 6;
  private static final int FIELDS = 7;

  /** No patch is known better than this, in metres and radians. */
  private static final double LEAST_ERROR = 0.004;

  private static final double LEAST_TILT = 0.03;

  private static final int LEAST_BEAMS = 3;

  /**
   * A rough patch is cut differently from each viewpoint, so its thickness counts this many times
   * as error.
   */
  private static final double ROUGHNESS = 2;

  /** On one surface, hits are at most this many times as far apart as on a wall seen squarely. */
  private static final double GRAZING = 8;

  /** A post is at most so many metres wide, with so many free behind it to both sides. */
  private static final double WIDEST_POST = 0.32;

  private static final double FREE_BEHIND = 0.3;

  /** A post counts as this many metres of wall each way, so two are enough to show a motion. */
  private static final double POST_WEIGHT = 0.26;

  private final float[] values;
  private int size;
  private int way = -1;

  Patches(int capacity) {
    values = new float[FIELDS * capacity];
  }

  int size() {
    return size;
  }

  double x(int patch) {
    return values[FIELDS * patch + X];
  }

  double y(int patch) {
    return values[FIELDS * patch + Y];
  }

  double normalX(int patch) {
    return values[FIELDS * patch + NORMAL_X];
  }

  double normalY(int patch) {
    return values[FIELDS * patch + NORMAL_Y];
  }

  /** The variance of its place along its normal. */
  double variance(int patch) {
    return values[FIELDS * patch + VARIANCE];
  }

  /** The variance of its normal's angle. */
  double tiltVariance(int patch) {
    return values[FIELDS * patch + TILT_VARIANCE];
  }

  double length(int patch) {
    return values[FIELDS * patch + LENGTH];
  }

  void copy(int patch, Patches from, int source) {
    System.arraycopy(from.values, FIELDS * source, values, FIELDS * patch, FIELDS);
  }

  /** Becomes one of some other patches. */
  void become(Patches from, int source) {
    size = 1;
    copy(0, from, source);
  }

  /** Makes a patch a smooth one that is parallel to that of {@code like}, at another place. */
  void set(int patch, Patches like, double x, double y, double variance) {
    copy(patch, like, patch);
    locate(patch, x, y, like.normalX(patch), like.normalY(patch));
    values[FIELDS * patch + VARIANCE] = (float) variance;
  }

  /**
   * Becomes the patches of a scan whose beams are in order of bearing. The scans are cut from the
   * right and from the left in turn: always cutting one way makes the heading drift that way.
   */
  void fit(Scan scan) {
    fit(scan, false);
  }

  /**
   * The same, where a thin thing that stands free becomes two patches that cross at its centre. It
   * then holds a pose both ways, which its short face could not.
   */
  void fitWithPosts(Scan scan) {
    fit(scan, true);
  }

  private void fit(Scan scan, boolean posts) {
    size = 0;
    way = -way;
    int first = way > 0 ? 0 : scan.size() - 1;
    while (first >= 0 && first < scan.size() && FIELDS * size < values.length) {
      int onPost = posts && FIELDS * (size + 1) < values.length ? beamsOnPost(scan, first) : 0;
      int count = onPost > 0 ? onPost : beamsInPatch(scan, first);
      if (onPost > 0) {
        fitPost(scan, first, first + way * (count - 1));
      } else if (count >= LEAST_BEAMS) {
        fit(scan, way > 0 ? first : first - count + 1, count);
      }
      first += way * count;
    }
  }

  /** Becomes at most so many, evenly picked, of the first {@code count} of some patches. */
  void thin(Patches from, int count, int most) {
    size = Math.min(most, count);
    for (int i = 0; i < size; i++) {
      copy(i, from, i * count / size);
    }
  }

  /** Becomes the patches of {@code seen}, carried out of the frame of a pose. */
  void place(Patches seen, double x, double y, double theta) {
    double cos = Math.cos(theta);
    double sin = Math.sin(theta);
    size = seen.size;
    System.arraycopy(seen.values, 0, values, 0, FIELDS * size);
    for (int i = 0; i < size; i++) {
      locate(
          i,
          x + cos * seen.x(i) - sin * seen.y(i),
          y + sin * seen.x(i) + cos * seen.y(i),
          cos * seen.normalX(i) - sin * seen.normalY(i),
          sin * seen.normalX(i) + cos * seen.normalY(i));
    }
  }

  private void locate(int patch, double x, double y, double normalX, double normalY) {
    values[FIELDS * patch + X] = (float) x;
    values[FIELDS * patch + Y] = (float) y;
    values[FIELDS * patch + NORMAL_X] = (float) normalX;
    values[FIELDS * patch + NORMAL_Y] = (float) normalY;
  }

  /** A patch ends at a jump in the surface, or at a length that grows with the noise. */
  private int beamsInPatch(Scan scan, int first) {
    if (scan.end(first) != Scan.End.HIT) {
      return 1;
    }
    double length = 0.12 + 0.03 * scan.range(first);
    double jump = 0.05 + GRAZING * scan.width(first) * scan.range(first);
    int count = 1;
    for (int next = first + way; next >= 0 && next < scan.size(); next += way) {
      if (scan.end(next) != Scan.End.HIT
          || squaredGap(scan, next - way, next) >= jump * jump
          || (count >= LEAST_BEAMS && squaredGap(scan, first, next - way) >= length * length)) {
        break;
      }
      count++;
    }
    return count;
  }

  /** How many beams from this one on meet a post; 0 if it is not the first on one. */
  private int beamsOnPost(Scan scan, int first) {
    if (scan.end(first) != Scan.End.HIT || !passes(scan, first - way, first)) {
      return 0;
    }
    for (int last = first; last + way >= 0 && last + way < scan.size(); last += way) {
      if (scan.end(last) != Scan.End.HIT
          || squaredGap(scan, first, last) > WIDEST_POST * WIDEST_POST) {
        return 0;
      }
      if (passes(scan, last + way, last)) {
        return Math.abs(last - first) + 1;
      }
    }
    return 0;
  }

  /** Whether a beam runs right beside another, and well past its end. */
  private static boolean passes(Scan scan, int beam, int beside) {
    if (beam < 0 || beam >= scan.size() || scan.range(beam) < scan.range(beside) + FREE_BEHIND) {
      return false;
    }
    double across = scan.x(beam) * scan.y(beside) - scan.y(beam) * scan.x(beside);
    return Math.abs(across) < 2.5 * scan.width(beside) * scan.range(beam) * scan.range(beside);
  }

  private void fitPost(Scan scan, int first, int last) {
    int count = Math.abs(last - first) + 1;
    double range = 0;
    for (int i = 0; i < count; i++) {
      range += scan.range(first + way * i) / count;
    }
    double bearing =
        Math.atan2(
            scan.y(first) / scan.range(first) + scan.y(last) / scan.range(last),
            scan.x(first) / scan.range(first) + scan.x(last) / scan.range(last));
    double spacing = scan.width(first) * range;
    double width = count * spacing;
    // The face of a round post lies, on average, this share of its width before its centre.
    double centre = range + Math.PI / 8 * width;
    double shape = LEAST_ERROR * LEAST_ERROR + 0.01 * width * width + spacing * spacing / 12;
    double cos = Math.cos(bearing);
    double sin = Math.sin(bearing);
    for (boolean facing : new boolean[] {true, false}) {
      locate(size, centre * cos, centre * sin, facing ? -cos : -sin, facing ? -sin : cos);
      values[FIELDS * size + VARIANCE] =
          (float) (shape + (facing ? 1e-4 * Math.max(1, range * range) / count : 0));
      values[FIELDS * size + TILT_VARIANCE] = (float) (LEAST_TILT * LEAST_TILT);
      values[FIELDS * size + LENGTH] = (float) POST_WEIGHT;
      size++;
    }
  }

  private static double squaredGap(Scan scan, int one, int other) {
    double dx = scan.x(other) - scan.x(one);
    double dy = scan.y(other) - scan.y(one);
    return dx * dx + dy * dy;
  }

  /** Fits a line by the principal axes of the points. */
  private void fit(Scan scan, int first, int count) {
    double x = 0;
    double y = 0;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int beam = first; beam < first + count; beam++) {
      x += scan.x(beam);
      y += scan.y(beam);
      xx += scan.x(beam) * scan.x(beam);
      xy += scan.x(beam) * scan.y(beam);
      yy += scan.y(beam) * scan.y(beam);
    }
    x /= count;
    y /= count;
    // Noise lies along the beams, and would tilt the line their way. As much again across them
    // makes it round.
    double squaredRange = x * x + y * y + 1e-9;
    double noise = 1e-4 * Math.max(1, squaredRange);
    xx = xx / count - x * x + noise * y * y / squaredRange;
    xy = xy / count - x * y - noise * x * y / squaredRange;
    yy = yy / count - y * y + noise * x * x / squaredRange;
    double spread = Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy) + 1e-12;
    double thickness = (xx + yy - spread) / 2;
    double normalX = xx > yy ? xy : thickness - yy;
    double normalY = xx > yy ? thickness - xx : xy;
    double toUnit =
        -Math.copySign(1, normalX * x + normalY * y)
            / Math.sqrt(normalX * normalX + normalY * normalY + 1e-30);
    double error = noise / count + ROUGHNESS * Math.max(0, thickness - noise);
    locate(size, x, y, normalX * toUnit, normalY * toUnit);
    values[FIELDS * size + VARIANCE] = (float) (LEAST_ERROR * LEAST_ERROR + error);
    values[FIELDS * size + TILT_VARIANCE] =
        (float) Math.min(0.5, LEAST_TILT * LEAST_TILT + error / spread);
    values[FIELDS * size + LENGTH] = (float) Math.sqrt(12 * spread);
    size++;
  }
}
