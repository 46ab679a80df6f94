package naonav.planners.guard;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Arrays;
import java.util.stream.Stream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import org.apiguardian.api.API;

/**
 * The floor that the robot has lately seen or stood on, and whether something is moving across it.
 */
public final class SeenSpace {
  private static final int KEPT = 48;
  private static final double REFRESH_SECONDS = 0.25;
  private static final double SPACING = 0.04;
  private static final double TURN_SPACING = 0.3;

  /**
   * Odometry and sway blur the edge of the floor that the body stood on by about this, in metres.
   */
  private static final double TRAIL_TOLERANCE = 0.012;

  /**
   * A hit this far inside what was free is something that moved. Noise and sway stay well below.
   */
  private static final double INTRUSION = 0.06;

  /** How much of a surface must have moved, in metres. */
  private static final double LEAST_MOVING_WIDTH = 0.06;

  /** Something that moves within this many metres could be beside the robot in a moment. */
  private static final double COMPANY_RANGE = 2;

  private final View[] kept = Stream.generate(View::new).limit(KEPT).toArray(View[]::new);
  private final View[] recent = {new View(), new View(), new View()};
  private double lastMotion = Double.NEGATIVE_INFINITY;
  private double lastUnwatched = Double.NEGATIVE_INFINITY;
  private long keptCount;
  private long recentCount;
  private Pose pose = Pose.ORIGIN;
  private Scan scan = new Scan();

  /**
   * Takes what the sensors show from a pose in the odometry frame. The scan is read until the next
   * call.
   */
  public void observe(double time, Pose pose, Scan scan) {
    observe(time, pose, scan, scan);
  }

  /** The same, where only the hits of {@code mayMove} can be of something that moves. */
  public void observe(double time, Pose pose, Scan scan, Scan mayMove) {
    this.pose = pose;
    this.scan = mayMove;
    if (time - newest().time() < REFRESH_SECONDS) {
      return;
    }
    lastMotion = intruded(COMPANY_RANGE) ? time : lastMotion;
    recentCount++;
    newest().take(time, pose, scan);
    View last = kept[(int) (keptCount % KEPT)];
    if (keptCount == 0
        || last.distanceTo(pose.x(), pose.y()) > SPACING
        || Math.abs(Angles.wrap(pose.theta() - last.pose().theta())) > TURN_SPACING) {
      kept[(int) (++keptCount % KEPT)].copy(newest());
    }
  }

  /** Says that no sensor could have noticed something moving at this time. */
  @API(status = INTERNAL)
  public void unwatched(double time) {
    lastUnwatched = time;
  }

  /** Forgets everything, because the odometry frame no longer fits the floor. */
  public void clear() {
    Arrays.setAll(kept, i -> new View());
    Arrays.setAll(recent, i -> new View());
    keptCount = 0;
  }

  /**
   * How far back the floor can be trusted, at the most to {@code earliest}. If anything has moved
   * nearby since then, or could have done so unnoticed, someone may now stand on any floor but that
   * of the latest view.
   */
  double trustedSince(double earliest) {
    return mayHaveMovedSince(earliest) ? newest().time() : earliest;
  }

  boolean mayHaveMovedSince(double time) {
    return Math.max(lastMotion, lastUnwatched) > time;
  }

  /** When something last moved within two metres. */
  public double lastMotion() {
    return lastMotion;
  }

  /** Whether a point in the odometry frame has been seen free, or stood on, since a time. */
  public boolean contains(Point point, double since, double bodyRadius) {
    if (covers(newest(), point, since, bodyRadius)) {
      return true;
    }
    for (View view : kept) {
      if (covers(view, point, since, bodyRadius)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether something ahead or beside, within {@code range}, stands where the floor was free a
   * moment ago.
   */
  @API(status = INTERNAL)
  public boolean intruded(double range) {
    View earlier = recent[(int) ((recentCount + 1) % recent.length)];
    Frame frame = new Frame(pose);
    double moving = 0;
    for (int i = 0; i < scan.size(); i += 2) {
      if (scan.range(i) < range && scan.x(i) > 0 && scan.end(i) == Scan.End.HIT) {
        double x = frame.outerX(scan.x(i), scan.y(i));
        double y = frame.outerY(scan.x(i), scan.y(i));
        if (earlier.freeBeyond(x, y, 2) > INTRUSION) {
          moving += 2 * scan.width(i) * scan.range(i);
        }
      }
    }
    return moving > LEAST_MOVING_WIDTH;
  }

  private View newest() {
    return recent[(int) (recentCount % recent.length)];
  }

  private static boolean covers(View view, Point point, double since, double bodyRadius) {
    return view.time() >= since
        && (view.distanceTo(point.x(), point.y()) < bodyRadius + TRAIL_TOLERANCE
            || view.freeBeyond(point.x(), point.y(), 0) > 0);
  }
}
