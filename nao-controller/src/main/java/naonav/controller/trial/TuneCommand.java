package naonav.controller.trial;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import naonav.controller.cli.CommonOptions;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Subcommand;
import naonav.controller.service.Logs;
import naonav.controller.trial.GainSearch.Candidate;
import naonav.files.Entry;
import naonav.files.OutputFiles;
import naonav.files.PropertiesFile;
import naonav.files.TextFiles;
import naonav.mock.scenario.Scenario;
import naonav.mock.scenario.Scenarios;
import naonav.planners.local.LocalPlanners;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * {@code nao-nav tune}: searches a planner's gains, and checks them on runs that it did not see.
 */
@CommandLine.Command(name = "tune", description = "Search the chosen planner's gains with CMA-ES.")
public final class TuneCommand implements Subcommand {
  /** A candidate is given up once it is sure to cost this many times what the starting gains do. */
  private static final double HOPELESS = 1.5;

  private static final String SIGNATURE = "# Written by nao-nav tune: ";

  @Mixin private BatchOptions batch = new BatchOptions();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "F.properties",
      description = "Where the best gains so far are kept.")
  private Path output = Path.of("");

  @Option(
      names = "--test",
      paramLabel = "SCENARIO_OR_FOLDER",
      description =
          "Check on these (repeatable). Without it, a quarter of the scenarios is held out.")
  private List<String> tests = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Seeds per scenario (default: enough for 8 runs).")
  private @Nullable Integer seeds;

  @Option(
      names = "--candidates",
      paramLabel = "N",
      description = "How many sets of gains to try (default 120).")
  private int candidates = 120;

  @Option(
      names = "--keys",
      split = ",",
      paramLabel = "PREFIX",
      description = "Tune the gains that begin so, in place of the local planner's.")
  private List<String> prefixes = new ArrayList<>();

  @Option(
      names = "--step",
      paramLabel = "PERCENT",
      description = "The first step, in percent of each gain's range (default 12).")
  private int step = 12;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the search and of the split (default 1).")
  private long seed = 1;

  @Mixin private CommonOptions options = new CommonOptions();

  private final AtomicBoolean stopped = new AtomicBoolean();
  private List<TrialPlan> training = List.of();
  private List<TrialPlan> heldOut = List.of();
  private String heldOutName = "";
  private String planner = "";
  private String kept = "";

  @Override
  public Integer call() {
    Workers.count("--candidates", candidates, 1, 1_000_000);
    Workers.count("--step", step, 1, 50);

    OutputFiles.check(output);
    split();
    Logs.quiet();
    CountDownLatch finished = new CountDownLatch(1);
    Thread onSignal = new Thread(() -> stopAndAwait(finished));
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      return tune();
    } finally {
      finished.countDown();
      if (!stopped.get()) {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      }
    }
  }

  private void split() {
    List<Scenario> train = new ArrayList<>(batch.load());
    List<Scenario> test = new ArrayList<>(Scenarios.loadAll(tests));
    if (test.isEmpty() && train.size() > 1) {
      Collections.shuffle(train, new Random(seed));
      List<Scenario> quarter = train.subList(0, (train.size() + 3) / 4);
      test.addAll(quarter);
      quarter.clear();
    }
    int count =
        seeds == null
            ? (7 + train.size()) / train.size()
            : Workers.count("--seeds", seeds, 1, 1000);
    training = plans(train, 1, count);
    heldOut = plans(test.isEmpty() ? train : test, count + 1, count);
    heldOutName =
        test.isEmpty()
            ? "other seeds of the one scenario"
            : test.size() > 5
                ? test.size() + " scenarios"
                : test.stream().map(Scenario::name).collect(Collectors.joining(", "));
  }

  private List<TrialPlan> plans(List<Scenario> scenarios, int firstSeed, int count) {
    List<Entry> entries = options.entries();
    List<TrialPlan> plans =
        scenarios.stream().map(each -> TrialPlan.of(each).set(entries)).toList();
    plans.forEach(TrialPlan::check);
    return IntStream.range(firstSeed, firstSeed + count)
        .boxed()
        .flatMap(each -> plans.stream().map(plan -> plan.seed(each)))
        .toList();
  }

  private int tune() {
    Settings settings = training.get(0).settings();
    planner = settings.get(LocalPlanners.CHOICE);
    Gains gains = Gains.of(settings, prefixes);
    kept = keptLines(gains);
    Candidate first;
    GainSearch search;
    try (Workers workers = batch.workers("tune", (candidates + 1L) * training.size())) {
      workers.abandonWhen(stopped::get);
      List<Entry> start = gains.entries(settings);
      first = new Candidate(start, Score.of(training, start, workers, Double.NaN));
      search =
          new GainSearch(
              gains,
              first,
              entries -> Score.of(training, entries, workers, HOPELESS * first.score().cost()),
              better -> {
                write(better, "not yet checked on held-out runs");
                workers.say("best " + TrialResult.rounded(better.score().cost(), 1) + " s");
              });
      search.run(gains.point(settings), step / 100.0, candidates, seed);

    } catch (CancellationException early) {
      System.err.println("No candidate was tried, so " + output + " is left as it was.");
      return Exit.NOT_REACHED;
    }
    return check(search, first);
  }

  /** Takes the best candidate that is free of collisions on the held-out runs too. */
  private int check(GainSearch search, Candidate first) {
    Candidate best;
    Score before;
    Score after;
    try (Workers workers = batch.workers("check", 2L * heldOut.size())) {
      before = Score.of(heldOut, first.gains(), workers, Double.NaN);
      Iterator<Candidate> leaders = search.leaders().iterator();
      do {
        best = leaders.next();
        after = leaders.hasNext() ? Score.of(heldOut, best.gains(), workers, Double.NaN) : before;
      } while (after.collisions() > 0 && leaders.hasNext());
    }
    write(
        best,
        "held out, "
            + after.reached()
            + " of "
            + after.runs()
            + " reached and "
            + after.collisions()
            + " collided");
    report(search.tried(), first, best, before, after);
    return best.score().collisions() + after.collisions() == 0 ? Exit.DONE : Exit.NOT_REACHED;
  }

  /** What an output file that exists says beside the gains, which must not be lost. */
  private String keptLines(Gains gains) {
    if (!Files.isRegularFile(output)) {
      return "";
    }
    Set<String> replaced =
        gains.keys().stream().map(Setting::key).collect(Collectors.toCollection(HashSet::new));
    replaced.add(LocalPlanners.CHOICE.key());
    return TextFiles.read(output, PropertiesFile.MAX_BYTES)
        .lines()
        .filter(
            line ->
                !line.startsWith(SIGNATURE)
                    && !replaced.contains(line.strip().split("[\\s=:]", 2)[0]))
        .map(line -> line + "\n")
        .collect(Collectors.joining());
  }

  private void write(Candidate candidate, String check) {
    Score score = candidate.score();
    StringBuilder text = new StringBuilder(kept).append(SIGNATURE);
    text.append(
        "in training, " + score.reached() + " of " + score.runs() + " reached; " + check + ".\n");
    text.append(LocalPlanners.CHOICE.key() + " = " + planner + "\n");
    candidate.gains().forEach(gain -> text.append(gain.key() + " = " + gain.value() + "\n"));
    OutputFiles.write(output, text.toString());
  }

  private void report(int tried, Candidate first, Candidate best, Score before, Score after) {
    if (options.json()) {
      JsonObject json = new JsonObject();
      json.addProperty("output", output.toString());
      json.addProperty("candidates", tried);
      json.addProperty("held_out", heldOutName);
      json.add("training_before", first.score().toJson());
      json.add("training_after", best.score().toJson());
      json.add("before", before.toJson());
      json.add("after", after.toJson());
      JsonObject values = new JsonObject();
      best.gains().forEach(gain -> values.addProperty(gain.key(), new BigDecimal(gain.value())));
      json.add("gains", values);
      System.out.println(json);
      return;
    }
    System.out.print(
        BenchTable.aligned(
            List.of(
                List.of(planner, "reached", "collided", "time s", "cost s"),
                first.score().row("training, before"),
                best.score().row("training, after"),
                before.row("held out, before"),
                after.row("held out, after"))));
    System.out.println(
        "Held out: " + heldOutName + ". Tried " + tried + " candidates, and wrote " + output + ".");
    if (best.equals(first)) {
      System.out.println("None was better and free of collisions, so it holds the starting gains.");
    } else if (after.cost() >= before.cost()) {
      System.out.println(
          "The gain did not carry over to the held-out runs: train on more scenarios.");
    }
  }

  /** The best so far is already in the file, so there is no harm in being killed while waiting. */
  private void stopAndAwait(CountDownLatch finished) {
    stopped.set(true);
    System.err.println("\nStopping: checking the best so far on the held-out runs.");
    try {
      finished.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
