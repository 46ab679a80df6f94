package naonav.planners.stride;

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
  private static final double[] STRIDE_OF =
      IntStream.range(0, CELLS)
          .mapToDouble(cell -> StrideGauge.scale(cell % StrideGauge.SCALES))
          .toArray();
  private static final int[] BEARING_OF =
      IntStream.range(0, CELLS).map(cell -> cell % PER_DEPTH / StrideGauge.SCALES).toArray();
  private static final int[] DEPTH_OF =
      IntStream.range(0, CELLS).map(cell -> cell % CORNERS / PER_DEPTH).toArray();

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

    static int index(double cosine) {
      return (int) (Math.max(0, Math.min(1, cosine)) * STEPS + 0.5);
    }
  }

  private final Point origin;
  private final Point sensor;
  private final double[] cosines = new double[BEARINGS];
  private final double[] sines = new double[BEARINGS];

  /** How far off along the floor it was first heard, at each depth. */
  private final double[] firstDistances = new double[DEPTHS.length];

  /** The hypotheses that are still weighed come first. */
  private final int[] live = IntStream.range(0, CELLS).toArray();

  private int liveCount = CELLS;

  /** For each hypothesis: the weighted sums of its misses and their squares, and its charges. */
  private final float[] sums = new float[CELLS];

  private final float[] squares = new float[CELLS];
  private final float[] charges = new float[CELLS];

  /** For the latest reading: each one's miss, and its angle from the axis. */
  private final float[] misses = new float[CELLS];

  private final short[] angles = new short[CELLS];

  private double weights;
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

  /** By how much a reading would raise the least misfit, as a chi-square. */
  double surprise(Pose body, Pose mount, double reading, double sigma) {
    Point lever = new Pose(0, 0, body.theta()).toOuter(mount.position());
    double axisX = Math.cos(body.theta() + mount.theta());
    double axisY = Math.sin(body.theta() + mount.theta());
    double weight = 1 / (sigma * sigma);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < liveCount; i++) {
      int cell = live[i];
      double scale = STRIDE_OF[cell];
      int bearing = BEARING_OF[cell];
      int depth = DEPTH_OF[cell];
      double x = scale * (body.x() - origin.x()) + lever.x() - sensor.x();
      double y = scale * (body.y() - origin.y()) + lever.y() - sensor.y();
      double toX = firstDistances[depth] * cosines[bearing] - x;
      double toY = firstDistances[depth] * sines[bearing] - y;
      if (cell >= CORNERS) {
        double square = toX * cosines[bearing] + toY * sines[bearing];
        toX = square * cosines[bearing];
        toY = square * sines[bearing];
      }
      double distance = Math.sqrt(toX * toX + toY * toY + DEPTHS[depth] * DEPTHS[depth]);
      misses[cell] = (float) (distance - reading);
      angles[cell] = (short) Audibility.index((toX * axisX + toY * axisY) / distance);
      double sum = sums[cell] + weight * misses[cell];
      // The first range is as noisy as any, so each hypothesis is granted its mean miss.
      least =
          Math.min(
              least,
              squares[cell]
                  + weight * misses[cell] * misses[cell]
                  - sum * sum / (weights + weight)
                  + charges[cell]
                  + audibility(cell).heard[angles[cell]]);
    }
    range = heard == 0 ? range : reading + misses[best] - sums[best] / weights;
    return least - misfit(best);
  }

  /** Takes the reading whose {@link #surprise} was last asked for. */
  void accept(double sigma) {
    double weight = 1 / (sigma * sigma);
    for (int i = 0; i < liveCount; i++) {
      int cell = live[i];
      sums[cell] += (float) (weight * misses[cell]);
      squares[cell] += (float) (weight * misses[cell] * misses[cell]);
      charges[cell] += audibility(cell).heard[angles[cell]];
    }
    weights += weight;
    heard++;

    prune();
  }

  /**
   * Notes that the reading last asked about is not of this. If it is longer, sound went past.
   *
   * @param expected whether that sonar has just heard it
   */
  void pass(double sigma, boolean expected) {
    if (misses[best] - sums[best] / weights < -2 * sigma) {
      denied += expected ? 1 : 0;
      for (int i = 0; i < liveCount; i++) {
        charges[live[i]] += audibility(live[i]).missed[angles[live[i]]];
      }
      prune();
    }
  }

  private void prune() {
    for (int i = 0; i < liveCount; i++) {
      best = misfit(live[i]) < misfit(best) ? live[i] : best;
    }
    double worst = misfit(best) + HOPELESS + HOPELESS_EACH * heard;
    int kept = 0;
    for (int i = 0; i < liveCount; i++) {
      if (misfit(live[i]) < worst) {
        live[kept++] = live[i];
      }
    }
    liveCount = kept;
  }

  private static Audibility audibility(int cell) {
    return cell < CORNERS ? CORNER : FACE;
  }

  private double misfit(int cell) {
    return heard == 0 ? 0 : squares[cell] - sums[cell] * sums[cell] / weights + charges[cell];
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
          DEPTH_ODDS[DEPTH_OF[cell]] * Math.exp((misfit(best) - misfit(cell)) / (2 * ALIKE));
    }
    return likelihood;
  }
}
