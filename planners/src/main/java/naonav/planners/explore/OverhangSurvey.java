package naonav.planners.explore;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import naonav.planners.geometry.Frame;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Rays;
import naonav.planners.route.Passage;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Measures an overhang from the sweeps of a robot that stands well back from it and sweeps *
 * slowly: where its edge is, whether a crawl fits under that, and how far free floor goes on. Rays
 * that pass the edge go downhill, so the underside is taken to be no lower farther in.
 */
@API(status = INTERNAL)
public final class OverhangSurvey {
  /** Rays must pass the edge between these heights, in metres. The crawl is 0.19 m high. */
  private static final double BODY_TOP = 0.2;

  private static final double CLEARANCE = 0.26;

  /** Half the strip that must be free: the body's 0.24 m, and what it strays. */
  private static final double HALF_STRIP = 0.31;

  /** The floor that must be seen past an overhang, and the least depth that one is given. */
  private static final double ROOM_BEYOND = 1.2;

  private static final double SHALLOWEST = 0.3;

  /** The edge is looked for within so many metres of where the map has it, along and across. */
  private static final double SEARCH = 0.4;

  /** The edge is followed for so many metres to each side. */
  private static final double WIDEST = 1;

  /** More radians than this are no error of tilt. */
  private static final double MOST_TILT = 0.025;

  /** So many metres of floor are enough for any usual table. */
  private static final double AMPLE = 2.5;

  /** Floor counts as seen while no stretch of this many metres lacks a return. */
  private static final double STRETCH = 0.2;

  private static final int STRETCHES = 22;

  /** From this many metres beside the line, the sides of an opening hide the floor behind it. */
  private static final double ASKEW = 0.1;

  /** Twice the noise of a far range. */
  private static final double RANGE_ERROR = 0.1;

  /** What a survey found. */
  public sealed interface Finding {}

  /** A way from the overhang's edge to where free floor was last seen. */
  public record Open(Passage passage) implements Finding {}

  /**
   * No way, for a reason in words.
   *
   * @param squareOn the line to look along again, if the robot stood well beside that; else null
   */
  public record Shut(String why, @Nullable Passage squareOn) implements Finding {
    public Shut(String why) {
      this(why, null);
    }
  }

  private record Hit(double x, double y, double z, boolean solid) {
    Hit in(Frame frame) {
      return new Hit(frame.localX(x, y), frame.localY(x, y), z, solid);
    }
  }

  private final Pose mouth;
  private final List<Hit> hits = new ArrayList<>();
  private Hit eye = new Hit(0, 0, 0, false);

  /** A survey of the overhang at which a passage begins. */
  public OverhangSurvey(Passage guess) {
    mouth = guess.entrance();
  }

  /** Takes a sweep from a pose in the passage's frame. */
  public void add(Pose pose, Rays rays) {
    Frame frame = new Frame(pose.relativeTo(mouth));
    for (int ray = 0; ray < rays.size(); ray++) {
      double x = frame.outerX(rays.x(ray), rays.y(ray));
      double y = frame.outerY(rays.x(ray), rays.y(ray));
      if (rays.cameBack(ray) && x > -SEARCH && Math.abs(y) < 1.5) {
        hits.add(new Hit(x, y, rays.z(ray), rays.end(ray) == Rays.End.SOLID));
        eye =
            new Hit(
                frame.outerX(rays.originX(), rays.originY()),
                frame.outerY(rays.originX(), rays.originY()),
                rays.originZ(),
                false);
      }
    }
  }

  /**
   * What it found. If the robot {@code mayMove} and stood askew, a short way is worth another look.
   */
  public Finding finding(boolean mayMove) {
    Pose edge = edge();
    if (edge == null) {
      return new Shut("its edge was not found");
    }
    Frame frame = new Frame(edge);
    List<Hit> seen = levelled(hits.stream().map(hit -> hit.in(frame)).toList(), eye.in(frame));
    String why = "it is too low or too narrow";
    List<Point> ends = new ArrayList<>();
    DoubleSummaryStatistics opening = new DoubleSummaryStatistics();
    for (int step = -12; step <= 12; step++) {
      double centre = 0.025 * step;
      List<Hit> strip = seen.stream().filter(hit -> Math.abs(hit.y - centre) < HALF_STRIP).toList();
      boolean high = highEnough(seen, eye.in(frame), centre);
      if (high) {
        opening.accept(centre);
      }
      double free = high ? freeFloor(strip, centre) : 0;
      if (high && free >= depth(strip) + ROOM_BEYOND) {
        ends.add(new Point(free, centre));
      } else if (!ends.isEmpty()) {
        break;
      } else if (high && free > 0) {
        why = "too little free floor shows behind it";
      }
    }
    Pose found = mouth.compose(edge);
    // With no opening in sight this is the middle of the guess.
    double middle = opening.getAverage();
    boolean ample = !ends.isEmpty() && ends.get(ends.size() / 2).x() > AMPLE;
    if (mayMove && !ample && Math.abs(eye.in(frame).y - middle) > ASKEW) {
      return new Shut(
          why,
          new Passage(
              found.toOuter(new Point(0, middle)), found.toOuter(new Point(SHALLOWEST, middle))));
    }
    if (ends.isEmpty()) {
      return new Shut(why);
    }
    Point end = ends.get(ends.size() / 2);
    return new Open(new Passage(found.toOuter(new Point(0, end.y())), found.toOuter(end)));
  }

