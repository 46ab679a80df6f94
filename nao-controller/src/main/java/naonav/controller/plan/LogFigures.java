package naonav.controller.plan;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import naonav.controller.logs.Relations;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;

/** What {@code replay} says of a log, as sentences and as JSON. */
final class LogFigures {
  private final List<LogRun.Stop> stops;
  private final JsonObject json = new JsonObject();
  private final StringBuilder text = new StringBuilder();

  LogFigures(List<LogRun.Stop> stops) {
    this.stops = stops;
    LogRun.Stop last = stops.get(stops.size() - 1);
    Pose end = last.pose();
    double metres =
        IntStream.range(1, stops.size())
            .filter(i -> !stops.get(i).leapt())
            .mapToDouble(i -> position(i).distanceTo(position(i - 1)))
            .sum();
    long lost = stops.stream().filter(LogRun.Stop::lost).count();
    long jumps = stops.stream().filter(LogRun.Stop::leapt).count();
    json.addProperty("scans", stops.size());
    json.addProperty("lost_scans", lost);
    json.addProperty("jumps", jumps);
    put("path_m", metres);
    put("x", end.x());
    put("y", end.y());
    put("theta", end.theta());
    put("uncertainty_m", last.uncertainty());
    say(
        "Replayed %d scans over %.1f m, to %.2f,%.2f,%.2f%s%s.",
        stops.size(),
        metres,
        end.x(),
        end.y(),
        end.theta(),
        lost == 0 ? "" : "; lost at " + lost + " of them",
        jumps == 0 ? "" : "; jumped " + jumps + (jumps == 1 ? " time" : " times"));
  }

  /** Adds the error against other poses of the same scans, once the two frames are aligned. */
  void compare(List<LogRun.Stop> reference) {
    List<Point> theirs = reference.stream().map(stop -> stop.pose().position()).toList();
    Pose frame = alignment(theirs);
    double[] aligned =
        IntStream.range(0, stops.size())
            .mapToDouble(i -> frame.toOuter(position(i)).distanceTo(theirs.get(i)))
            .toArray();
    double[] plain =
        IntStream.range(0, stops.size())
            .mapToDouble(i -> position(i).distanceTo(theirs.get(i)))
            .toArray();
    double worst = Arrays.stream(aligned).max().orElseThrow();
    put("rms_error_m", rms(aligned));
    put("max_error_m", worst);
    put("unaligned_rms_error_m", rms(plain));
    say(
        "Off the reference by %.3f m RMS and %.3f m at most, once aligned; by %.3f m RMS before.",
        rms(aligned), worst, rms(plain));
  }

  void score(Relations relations) {
    NavigableMap<Double, Pose> poses = new TreeMap<>();
    stops.forEach(stop -> poses.put(stop.stamp(), stop.pose()));
    Relations.Score score = relations.score(poses);
    json.addProperty("relations", score.used());
    put("relation_error_m", score.metres());
    put("relation_error_rad", score.radians());
    put("relation_max_error_m", score.worst());
    say(
        "Off %d of %d relations by a mean %.3f m and %.2f degrees, and %.3f m at most.",
        score.used(),
        score.listed(),
        score.metres(),
        Math.toDegrees(score.radians()),
        score.worst());
  }

  void print(boolean asJson) {
    System.out.print(asJson ? json + System.lineSeparator() : text);
  }

  /** The turn and shift that bring the estimates nearest to other points, by least squares. */
  private Pose alignment(List<Point> theirs) {
    Point own = centroid(stops.stream().map(stop -> stop.pose().position()).toList());
    Point other = centroid(theirs);
    double dot = 0;
    double cross = 0;
    for (int i = 0; i < theirs.size(); i++) {
      double x = position(i).x() - own.x();
      double y = position(i).y() - own.y();
      dot += x * (theirs.get(i).x() - other.x()) + y * (theirs.get(i).y() - other.y());
      cross += x * (theirs.get(i).y() - other.y()) - y * (theirs.get(i).x() - other.x());
    }
    return new Pose(other.x(), other.y(), Math.atan2(cross, dot))
        .compose(new Pose(-own.x(), -own.y(), 0));
  }

  private static Point centroid(List<Point> points) {
    return new Point(
        points.stream().mapToDouble(Point::x).sum() / points.size(),
        points.stream().mapToDouble(Point::y).sum() / points.size());
  }

  private static double rms(double[] errors) {
    return Math.sqrt(Arrays.stream(errors).map(error -> error * error).sum() / errors.length);
  }

  private Point position(int scan) {
    return stops.get(scan).pose().position();
  }

  private void put(String name, double value) {
    json.addProperty(name, Double.isFinite(value) ? Math.rint(1e4 * value) / 1e4 : null);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is no dependency of ours.
  private void say(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values)).append(System.lineSeparator());
  }
}
