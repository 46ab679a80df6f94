package naonav.planners.slam;

import naonav.planners.localize.Estimate;

/**
 * A measurement of one node's pose from another's.
 *
 * @param loop whether it came from recognizing a place, and so may be false
 */
record Edge(int from, int to, Estimate measured, boolean loop) {
  /** This edge, with a new measurement, in a graph from which a node was taken out. */
  Edge without(int node, Estimate now) {
    return new Edge(from < node ? from : from - 1, to < node ? to : to - 1, now, loop);
  }

  int other(int node) {
    return node == from ? to : from;
  }
}
