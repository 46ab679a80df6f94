package naonav.controller.trial;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The figures of a group of runs. Time, path and turning are over those that reached the goal. */
record Tally(List<BenchRun> runs) {
  static final List<String> COLUMNS =
      List.of(
          "reached",
          "success",
          "collided",
          "time s",
          "path m",
          "/ shortest",
          "efficiency",
          "clearance m",
          "least m",
          "turn rad/m");

  long count(TrialResult.Verdict outcome) {
    return runs.stream().filter(run -> run.result().outcome() == outcome).count();
  }

  Interval success() {
    return Interval.share(count(TrialResult.Verdict.REACHED), runs.size());
  }

  Interval seconds() {
    return whenReached(run -> run.result().seconds());
  }

  Interval pathRatio() {
    return whenReached(run -> run.result().path() / run.shortest().orElse(Double.NaN));
  }

  /** One text for each of {@link #COLUMNS}. */
  List<String> cells() {
    double[] clearances = runs.stream().mapToDouble(run -> run.result().minClearance()).toArray();
    return List.of(
        count(TrialResult.Verdict.REACHED) + "/" + runs.size(),
        success().percent(),
        Long.toString(count(TrialResult.Verdict.COLLIDED)),
        seconds().plusMinus(1),
        whenReached(run -> run.result().path()).plusMinus(2),
        pathRatio().plusMinus(2),
        whenReached(BenchRun::efficiency).plusMinus(2),
        Interval.mean(clearances).plusMinus(2),
        TrialResult.rounded(Arrays.stream(clearances).min().orElse(0), 3).toString(),
        whenReached(run -> run.result().turning() / run.result().path()).plusMinus(2));
  }

  private Interval whenReached(ToDoubleFunction<BenchRun> figure) {
    return Interval.mean(
        runs.stream()
            .filter(run -> run.result().reached())
            .mapToDouble(figure)
            .filter(Double::isFinite)
            .toArray());
  }
}
