package naonav.planners.slam;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Orders a graph's nodes by minimum degree, which keeps a Cholesky factor sparse. */
final class EliminationOrder {
  private EliminationOrder() {}

  /** Each node's place in the order. */
  static int[] of(int nodes, List<Edge> edges) {
    BitSet[] neighbours = new BitSet[nodes];
    Arrays.setAll(neighbours, node -> new BitSet());
    for (Edge edge : edges) {
      neighbours[edge.from()].set(edge.to());
      neighbours[edge.to()].set(edge.from());
    }
    int[] degrees = Arrays.stream(neighbours).mapToInt(BitSet::cardinality).toArray();
    int[] places = new int[nodes];
    for (int place = 0; place < nodes; place++) {
      int next = 0;
      for (int node = 1; node < nodes; node++) {
        next = degrees[node] < degrees[next] ? node : next;
      }
      places[next] = place;
      degrees[next] = Integer.MAX_VALUE;
      BitSet clique = neighbours[next];
      for (int node = clique.nextSetBit(0); node >= 0; node = clique.nextSetBit(node + 1)) {
        neighbours[node].or(clique);
        neighbours[node].clear(node);
        neighbours[node].clear(next);
        degrees[node] = neighbours[node].cardinality();
      }
    }
    return places;
  }
}
