package naonav.controller.pilot;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import naonav.controller.tick.GridView;
import naonav.planners.explore.FrontierFinder;
import naonav.planners.explore.Lookout;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Raster;
import org.jspecify.annotations.Nullable;

/**
 * One search for the next place to look from. It works on copies, in the background. The finder
 * works along the grid's axes, which a prior map may turn; all else here is in the map's frame.
 *
 * @param home the centre of the circle that is explored
 * @param clearance how far the body's centre keeps from obstacles, in metres
 * @param sight what counts as seen
 */
record FrontierSearch(
    GridView grid,
    Point home,
    double radius,
    Predicate<Point> keptOut,
    double clearance,
    FrontierFinder.Sight sight) {
  /** Someone who shifts about would give a new gap each time. */
  private static final int MOST_GAP_LOOKS = 8;

  /**
   * What a search found.
   *
   * @param lookout null if exploring is over
   * @param atGap whether that is a second look at a gap which was too narrow
   * @param left what is left unmapped if it is over
   */
  record Found(@Nullable Lookout lookout, boolean atGap, Unexplored left) {}

  /**
   * Looks for a frontier, and else for a narrow gap to look at again.
   *
   * @param present the lookout that the robot is on its way to
   */
  Found run(
      Pose robotInMap, List<Lookout> tried, List<Lookout> triedGaps, @Nullable Lookout present) {
    Pose origin = grid.originInMap();
    Pose robot = robotInMap.relativeTo(origin);
    List<Lookout> before = inGrid(tried);
    Point centre = origin.toLocal(home);
    Predicate<Point> near = point -> point.distanceTo(centre) <= radius;
    Predicate<Point> open = point -> !keptOut.test(origin.toOuter(point));

    FrontierFinder finder = within(near.and(open));
    Lookout kept = present == null ? null : moved(present, origin::toLocal);
    Lookout next = finder.next(robot, before, kept);
    if (next != null) {
      return new Found(
          next.equals(kept) ? present : moved(next, origin::toOuter), false, Unexplored.NOTHING);
    }
    List<Point> gaps = finder.narrowGaps(robot.position());
    Lookout again =
        triedGaps.size() < MOST_GAP_LOOKS ? finder.lookAgain(robot, gaps, inGrid(triedGaps)) : null;
    if (again != null) {
      return new Found(moved(again, origin::toOuter), true, Unexplored.NOTHING);
    }
    // What the finder would still look at without a limit is what that limit has left out.
    return new Found(
        null,
        false,
        new Unexplored(
            frontier(within(near).next(robot, before, null)),
            frontier(within(open).next(robot, before, null)),
            null,
            gaps.isEmpty() ? null : origin.toOuter(gaps.get(0))));
  }

  private FrontierFinder within(Predicate<Point> allowed) {
    return new FrontierFinder(
        new Raster(0, 0, grid.resolution(), grid.width(), grid.height()),
        grid.cells(),
        clearance,
        sight,
        allowed);
  }

  private @Nullable Point frontier(@Nullable Lookout lookout) {
    return lookout == null ? null : grid.originInMap().toOuter(lookout.frontier());
  }

  private List<Lookout> inGrid(List<Lookout> lookouts) {
    return lookouts.stream().map(old -> moved(old, grid.originInMap()::toLocal)).toList();
  }

  private static Lookout moved(Lookout lookout, UnaryOperator<Point> frame) {
    return new Lookout(
        frame.apply(lookout.viewpoint()), frame.apply(lookout.frontier()), lookout.walk());
  }
}
