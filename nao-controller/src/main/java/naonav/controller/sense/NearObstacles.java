package naonav.controller.sense;

import java.util.List;
import naonav.controller.settings.RobotDescription;
import naonav.controller.settings.SenseSettings;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.guard.SeenSpace;
import naonav.planners.mapping.Cone;
import naonav.planners.mapping.FlatView;
import naonav.planners.mapping.Ground;
import naonav.planners.mapping.HeightMap;
import naonav.planners.mapping.LowCorners;
import naonav.planners.mapping.Observation;
import naonav.planners.mapping.Rays;
import naonav.planners.settings.Body;
import naonav.planners.settings.Settings;

/**
 * What stands, hangs or is missing within a few metres of the body, in a frame that never jumps.
 * The local planner and the guard steer by it, so neither depends on finding the robot on a map.
 */
final class NearObstacles {
  private static final double RESOLUTION = 0.05;

  /** A hit within so many metres may be something moving, whatever its height. */
  private static final double CLOSE = 0.6;

  /** Within so many metres a head laser cannot look at the floor. */
  private static final double UNDER_THE_LASER = 1.1;

  /** What is met below this height is in the way, sway and noise included. */
  private static final double HEADROOM = RobotDescription.HEIGHT + 0.046;

  private final HeightMap map = HeightMap.nearBody(RESOLUTION, SenseSettings.NEAR_MAP_BYTES);
  private final FlatView flat = new FlatView();
  private final LowCorners corners = new LowCorners();
  private final SeenSpace seen = new SeenSpace();

  private final Scan hits = new Scan();
  private final Scan mayMove = new Scan();
  private final Scan inView = new Scan();
  private final Scan all = new Scan();
  private double bodyRadius;
  private boolean sawDrop;

  void configure(Settings settings) {
    bodyRadius = settings.get(Body.RADIUS);
  }

  /** Takes a tick, and the metres more to keep from drops. */
  void update(Pose pose, Observation now, List<Evidence> evidence, double berth) {
    map.observe(pose, now);
    map.tread(pose.position(), bodyRadius - RESOLUTION);
    hits.clear();
    mayMove.clear();
    flat.begin();
    for (Evidence each : evidence) {
      Evidence.View view = each.view();
      if (view != null) {
        flat.look(view.axis(), view.halfAngle(), view.range());
        addHits(pose, each.rays(), view.spacing());
      }
    }
    for (Cone cone : now.cones()) {
      flat.look(cone.sensor().theta(), cone.halfAngle(), cone.sensor().x() + cone.range());
    }
    flat.add(hits);
    flat.keepFromDrops(berth);
    flat.remember(map, pose);
    flat.write(inView, all);
    if (now.sonarsVouch() && !now.sonarFailed()) {
      corners.listen(pose, now.cones(), all);
      corners.addTo(all, pose, bodyRadius);
    } else {
      corners.clear();
    }
    seen.observe(now.time(), pose, inView, mayMove);
  }

  private void addHits(Pose pose, Rays rays, double spacing) {
    for (int ray = 0; ray < rays.size(); ray++) {
      if (!sawDrop && rays.end(ray) == Rays.End.NO_FLOOR) {
        Point missing = pose.toOuter(new Point(rays.x(ray), rays.y(ray)));
        sawDrop = map.at(missing.x(), missing.y()) == Ground.DROP;
      }
      if (rays.end(ray) == Rays.End.SOLID && rays.z(ray) < HEADROOM) {
        hits.addPoint(rays.x(ray), rays.y(ray), spacing, Scan.End.HIT);
        if (rays.walker(ray) || rays.reach(ray) < CLOSE) {
          mayMove.addPoint(rays.x(ray), rays.y(ray), spacing, Scan.End.HIT);
        }
      }
    }
  }

  /** Shows nothing until the next update. */
  void interrupt() {
    inView.clear();
    all.clear();
  }

  void clear() {
    map.clear();
    flat.forget();
    corners.clear();
    seen.clear();
  }

  /** The same, but for the furniture and drops that lie under the laser of a body at a point. */
  void clearButHidden(Point body) {
    map.wipe(
        point ->
            point.distanceTo(body) > UNDER_THE_LASER
                || !(map.furniture(point.x(), point.y())
                    || map.at(point.x(), point.y()) == Ground.DROP));
    map.forgetFreeSpace();
    flat.forget();
    seen.clear();
  }

  /** Whether floor has ever been found missing. */
  boolean sawDrop() {
    return sawDrop;
  }

  HeightMap map() {
    return map;
  }

  Scan inView() {
    return inView;
  }

  Scan all() {
    return all;
  }

  SeenSpace seen() {
    return seen;
  }
}
