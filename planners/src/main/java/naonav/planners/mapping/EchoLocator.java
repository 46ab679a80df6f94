package naonav.planners.mapping;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Pose;

/**
 * Tells where on its arc an echo came from, by the views before it. The range of a thing off to one
 * side falls more slowly than the robot walks, and a turn shows the bearings at which a cone loses
 * it. So the echoes of a door's posts stay out of the door.
 *
 * <p>Each point of the arc is tried as a corner, which echoes anywhere in a cone, and as a smooth
 * face, which echoes only square on, and from wherever it is nearest.
 */
final class EchoLocator {
  /** The points tried along an arc. */
  static final int POINTS = 21;

  private static final int KEPT = 260;

  /** Odometry holds views together only for so many seconds. */
  private static final double LASTS = 45;

  /** A cone that ends between these ranges ended on something, if only on the floor. */
  private static final double DOUBTED_FROM = 0.36;

  private static final double DOUBTED_TO = 0.79;

  /** A view bears a point out within this many metres, and denies it from twice as far beyond. */
  private static final double AGREES = 0.02;

  private static final int DENIAL = 2;

  /** A place counts as inside a cone only where that reaches so many metres under its axis. */
  private static final double LEAST_DEPTH = 0.07;

  /**
   * The cosines of the angles within which a thing may be in a cone, and a face is surely heard.
   */
  private static final double IN_CONE = Math.cos(0.58);

  private static final double SQUARE = Math.cos(0.35);

  /** How far under the sonars a source may end, in metres, and what sway adds to a cone's reach. */
  private static final double[] DEPTHS = {0, 0.09, SonarModel.DEEPEST};

  private static final double SWAY = 0.04;

  /** Points count as the source whose score is within this share of the best, or this much. */
  private static final double SHARE = 0.15;

  private static final double SLACK = 1.5;

  private record View(double time, Frame sensor, double range, boolean echo) {}

  private final Deque<View> views = new ArrayDeque<>();
  private final int[] corner = new int[DEPTHS.length];
  private final int[] face = new int[DEPTHS.length];
  private final int[] scores = new int[POINTS];
  private double enough;

  void note(double time, Pose sensor, Cone cone) {
    while (!views.isEmpty() && (views.size() == KEPT || time - views.getFirst().time > LASTS)) {
      views.removeFirst();
    }
    // An echo that was too doubtful to mark still bears out one that is.
    boolean echo =
        cone.echo() == Cone.Echo.HEARD
            || (cone.range() > DOUBTED_FROM && cone.range() < DOUBTED_TO);
    views.addLast(new View(time, new Frame(sensor), cone.range(), echo));
  }

  void clear() {
    views.clear();
  }

  /** The direction of a point of the arc. */
  static double bearing(Pose sensor, Cone cone, int point) {
    return sensor.theta() + cone.halfAngle() * (2.0 * point / (POINTS - 1) - 1);
  }

  /** The most metres by which a source at a point of the arc can lie under the sonar. */
  static double depth(Cone cone, int point) {
    double off = bearing(Pose.ORIGIN, cone, point);
    double heard =
        SonarSilence.depthHeard(cone.range() * Math.cos(off), cone.range() * Math.sin(off));
    return Math.max(0, Math.min(SonarModel.DEEPEST, heard));
  }

  /** Weighs the arc of a new echo, and gives the metres of it that may be the source. */
  double locate(Pose sensor, Cone cone) {
    int best = Integer.MIN_VALUE;
    for (int point = 0; point < POINTS; point++) {
      double bearing = bearing(sensor, cone, point);
      double alongX = Math.cos(bearing);
      double alongY = Math.sin(bearing);
      scores[point] =
          score(
              sensor.x() + cone.range() * alongX,
              sensor.y() + cone.range() * alongY,
              alongX,
              alongY,
              depth(cone, point));
      best = Math.max(best, scores[point]);
    }
    enough = best - Math.max(SLACK, SHARE * best);
    int sources = 0;
    for (int point = 0; point < POINTS; point++) {
      sources += mayBeSource(point) ? 1 : 0;
    }
    return 2 * cone.halfAngle() * cone.range() * sources / POINTS;
  }

  /**
   * Whether a point is clearly no source, and neither are those beside it, which may share its
   * cell.
   */
  boolean ruledOut(int point) {
    return scores[Math.max(0, point - 1)] < enough
        && scores[point] < enough - SLACK
        && scores[Math.min(POINTS - 1, point + 1)] < enough;
  }

  /** Whether the views speak for any point of the arc more than against it. */
  boolean borneOut() {
    return Arrays.stream(scores).anyMatch(score -> score > 0);
  }

  boolean mayBeSource(int point) {
    return scores[point] >= enough;
  }

  /** The best score of a point as a corner or a face, of any height that can be heard there now. */
  private int score(double x, double y, double alongX, double alongY, double deepest) {
    Arrays.fill(corner, 0);
    Arrays.fill(face, 0);
    for (View view : views) {
      double ahead = view.sensor.localX(x, y);
      double left = view.sensor.localY(x, y);
      double range = Math.sqrt(ahead * ahead + left * left);
      double normalAhead = view.sensor.localX(x + alongX, y + alongY) - ahead;
      double normalLeft = view.sensor.localY(x + alongX, y + alongY) - left;
      double heard = SonarSilence.depthHeard(ahead, left);
      boolean beyond = range < view.range - 2 * AGREES && range < SonarSilence.FARTHEST;
      boolean asCorner =
          view.echo && ahead > IN_CONE * range && Math.abs(range - view.range) < AGREES;
      boolean asFace =
          view.echo
              && normalAhead > IN_CONE
              && Math.abs(ahead * normalAhead + left * normalLeft - view.range) < AGREES;
      for (int height = 0; height < DEPTHS.length; height++) {
        if (beyond && heard > Math.max(LEAST_DEPTH, SonarSilence.DEPTH_MARGIN * DEPTHS[height])) {
          corner[height] -= DENIAL;
          face[height] -= normalAhead > SQUARE ? DENIAL : 0;
        } else {
          corner[height] += asCorner && (height == 0 || heard > DEPTHS[height] - SWAY) ? 1 : 0;
          face[height] += asFace && (height == 0 || heard > DEPTHS[height] - SWAY) ? 1 : 0;
        }
      }
    }
    int best = Integer.MIN_VALUE;
    for (int height = 0; height < DEPTHS.length && DEPTHS[height] - SWAY <= deepest; height++) {
      best = Math.max(best, Math.max(corner[height], face[height]));
    }
    return best;
  }
}
