package naonav.controller.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import naonav.controller.tick.Labels;

/**
 * A benchmark as text: the figures, the walk after each kind of fault, and the failures by name.
 */
final class BenchTable {
  /** With more scenarios than this, only the total is shown. */
  private static final int MAX_ROWS = 24;

  private BenchTable() {}

  static String render(List<BenchRun> runs) {
    StringBuilder text = new StringBuilder(aligned(figures(runs)));
    List<List<String>> faults = faults(runs);
    if (faults.size() > 1) {
      text.append('\n').append(aligned(faults));
    }
    boolean compared = BenchRun.grouped(runs, BenchRun::planner).size() > 1;
    List<BenchRun> failed = runs.stream().filter(run -> !run.result().reached()).toList();
    if (!failed.isEmpty()) {
      text.append("\nNot reached:\n");
    }
    BenchRun.grouped(
            failed,
            run ->
                (compared ? run.planner() + ", " : "")
                    + Labels.of(run.result().outcome())
                    + " ("
                    + run.result().reason()
                    + ")")
        .forEach((how, group) -> text.append("  " + how + ": " + names(group) + "\n"));
    List<BenchRun> fallen = runs.stream().filter(run -> run.result().fellAgainst()).toList();
    if (!fallen.isEmpty()) {
      text.append("\nAn injected fall left the body against something: " + names(fallen) + "\n");
    }
    return text.toString();
  }

  /** A header, then a row for each planner, or for each scenario and the total. */
  static List<List<String>> figures(List<BenchRun> runs) {
    Map<String, List<BenchRun>> planners = BenchRun.grouped(runs, BenchRun::planner);
    Map<String, List<BenchRun>> groups = planners;
    if (planners.size() == 1) {
      groups = BenchRun.grouped(runs, run -> run.result().scenario());
      if (groups.size() > MAX_ROWS) {
        groups.clear();
      }
      if (groups.size() != 1) {
        groups.put("all runs", runs);
      }
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(row(planners.size() == 1 ? "scenario" : "planner", Tally.COLUMNS));
    groups.forEach((name, group) -> rows.add(row(name, new Tally(group).cells())));
    return rows;
  }

  /** A header, then a row for each kind of fault that struck. */
  static List<List<String>> faults(List<BenchRun> runs) {
    Map<String, DoubleSummaryStatistics> walked = new TreeMap<>();
    Map<String, String> worst = new HashMap<>();
    for (BenchRun run : runs) {
      for (TrialResult.Reaction reaction : run.result().reactions()) {
        DoubleSummaryStatistics all =
            walked.computeIfAbsent(reaction.fault(), kind -> new DoubleSummaryStatistics());
        if (reaction.walked() > all.getMax()) {
          worst.put(reaction.fault(), run.result().scenario() + "-" + run.result().seed());
        }
        all.accept(reaction.walked());
      }
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("walked after", "times", "mean m", "most m", "in"));
    walked.forEach(
        (kind, all) ->
            rows.add(
                List.of(
                    kind,
                    Long.toString(all.getCount()),
                    TrialResult.rounded(all.getAverage(), 3).toString(),
                    TrialResult.rounded(all.getMax(), 3).toString(),
                    worst.getOrDefault(kind, ""))));
    return rows;
  }

  private static String names(List<BenchRun> runs) {
    return runs.stream()
        .map(run -> run.result().scenario() + "-" + run.result().seed())
        .collect(Collectors.joining(" "));
  }

  private static List<String> row(String name, List<String> cells) {
    List<String> row = new ArrayList<>(cells);
    row.add(0, name);
    return row;
  }

  /** The first column to the left, and the others to the right. */
  static String aligned(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    rows.forEach(row -> Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length())));
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        // A terminal in the C locale cannot show the sign.
        String cell = row.get(i).replace(" ± ", " +-");
        String padding = " ".repeat(widths[i] - cell.length());
        text.append(i == 0 ? cell + padding : "  " + padding + cell);
      }
      text.append('\n');
    }
    return text.toString();
  }
}
