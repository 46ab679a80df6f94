package naonav.planners.global;

import java.util.Arrays;
import java.util.List;
import naonav.planners.geometry.Point;

/** Points joined by straight two-way edges. */
final class Roadmap {
  private static final double COST_PER_METRE = 10_000;

  /**
   * Each node's x and y. As objects they would be copied by every collection during a long plan.
   */
  private double[] places = new double[128];

  private int size;
  private int[] firstEdges = new int[64];

  /** For each edge from index 2 on: where it leads, and the next edge of the same node or 0. */
  private int[] edges = new int[256];

  private int used = 2;

  /** The length between two nodes, as the cost of an edge. */
  int cost(int from, int to) {
    double dx = places[2 * from] - places[2 * to];
    double dy = places[2 * from + 1] - places[2 * to + 1];
    return (int) (COST_PER_METRE * Math.sqrt(dx * dx + dy * dy) + 0.5);
  }

  /** Adds a node and gives its number. */
  int add(Point point) {
    if (size == firstEdges.length) {
      firstEdges = Arrays.copyOf(firstEdges, 2 * size);
      places = Arrays.copyOf(places, 4 * size);
    }
    places[2 * size] = point.x();
    places[2 * size + 1] = point.y();
    return size++;
  }

  int size() {
    return size;
  }

  Point point(int node) {
    return new Point(places[2 * node], places[2 * node + 1]);
  }

  /** Positive if the line between two nodes rises to the right, and negative if it falls. */
  double slope(int from, int to) {
    return (places[2 * to] - places[2 * from]) * (places[2 * to + 1] - places[2 * from + 1]);
  }

  void join(int one, int other) {
    lead(one, other);
    lead(other, one);
  }

  /** The shortest way between two nodes, or no points if there is none. */
  List<Point> shortest(int start, int goal) {
    Graph graph =
        new Graph() {
          @Override
          public int size() {
            return size;
          }

          @Override
          public void edges(int node, Edges out) {
            for (int edge = firstEdges[node]; edge != 0; edge = edges[edge + 1]) {
              int cost = cost(node, edges[edge]);
              if (out.wants(edges[edge], cost)) {
                out.add(edges[edge], cost, cost(edges[edge], goal));
              }
            }
          }
        };
    return search(graph, start, goal);
  }

  /** The shortest way through a graph over these nodes that has edges of its own. */
  List<Point> search(Graph graph, int start, int goal) {
    Search search = new Search();
    return search.run(graph, start, goal, Search.Order.A_STAR)
        ? Arrays.stream(search.pathTo(goal)).mapToObj(this::point).toList()
        : List.of();
  }

  private void lead(int from, int to) {
    if (used == edges.length) {
      edges = Arrays.copyOf(edges, 2 * used);
    }
    edges[used] = to;
    edges[used + 1] = firstEdges[from];
    firstEdges[from] = used;
    used += 2;
  }
}
