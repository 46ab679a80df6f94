package naonav.controller.trial;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One run of a benchmark.
 *
 * @param planner the name under which it is compared
 * @param shortest the length of the shortest walk, if the goal was reached and there is one
 * @param topSpeed the fastest that the settings let it walk
 * @param picture the SVG of a failed run if a report wants it, or else empty
 */
record BenchRun(
    String planner, TrialResult result, OptionalDouble shortest, double topSpeed, String picture) {
  /** The time of the shortest walk at top speed, over the time taken; NaN without such a walk. */
  double efficiency() {
    return shortest.orElse(Double.NaN) / topSpeed / result.seconds();
  }

  /** Groups runs by a name, in the order in which the names first appear. */
  static Map<String, List<BenchRun>> grouped(List<BenchRun> runs, Function<BenchRun, String> name) {
    return runs.stream()
        .collect(Collectors.groupingBy(name, LinkedHashMap::new, Collectors.toList()));
  }
}
