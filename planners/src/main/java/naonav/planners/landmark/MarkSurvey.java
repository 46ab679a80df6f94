package naonav.planners.landmark;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import naonav.planners.geometry.Pinned;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.apiguardian.api.API;

/** Estimates where marks of one diameter hang, from the poses at which they were seen. */
@API(status = INTERNAL)
public final class MarkSurvey {
  private static final int MOST_MARKS = 500;

  /** The largest, and so the nearest, of a mark's sightings are kept. */
  private static final int KEPT = 30;

  /**
   * A mark needs so many sightings within so many metres of their median. A misread id has fewer.
   */
  private static final int FEWEST = 6;

  private static final double TOGETHER = 0.35;

  private record Seen(Sighting sighting, Pinned<Pose> robot) implements Comparable<Seen> {
    @Override
    public int compareTo(Seen other) {
      return Double.compare(sighting.size(), other.sighting.size());
    }
  }

  private final double diameter;
  private final Map<Integer, PriorityQueue<Seen>> seen = new TreeMap<>();

  /** The sum of the directions from each mark to all who saw it, by which it faces. */
  private final Map<Integer, Point> toViewers = new HashMap<>();

  public MarkSurvey(double diameter) {
    this.diameter = diameter;
  }

  /**
   * Takes a sighting in the robot's frame, and the robot's pose as later corrections will have it.
   */
  public void add(Sighting sighting, Pinned<Pose> robot) {
    if (seen.size() < MOST_MARKS || seen.containsKey(sighting.id())) {
      PriorityQueue<Seen> kept = seen.computeIfAbsent(sighting.id(), id -> new PriorityQueue<>());
      kept.add(new Seen(sighting, robot));
      if (kept.size() > KEPT) {
        kept.remove();
      }
      double heading = robot.now().theta() + sighting.ray().theta();
      toViewers.merge(
          sighting.id(),
          new Point(-Math.cos(heading), -Math.sin(heading)),
          (sum, more) -> new Point(sum.x() + more.x(), sum.y() + more.y()));
    }
  }

  /** The marks that were seen often enough, by id. */
  public List<Landmark> marks() {
    List<Landmark> marks = new ArrayList<>();
    seen.forEach(
        (id, kept) -> {
          List<Sighting> inMap =
              kept.stream().map(each -> each.sighting.from(each.robot.now())).toList();
          Point centre =
              new Point(
                  median(inMap, sighting -> sighting.point(diameter).x()),
                  median(inMap, sighting -> sighting.point(diameter).y()));
          if (inMap.stream()
                  .filter(sighting -> sighting.point(diameter).distanceTo(centre) < TOGETHER)
                  .count()
              >= FEWEST) {
            double facing = new Point(0, 0).bearingTo(Objects.requireNonNull(toViewers.get(id)));
            double height =
                median(
                    inMap,
                    sighting ->
                        sighting.height()
                            + sighting.range(diameter) * Math.tan(sighting.elevation()));
            marks.add(
                new Landmark(
                    id, new Pose(centre.x(), centre.y(), facing), Math.max(0, height), diameter));
          }
        });
    return marks;
  }

  private static double median(List<Sighting> sightings, ToDoubleFunction<Sighting> value) {
    return sightings.stream().mapToDouble(value).sorted().toArray()[sightings.size() / 2];
  }
}
