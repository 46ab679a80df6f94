package naonav.planners.stride;

import java.util.Arrays;
import java.util.stream.IntStream;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;

/**
 * One thing that the sonars keep hearing, and what its ranges say of the stride.
 *
 * <p>A sonar gives no bearing. So every bearing in the cone is tried with every stride, for a
 * corner and for a flat face, level with the sonars and below them. Each such hypothesis keeps the
 * sums from which its misfit follows. It is also charged for being heard where it would lie outside
 * the cone, and for being missed where it would lie inside.
 */
final class Reflector {

  private static final int BEARINGS = 27;

  /** The widest that a cone may be to each side, sway included, in radians. */
  private static final double WIDEST_CONE = 0.66;

  /** How far below the sonars the top of a thing may be, in metres, and the odds of each. */
  private static final double[] DEPTHS = {0, 0.1, 0.17};

  private static final double[] DEPTH_ODDS = {1, 0.3, 0.2};

  /** The stride changes fastest, then the bearing, then the depth. Corners come before faces. */
  private static final int PER_DEPTH = BEARINGS * StrideGauge.SCALES;

  private static final int CORNERS = DEPTHS.length * PER_DEPTH;
  private static final int CELLS = 2 * CORNERS;

  private static final float[] STRIDES = new float[StrideGauge.SCALES];

  static {
    for (int i = 0; i < STRIDES.length; i++) {
      STRIDES[i] = (float) StrideGauge.scale(i);
    }
  }

  /** Readings in a row share their errors, so that this many count as one. */
  private static final double ALIKE = 2.5;

  /**
   * A hypothesis is dropped once it is so far above the least misfit, and more with each reading.
   */
  private static final double HOPELESS = 30;

  private static final double HOPELESS_EACH = 0.15;

  private static final Audibility CORNER = new Audibility(0.52, 0.05);
  private static final Audibility FACE = new Audibility(0.39, 0.075);

  /** What it costs to be heard, and to be missed, at each angle from a sonar's axis. */
  private static final class Audibility {
    private static final int STEPS = 200;

    /** Where a cone ends is the same for every reading, so each counts for only this share. */
    private static final double WEIGHT = 0.45;

    final float[] heard = new float[STEPS + 1];
    final float[] missed = new float[STEPS + 1];

    /** Takes the angle at which half of all sonars hear a thing, and how blurred that edge is. */
    Audibility(double edge, double blur) {
      for (int i = 0; i <= STEPS; i++) {
        double chance = 1 / (1 + Math.exp((Math.acos((double) i / STEPS) - edge) / blur));
        heard[i] = (float) (-2 * WEIGHT * Math.log(chance));
        missed[i] = (float) (-2 * WEIGHT * Math.log(1 - 0.95 * chance));
      }
    }

    static int index(float cosine) {
      return cosine > 0 ? (int) (cosine * STEPS + 0.5f) : 0;
    }
  }

  private final Point origin;
  private final Point sensor;
  private final double[] cosines = new double[BEARINGS];
  private final double[] sines = new double[BEARINGS];

  /** How far off along the floor it was first heard, at each depth. */
  private final double[] firstDistances = new double[DEPTHS.length];

  /**
   * The hypotheses that are still weighed, in order. The arrays below run parallel to this one, so
   * that the loops over them are plain ones.
   */
  private final int[] live = IntStream.range(0, CELLS).toArray();

  private int liveCount = CELLS;

  /** For each: the weighted sums of its misses and their squares, and its charges. */
  private final float[] sums = new float[CELLS];

  private final float[] squares = new float[CELLS];
  private final float[] charges = new float[CELLS];

  /** For the latest reading: each one's miss, and the cosine of its angle from the axis. */
  private final float[] misses = new float[CELLS];

  private final float[] angles = new float[CELLS];

  private double weights;

  /** The place in those arrays of the one that fits best. */
  private int best;

  private int heard;
  private int denied;
  private double range;

  /** The metres that the robot had walked when it was last heard, and each sonar's count then. */
  double walked;

  final long[] lastPing = {Long.MIN_VALUE / 2, Long.MIN_VALUE / 2};

  Reflector(Pose body, Pose mount, double range) {
    this.range = range;

    origin = body.position();
    sensor = new Pose(0, 0, body.theta()).toOuter(mount.position());
    for (int i = 0; i < BEARINGS; i++) {
      double bearing = body.theta() + mount.theta() + WIDEST_CONE * (2.0 * i / (BEARINGS - 1) - 1);
      cosines[i] = Math.cos(bearing);
      sines[i] = Math.sin(bearing);
    }
    for (int i = 0; i < DEPTHS.length; i++) {
      firstDistances[i] = Math.sqrt(range * range - DEPTHS[i] * DEPTHS[i]);
    }
  }

  /** The range at which it was last expected. */
  double range() {
    return range;
  }

