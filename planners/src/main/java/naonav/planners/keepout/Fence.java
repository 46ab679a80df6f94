package naonav.planners.keepout;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointCloud;
import naonav.planners.grid.PointSink;
import naonav.planners.grid.Polyline;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Fix;
import naonav.planners.mapping.PriorMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What the robot must keep clear of though no sensor shows it, as obstacles for the guard and for
 * the route. All is in the frame of the prior map's cells.
 *
 * <p>A keep-out is grown by the pose's error in each direction. So is black on the prior map once
 * the laser has looked through it, unless the map is to be revised: then that black is cleared.
 * Other black is probably a wall, which the sensors place better than the map does, so it binds the
 * guard only as a last resort.
 */
@API(status = INTERNAL)
public final class Fence {
  /** The margin, in standard deviations of the pose. */
  private static final double SIGMAS = 3;

  /** The guard is given what is within this many metres, besides the margin. */
  private static final double REACH = 1.2;

  /** The points near the robot are gathered again after it has moved this many metres. */
  private static final double STALE = 0.25;

  /** A wall of the map may be this many metres thicker than the real one. */
  private static final double SLACK = 0.06;

  /** The route keeps this many metres more than the guard, and is planned again if that is used. */
  private static final double ROUTE_SPARE = 0.05;

  /** The route is given what is within this many metres. */
  private static final double HORIZON = 40;

  /** The margin of the route is a polygon with this many corners. */
  private static final int CORNERS = 8;

  /** One scan in so many is compared with the map, if the pose is sure to so many metres. */
  private static final int SCANS_PER_LOOK = 5;

  private static final double SURE = 0.15;

  /** The spacing of points in metres, which gives them their angular width. */
  private static final double SPACING = 0.05;

  private static final double WIDEST_BEAM = 0.045;

  private final @Nullable SeenThrough seenThrough;
  private final boolean revise;
  private final double bodyRadius;
  private final PointCloud forbidden = new PointCloud();
  private final PointCloud walls = new PointCloud();
  private @Nullable PriorMap prior;
  private KeepOuts keepOuts = KeepOuts.NONE;
  private @Nullable Fix fix;

  /** Where the near points were gathered, and with how wide a margin. */
  private @Nullable Point gatheredAt;

  private double gatheredMargin;

  /** The same for the route. */
  private Point routedAt = new Point(0, 0);

  private double routedMargin;
  private long scans;
  private int version;

  public Fence(@Nullable PriorMap prior, boolean revise, double bodyRadius) {
    this.prior = prior;
    this.revise = revise;
    this.bodyRadius = bodyRadius;
    seenThrough = prior == null ? null : new SeenThrough(prior);
  }

  public KeepOuts keepOuts() {
    return keepOuts;
  }

  public void keepOutOf(KeepOuts areas) {
    keepOuts = areas;
    changed();
  }

  /** The prior map, less what has been cleared from it. */
  public @Nullable PriorMap prior() {
    return prior;
  }

  /** Changes whenever a route should be planned again. */
  public int version() {
    return version;
  }

  /** Takes one tick's pose, and its laser scan if it has one. */
  public void update(Fix now, @Nullable Scan laser) {
    fix = now.lost() ? null : now;
    if (fix == null) {
      return;
    }
    if (seenThrough != null
        && laser != null
        && now.uncertainty() < SURE
        && scans++ % SCANS_PER_LOOK == 0
        && seenThrough.observe(now.pose(), laser)) {
      prior = revise ? seenThrough.cleared() : prior;
      gatheredAt = null;
      version += revise ? 1 : 0;
    }
    double margin = widestMargin(now);
    if (binds()
        && (Math.abs(margin - routedMargin) > ROUTE_SPARE + 0.1 * margin
            || routedAt.distanceTo(now.pose().position()) > HORIZON / 2)) {
      routedMargin = margin;
      routedAt = now.pose().position();
      version++;
    }
  }

  /** Adds what is near as hits, to a scan in the robot's frame. A lost robot gets none. */
  public void addTo(Scan scan) {
    Fix now = fix;
    if (now == null || (prior == null && keepOuts.isEmpty())) {
      return;
    }
    Pose pose = now.pose();
    gather(pose.position(), widestMargin(now));
    Frame robot = new Frame(pose);
    if (forbidden.size() > 0) {
      addForbidden(scan, robot, now.estimate().covariance().turned(-pose.theta()), rivals(now));
    }
    for (int i = 0; i < walls.size(); i++) {
      double ahead = robot.localX(walls.x(i), walls.y(i));
      double left = robot.localY(walls.x(i), walls.y(i));
      double range = range(ahead, left);
      if (range < REACH / 2) {
        // These have next to no width, so that a planner does not count a wall twice.
        add(scan, ahead, left, range, range + SLACK, 1e-4);
      }
    }
  }

