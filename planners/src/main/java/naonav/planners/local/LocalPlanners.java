package naonav.planners.local;

import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import naonav.planners.settings.Plugins;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import naonav.planners.settings.SplitMix;

/** The local planners by name. Each comes from a {@link LocalPlannerProvider} on the class path. */
public final class LocalPlanners {
  /** A planner's name, its settings, and how to make one from a seeded random source. */
  public record Registration(
      String name, List<Setting<?>> settings, Function<RandomGenerator, LocalPlanner> factory) {}

  private static final Plugins<Registration> PLUGINS =
      Plugins.load(
          ServiceLoader.load(LocalPlannerProvider.class, LocalPlanners.class.getClassLoader()),
          LocalPlannerProvider::planners,
          Registration::name);

  public static final List<Registration> REGISTERED = PLUGINS.found();

  public static final Setting<String> CHOICE =
      Setting.choice(
          "planner.local",
          "godzila",
          REGISTERED.stream().map(Registration::name).toList(),
          "The planner that steers.");

  private LocalPlanners() {}

  /** A sentence for each provider or planner that could not be registered. */
  public static List<String> problems() {
    return PLUGINS.problems();
  }

  /** The choice of planner and the settings of every one. */
  public static List<Setting<?>> settings() {
    return Stream.concat(
            Stream.<Setting<?>>of(CHOICE),
            REGISTERED.stream().flatMap(planner -> planner.settings().stream()))
        .distinct()
        .toList();
  }

  public static Registration chosen(Settings settings) {
    String name = settings.get(CHOICE);
    return REGISTERED.stream()
        .filter(planner -> planner.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Makes and configures the planner that the settings choose. */
  public static LocalPlanner create(Settings settings, long seed) {
    LocalPlanner planner = chosen(settings).factory().apply(new SplitMix(seed));
    planner.configure(settings);
    return planner;
  }
}
