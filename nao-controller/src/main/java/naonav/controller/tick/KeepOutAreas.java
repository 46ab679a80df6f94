package naonav.controller.tick;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.List;
import naonav.planners.geometry.Point;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The keep-outs that files give, in the map's frame.
 *
 * @param polygons those of the places file, each as its corners in order
 * @param mask a grid whose occupied cells are kept out of, if there is one
 */
@API(status = STABLE, since = "0.2.0")
public record KeepOutAreas(List<List<Point>> polygons, @Nullable GridView mask) {}
