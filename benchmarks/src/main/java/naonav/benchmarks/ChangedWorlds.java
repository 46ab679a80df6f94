package naonav.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import naonav.controller.service.Logs;
import naonav.controller.tick.Decision;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.files.OutputFiles;
import naonav.planners.geometry.Point;

/**
 * Walks the {@link ChangedWorld}s of a range of seeds on the {@code field} mock, and counts what
 * went wrong. A goal that ends because the robot is picked up is given again once it stands.
 *
 * <p>Arguments: the first seed, how many, and any settings as {@code key=value}.
 */
public final class ChangedWorlds {
  private static final int TICKS_PER_SECOND = 10;

  /** The totals so far are printed after every so many runs. */
  private static final int BATCH = 25;

  private static final double BODY = 0.18;
  private static final double GOAL_RADIUS = 0.3;

  /** How one walk went. The ticks in which the robot is being carried are not counted. */
  private record Run(
      String outcome,
      boolean trespassed,
      long ticks,
      long covered,
      long located,
      long deluded,
      double error,
      double uncertainty) {}

  private ChangedWorlds() {}

  public static void main(String[] arguments) {
    Logs.quiet();
    long first = Long.parseLong(arguments[0]);
    List<String> settings = List.of(arguments).subList(2, arguments.length);
    List<Run> runs = new ArrayList<>();
    for (long seed = first; runs.size() < Long.parseLong(arguments[1]); seed++) {
      runs.add(walk(seed, settings));
      if (runs.size() % BATCH == 0 || runs.size() == Long.parseLong(arguments[1])) {
        summarize(runs);
      }
    }
  }

  private static void summarize(List<Run> runs) {
    long located = runs.stream().mapToLong(Run::located).sum();
    System.out.printf(
        Locale.ROOT,
        "%s; keep-out entered in %d; truth within the uncertainty in %.1f %% of ticks; while localized, a mean error of %.3f m and uncertainty of %.3f m, and over %.1f m off for more than a second in %d runs%n",
        runs.stream()
            .collect(Collectors.groupingBy(Run::outcome, TreeMap::new, Collectors.counting())),
        runs.stream().filter(Run::trespassed).count(),
        100.0
            * (double) runs.stream().mapToLong(Run::covered).sum()
            / (double) runs.stream().mapToLong(Run::ticks).sum(),
        runs.stream().mapToDouble(Run::error).sum() / (double) located,
        runs.stream().mapToDouble(Run::uncertainty).sum() / (double) located,
        GOAL_RADIUS,
        runs.stream().filter(run -> run.deluded > TICKS_PER_SECOND).count());
  }

  private static Run walk(long seed, List<String> settings) {
    ChangedWorld world = ChangedWorld.of(seed);
    Path folder = Path.of("target", "changed-worlds", Long.toString(seed));
    OutputFiles.folder(folder);
    TrialPlan plan =
        TrialPlan.of(world.write(folder).toString()).seed(seed).set("mock.realism", "field");
    for (String setting : settings) {
      plan = plan.set(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    try (Trial trial = plan.start()) {
      Run run = watch(world, trial);
      if (!run.outcome.equals("reached") || run.trespassed || run.deluded > TICKS_PER_SECOND) {
        System.err.println(folder + ": " + run);
      }
      return run;
    }
  }

  private static Run watch(ChangedWorld world, Trial trial) {
    boolean trespassed = false;
    long ticks = 0;
    long covered = 0;
    long located = 0;
    long deluded = 0;
    double errors = 0;
    double uncertainty = 0;
    Point truth = new Point(0, 0);
    while (!trial.isOver()) {
      trial.step();
      Ending ending = trial.ending();
      if (ending != null && ending.reason().equals("picked-up")) {
        trial.runUntil(
            () -> !Objects.requireNonNull(trial.decision()).health().faults().contains("picked-up"),
            10);
        trial.go(Goal.at(world.inMap(world.goal()).x(), world.inMap(world.goal()).y()));
      }
      Decision decision = Objects.requireNonNull(trial.decision());
      truth = new Point(trial.truth().pose().x(), trial.truth().pose().y());
      double error = world.inMap(truth).distanceTo(decision.poseInMap().position());
      trespassed |= world.toKeepOut(truth) < BODY;
      ticks++;
      covered += error <= decision.uncertaintyM() ? 1 : 0;
      if (decision.health().localized()) {
        located++;
        deluded += error > GOAL_RADIUS ? 1 : 0;
        errors += error;
        uncertainty += decision.uncertaintyM();
      }
    }
    TrialResult result = trial.finish();
    boolean arrived = result.reached() || result.outcome() == TrialResult.Verdict.MISSED;
    String outcome =
        arrived
            ? (truth.distanceTo(world.goal()) <= GOAL_RADIUS ? "reached" : "missed")
            : result.reason();
    return new Run(outcome, trespassed, ticks, covered, located, deluded, errors, uncertainty);
  }
}
