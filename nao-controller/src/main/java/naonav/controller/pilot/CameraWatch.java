package naonav.controller.pilot;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import naonav.controller.estimate.Estimator;
import naonav.controller.sense.BodyHistory;
import naonav.controller.tick.CameraReport;
import naonav.controller.tick.Health;
import naonav.controller.tick.Readings;
import naonav.planners.landmark.Tags;

/**
 * Hands the camera's reports to the estimator, and says when something is amiss with it or a tag.
 */
final class CameraWatch {
  /** A picture may be dark for so many seconds, as under a table, before that is told. */
  private static final double BRIEF_DARK = 1.5;

  /** That a tag was moved is told for so many seconds. */
  private static final double MOVE_TOLD = 600;

  private static final String GOES_ON = " Meanwhile the robot walks without it.";

  private final Estimator estimator;
  private final Map<Integer, Double> movedAt = new TreeMap<>();
  private CameraReport.State state = CameraReport.State.WORKING;
  private double since;
  private List<Health.Warning> warnings = List.of();

  CameraWatch(Estimator estimator) {
    this.estimator = estimator;
  }

  /** Takes a report, after the estimator has this tick's motion. */
  void update(double time, Readings readings, CameraReport report, BodyHistory history) {
    if (!Double.isNaN(report.age())) {
      for (int id : estimator.see(report, time + readings.age() - report.age(), history)) {
        movedAt.put(id, time);
      }
    }
    since = report.state() == state ? since : time;
    state = report.state();
    movedAt.values().removeIf(moved -> time - moved > MOVE_TOLD);
    List<Health.Warning> now = new ArrayList<>();
    if (state == CameraReport.State.FROZEN) {
      now.add(
          new Health.Warning(
              "camera-frozen",
              "The camera gives the same frame again and again. Restart NAOqi." + GOES_ON));
    } else if (state == CameraReport.State.SILENT) {
      now.add(
          new Health.Warning(
              "camera-silent", "The camera gives no frames. Run 'nao-nav doctor'." + GOES_ON));
    } else if (state == CameraReport.State.DARK && time - since > BRIEF_DARK) {
      now.add(
          new Health.Warning(
              "camera-dark",
              "The camera sees nothing. Turn the lights on, or uncover it." + GOES_ON));
    }
    if (!movedAt.isEmpty()) {
      now.add(
          new Health.Warning(
              "tag-moved",
              movedAt.keySet().stream()
                  .map(id -> "Tag " + Tags.number(id) + " was moved, and has been surveyed again.")
                  .collect(Collectors.joining(" "))));
    }
    warnings = List.copyOf(now);
  }

  List<Health.Warning> warnings() {
    return warnings;
  }
}