  /**
   * The line through the nearest hits of each slice across the way, as a pose that faces it. The
   * slices in the way give it roughly, and those to each side that lie on it then give its
   * direction well.
   */
  private @Nullable Pose edge() {
    Pose rough = line(fronts(HALF_STRIP));
    return rough == null
        ? null
        : line(
            fronts(WIDEST).stream()
                .filter(
                    front -> Math.abs(rough.toLocal(front).x()) < 0.05 + 0.15 * Math.abs(front.y()))
                .toList());
  }

  private List<Point> fronts(double halfWidth) {
    List<Point> fronts = new ArrayList<>();
    int slices = (int) (halfWidth / 0.05);
    for (int slice = -slices; slice < slices; slice++) {
      double from = 0.05 * slice;
      double[] ranges =
          hits.stream()
              .filter(
                  hit ->
                      hit.z > BODY_TOP
                          && hit.z < 0.6
                          && hit.x < SEARCH
                          && hit.y >= from
                          && hit.y < from + 0.05)
              .mapToDouble(Hit::x)
              .sorted()
              .toArray();
      if (ranges.length >= 4) {
        fronts.add(new Point(ranges[ranges.length / 4], from + 0.025));
      }
    }
    return fronts;
  }

  private static @Nullable Pose line(List<Point> fronts) {
    if (fronts.size() < 8) {
      return null;
    }
    // Theil and Sen's median slope, which a leg at one end does not move.
    DoubleStream.Builder slopes = DoubleStream.builder();
    for (int i = 0; i < fronts.size(); i++) {
      for (Point other : fronts.subList(Math.min(fronts.size(), i + 3), fronts.size())) {
        slopes.add((other.x() - fronts.get(i).x()) / (other.y() - fronts.get(i).y()));
      }
    }
    double slope = median(slopes.build());
    return new Pose(
        median(fronts.stream().mapToDouble(front -> front.x() - slope * front.y())),
        0,
        -Math.atan(slope));
  }

  /**
   * The hits with the tilt taken out that the far floor shows. The rays that pass the edge near its
   * underside end on that floor, and a degree is 4 cm at the edge.
   */
  private static List<Hit> levelled(List<Hit> seen, Hit eye) {
    double[] slopes =
        seen.stream()
            .filter(
                hit ->
                    !hit.solid
                        && hit.x > ROOM_BEYOND
                        && hit.z < BODY_TOP
                        && Math.abs(hit.y) < HALF_STRIP)
            .mapToDouble(hit -> hit.z / (hit.x - eye.x))
            .toArray();
    double tilt =
        slopes.length < 10
            ? 0
            : Math.max(-MOST_TILT, Math.min(MOST_TILT, median(Arrays.stream(slopes))));
    return seen.stream()
        .map(hit -> new Hit(hit.x, hit.y, hit.z - tilt * (hit.x - eye.x), hit.solid))
        .toList();
  }

  /** Whether nearly all the rays that come to the edge just above the body go on, in each lane. */
  private static boolean highEnough(List<Hit> seen, Hit eye, double centre) {
    int[] passed = new int[3];
    int[] stopped = new int[3];
    for (Hit hit : seen) {
      double share = -eye.x / (hit.x - eye.x);
      double z = eye.z + share * (hit.z - eye.z);
      int lane = lane(eye.y + share * (hit.y - eye.y) - centre);
      if (lane >= 0 && z > BODY_TOP && z < CLEARANCE) {
        (hit.x > 0.12 ? passed : stopped)[lane]++;
      }
    }
    return IntStream.range(0, 3)
        .allMatch(lane -> passed[lane] >= 8 && 6 * stopped[lane] < passed[lane]);
  }

  /** How far from the edge every lane shows floor, and nothing on it. */
  private static double freeFloor(List<Hit> strip, double centre) {
    int[][] floor = new int[STRETCHES][3];
    int[] things = new int[STRETCHES];
    double farthest = 0;
    for (Hit hit : strip) {
      int stretch = (int) ((hit.x + STRETCH / 2) / STRETCH);
      int lane = lane(hit.y - centre);
      if (stretch < STRETCHES && lane >= 0 && hit.z < BODY_TOP) {
        // A laser that is unsure of its tilt calls nothing solid, but these heights are levelled.
        if (hit.solid || hit.z > BODY_TOP / 2) {
          things[Math.max(0, stretch)]++;
        } else {
          floor[Math.max(0, stretch)][lane]++;
          farthest = Math.max(farthest, hit.x);
        }
      }
    }
    int stretch = 0;
    while (stretch < STRETCHES
        && things[stretch] < 3
        && Arrays.stream(floor[stretch]).allMatch(returns -> returns > 0)) {
      stretch++;
    }
    return Math.min(farthest, (stretch - 0.5) * STRETCH) - RANGE_ERROR;
  }

  /** How far back a top that the laser looks down on reaches. A taller thing hides its depth. */
  private static double depth(List<Hit> strip) {
    double depth = SHALLOWEST;
    for (double x :
        strip.stream()
            .filter(hit -> hit.solid && hit.z > CLEARANCE)
            .mapToDouble(Hit::x)
            .sorted()
            .toArray()) {
      depth = x < depth + STRETCH ? Math.max(depth, x) : depth;
    }
    return depth;
  }

  /** The third of the strip in which a place lies, or -1. */
  private static int lane(double offCentre) {
    return Math.abs(offCentre) < HALF_STRIP ? (int) (1.5 * (offCentre / HALF_STRIP + 1)) : -1;
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return sorted[sorted.length / 2];
  }
}
