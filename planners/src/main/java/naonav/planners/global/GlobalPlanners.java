package naonav.planners.global;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import naonav.planners.settings.Plugins;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;

/**
 * The global planners by name. Each comes from a {@link GlobalPlannerProvider} on the class path.
 */
public final class GlobalPlanners {
  /**
   * A planner's name, how to make one, and its settings.
   *
   * @param smoothable false if the shape of its path is its purpose, so that it must not be pulled
   *     taut
   */
  public record Registration(
      String name,
      boolean smoothable,
      Function<Topology, GlobalPlanner> factory,
      List<Setting<?>> settings) {
    /** A planner with no settings of its own. */
    public Registration(
        String name, boolean smoothable, Function<Topology, GlobalPlanner> factory) {
      this(name, smoothable, factory, List.of());
    }

    /** Makes and configures the planner. */
    public GlobalPlanner create(Topology topology, Settings values) {
      GlobalPlanner planner = factory.apply(topology);
      planner.configure(values);
      return planner;
    }
  }

  public static final String TOPOLOGICAL = "topological";

  private static final Plugins<Registration> PLUGINS =
      Plugins.load(
          ServiceLoader.load(GlobalPlannerProvider.class, GlobalPlanners.class.getClassLoader()),
          GlobalPlannerProvider::planners,
          Registration::name);

  public static final List<Registration> REGISTERED = PLUGINS.found();

  private GlobalPlanners() {}

  /** A sentence for each provider or planner that could not be registered. */
  public static List<String> problems() {
    return PLUGINS.problems();
  }

  /** The settings of every planner. */
  public static List<Setting<?>> settings() {
    return REGISTERED.stream().flatMap(planner -> planner.settings().stream()).distinct().toList();
  }

  public static List<String> names() {
    return REGISTERED.stream().map(Registration::name).toList();
  }

  public static Registration named(String name) {
    return REGISTERED.stream()
        .filter(planner -> planner.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no global planner is named " + name));
  }
}
