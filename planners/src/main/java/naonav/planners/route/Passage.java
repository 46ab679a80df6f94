package naonav.planners.route;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;

import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/** A straight way under an overhang, usable in both directions, in the map's frame. */
public record Passage(Point from, Point to) {
  /** Half the width of the crawling body, in metres. */
  @API(status = INTERNAL)
  public static final double CRAWL_HALF_WIDTH = 0.24;

  /** Where it begins, facing along it. */
  @API(status = STABLE, since = "0.2.0")
  public Pose entrance() {
    return new Pose(from.x(), from.y(), heading());
  }

  public Passage reversed() {
    return new Passage(to, from);
  }

  public double length() {
    return from.distanceTo(to);
  }

  public double heading() {
    return from.bearingTo(to);
  }
}
