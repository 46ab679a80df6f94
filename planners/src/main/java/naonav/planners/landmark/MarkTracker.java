package naonav.planners.landmark;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Corrects a pose by the range and bearing of known marks, as the landmarks of an extended Kalman
 * filter, and finds a pose from two of them.
 *
 * <p>An id may be misread. So a sighting counts only if the one before it had that id at the same
 * place, and it passes a validation gate.
 */
@API(status = INTERNAL)
public final class MarkTracker {
  /** The 99.9 % quantile of chi-square with two degrees of freedom. */
  private static final double GATE = 13.8;

  /**
   * A mark cannot be read from a greater slant. It is generous, since a survey guesses the facing.
   */
  private static final double STEEPEST = 1.9;

  /** Two sightings are of one place within so many metres, plus a share of the range. */
  private static final double SAME = 0.15;

  private static final double SAME_SHARE = 0.2;

  /** A sighting serves to find the pose until the robot has walked or turned this much since. */
  private static final double KEPT_METRES = 2;

  private static final double KEPT_RADIANS = 8;

  /** Two marks must be this many metres apart to give a heading. */
  private static final double BASELINE = 0.5;

  /** The error of a pose that two marks give, before they are taken as measurements. */
  private static final Covariance ROUGH = Covariance.of(0.4, 0.3);

  /** The last sighting of a mark, in the drifting frame, and the tracker's age at the time. */
  private record Seen(Sighting sighting, double age, boolean repeated) {}

  private final Map<Integer, Landmark> marks = new HashMap<>();
  private final Map<Integer, Seen> seen = new TreeMap<>();
  private Pose drifting = Pose.ORIGIN;

  /** It grows by 1 in the time that a sighting is kept. */
  private double age;

  public MarkTracker(List<Landmark> known) {
    known.forEach(mark -> marks.put(mark.id(), mark));
  }

  /** Takes one tick's motion. */
  public void move(Pose motion) {
    drifting = drifting.compose(motion);
    age +=
        Math.hypot(motion.x(), motion.y()) / KEPT_METRES + Math.abs(motion.theta()) / KEPT_RADIANS;
  }

  /** Forgets what was seen, because the robot was moved. */
  public void forget() {
    seen.clear();
  }

  /** Takes a sighting in the robot's present frame, and tells whether it can be believed. */
  public boolean note(Sighting sighting) {
    Landmark mark = marks.get(sighting.id());
    return mark != null && note(sighting, mark.diameter());
  }

  /** Takes a mark's newest place. */
  public void know(Landmark mark) {
    marks.put(mark.id(), mark);
  }

  /** As {@link #note(Sighting)}, for a mark of some diameter that need not be known. */
  public boolean note(Sighting sighting, double diameter) {
    Sighting placed = sighting.from(drifting);
    Seen before = seen.get(sighting.id());
    boolean repeated =
        before != null
            && before.sighting.point(diameter).distanceTo(placed.point(diameter))
                < SAME + SAME_SHARE * placed.range(diameter);
    seen.put(sighting.id(), new Seen(placed, age, repeated));
    return repeated;
  }

  /**
   * An estimate corrected by a sighting that was noted, or null if the two contradict each other.
   */
  public @Nullable Estimate corrected(Estimate estimate, Sighting sighting) {
    Landmark mark = Objects.requireNonNull(marks.get(sighting.id()));
    Estimate corrected = estimate;
    double surprise = 0;
    for (boolean bearing : new boolean[] {false, true}) {
      Pose robot = corrected.pose();
      Pose ray = robot.compose(sighting.ray());
      double dx = mark.pose().x() - ray.x();
      double dy = mark.pose().y() - ray.y();
      double range = Math.max(0.05, Math.hypot(dx, dy));
      double byX = bearing ? dy / (range * range) : -dx / range;
      double byY = bearing ? -dx / (range * range) : -dy / range;
      double byTheta =
          byY * (ray.x() - robot.x()) - byX * (ray.y() - robot.y()) - (bearing ? 1 : 0);
      double innovation =
          bearing
              ? Angles.wrap(ray.theta() - Math.atan2(dy, dx))
              : sighting.range(mark.diameter()) - range;
      double variance =
          bearing
              ? sighting.bearingVariance(mark.diameter())
              : sighting.rangeVariance(mark.diameter());
      surprise +=
          innovation * innovation / (corrected.covariance().along(byX, byY, byTheta) + variance);
      corrected = corrected.corrected(innovation, variance, byX, byY, byTheta);
    }
    return surprise < GATE
            && mark.slant(corrected.pose().compose(sighting.ray()).position()) < STEEPEST
        ? corrected
        : null;
  }

  /**
   * The pose that two or more of the marks seen lately agree on, or null if there is none. If a
   * pose is held, those marks must be ones that contradict it.
   */
  public @Nullable Estimate find(@Nullable Estimate held) {
    Pose back = Pose.ORIGIN.relativeTo(drifting);
    List<Sighting> lately =
        seen.values().stream()
            .filter(each -> each.repeated && age - each.age < 1)
            .filter(each -> marks.containsKey(each.sighting.id()))
            .map(each -> each.sighting.from(back))
            .toList();
    if (held != null && lately.stream().anyMatch(sighting -> corrected(held, sighting) != null)) {
      return null;
    }
    Estimate best = null;
    int most = Math.max(1, lately.size() / 2);
    for (Sighting one : lately) {
      for (Sighting other : lately) {
        Estimate estimate = one.id() < other.id() ? aligned(one, other) : null;
        int agreeing = 0;
        for (int i = 0; estimate != null && i < lately.size(); i++) {
          Estimate next = corrected(estimate, lately.get(i));
          agreeing += next == null ? 0 : 1;
          estimate = next == null ? estimate : next;
        }
        best = agreeing > most ? estimate : best;
        most = Math.max(most, agreeing);
      }
    }
    return best;
  }

  /** The pose that puts two sightings on their marks, or null if those are too close together. */
  private @Nullable Estimate aligned(Sighting one, Sighting other) {
    Landmark first = Objects.requireNonNull(marks.get(one.id()));
    Landmark second = Objects.requireNonNull(marks.get(other.id()));
    return first.pose().distanceTo(second.pose()) < BASELINE
        ? null
        : new Estimate(
            between(first.pose().position(), second.pose().position())
                .compose(
                    Pose.ORIGIN.relativeTo(
                        between(one.point(first.diameter()), other.point(second.diameter())))),
            ROUGH);
  }

  private static Pose between(Point one, Point other) {
    Point middle = one.toward(other, 0.5);
    return new Pose(middle.x(), middle.y(), one.bearingTo(other));
  }
}
