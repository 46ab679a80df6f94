package naonav.controller.trial;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Places;
import naonav.controller.cli.Subcommand;
import naonav.controller.link.WallClock;
import naonav.controller.loop.RealTime;
import naonav.controller.loop.TickListener;
import naonav.controller.recording.Recorder;
import naonav.controller.route.SaveMapOption;
import naonav.controller.route.SaveMarksOption;
import naonav.controller.service.Logs;
import naonav.controller.service.Service;
import naonav.controller.service.ServiceOptions;
import naonav.controller.settings.MarkSettings;
import naonav.controller.state.SiteMemory;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Health;
import naonav.controller.tick.Site;
import naonav.files.BadInputException;
import naonav.files.OutputFiles;
import naonav.files.Spelling;
import naonav.files.TextFiles;
import naonav.mock.scenario.Scenarios;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nao-nav simulate}: one run against the mock. */
@CommandLine.Command(
    name = "simulate",
    description = "Run once against the mock, on a virtual clock.")
public final class SimulateCommand implements Subcommand {
  @Parameters(
      paramLabel = "SCENARIO",
      description = "A scenario file, or a built-in name: ${COMPLETION-CANDIDATES}.",
      completionCandidates = BuiltIn.class)
  private String scenario = "";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all noise and drift (default 1).")
  private long seed = 1;

  @Option(
      names = "--goal",
      paramLabel = "GOAL",
      description =
          "In place of the scenario's: X,Y (repeatable), red-ball, nearest-object or a place's name.")
  private List<String> goals = new ArrayList<>();

  @Option(names = "--trace", paramLabel = "F.csv", description = "Write the true pose every 0.1 s.")
  private @Nullable Path trace;

  @Option(names = "--plot", paramLabel = "F.svg", description = "Draw the world and the path.")
  private @Nullable Path plot;

  @Option(
      names = "--animate",
      paramLabel = "F.svg",
      description = "Draw the walk as an animation, with the map as it grew.")
  private @Nullable Path animation;

  private @Nullable Film film;

  @Option(
      names = "--chaos",
      description = "Add the people and faults that bench --chaos draws for this seed.")
  private boolean chaos;

  @Option(
      names = "--record",
      paramLabel = "F.mcap",
      description = "Record every tick, for replay and report.")
  private @Nullable Path record;

  @Option(names = "--serve", description = "Run in real time with the live view, until stopped.")
  private boolean serve;

  @Option(names = "--speed", paramLabel = "N", description = "With --serve, run N times as fast.")
  private int speed = 1;

  @Option(
      names = "--remember",
      description =
          "With --serve, store the map, places and keep-outs as a service does, and take them up.")
  private boolean remember;

  @Mixin private ServiceOptions extras = new ServiceOptions();
  @Mixin private SaveMapOption saveMap = new SaveMapOption();

  @Mixin private SaveMarksOption saveMarks = new SaveMarksOption();

  @Mixin private CommonOptions options = new CommonOptions();

