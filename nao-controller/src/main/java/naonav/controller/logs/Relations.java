package naonav.controller.logs;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import naonav.files.BadInputException;
import naonav.files.Numbers;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The relations of the Freiburg SLAM benchmark (Kümmerle and others, 2009): lines of {@code t1 t2 x
 * y z roll pitch yaw}, each the pose at one scan's stamp as seen from another's.
 */
@API(status = INTERNAL)
public final class Relations {
  private static final int MOST = 1_000_000;

  /** A relation names a scan if it is within this many seconds of its stamp. */
  private static final double SAME_TIME = 0.002;

  private record Relation(double from, double to, Pose pose) {}

  /** The mean errors, in metres and radians, over the relations that join two of the scans. */
  @API(status = INTERNAL)
  public record Score(int used, int listed, double metres, double radians, double worst) {}

  private final Path file;
  private final List<Relation> relations = new ArrayList<>();

  /** Throws {@link BadInputException} with the line and the cause. */
  public Relations(Path file) {
    this.file = file;
    try (LogLines lines = new LogLines(file, file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        if (!line.isEmpty() && !line.startsWith("#")) {
          add(lines, LogLines.fields(line));
        }
      }
    } catch (IOException e) {
      throw Compression.unreadable(file, e);
    }
  }

  /** Scores poses by their scans' stamps. Throws {@link BadInputException} if none is named. */
  public Score score(NavigableMap<Double, Pose> poses) {
    DoubleSummaryStatistics metres = new DoubleSummaryStatistics();
    double radians = 0;
    for (Relation relation : relations) {
      Pose from = at(poses, relation.from);
      Pose to = at(poses, relation.to);
      if (from != null && to != null) {
        Pose error = to.relativeTo(from).relativeTo(relation.pose);
        metres.accept(Math.hypot(error.x(), error.y()));
        radians += Math.abs(error.theta());
      }
    }
    if (metres.getCount() == 0) {
      throw new BadInputException(
          file + ": none of its " + relations.size() + " relations joins two scans of this log");
    }
    return new Score(
        (int) metres.getCount(),
        relations.size(),
        metres.getAverage(),
        radians / (double) metres.getCount(),
        metres.getMax());
  }

  private void add(LogLines lines, String[] fields) {
    if (fields.length != 8) {
      throw lines.bad("expected 8 numbers (t1 t2 x y z roll pitch yaw), found " + fields.length);
    }
    if (relations.size() == MOST) {
      throw lines.bad("more than " + MOST + " relations");
    }
    try {
      double[] numbers = Arrays.stream(fields).mapToDouble(Numbers::parse).toArray();
      relations.add(
          new Relation(
              numbers[0], numbers[1], OdometryTrack.checked(numbers[2], numbers[3], numbers[7])));
    } catch (IllegalArgumentException wrong) {
      throw lines.bad(String.valueOf(wrong.getMessage()));
    }
  }

  private static @Nullable Pose at(NavigableMap<Double, Pose> poses, double stamp) {
    return poses.subMap(stamp - SAME_TIME, stamp + SAME_TIME).entrySet().stream()
        .min(Comparator.comparingDouble(scan -> Math.abs(scan.getKey() - stamp)))
        .map(Map.Entry::getValue)
        .orElse(null);
  }
}
