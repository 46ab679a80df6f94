package naonav.planners.localize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;

/**
 * Tries every pose of a coarse lattice on a likelihood field, and climbs from the best of them. It
 * is a job for the background.
 */
final class PoseSearch {
  /** The error of a peak, before a scan is matched from it. */
  static final Covariance ERROR = Covariance.of(0.05, 0.03);

  private static final double SPACING = 0.2;
  private static final double TURN = 2 * Math.PI / 90;

  /** How many coarse poses are ranked for each peak that is wanted. */
  private static final int RANKED = 12;

  /** A local maximum of {@link LikelihoodField#score}. */
  record Peak(Pose pose, double score) {}

  /** The poses to try: the allowed places in a box, with headings within an angle of one. */
  record Window(Box box, Predicate<Point> allowed, double heading, double angle) {}

  private PoseSearch() {}

  /** Up to {@code most} distinct peaks, best first. */
  static List<Peak> find(LikelihoodField field, BeamEnds ends, Window window, int most) {
    List<Peak> starts =
        distinct(coarse(field, ends, window, RANKED * most).stream(), 2 * most, 1.5 * SPACING);
    return distinct(starts.stream().map(start -> climb(field, ends, start.pose)), most, SPACING);
  }

  /** Whether two poses are within some metres, and half as many radians, of each other. */
  static boolean near(Pose one, Pose other, double metres) {
    return one.distanceTo(other) < metres
        && Math.abs(Angles.wrap(one.theta() - other.theta())) < metres / 2;
  }

  private static List<Peak> distinct(Stream<Peak> peaks, int most, double apart) {
    List<Peak> kept = new ArrayList<>();
    for (Peak peak : peaks.sorted(Comparator.comparingDouble(Peak::score).reversed()).toList()) {
      if (kept.size() < most
          && kept.stream().noneMatch(other -> near(other.pose, peak.pose, apart))) {
        kept.add(peak);
      }
    }
    return kept;
  }

  private static PriorityQueue<Peak> coarse(
      LikelihoodField field, BeamEnds ends, Window window, int most) {
    int turns = (int) Math.ceil(Math.min(Math.PI, window.angle) / TURN);
    double[] headings =
        IntStream.rangeClosed(-turns, turns).mapToDouble(i -> window.heading + i * TURN).toArray();
    double[] cos = Arrays.stream(headings).map(Math::cos).toArray();
    double[] sin = Arrays.stream(headings).map(Math::sin).toArray();
    PriorityQueue<Peak> best = new PriorityQueue<>(Comparator.comparingDouble(Peak::score));
    double floor = Double.NEGATIVE_INFINITY;
    Raster places = Raster.covering(window.box, SPACING);
    for (int cell = 0; cell < places.size(); cell++) {
      Point place = places.centre(cell);
      if (!window.allowed.test(place)) {
        continue;
      }
      for (int i = 0; i < headings.length; i++) {
        double score = field.roughScore(ends, place.x(), place.y(), cos[i], sin[i], floor);
        if (score > floor) {
          best.add(new Peak(new Pose(place.x(), place.y(), headings[i]), score));
          if (best.size() > most) {
            floor = best.remove().score;
          }
        }
      }
    }
    return best;
  }

  /** Climbs the likelihood one axis at a time, in ever finer steps. */
  private static Peak climb(LikelihoodField field, BeamEnds ends, Pose start) {
    double[] at = {start.x(), start.y(), start.theta()};
    double best = field.score(ends, at[0], at[1], at[2]);
    double step = SPACING / 2;
    while (step > 0.01) {
      boolean improved = false;
      for (int move = 0; move < 6; move++) {
        int axis = move / 2;
        double before = at[axis];
        at[axis] += (move % 2 == 0 ? step : -step) / (axis == 2 ? 3 : 1);
        double score = field.score(ends, at[0], at[1], at[2]);
        if (score > best) {
          best = score;
          improved = true;
        } else {
          at[axis] = before;
        }
      }
      step = improved ? step : step / 2;
    }
    return new Peak(new Pose(at[0], at[1], Angles.wrap(at[2])), best);
  }
}