  /** Works out by how much each hypothesis misses a reading. */
  void compare(Pose body, Pose mount, double reading) {
    Point lever = new Pose(0, 0, body.theta()).toOuter(mount.position());
    double axisX = Math.cos(body.theta() + mount.theta());
    double axisY = Math.sin(body.theta() + mount.theta());
    double movedX = body.x() - origin.x();
    double movedY = body.y() - origin.y();
    double swungX = lever.x() - sensor.x();
    double swungY = lever.y() - sensor.y();
    for (int i = 0; i < liveCount; ) {
      // The strides of one place lie side by side, and differ only in how far the robot has come.
      int first = live[i] - live[i] % StrideGauge.SCALES;
      int depth = first % CORNERS / PER_DEPTH;
      int bearing = first % PER_DEPTH / StrideGauge.SCALES;
      double cos = cosines[bearing];
      double sin = sines[bearing];
      double corner = first < CORNERS ? 1 : 0;
      float alongAtRest = (float) (firstDistances[depth] - swungX * cos - swungY * sin);
      float alongMoved = (float) (movedX * cos + movedY * sin);
      float acrossAtRest = (float) (corner * (swungX * sin - swungY * cos));
      float acrossMoved = (float) (corner * (movedY * cos - movedX * sin));
      float axisAlong = (float) (axisX * cos + axisY * sin);
      float axisAcross = (float) (axisY * cos - axisX * sin);
      float drop = (float) (DEPTHS[depth] * DEPTHS[depth]);
      for (; i < liveCount && live[i] < first + StrideGauge.SCALES; i++) {
        float stride = STRIDES[live[i] - first];
        float along = alongAtRest - stride * alongMoved;
        float across = acrossAtRest - stride * acrossMoved;
        float distance = (float) Math.sqrt(along * along + across * across + drop);
        misses[i] = distance - (float) reading;
        angles[i] = (along * axisAlong + across * axisAcross) / distance;
      }
    }
    range = heard == 0 ? range : reading + bestMiss();
  }

  /** The best hypothesis' miss of the reading that was last compared, less its mean miss. */
  private double bestMiss() {
    return misses[best] - sums[best] / weights;
  }

  /** Whether that reading would raise the least misfit by less than a chi-square. */
  boolean fits(double sigma, double gate) {
    float weight = (float) (1 / (sigma * sigma));
    float share = (float) (1 / (weights + weight));
    float most = (float) (misfit(best) + gate);
    for (int i = 0; i < liveCount; i++) {
      // The first range is as noisy as any, so each hypothesis is granted its mean miss.
      float sum = sums[i] + weight * misses[i];
      float misfit = squares[i] + weight * misses[i] * misses[i] - sum * sum * share + charges[i];
      if (misfit < most && misfit + audibility(i).heard[Audibility.index(angles[i])] < most) {
        return true;
      }
    }
    return false;
  }

  /** Takes the reading that was last compared. */
  void accept(double sigma) {
    float weight = (float) (1 / (sigma * sigma));
    for (int i = 0; i < liveCount; i++) {
      sums[i] += weight * misses[i];
      squares[i] += weight * misses[i] * misses[i];
      charges[i] += audibility(i).heard[Audibility.index(angles[i])];
    }
    weights += weight;
    heard++;
    prune();
  }

  /**
   * Notes that the reading last compared is not of this. If it is longer, sound went past.
   *
   * @param expected whether that sonar has just heard it
   */
  void pass(double sigma, boolean expected) {
    if (bestMiss() < -2 * sigma) {
      denied += expected ? 1 : 0;
      for (int i = 0; i < liveCount; i++) {
        charges[i] += audibility(i).missed[Audibility.index(angles[i])];
      }
      prune();
    }
  }

  /** Drops the hopeless hypotheses. The comparison is spent, so its array holds the misfits. */
  private void prune() {
    float[] misfits = misses;
    float share = (float) (1 / weights);
    for (int i = 0; i < liveCount; i++) {
      misfits[i] = squares[i] - sums[i] * sums[i] * share + charges[i];
    }
    float least = misfits[best];
    for (int i = 0; i < liveCount; i++) {
      if (misfits[i] < least) {
        least = misfits[i];
        best = i;
      }
    }
    int bestCell = live[best];
    float worst = (float) (least + HOPELESS + HOPELESS_EACH * heard);
    int kept = 0;
    while (kept < liveCount && misfits[kept] < worst) {
      kept++;
    }
    for (int i = kept; i < liveCount; i++) {
      if (misfits[i] < worst) {
        live[kept] = live[i];
        sums[kept] = sums[i];
        squares[kept] = squares[i];
        charges[kept++] = charges[i];
      }
    }
    liveCount = kept;
    best = Arrays.binarySearch(live, 0, liveCount, bestCell);
  }

  private Audibility audibility(int i) {
    return live[i] < CORNERS ? CORNER : FACE;
  }

  private double misfit(int i) {
    return heard == 0 ? 0 : squares[i] - sums[i] * sums[i] / weights + charges[i];
  }

  int heard() {
    return heard;
  }

  /** Whether sound often went past it, as it does past the floor's echo, or no hypothesis fits. */
  boolean isDoubtful() {
    return denied > 3 + heard / 4 || misfit(best) > 6 + 1.5 * heard;
  }

  /** The likelihood of each stride, to a common factor. */
  double[] likelihood() {
    double[] likelihood = new double[StrideGauge.SCALES];
    for (int i = 0; i < liveCount; i++) {
      int cell = live[i];
      likelihood[cell % StrideGauge.SCALES] +=
          DEPTH_ODDS[cell % CORNERS / PER_DEPTH]
              * Math.exp((misfit(best) - misfit(i)) / (2 * ALIKE));
    }
    return likelihood;
  }
}
