package naonav.planners.landmark;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import naonav.planners.geometry.Point;
import org.apiguardian.api.API;

/** Finds where on a way no tag can be read, and so where one more would help most. */
@API(status = INTERNAL)
public final class TagGaps {
  /**
   * A walking robot reads a tag from up to so many times its side, and so many radians of slant.
   */
  private static final double REACH = 15;

  private static final double STEEPEST = 1.05;

  /** A gap is all of the way within so many metres that no tag covers, if that is so long. */
  private static final double RADIUS = 1.5;

  private static final double SHORTEST = 1.5;

  /** The way is judged once in a square with a side of so many metres. */
  private static final double GRAIN = 0.25;

  private static final int MOST = 3;

  private TagGaps() {}

  /** The middles of the longest gaps, the longest first. Walls that hide a tag are not known. */
  public static List<Point> along(List<Point> way, List<Landmark> tags) {
    List<Point> uncovered =
        way.stream()
            .map(
                at ->
                    new Point(GRAIN * Math.rint(at.x() / GRAIN), GRAIN * Math.rint(at.y() / GRAIN)))
            .distinct()
            .filter(at -> tags.stream().noneMatch(tag -> covers(tag, at)))
            .collect(Collectors.toCollection(ArrayList::new));
    List<Point> gaps = new ArrayList<>();
    while (gaps.size() < MOST) {
      Point best = null;
      long most = Math.round(SHORTEST / GRAIN) - 1;
      for (Point middle : uncovered) {
        long around = uncovered.stream().filter(at -> at.distanceTo(middle) < RADIUS).count();
        best = around > most ? middle : best;
        most = Math.max(most, around);
      }
      if (best == null) {
        break;
      }
      Point within = best;
      List<Point> gap = uncovered.stream().filter(at -> at.distanceTo(within) < RADIUS).toList();
      gaps.add(
          Collections.min(
              gap,
              Comparator.comparingDouble(at -> gap.stream().mapToDouble(at::distanceTo).sum())));
      uncovered.removeAll(gap);
    }
    return gaps;
  }

  private static boolean covers(Landmark tag, Point point) {
    return tag.pose().position().distanceTo(point) < REACH * tag.diameter()
        && tag.slant(point) < STEEPEST;
  }
}
