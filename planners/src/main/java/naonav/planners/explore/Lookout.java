package naonav.planners.explore;

import static org.apiguardian.api.API.Status.STABLE;

import naonav.planners.geometry.Point;
import org.apiguardian.api.API;

/**
 * Where to stand, and what to look at from there.
 *
 * @param walk the length of the way to the viewpoint, in metres
 */
@API(status = STABLE, since = "0.2.0")
public record Lookout(Point viewpoint, Point frontier, double walk) {}
