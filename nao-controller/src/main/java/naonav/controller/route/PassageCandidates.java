package naonav.controller.route;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import naonav.planners.explore.OverhangFinder;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Polyline;
import naonav.planners.mapping.LiveMap;
import naonav.planners.route.Passage;

/** The ways under overhangs that the map suggests and nobody has declared, among its cells. */
final class PassageCandidates {
  /** The map is searched once in so many seconds, within so many metres of the robot. */
  private static final double EVERY = 3;

  private static final double REACH = 8;

  /** Two passages whose middles are this near are one; and one has moved if an end has by this. */
  private static final double SAME = 0.45;

  private static final double MOVED = 0.15;

  private final List<Passage> ruledOut = new ArrayList<>();
  private List<Passage> passages = List.of();
  private double due;

  List<Passage> passages() {
    return passages;
  }

  /** Looks through the map if that is due, and tells whether the passages have changed. */
  boolean update(double time, LiveMap map, Point robot, List<Passage> declared) {
    if (time < due) {
      return false;
    }
    due = time + EVERY;
    List<Passage> found =
        OverhangFinder.passages(map.overhangsNear(robot, REACH)).stream()
            .filter(passage -> seenUnder(passage, map) || seenUnder(passage.reversed(), map))
            .filter(
                passage ->
                    Stream.concat(ruledOut.stream(), declared.stream())
                        .noneMatch(other -> same(passage, other)))
            .toList();
    if (found.size() == passages.size() && found.stream().allMatch(this::known)) {
      return false;
    }
    passages = found;
    return true;
  }

  void ruleOut(Passage passage) {
    ruledOut.add(passage);
    passages = passages.stream().filter(other -> !same(passage, other)).toList();
  }

  /** Forgets what was found and ruled out, and tells whether any passage is gone by that. */
  boolean clear() {
    boolean had = !passages.isEmpty();
    ruledOut.clear();
    passages = List.of();
    due = 0;
    return had;
  }

  /**
   * Whether low rays have gone on into it. The noise of a wall hangs free too, but has none behind.
   */
  private static boolean seenUnder(Passage passage, LiveMap map) {
    Pose edge = passage.entrance();
    return DoubleStream.of(-0.2, 0.45)
        .allMatch(
            along ->
                DoubleStream.of(-0.1, 0, 0.1)
                    .anyMatch(across -> map.passedLow(edge.toOuter(new Point(along, across)))));
  }

  private boolean known(Passage passage) {
    return passages.stream()
        .flatMap(old -> Stream.of(old, old.reversed()))
        .anyMatch(
            old ->
                old.from().distanceTo(passage.from()) < MOVED
                    && old.to().distanceTo(passage.to()) < MOVED);
  }

  private static boolean same(Passage one, Passage other) {
    return Math.abs(Math.cos(one.heading() - other.heading())) > 0.7
        && Polyline.distance(one.from().toward(one.to(), 0.5), other.from(), other.to()) < SAME;
  }
}
