package naonav.mock.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import naonav.files.Entry;
import naonav.files.Numbers;
import naonav.files.TextFiles;
import naonav.files.TypedAngles;
import naonav.mock.world.FloorPlan;
import naonav.mock.world.Patch;
import naonav.mock.world.Placement;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a scenario's numbers within their limits. Points count from the origin, the start or the
 * map, so that a georeferenced site is taken as it is.
 */
final class CoordinateReader {
  private static final Logger LOG = LoggerFactory.getLogger(CoordinateReader.class);

  /** No size may be larger, and no point farther from one of those anchors, in metres. */
  static final double MAX_METRES = 10_000;

  /** A start may lie anywhere on a national grid, with its zone number in front. */
  private static final double MAX_START = 1e8;

  private final List<Placement> anchors = new ArrayList<>(List.of(Placement.ORIGIN));

  /** Reads the start, from which points may then count. */
  Placement start(Entry entry) {
    double[] n = exactly(entry, "x y theta");
    Placement start =
        new Placement(
            within(entry, n[0], MAX_START), within(entry, n[1], MAX_START), size(entry, n[2]));
    anchors.add(start);
    return start;
  }

  void anchor(FloorPlan plan) {
    anchors.add(new Placement(plan.map().originX(), plan.map().originY(), 0));
  }

  Placement point(Entry entry, double x, double y) {
    if (anchors.stream()
        .noneMatch(
            at -> Math.abs(x - at.x()) <= MAX_METRES && Math.abs(y - at.y()) <= MAX_METRES)) {
      throw entry.bad(
          Numbers.brief(x)
              + " "
              + Numbers.brief(y)
              + " is not within 10 km of the start, the map or 0 0");
    }
    return new Placement(x, y, 0);
  }

  /** The pairs of numbers from an even index on. */
  List<Placement> points(Entry entry, double[] numbers, int from) {
    return IntStream.range(from / 2, numbers.length / 2)
        .mapToObj(i -> point(entry, numbers[2 * i], numbers[2 * i + 1]))
        .toList();
  }

  Placement pose(Entry entry) {
    double[] n = exactly(entry, "x y theta");
    return point(entry, n[0], n[1]).moved(0, 0, size(entry, n[2]));
  }

  Patch rectangle(Entry entry) {
    List<Placement> ends = points(entry, exactly(entry, "xmin ymin xmax ymax"), 0);
    Patch patch = new Patch(ends.get(0).x(), ends.get(0).y(), ends.get(1).x(), ends.get(1).y());
    if (patch.maxX() <= patch.minX() || patch.maxY() <= patch.minY()) {
      throw entry.bad("expected xmin ymin xmax ymax, each maximum above its minimum");
    }
    return patch;
  }

  /** One number for each word of {@code form}, none of them a coordinate. */
  static double[] sizes(Entry entry, String form) {
    return Arrays.stream(exactly(entry, form)).map(number -> size(entry, number)).toArray();
  }

  static double size(Entry entry, double number) {
    return within(entry, number, MAX_METRES);
  }

  /** One number for each word of {@code form}. */
  static double[] exactly(Entry entry, String form) {
    List<String> names = List.of(form.split(" ", -1));
    int angle = Math.max(names.indexOf("theta"), names.indexOf("facing"));
    double[] numbers = TypedAngles.list(entry, angle);
    TypedAngles.warning(entry, angle).ifPresent(LOG::warn);
    if (numbers.length != names.size()) {
      throw entry.bad("expected " + form + ", but found " + TextFiles.quote(entry.value()));
    }
    return numbers;
  }

  private static double within(Entry entry, double number, double limit) {
    if (Math.abs(number) > limit) {
      throw entry.bad(Numbers.outside(number, -limit, limit));
    }
    return number;
  }
}
