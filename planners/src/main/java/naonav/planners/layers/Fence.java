package naonav.planners.layers;

import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointCloud;
import naonav.planners.grid.PointSink;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Fix;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the body clear of an outline that is known only from the map. The outline is grown by the
 * pose's error in each direction, so a robot that is unsure keeps well away.
 */
final class Fence {
  /** Gives points along what must not be entered. */
  interface Outline {
    void give(Box within, PointSink out);
  }

  /** The margin, in standard deviations of the pose. */
  private static final double SIGMAS = 3;

  /** The guard is given what is within this many metres, besides the margin. */
  static final double REACH = 1.2;

  /** The points near the robot are gathered again after it has moved this many metres. */
  static final double STALE = 0.25;

  /** The route keeps this many metres more than the guard, and is planned again if that is used. */
  private static final double ROUTE_SPARE = 0.05;

  /** The margin of the route is a polygon with this many corners. */
  private static final int CORNERS = 8;

  /** The spacing of points in metres, which gives them their angular width. */
  private static final double SPACING = 0.05;

  private static final double WIDEST_BEAM = 0.045;

  private final double bodyRadius;
  private final double horizon;
  private final PointCloud near = new PointCloud();
  private @Nullable Fix fix;

  /** Where the near points were gathered, and with how wide a margin. */
  private @Nullable Point gatheredAt;

  private double gatheredMargin;

  /** The same for the route. */
  private Point routedAt = new Point(0, 0);

  private double routedMargin;

  /** A fence whose routes mind what is within {@code horizon} metres. */
  Fence(double bodyRadius, double horizon) {
    this.bodyRadius = bodyRadius;
    this.horizon = horizon;
  }

  /** Takes one tick's pose, and tells whether routes need another margin, or other points. */
  boolean follow(Fix now) {
    // A filter's covariance may be a little indefinite, and its root must never be NaN.
    fix = now.lost() ? null : new Fix(now.estimate().positive(), now.uncertainty(), now.state());
    double margin = margin();
    if (fix == null
        || (Math.abs(margin - routedMargin) <= ROUTE_SPARE + 0.1 * margin
            && routedAt.distanceTo(now.pose().position()) <= horizon / 2)) {
      return false;
    }
    routedMargin = margin;
    routedAt = now.pose().position();
    return true;
  }

  /** Notes that the outline has changed. */
  void invalidate() {
    gatheredAt = null;
  }

  /** The robot's pose, or null while it is lost. */
  @Nullable Pose pose() {
    return fix == null ? null : fix.pose();
  }

  /** The margin in the direction in which it is widest, in metres. */
  double margin() {
    return fix == null ? 0 : ambiguity(fix) + SIGMAS * fix.estimate().covariance().widest();
  }

  /**
   * Adds the near part of an outline as hits, to a scan in the robot's frame. A lost robot gets
   * none.
   */
  void addTo(Scan scan, Outline outline) {
    Fix now = fix;
    if (now == null) {
      return;
    }
    Pose pose = now.pose();
    gather(pose.position(), outline);
    if (near.size() == 0) {
      return;
    }
    Frame robot = new Frame(pose);
    Covariance error = now.estimate().covariance().turned(-pose.theta());
    double ambiguity = ambiguity(now);
    for (int i = 0; i < near.size(); i++) {
      double ahead = robot.localX(near.x(i), near.y(i));
      double left = robot.localY(near.x(i), near.y(i));
      double range = Math.max(1e-6, Math.sqrt(ahead * ahead + left * left));
      double shown =
          range
              - (ambiguity
                  + SIGMAS * Math.sqrt(Math.max(0, error.along(ahead / range, left / range, 0))));
      if (shown < REACH) {
        // A hit inside the body would bar every way, so it is put at the body's edge.
        scan.add(
            ahead / range,
            left / range,
            Math.max(bodyRadius, shown),
            Math.min(WIDEST_BEAM, SPACING / range),
            Scan.End.HIT);
      }
    }
  }

  /** Gives the points of an outline that a route must keep clear of, with the margin or bare. */
  void addTo(PointSink route, Outline outline, boolean withMargin) {
    Fix now = fix;
    if (now == null) {
      return;
    }
    double[] offsets = new double[withMargin ? 2 * CORNERS : 2];
    for (int i = 0; withMargin && i < CORNERS; i++) {
      double cos = Math.cos(2 * Math.PI * i / CORNERS);
      double sin = Math.sin(2 * Math.PI * i / CORNERS);
      double margin =
          ROUTE_SPARE
              + ambiguity(now)
              + SIGMAS * Math.sqrt(Math.max(0, now.estimate().covariance().along(cos, sin, 0)));
      offsets[2 * i] = margin * cos;
      offsets[2 * i + 1] = margin * sin;
    }
    outline.give(
        Box.around(now.pose().position(), horizon),
        (x, y) -> {
          for (int i = 0; i < offsets.length; i += 2) {
            route.add(x + offsets[i], y + offsets[i + 1]);
          }
        });
  }

  private void gather(Point here, Outline outline) {
    double margin = margin();
    if (gatheredAt == null
        || gatheredAt.distanceTo(here) + Math.max(0, margin - gatheredMargin) > STALE) {
      gatheredAt = here;
      gatheredMargin = margin;
      near.clear();
      outline.give(Box.around(here, REACH + STALE + margin), near);
    }
  }

  /** The part of the uncertainty that comes from other likely poses, which has no direction. */
  private static double ambiguity(Fix fix) {
    return Math.max(0, fix.uncertainty() - fix.estimate().covariance().radius());
  }
}
