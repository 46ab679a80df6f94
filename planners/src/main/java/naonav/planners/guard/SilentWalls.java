package naonav.planners.guard;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.mapping.Cone;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Knows where a wall could be that two sonars have not heard. A smooth face sends an echo back only
 * while it is nearly square to a cone, so a robot that walks along one at a slant hears nothing
 * until its shoulder touches.
 *
 * <p>For each direction that a wall could face, this keeps the line beyond which the nearest such
 * wall must lie. A walk that would cross one of those lines needs a turn first, to listen that way.
 */
@API(status = INTERNAL)
public final class SilentWalls {
  private static final int DIRECTIONS = 48;
  private static final double STEP = 2 * Math.PI / DIRECTIONS;

  /**
   * What was heard from within this many metres is on the map, and another turn would add nothing.
   */
  private static final double FRESH = 0.09;

  /**
   * A face may run on, unheard, from any corner within so many metres and radians of its direction.
   */
  private static final double CORNER_RANGE = 0.7;

  /** A turn within this many metres would have heard such a face. */
  private static final double CORNER_FRESH = 0.25;

  private static final double CORNER_COSINE = Math.cos(0.7);

  /** A wall that echoed is taken to run on for so many metres, even beside known floor. */
  private static final double RUNS_ON = 0.6;

  /** A turn goes on until this many metres can be walked, or nothing more can be learned. */
  private static final double WORTH_A_TURN = 0.45;

  /**
   * The readings of this many seconds count as one, and the longest stands: the others were false.
   */
  private static final double SAME_LOOK = 0.25;

  /** Sway, and the age of a reading, may turn a cone by so many radians. */
  private static final double UNSTEADY = 0.04;

  /** What odometry alone may misjudge of the turn that takes a cone across a direction. */
  private static final double MISJUDGED = 0.035;

  /** The floor gives no echo from within this many metres. */
  private static final double NEARER_THAN_FLOOR = 0.36;

  /** Beyond this doubt, in radians, a robot would have to listen all round for ever. */
  private static final double MOST_DOUBT = 1.1;

  /**
   * A wall that is too close to measure is taken to lie at least so many metres inside the shortest
   * range. Its line may have drifted, and no reading would show that any more.
   */
  private static final double BLIND_DEPTH = 0.04;

  /** No wall is nearer to the centre than this, in metres. */
  private static final double TOUCHING = 0.18;

  private final double[] xs =
      IntStream.range(0, DIRECTIONS).mapToDouble(i -> Math.cos(i * STEP)).toArray();
  private final double[] ys =
      IntStream.range(0, DIRECTIONS).mapToDouble(i -> Math.sin(i * STEP)).toArray();

  /** The offset of each direction's line from the origin. */
  private final double[] offsets = new double[DIRECTIONS];

  /** The radians by which each direction may have drifted since it was heard. */
  private final double[] doubts = new double[DIRECTIONS];

  private final double[] heardAt = new double[DIRECTIONS];
  private final @Nullable Point[] heardFrom = new Point[DIRECTIONS];

  /** Whether each line lies where something echoed, and not only where hearing ended. */
  private final boolean[] echoed = new boolean[DIRECTIONS];

  /** Whether another turn on the spot where each was heard would add nothing. */
  private final boolean[] fresh = new boolean[DIRECTIONS];

  private boolean known;

  /** What was never heard has all its doubt at once, so that the first turn goes far enough. */
  private double firstDoubt = MOST_DOUBT;

  /**
   * The cones' axes lie this far to each side, and a direction is surely heard this near to one.
   */
  private double axis;

  private double sure;
  private double steadySure;

  /**
   * Says where the cones look, and how far from an axis a smooth face's normal may be and still
   * echo, in radians. If the second is the less, a wall straight ahead is silent too.
   */
  public void hearWithin(double coneAxis, double incidence) {
    axis = coneAxis;
    steadySure = incidence - STEP / 2 - UNSTEADY;
    sure = steadySure;
  }

  /** Says by how many radians the heading may drift in the first turn to listen. */
  public void expectDrift(double radians) {
    firstDoubt = Math.max(MOST_DOUBT / 2, Math.min(MOST_DOUBT, radians));
  }

  /** Knows nothing any more but that the body touches no wall. */
  public void clear() {
    known = false;
  }

  /** Counts no direction as freshly heard, so that the next step is listened for again. */
  public void distrust() {
    Arrays.fill(fresh, false);
  }

