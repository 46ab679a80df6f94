package naonav.controller.trial;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Subcommand;
import naonav.controller.service.Logs;
import naonav.controller.settings.RouteSettings;
import naonav.files.BadInputException;
import naonav.files.Entry;
import naonav.files.OutputFiles;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Scenario;
import naonav.mock.world.Placement;
import naonav.mock.world.ShortestRoute;
import naonav.mock.world.World;
import naonav.planners.local.LocalPlanners;
import naonav.planners.settings.Body;
import naonav.planners.settings.Setting;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nao-nav bench}: many runs on all cores, and a comparison of planners. */
@CommandLine.Command(
    name = "bench",
    description = "Run many scenarios and seeds on all cores, and compare planners.")
public final class BenchCommand implements Subcommand {
  private static final Logger LOG = LoggerFactory.getLogger(BenchCommand.class);
  private static final int MAX_RUNS = 200_000;

  @Mixin private BatchOptions batch = new BatchOptions();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Run each scenario with N seeds in a row (default 1).")
  private int seeds = 1;

  @Option(
      names = "--first-seed",
      paramLabel = "N",
      description = "The first of those seeds (default 1).")
  private int firstSeed = 1;

  @Option(
      names = "--planners",
      split = ",",
      paramLabel = "A,B",
      description = "Local or global planners to compare, or all for every local one.")
  private List<String> planners = new ArrayList<>();

  @Option(
      names = "--traces",
      paramLabel = "FOLDER",
      description =
          "Write <scenario>-<seed>.csv for each run; with several planners, in a folder for each.")
  private @Nullable Path traces;

  @Option(
      names = "--report",
      paramLabel = "F.html",
      description = "Write a page with the comparison and a picture of each failed run.")
  private @Nullable Path report;

  @Option(names = "--chaos", description = "Add walking people and random faults to every run.")
  private boolean chaos;

  @Mixin private CommonOptions options = new CommonOptions();

  private record Job(String planner, TrialPlan plan) {}

  private record Leg(World world, Placement start) {}

  private final Map<Leg, OptionalDouble> shortest = new ConcurrentHashMap<>();

  @Override
  public Integer call() {
    Workers.count("--seeds", seeds, 1, MAX_RUNS);
    Workers.count("--first-seed", firstSeed, 0, Integer.MAX_VALUE - MAX_RUNS);

    List<Scenario> scenarios = batch.load();
    Logs.quiet();
    List<Job> all = jobs(scenarios);
    prepareOutputs(scenarios);
    List<BenchRun> runs = new ArrayList<>();
    try (Workers workers = batch.workers("bench", all.size())) {
      workers.forEach(
          all,
          this::run,
          run -> {
            runs.add(run);
            if (options.json()) {
              JsonObject json = run.result().toJson();
              json.addProperty("planner", run.planner());
              run.shortest()
                  .ifPresent(
                      metres -> json.addProperty("shortest_m", TrialResult.rounded(metres, 2)));
              if (Double.isFinite(run.efficiency())) {
                json.addProperty("efficiency", TrialResult.rounded(run.efficiency(), 3));
              }
              System.out.println(json);
            }
          });
    }
    (options.json() ? System.err : System.out).print(BenchTable.render(runs));
    if (report != null) {
      OutputFiles.write(report, BenchReport.render(runs, batch.names(), options.entries()));
    }
    return Exit.DONE;
  }

  /** Every run, each checked before the first begins. */
  private List<Job> jobs(List<Scenario> scenarios) {
    List<Entry> entries = options.entries();
    planners =
        planners.stream()
            .map(String::strip)
            .flatMap(
                name ->
                    name.equals("all") ? LocalPlanners.CHOICE.choices().stream() : Stream.of(name))
            .distinct()
            .toList();
    if ((long) scenarios.size() * seeds * Math.max(1, planners.size()) > MAX_RUNS) {
      throw new BadInputException("that is more than the limit of " + MAX_RUNS + " runs");
    }
    List<Job> all = new ArrayList<>();
    for (String planner : planners.isEmpty() ? List.of("") : planners) {
      for (Scenario scenario : scenarios) {
        TrialPlan plan = TrialPlan.of(scenario).set(entries).set(choose(planner));
        plan.check();
        String label = planner.isEmpty() ? plan.settings().get(LocalPlanners.CHOICE) : planner;
        for (int seed = firstSeed; seed < firstSeed + seeds; seed++) {
          all.add(new Job(label, plan.seed(seed)));
        }
      }
    }
    return all;
  }

  private static List<Entry> choose(String planner) {
    if (planner.isEmpty()) {
      return List.of();
    }
    Setting<String> key =
        RouteSettings.PLANNER.choices().contains(planner)
            ? RouteSettings.PLANNER
            : LocalPlanners.CHOICE;
    return List.of(new Entry(key.key(), planner, "--planners", Path.of("")));
  }

  private void prepareOutputs(List<Scenario> scenarios) {
    if (report != null) {
      OutputFiles.check(report);
    }
    if (traces != null) {
      Set<String> seen = new HashSet<>();
      for (Scenario scenario : scenarios) {
        if (!seen.add(scenario.name())) {
          throw new BadInputException(
              "--traces: two scenarios are named "
                  + scenario.name()
                  + ", so their traces would overwrite each other");
        }
      }
      OutputFiles.folder(traces);
    }
  }

  private BenchRun run(Job job) {
    TrialPlan plan = job.plan();
    try (Trial trial = chaos ? Chaos.start(plan) : plan.start()) {
      Track track = traces == null && report == null ? null : new Track(trial);
      TrialResult result;
      try {
        result = trial.finish();
      } catch (RuntimeException e) {
        LOG.error("{}, seed {}: internal error", plan.scenario().name(), plan.seed(), e);
        result = trial.result(TrialResult.Verdict.FAULT, "internal-error", e.toString(), 0);
      }
      if (track != null && traces != null) {
        Path folder = planners.size() > 1 ? traces.resolve(job.planner()) : traces;
        OutputFiles.folder(folder);
        OutputFiles.write(
            folder.resolve(result.scenario() + "-" + result.seed() + ".csv"), track.toCsv());
      }
      boolean pictured = track != null && report != null && !result.reached();
      return new BenchRun(
          job.planner(),
          result,
          result.reached() ? shortest(plan) : OptionalDouble.empty(),
          plan.settings().get(Body.MAX_SPEED),
          pictured ? TrialPlot.draw(trial, Objects.requireNonNull(track), result) : "");
    }
  }

  private OptionalDouble shortest(TrialPlan plan) {
    Scenario scenario = plan.scenario();
    return shortest.computeIfAbsent(
        new Leg(scenario.world(), scenario.start(plan.seed())),
        leg ->
            ShortestRoute.length(
                leg.world(),
                leg.start(),
                Objects.requireNonNull(scenario.goal()),
                scenario.mock().number(Knob.BODY_RADIUS),
                scenario.mock().number(Knob.BODY_HEIGHT),
                scenario.mock().number(Knob.DROP_MARGIN)));
  }
}
