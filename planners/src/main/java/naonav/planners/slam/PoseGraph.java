package naonav.planners.slam;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * A chain of poses with loops, solved by Gauss-Newton on a sparse Cholesky factor (Grisetti,
 * Kümmerle, Stachniss and Burgard, 2010). The first pose is held still.
 *
 * <p>A loop may be false. One that would move the graph far is only taken if the graph can bend to
 * it, and every loop is weighed by a Cauchy kernel, so that one that the others contradict fades.
 */
final class PoseGraph {
  /** The kernel's width, in units of chi-square. */
  private static final double KERNEL = 6;

  /** Loops that add more than this to the cost are false. */
  private static final double STRAIN = 60;

  private static final int MOST_ROUNDS = 12;

  /** It has converged once no pose moves by this many metres or radians. */
  private static final double CONVERGED = 2e-3;

  /** The information that holds the first pose. */
  private static final double HELD = 1e10;

  private final List<Pose> poses = new ArrayList<>();

  /** The step that leads to each pose but the first. */
  private final List<Estimate> steps = new ArrayList<>();

  private final List<Edge> loops = new ArrayList<>();

  PoseGraph(Pose first) {
    poses.add(first);
  }

  int size() {
    return poses.size();
  }

  int loops() {
    return loops.size();
  }

  /** How many of those came from recognizing a place, and not from a landmark. */
  int closures() {
    return (int) loops.stream().filter(Edge::loop).count();
  }

  Pose pose(int node) {
    return poses.get(node);
  }

  List<Pose> poses() {
    return List.copyOf(poses);
  }

  /** Adds a pose at the end of the chain. */
  void extend(Estimate step) {
    poses.add(poses.get(size() - 1).compose(step.pose()));
    steps.add(step);
  }

  /** Adds a loop that nearly holds already. It takes effect at the next {@link #optimize}. */
  void add(Edge loop) {
    loops.add(loop);
  }

  /** Bends the graph to some loops, or leaves it as it was if they strain it too much. */
  boolean propose(List<Edge> proposed) {
    optimize();
    List<Pose> before = poses();
    double cost = cost(edges());
    // As steps, they escape the kernel, which would take them for outliers before they had pulled.
    List<Edge> trial = edges();
    proposed.forEach(loop -> trial.add(new Edge(loop.from(), loop.to(), loop.measured(), false)));
    solve(trial);
    if (cost(trial) - cost < STRAIN) {
      loops.addAll(proposed);
      return true;
    }
    Collections.copy(poses, before);
    return false;
  }

  void optimize() {
    if (!loops.isEmpty()) {
      solve(edges());
    }
  }

  /** Takes out an inner node. Its two steps are joined, and its loops pass to the node before. */
  void remove(int node) {
    Estimate step = steps.get(node - 1);
    loops.replaceAll(
        loop ->
            loop.without(
                node,
                loop.from() == node
                    ? step.compose(loop.measured())
                    : loop.to() == node
                        ? loop.measured().compose(step.inverse())
                        : loop.measured()));
    Set<List<Integer>> joined = new HashSet<>();
    loops.removeIf(
        loop -> loop.from() == loop.to() || !joined.add(List.of(loop.from(), loop.to())));
    steps.set(node - 1, step.compose(steps.remove(node)));
    poses.remove(node);
  }

  /**
   * How unsure each pose is as seen from the last, along the surest path between the two (Olson's
   * Dijkstra projection). The other paths would only make it surer.
   */
  Covariance[] fromLast() {
    List<List<Edge>> touching = Stream.<List<Edge>>generate(ArrayList::new).limit(size()).toList();
    for (Edge edge : edges()) {
      touching.get(edge.from()).add(edge);
      touching.get(edge.to()).add(edge);
    }
    record Reach(int node, Estimate estimate, double spread) {}
    Covariance[] found = new Covariance[size()];
    PriorityQueue<Reach> open = new PriorityQueue<>(Comparator.comparingDouble(Reach::spread));
    open.add(new Reach(size() - 1, Estimate.STILL, 0));
    while (!open.isEmpty()) {
      Reach reach = open.remove();
      if (found[reach.node] == null) {
        found[reach.node] = reach.estimate.covariance();
        for (Edge edge : touching.get(reach.node)) {
          if (found[edge.other(reach.node)] == null) {
            Estimate next =
                reach.estimate.compose(
                    edge.from() == reach.node ? edge.measured() : edge.measured().inverse());
            Covariance own = next.inverse().covariance();
            open.add(new Reach(edge.other(reach.node), next, own.xx() + own.yy() + 25 * own.tt()));
          }
        }
      }
    }
    return found;
  }

  /** An edge's squared error, in units of its covariance. */
  double chiSquare(Edge edge) {
    return edge.measured().surprise(pose(edge.to()).relativeTo(pose(edge.from())));
  }

  private List<Edge> edges() {
    List<Edge> edges = new ArrayList<>(loops);
    for (int i = 0; i < steps.size(); i++) {
      edges.add(new Edge(i, i + 1, steps.get(i), false));
    }
    return edges;
  }

  private double cost(List<Edge> edges) {
    return edges.stream()
        .mapToDouble(
            edge -> edge.loop() ? KERNEL * Math.log1p(chiSquare(edge) / KERNEL) : chiSquare(edge))
        .sum();
  }

  private void solve(List<Edge> edges) {
    int[] places = EliminationOrder.of(size(), edges);
    LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
        LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
    DMatrixRMaj change = new DMatrixRMaj(3 * size(), 1);
    double largest = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && largest > CONVERGED; round++) {
      NormalEquations equations = new NormalEquations(places, edges.size());
      equations.hold(0, HELD);
      for (Edge edge : edges) {
        equations.add(
            edge,
            pose(edge.from()),
            pose(edge.to()),
            edge.loop() ? 1 / (1 + chiSquare(edge) / KERNEL) : 1);
      }
      if (!solver.setA(equations.matrix())) {
        return;
      }
      solver.solve(equations.gradient(), change);
      largest = CommonOps_DDRM.elementMaxAbs(change);
      for (int node = 1; node < size(); node++) {
        int at = 3 * places[node];
        Pose old = pose(node);
        poses.set(
            node,
            new Pose(
                old.x() - change.get(at),
                old.y() - change.get(at + 1),
                Angles.wrap(old.theta() - change.get(at + 2))));
      }
    }
  }
}
