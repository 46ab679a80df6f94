package naonav.planners.global;

import java.util.List;
import java.util.function.Supplier;
import naonav.planners.global.GlobalPlanners.Registration;
import org.apiguardian.api.API;

/** Registers the global planners of this package. */
@API(status = API.Status.INTERNAL)
public final class BuiltInProvider implements GlobalPlannerProvider {
  @Override
  public List<Registration> planners() {
    return List.of(
        plain("a-star", () -> new GridSearch(Search.Order.A_STAR)),
        plain("dijkstra", () -> new GridSearch(Search.Order.DIJKSTRA)),
        plain("breadth-first", () -> new GridSearch(Search.Order.BREADTH_FIRST)),
        plain("depth-first", () -> new GridSearch(Search.Order.DEPTH_FIRST)),
        plain("wavefront", Wavefront::new),
        plain("d-star-lite", DStarLite::new),
        plain("harmonic", Harmonic::new),
        plain("visibility", Visibility::new),
        plain("voronoi", Voronoi::new),
        plain("exact-cells", ExactCells::new),
        plain("quadtree", Quadtree::new),
        new Registration("lattice", false, unused -> new Lattice()),
        new Registration(GlobalPlanners.TOPOLOGICAL, false, Topological::new));
  }

  private static Registration plain(String name, Supplier<GlobalPlanner> factory) {
    return new Registration(name, true, unused -> factory.get());
  }
}
