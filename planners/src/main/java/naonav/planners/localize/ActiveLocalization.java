package naonav.planners.localize;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.route.Background;
import org.jspecify.annotations.Nullable;

/**
 * Says how a lost robot should move: it turns until it has seen all round, walks to a place that
 * {@link NextBestView} finds, and turns again. All is in the frame of scan-matched odometry.
 */
final class ActiveLocalization {

  private static final int MOST_LOOKOUTS = 6;

  /** The robot steers at a point of the way that is at least this many metres off. */
  private static final double AHEAD = 0.25;

  /** A way is given up after this many ticks without passing a point of it. */
  private static final int STUCK = 250;

  private final Background background;
  private final List<Point> visited = new ArrayList<>();
  private final Deque<Point> way = new ArrayDeque<>();
  private Background.@Nullable Job<List<Point>> job;
  private double turned;

  /** The turn in radians that shows all round. Half a circle does for a laser. */
  private double round = Math.PI;

  private int ticksAtPoint;
  private boolean exhausted;

  ActiveLocalization(Background background) {
    this.background = background;
  }

  /**
   * A little more than that, since what it faced at first passed before there was any hypothesis.
   */
  void turnFullCircle() {
    round = 2 * Math.PI + 1;
  }

  void reset() {
    visited.clear();
    way.clear();
    job = null;
    turned = 0;
    exhausted = false;
  }

  /** Takes one tick's motion, and the pose after it. */
  void follow(Pose motion, Pose pose) {
    List<Point> found = job == null ? null : job.result();
    if (found != null) {
      job = null;
      way.addAll(found);
      exhausted = found.isEmpty();
      ticksAtPoint = 0;
    }
    if (way.isEmpty()) {
      turned += motion.theta();
      return;
    }
    turned = 0;
    while (!way.isEmpty() && way.element().distanceTo(pose.position()) < AHEAD) {
      way.remove();
      ticksAtPoint = 0;
    }
    if (++ticksAtPoint > STUCK && !way.isEmpty()) {
      visited.add(way.getLast());
      way.clear();
    }
  }

  /** Whether it has seen all that there is to see from here, and has nowhere to go yet. */
  boolean wantsLookout() {
    return Math.abs(turned) >= round && job == null && !exhausted;
  }

  void seek(NextBestView lookouts, List<Panorama.Sighting> seen, Pose pose) {
    visited.add(pose.position());
    exhausted = visited.size() > MOST_LOOKOUTS;
    if (!exhausted) {
      List<Point> obstacles = seen.stream().map(sighting -> pose.toLocal(sighting.end())).toList();
      List<Point> old = visited.stream().map(pose::toLocal).toList();
      job =
          background.submit(
              () -> lookouts.way(obstacles, old).stream().map(pose::toOuter).toList());
    }
  }

  /** The point to steer at, or null if the robot should turn on the spot. */
  @Nullable Point target() {
    return way.peek();
  }

  /** Whether no place is left that would tell more. */
  boolean exhausted() {
    return exhausted;
  }
}