  private void addForbidden(Scan scan, Frame robot, Covariance error, double rivals) {
    for (int i = 0; i < forbidden.size(); i++) {
      double ahead = robot.localX(forbidden.x(i), forbidden.y(i));
      double left = robot.localY(forbidden.x(i), forbidden.y(i));
      double range = range(ahead, left);
      double margin = rivals + SIGMAS * Math.sqrt(error.along(ahead / range, left / range, 0));
      add(scan, ahead, left, range, range - margin, Math.min(WIDEST_BEAM, SPACING / range));
    }
  }

  private static double range(double ahead, double left) {
    return Math.max(1e-6, Math.sqrt(ahead * ahead + left * left));
  }

  /** Gives the outlines that a route must keep clear of, margin included. */
  public void outlines(PointSink out) {
    Fix now = fix;
    if (now == null || !binds()) {
      return;
    }
    double[] offsets = new double[2 * CORNERS];
    for (int i = 0; i < CORNERS; i++) {
      double cos = Math.cos(2 * Math.PI * i / CORNERS);
      double sin = Math.sin(2 * Math.PI * i / CORNERS);
      double margin =
          ROUTE_SPARE
              + rivals(now)
              + SIGMAS * Math.sqrt(now.estimate().covariance().along(cos, sin, 0));
      offsets[2 * i] = margin * cos;
      offsets[2 * i + 1] = margin * sin;
    }
    PointSink grown =
        (x, y) -> {
          for (int i = 0; i < offsets.length; i += 2) {
            out.add(x + offsets[i], y + offsets[i + 1]);
          }
        };
    keepOuts.outline(Box.around(now.pose().position(), HORIZON), grown);
    if (seesPaint()) {
      black(Box.around(now.pose().position(), HORIZON / 4), grown, (x, y) -> {});
    }
  }

  /** Whether a body that goes straight from one point to another would touch a keep-out. */
  public boolean bars(Point from, Point to) {
    double room = bodyRadius + (fix == null ? 0 : widestMargin(fix));
    return !keepOuts.isEmpty()
        && Polyline.subdivide(List.of(from, to), bodyRadius / 2).stream()
            .anyMatch(point -> keepOuts.distance(point, room) < room);
  }

  /** A hit inside the body would bar every way, so it is put at the body's edge. */
  private void add(Scan scan, double ahead, double left, double range, double shown, double width) {
    if (shown < REACH) {
      scan.add(ahead / range, left / range, Math.max(bodyRadius, shown), width, Scan.End.HIT);
    }
  }

  private void gather(Point here, double margin) {
    if (gatheredAt == null
        || gatheredAt.distanceTo(here) + Math.max(0, margin - gatheredMargin) > STALE) {
      gatheredAt = here;
      gatheredMargin = margin;
      forbidden.clear();
      walls.clear();
      keepOuts.outline(Box.around(here, REACH + STALE + margin), forbidden);
      black(Box.around(here, REACH + STALE + (seesPaint() ? margin : 0)), forbidden, walls);
    }
  }

  private void black(Box box, PointSink painted, PointSink other) {
    if (prior != null && seenThrough != null) {
      prior
          .withUnknownBlocking(false)
          .outline(
              box, (x, y) -> (!revise && seenThrough.touches(x, y) ? painted : other).add(x, y));
    }
  }

  private boolean binds() {
    return !keepOuts.isEmpty() || seesPaint();
  }

  private boolean seesPaint() {
    return !revise && seenThrough != null && !seenThrough.isEmpty();
  }

  private void changed() {
    gatheredAt = null;
    version++;
  }

  private static double widestMargin(Fix fix) {
    return rivals(fix) + SIGMAS * fix.estimate().covariance().widest();
  }

  /** The part of the uncertainty that comes from rival poses, which has no direction. */
  private static double rivals(Fix fix) {
    return Math.max(0, fix.uncertainty() - fix.estimate().covariance().radius());
  }
}