  /** The built-in names, for the help. */
  static final class BuiltIn implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Scenarios.BUILT_IN.iterator();
    }
  }

  @Override
  public Integer call() {
    try (ServiceOptions unused = extras) {
      return run();
    }
  }

  private int run() {
    Workers.count("--speed", speed, 1, 100);
    if (!serve && (remember || extras.rolling())) {
      throw new BadInputException("--remember and --rolling go with --serve");
    }
    extras.check(record, remember);
    TrialPlan plan = saveMarks.check() ? plan().set(MarkSettings.SURVEY.key(), true) : plan();
    Stream.ofNullable(trace).forEach(OutputFiles::check);
    Stream.ofNullable(plot).forEach(OutputFiles::checkSvg);
    Stream.ofNullable(animation).forEach(OutputFiles::checkSvg);
    saveMap.check(plan.settings());
    if (!serve) {
      Logs.quiet();
    }
    try (Trial trial = chaos ? Chaos.start(plan) : plan.start()) {
      SiteMemory memory = remember ? extras.takeUp(trial.loop().setup(), true) : null;
      if (memory != null) {
        trial.restart(memory.setup());
        if (!plan.idle()) {
          trial.go(plan.firstGoal());
        }
      }
      checkPlace(plan.goal(), trial.loop().setup().site());
      Track track = trace == null && plot == null && animation == null ? null : new Track(trial);
      film = animation == null ? null : new Film(trial);
      if (serve) {
        show(trial, track, memory);
        return Exit.DONE;
      }
      trial.loop().addListener(warnings());
      TrialResult result;
      try (Recorder unused = record == null ? null : Recorder.lossless(record, trial.loop())) {
        result = trial.finish();
        print(result);
        save(trial, track, result);
      }
      return switch (result.outcome()) {
        case REACHED -> Exit.DONE;
        case FAULT -> Exit.ROBOT_FAULT;
        case MISSED, COLLIDED, TIMEOUT, UNREACHABLE -> Exit.NOT_REACHED;
      };
    }
  }

  private TrialPlan plan() {
    TrialPlan plan = TrialPlan.of(scenario).seed(seed).set(options.entries());
    List<Goal> typed = Places.goals(goals);
    if (typed.size() > 1) {
      throw new BadInputException("--goal: a simulation takes points, or one goal by name");
    }
    if (typed.isEmpty()) {
      return serve && plan.scenario().goal() == null ? plan.withoutGoal() : plan;
    }
    return plan.goal(typed.get(0));
  }

  private static void checkPlace(@Nullable Goal goal, Site site) {
    if (goal instanceof Goal.Place place && !site.places().containsKey(place.name())) {
      List<String> known = new ArrayList<>(site.places().keySet());
      known.addAll(List.of("red-ball", "nearest-object"));
      throw new BadInputException(
          "--goal: no place is named "
              + TextFiles.quote(place.name())
              + Spelling.hint(place.name(), known));
    }
  }

  /** Keeps pace with the wall clock, and goes on after the first goal so that clicks can follow. */
  private void show(Trial trial, @Nullable Track track, @Nullable SiteMemory memory) {
    Service service =
        Service.attach(
            trial.loop(),
            options,
            new Service.Duties(true, false, extras.rolling(), record, memory));
    WallClock wall = new WallClock();
    double began = wall.now();
    AtomicReference<@Nullable TrialResult> first = new AtomicReference<>();
    RealTime.run(
        trial.loop(),
        () -> {
          if (first.get() == null
              && (trial.ending() != null || trial.truth().collision() != null)) {
            TrialResult result = trial.judge();
            first.set(result);
            print(result);
          }
          wall.sleepUntil(began + trial.mock().now() / speed);
          return false;
        },
        () -> {
          service.close();
          save(trial, track, Objects.requireNonNullElseGet(first.get(), trial::judge));
        });
  }

  private void print(TrialResult result) {
    System.out.println(options.json() ? result.toJson() : result.summary());
  }

  private void save(Trial trial, @Nullable Track track, TrialResult result) {
    if (track != null && trace != null) {
      OutputFiles.write(trace, track.toCsv());
    }
    if (track != null && plot != null) {
      OutputFiles.write(plot, TrialPlot.draw(trial, track, result));
    }
    if (track != null && film != null && animation != null) {
      OutputFiles.write(animation, TrialPlot.animate(trial, track, film, result));
    }
    saveMarks.save(trial.loop().navigator().surveyedMarks());
    if (saveMap.wanted()) {
      saveMap.save(trial.loop().navigator().grid());
    }
  }

  /** Tells of each warning once, since the controller's log is quiet here. */
  private static TickListener warnings() {
    Set<String> told = new HashSet<>();
    return (input, decision, seconds) -> {
      for (Health.Warning warning : decision.health().warnings()) {
        if (told.add(warning.name())) {
          System.err.println(warning.name() + ": " + warning.detail());
        }
      }
    };
  }
}
