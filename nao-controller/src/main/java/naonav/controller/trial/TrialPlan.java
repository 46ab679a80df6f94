package naonav.controller.trial;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import naonav.controller.config.Catalog;
import naonav.controller.loop.TickListener;
import naonav.controller.tick.Goal;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Scenario;
import naonav.mock.scenario.Scenarios;
import naonav.mock.world.Placement;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Trial} is to run. Immutable: each method gives a changed copy.
 *
 * <pre>{@code
 * TrialResult result = TrialPlan.of("u-trap").seed(3).set("mock.drift", "heavy").run();
 * }</pre>
 *
 * @param goal null for the scenario's own
 * @param idle whether the controller starts with no goal at all
 */
public record TrialPlan(
    Scenario scenario, long seed, @Nullable Goal goal, boolean idle, List<TickListener> listeners) {
  private static final Set<FaultKind> LINK_FAULTS =
      Set.of(
          FaultKind.LINK_CLOSED, FaultKind.LINK_SILENT, FaultKind.LINK_LATE, FaultKind.LINK_SLOW);

  /** A scenario file or a built-in name. */
  public static TrialPlan of(String name) {
    return of(Scenarios.load(name));
  }

  public static TrialPlan of(Scenario scenario) {
    return new TrialPlan(scenario, 1, null, false, List.of());
  }

  /** The lines of a scenario file. */
  public static TrialPlan ofText(String... lines) {
    return of(Scenario.parse("scenario", String.join("\n", lines)));
  }

  public TrialPlan seed(long value) {
    return new TrialPlan(scenario, value, goal, idle, listeners);
  }

  /** Sets a key of the controller or of the mock, over what the scenario says. */
  public TrialPlan set(String key, Object value) {
    return set(List.of(new Entry(key, value.toString(), "--set", Path.of(""))));
  }

  public TrialPlan set(List<Entry> entries) {
    return with(scenario.withSettings(entries));
  }

  /** Adds a fault, written as in a scenario: {@code "12 laser-freeze 5"}. */
  public TrialPlan fault(String text) {
    return with(
        scenario.withTrouble(List.of(), Scenario.parse("fault", "fault.1 = " + text).faults()));
  }

  public TrialPlan goal(Goal other) {
    return new TrialPlan(scenario, seed, other, false, listeners);
  }

  public TrialPlan withoutGoal() {
    return new TrialPlan(scenario, seed, null, true, listeners);
  }

  public TrialPlan listener(TickListener listener) {
    return new TrialPlan(
        scenario,
        seed,
        goal,
        idle,
        Stream.concat(listeners.stream(), Stream.of(listener)).toList());
  }

  public Trial start() {
    return new Trial(this);
  }

  /** Runs to the end. */
  public TrialResult run() {
    try (Trial trial = start()) {
      return trial.finish();
    }
  }

  /** The controller's settings. */
  public Settings settings() {
    return Catalog.apply(Settings.DEFAULTS, scenario.controllerSettings());
  }

  TrialPlan with(Scenario other) {
    return new TrialPlan(other, seed, goal, idle, listeners);
  }

  /** Throws now what a run would throw for bad input. */
  void check() {
    start().close();
  }

  Goal firstGoal() {
    if (goal != null) {
      return goal;
    }
    Placement point = scenario.goal();
    if (point == null) {
      throw new BadInputException(
          scenario.name() + ": goal: missing; add a line such as goal = 4 0");
    }
    return Goal.at(point.x(), point.y());
  }

  /** A link that is slow or fails is a network, so the controller is on another computer. */
  boolean remote() {
    return scenario.mock().number(Knob.LINK_LATENCY) > 0
        || scenario.faults().stream().anyMatch(fault -> LINK_FAULTS.contains(fault.kind()));
  }
}
