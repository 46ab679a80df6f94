package naonav.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import naonav.controller.service.Logs;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.trial.FloorCoverage;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.mock.body.Truth;
import naonav.mock.world.Placement;

/**
 * Explores rooms on the field mock, and prints how much of each was mapped. Its arguments are a
 * seed and scenario files.
 */
public final class ExploredRooms {
  private static final double TIME_LIMIT = 3600;

  private ExploredRooms() {}

  public static void main(String[] args) {
    Logs.quiet();
    List<Double> shares = new ArrayList<>();
    System.out.println("room,outcome,seconds,path_m,mapped,floor_seen,bumps,from_start_m");
    for (String file : List.of(args).subList(1, args.length)) {
      TrialPlan plan =
          TrialPlan.of(file).seed(Long.parseLong(args[0])).set("mock.realism", "field");
      try (Trial trial = plan.goal(new Goal.Explore(15)).start()) {
        trial.runUntil(
            () -> trial.ending() != null || trial.truth().collision() != null, TIME_LIMIT);
        FloorCoverage coverage = FloorCoverage.of(trial);
        Truth truth = trial.truth();
        Ending ending = trial.ending();
        Placement start = plan.scenario().start();
        shares.add(coverage.mapped());
        System.out.printf(
            Locale.ROOT,
            "%s,%s,%.0f,%.1f,%.3f,%.3f,%d,%.2f%n",
            plan.scenario().name(),
            truth.collision() != null ? "collided" : ending == null ? "timeout" : ending.reason(),
            truth.time(),
            truth.travelled(),
            coverage.mapped(),
            coverage.seen(),
            truth.bumps(),
            truth.pose().distanceTo(start.x(), start.y()));
      }
    }
    System.err.println("Share mapped: " + shares.stream().mapToDouble(x -> x).summaryStatistics());
  }
}