  /** Whether it holds any lines, which it does only while the sonars are all that the robot has. */
  public boolean known() {
    return known;
  }

  /**
   * Takes a step of a robot whose heading may have drifted by so many radians more. Each line comes
   * in by what the step gains on it at the worst.
   */
  public void drift(Point from, Point to, double radians) {
    sure = steadySure - MISJUDGED;
    for (int i = 0; i < DIRECTIONS; i++) {
      offsets[i] -=
          closing(i, from, to) - xs[i] * (to.x() - from.x()) - ys[i] * (to.y() - from.y());
      doubts[i] = heardFrom[i] == null ? firstDoubt : Math.min(MOST_DOUBT, doubts[i] + radians);
    }
  }

  /** Says that the heading is measured, so that no direction is in doubt. */
  public void steady() {
    Arrays.fill(doubts, 0);
    sure = steadySure;
  }

  /** The most that a step gains on a line. */
  private double closing(int i, Point from, Point to) {
    double along = xs[i] * (to.x() - from.x()) + ys[i] * (to.y() - from.y());
    if (doubts[i] == 0) {
      return along;
    }
    double across = Math.abs(xs[i] * (to.y() - from.y()) - ys[i] * (to.x() - from.x()));
    return from.distanceTo(to) * Math.cos(Math.max(0, Math.atan2(across, along) - doubts[i]));
  }

  /** Takes both cones, and the obstacles that are known around a pose. */
  public void listen(double time, Pose pose, List<Cone> cones, Scan obstacles) {
    Frame frame = new Frame(0, 0, pose.theta());
    // A cone that ends on no echo, as where the floor hides the rest, brings no wall nearer.
    boolean echoes = false;
    for (int i = 0; i < cones.size(); i++) {
      echoes |= endsOnSomething(cones.get(i));
    }
    for (int i = 0; i < DIRECTIONS; i++) {
      double here = xs[i] * pose.x() + ys[i] * pose.y();
      if (!known) {
        offsets[i] = here;
        heardAt[i] = Double.NEGATIVE_INFINITY;
        heardFrom[i] = null;
        doubts[i] = 0;
        echoed[i] = false;
      }
      double bearing = Angles.wrap(i * STEP - pose.theta());
      if (Math.abs(Math.abs(bearing) - axis) <= sure && cones.size() == 2) {
        double offset = here + emptyAlong(bearing, cones);
        // Too close to measure may be closer than ever, so it moves no line away.
        offset =
            tooClose(bearing, cones)
                ? Math.min(offset - BLIND_DEPTH, Math.max(offsets[i], here + TOUCHING))
                : offset;
        // A line that may have drifted to the next direction says nothing of this one.
        if (doubts[i] > STEP / 2
            || (offset > offsets[i]
                ? !standsBy(i, bearing, pose.position(), cones)
                : echoes && time - heardAt[i] > SAME_LOOK)) {
          handOn(i, pose.position());
          offsets[i] = offset;
          heardAt[i] = time;
          echoed[i] = endsOnSomething(bearing, cones);
        }
        heardFrom[i] = pose.position();
        fresh[i] = true;
        doubts[i] = 0;
      } else if (Math.abs(bearing) > axis && !heardWithin(i, pose.position(), CORNER_FRESH)) {
        offsets[i] =
            Math.min(
                offsets[i],
                here
                    + nearestCorner(
                        frame.localX(xs[i], ys[i]), frame.localY(xs[i], ys[i]), obstacles));
      }
    }
    known = true;
  }

  /**
   * Before a direction is heard anew, gives its line to the others that its wall may have drifted
   * to, unless those were heard much later.
   */
  private void handOn(int i, Point now) {
    double gap = offsets[i] - xs[i] * now.x() - ys[i] * now.y();
    int reach = heardFrom[i] == null ? 0 : (int) (doubts[i] / STEP);
    for (int step = -reach; step <= reach; step++) {
      int other = Math.floorMod(i + step, DIRECTIONS);
      if (doubts[other] > doubts[i] / 2) {
        offsets[other] = Math.min(offsets[other], xs[other] * now.x() + ys[other] * now.y() + gap);
      }
    }
  }

  /**
   * Whether a line stays where it echoed although a cone is now silent. Only silence near the
   * cone's axis refutes a wall, since a late reading in a turn is a few degrees off.
   */
  private boolean standsBy(int i, double bearing, Point now, List<Cone> cones) {
    return echoed[i]
        && heardWithin(i, now, RUNS_ON)
        && !endsOnSomething(bearing, cones)
        && Math.abs(Math.abs(bearing) - axis) > sure / 3;
  }

