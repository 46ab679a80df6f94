package naonav.controller.state;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import naonav.planners.geometry.Point;
import org.apiguardian.api.API;

/** Some areas in the map's frame, each as its corners, in the shape that is stored. */
@API(status = INTERNAL)
public record Polygons(List<List<Point>> polygons) {}
