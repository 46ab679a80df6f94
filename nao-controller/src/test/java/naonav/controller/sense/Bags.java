package naonav.controller.sense;

import java.util.List;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.HeightMap;
import naonav.planners.mapping.Observation;
import naonav.planners.mapping.Rays;

/** Shows a map the sweeps of a head laser over bags, which are 0.2 m tall and wide. */
final class Bags {
  /** The heights at which a nod meets a bag, goes over it, and meets it again. */
  static final double[] NOD = {0.15, 0.4, 0.15};

  private static final double LASER = 0.57;

  private final HeightMap map;
  private int seconds;

  Bags(HeightMap map) {
    this.map = map;
  }

  /** Sweeps at a height over a face that begins at a point, from a pose on the x axis. */
  Observation sweep(Pose pose, double x, double y, double height) {
    double reach = height < 0.2 ? 1 : 2;
    Rays rays = new Rays();
    rays.begin(0, 0, LASER, 0);
    for (double across = y + 0.005; across < y + 0.2; across += 0.01) {
      rays.add(
          reach * (x - pose.x()), reach * across, LASER + reach * (height - LASER), Rays.End.SOLID);
    }
    Observation seen = new Observation(++seconds, List.of(rays), List.of(), false, false, false);
    map.observe(pose, seen);
    return seen;
  }
}
