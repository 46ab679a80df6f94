package naonav.planners.slam;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import naonav.planners.localize.Submap;
import naonav.planners.localize.Viewpoint;

/**
 * Looks for earlier visits to the place of the latest keyframe, and measures it against each.
 *
 * <p>Where the graph already knows how the two lie, the scan is simply matched to the visit's
 * submap. Where it does not, the last few metres are searched for in that submap as a whole, and
 * the answer must be the only good one and show every motion.
 */
final class LoopFinder {
  /** Keyframes within this many metres of walking are the same visit, and not an earlier one. */
  private static final double RECENT = 6;

  /** A visit counts if it may have come within this many metres. */
  private static final double NEARBY = 2.5;

  /** A submap reaches this many keyframes, and metres of walking, to each side of its own. */
  private static final int SUBMAP = 8;

  private static final double SUBMAP_METRES = 4;
  private static final int MOST_KNOWN = 2;
  private static final int MOST_SEARCHED = 2;

  /** Within this error, a plain match finds the answer. */
  private static final double KNOWN = 0.12;

  private static final double KNOWN_ANGLE = 0.04;
  private static final Covariance GUESS = Covariance.of(0.07, 0.03);

  /** A search covers this many standard deviations, of the graph's error and this much more. */
  private static final double SIGMAS = 4;

  private static final Covariance LEAST_WINDOW = Covariance.of(0.25, 0.06);
  private static final double LEAST_FIT = 0.45;
  private static final double FEWEST_PATCHES = 10;

  /** No match is better than this, whatever its many patches claim. */
  private static final Covariance FLOOR = Covariance.of(0.015, 0.004);

  /** A loop, and whether it took a search to find it. */
  record Found(Edge edge, boolean searched) {}

  private final Submap earlier = new Submap();
  private final Submap lately = new Submap();

  /** The loops of the last keyframe, given how unsure each pose is as seen from it. */
  List<Found> find(List<Keyframe> keyframes, PoseGraph graph, Covariance[] fromLast) {
    int last = graph.size() - 1;
    List<Found> found = new ArrayList<>();
    int known = 0;
    int searched = 0;
    for (int node : visits(keyframes, graph, fromLast)) {
      Covariance error = fromLast[node];
      boolean search = error.widest() > KNOWN || error.tt() > KNOWN_ANGLE * KNOWN_ANGLE;
      if (search ? searched++ >= MOST_SEARCHED : known++ >= MOST_KNOWN) {
        continue;
      }
      earlier.set(around(node, keyframes, graph, fromLast));
      Estimate guess = new Estimate(graph.pose(node).relativeTo(graph.pose(last)), error).inverse();
      Submap.Match match;
      if (search) {
        lately.set(around(last, keyframes, graph, fromLast));
        match = earlier.find(lately, guess.widened(LEAST_WINDOW), SIGMAS);
      } else {
        match = earlier.match(keyframes.get(last).scan(), new Estimate(guess.pose(), GUESS));
      }

      if (match != null
          && match.agreeing() > FEWEST_PATCHES
          && (search ? match.estimate().covariance().widest() < KNOWN : match.fit() > LEAST_FIT)) {
        found.add(new Found(new Edge(node, last, match.estimate().widened(FLOOR), true), search));
      }
    }
    return found;
  }

  /** The keyframe of each earlier visit that saw most nearly the same, the likeliest first. */
  private static List<Integer> visits(
      List<Keyframe> keyframes, PoseGraph graph, Covariance[] fromLast) {
    int last = graph.size() - 1;
    Pose here = graph.pose(last);
    // A laser that faces away sees little of the same, so a radian counts as a metre.
    ToDoubleFunction<Integer> apart =
        node ->
            graph.pose(node).distanceTo(here)
                + Math.abs(Angles.wrap(graph.pose(node).theta() - here.theta()));
    List<Integer> visits = new ArrayList<>();
    // The first node is the frame itself. It saw nothing, and the start may be well off it.
    IntStream.range(1, last)
        .filter(node -> keyframes.get(last).walked() - keyframes.get(node).walked() > RECENT)
        .filter(
            node -> graph.pose(node).distanceTo(here) < NEARBY + SIGMAS * fromLast[node].widest())
        .boxed()
        .sorted(Comparator.comparingDouble(apart))
        .forEach(
            node -> {
              if (visits.stream()
                  .allMatch(
                      other ->
                          Math.abs(keyframes.get(other).walked() - keyframes.get(node).walked())
                              > RECENT)) {
                visits.add(node);
              }
            });
    return visits;
  }

  /**
   * The scans around a keyframe's, nearest first, in its frame. An earlier visit's has none of the
   * last few metres, and none reaches across a doubtful step such as a crawl. Either would be
   * matched to itself, and seem to confirm the steps between.
   */
  private static List<Viewpoint> around(
      int node, List<Keyframe> keyframes, PoseGraph graph, Covariance[] fromLast) {
    int last = graph.size() - 1;
    double newest = keyframes.get(last).walked() - (node == last ? 0 : SUBMAP_METRES);
    return IntStream.rangeClosed(0, 2 * SUBMAP)
        .map(i -> node + (i % 2 == 0 ? i / 2 : -(i + 1) / 2))
        .filter(other -> other >= 0 && other <= last && keyframes.get(other).walked() <= newest)
        .filter(
            other ->
                other == node || isFirm(Math.min(node, other), Math.max(node, other), fromLast))
        .filter(
            other ->
                Math.abs(keyframes.get(other).walked() - keyframes.get(node).walked())
                    < SUBMAP_METRES)
        .mapToObj(
            other ->
                new Viewpoint(
                    graph.pose(other).relativeTo(graph.pose(node)), keyframes.get(other).scan()))
        .toList();
  }

  /** Whether no one step between two keyframes adds much to the error. */
  private static boolean isFirm(int first, int second, Covariance[] fromLast) {
    return IntStream.range(first, second)
        .allMatch(node -> fromLast[node].widest() - fromLast[node + 1].widest() < KNOWN);
  }
}