  /** Whether a body at one point could meet an unheard wall in a step from a second to a third. */
  public boolean bar(Point now, Point from, Point to, double room) {
    for (int i = 0; i < DIRECTIONS; i++) {
      if (bars(i, now, from, to, room)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a wall that echoed lately lies within so many metres of a point. */
  public boolean heardNear(Point point, double metres) {
    for (int i = 0; known && i < DIRECTIONS; i++) {
      if (echoed[i]
          && heardWithin(i, point, RUNS_ON)
          && offsets[i] - xs[i] * point.x() - ys[i] * point.y() < metres) {
        return true;
      }
    }
    return false;
  }

  /** The share of a step after which a body of some radius could touch a wall, heard or not. */
  public double safeShare(Point from, Point to, double radius) {
    double share = 1;
    for (int i = 0; known && i < DIRECTIONS; i++) {
      double closing = closing(i, from, to);
      if (closing > 0.1 * from.distanceTo(to)) {
        share =
            Math.min(share, (offsets[i] - xs[i] * from.x() - ys[i] * from.y() - radius) / closing);
      }
    }
    return Math.max(0, share);
  }

  /**
   * How far to turn to one side before walking on in a direction; 0 if the robot has heard all that
   * it needs to there.
   *
   * @param side 1 for the left, and -1 for the right
   */
  public double turnNeeded(Pose pose, double direction, double room, int side) {
    Point to = new Pose(pose.x(), pose.y(), direction).toOuter(new Point(WORTH_A_TURN, 0));
    double most = 0;
    for (int i = 0; i < DIRECTIONS; i++) {
      double turn = side * Angles.wrap(i * STEP - pose.theta());
      // A direction between the cones is brought into the one on its own side, by turning away from
      // it.
      boolean between = turn <= 0 && turn > sure - axis;

      if ((between || turn >= axis - sure) && bars(i, pose.position(), pose.position(), to, room)) {
        most = Math.max(most, Math.max(0.01, between ? axis - sure + turn : turn - axis - sure));
      }
    }
    return side * most;
  }

  private boolean bars(int i, Point now, Point from, Point to, double room) {
    double closing = closing(i, from, to);
    return known
        && closing > 0.1 * from.distanceTo(to)
        && offsets[i] - xs[i] * from.x() - ys[i] * from.y() - closing < room
        && !(fresh[i] && heardWithin(i, now, FRESH));
  }

  private boolean heardWithin(int i, Point now, double metres) {
    Point from = heardFrom[i];
    return from != null && from.distanceTo(now) <= metres;
  }

  /** How far from the centre the cones show no face that is square to a bearing. */
  private static double emptyAlong(double bearing, List<Cone> cones) {
    double empty = Double.POSITIVE_INFINITY;
    for (Cone cone : cones) {
      if (Math.abs(bearing - cone.sensor().theta()) <= cone.halfAngle()) {
        empty = Math.min(empty, cone.range() + cone.sensor().x());
      }
    }
    return empty;
  }

  private static boolean endsOnSomething(double bearing, List<Cone> cones) {
    for (Cone cone : cones) {
      if (endsOnSomething(cone) && Math.abs(bearing - cone.sensor().theta()) <= cone.halfAngle()) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsOnSomething(Cone cone) {
    return cone.echo() != Cone.Echo.NONE || cone.range() < NEARER_THAN_FLOOR;
  }

  private static boolean tooClose(double bearing, List<Cone> cones) {
    for (Cone cone : cones) {
      if ((cone.echo() == Cone.Echo.TOO_CLOSE || cone.reading() == 0)
          && Math.abs(bearing - cone.sensor().theta()) <= cone.halfAngle()) {
        return true;
      }
    }
    return false;
  }

  private static double nearestCorner(double alongX, double alongY, Scan obstacles) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < obstacles.size(); i++) {
      if (obstacles.range(i) < CORNER_RANGE && obstacles.blocked(i)) {
        double cosine = obstacles.directionX(i) * alongX + obstacles.directionY(i) * alongY;
        nearest = cosine > CORNER_COSINE ? Math.min(nearest, cosine * obstacles.range(i)) : nearest;
      }
    }
    return nearest;
  }
}
