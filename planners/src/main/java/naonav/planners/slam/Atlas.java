package naonav.planners.slam;

import java.util.ArrayList;
import java.util.List;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * The keyframes and their graph. It belongs to the background: one job at a time uses it, and the
 * tick sees only the {@link Trajectory} that a job returns.
 */
final class Atlas {
  /** What a keyframe takes besides its scan, and a loop, with their shares of the solver's room. */
  private static final int NODE_BYTES = 1200;

  private static final int LOOP_BYTES = 800;

  /** No step is known better than this. */
  private static final Covariance FLOOR = Covariance.of(0.008, 0.002);

  /** A loop from a search waits this many keyframes for another that says the same. */
  private static final int WAIT = 12;

  /** Two loops say the same if they put the robot within these metres and radians. */
  private static final double AGREE = 0.25;

  private static final double AGREE_ANGLE = 0.06;

  /** The graph is solved once the loops added since are off by this much chi-square in all. */
  private static final double TENSION = 150;

  private final long mostBytes;
  private final List<Keyframe> keyframes = new ArrayList<>();
  private final PoseGraph graph;
  private final LoopFinder finder = new LoopFinder();
  private final List<Edge> unconfirmed = new ArrayList<>();

  /** The error of the last pose. */
  private Covariance last = Covariance.ZERO;

  private double tension;

  Atlas(Keyframe start, long mostBytes) {
    this.mostBytes = mostBytes;
    keyframes.add(start);
    graph = new PoseGraph(start.drifting());
  }

  /**
   * Adds a keyframe, with the motion from the one before, and closes the loops that it shows.
   *
   * @param placed where landmarks put it. That ties it to the first node, which is held still
   */
  void add(Keyframe keyframe, Estimate step, @Nullable Estimate placed) {
    keyframes.add(keyframe);
    graph.extend(step.widened(FLOOR));
    unconfirmed.removeIf(edge -> graph.size() - edge.to() > WAIT);
    Covariance[] fromLast = graph.fromLast();
    int loops = graph.loops();
    for (LoopFinder.Found found : finder.find(keyframes, graph, fromLast)) {
      if (found.searched()) {
        confirm(found.edge());
      } else {
        graph.add(found.edge());
        tension += graph.chiSquare(found.edge());
      }
    }
    if (placed != null) {
      Estimate fromFirst = placed.at(placed.pose().relativeTo(graph.pose(0))).positive();
      graph.add(new Edge(0, graph.size() - 1, fromFirst.widened(FLOOR), false));
    }
    if (tension > TENSION || placed != null) {
      optimize();
    }
    Covariance ofFirst = (graph.loops() == loops ? fromLast : graph.fromLast())[0];
    Estimate back = new Estimate(graph.pose(0).relativeTo(graph.pose(graph.size() - 1)), ofFirst);
    last = new Estimate(graph.pose(0), Covariance.ZERO).compose(back.inverse()).covariance();
    while (bytes() > mostBytes && keyframes.size() > 2) {
      thin();
    }
  }

  void optimize() {
    graph.optimize();
    tension = 0;
  }

  Trajectory trajectory() {
    return new Trajectory(List.copyOf(keyframes), graph.poses(), last, graph.closures());
  }

  /** The memory that it takes, solving included. */
  long bytes() {
    return keyframes.stream().mapToLong(keyframe -> NODE_BYTES + keyframe.scan().bytes()).sum()
        + (long) LOOP_BYTES * graph.loops();
  }

  private void confirm(Edge edge) {
    Pose says = says(edge, edge.to());
    for (Edge before : unconfirmed) {
      Pose off = says(before, edge.to()).relativeTo(says);
      if (before.to() != edge.to()
          && Math.hypot(off.x(), off.y()) < AGREE
          && Math.abs(off.theta()) < AGREE_ANGLE) {
        unconfirmed.remove(before);
        graph.propose(List.of(before, edge));
        tension = 0;
        return;
      }
    }
    unconfirmed.add(edge);
  }

  /** Where a loop would put a node that follows it closely. */
  private Pose says(Edge loop, int node) {
    return graph
        .pose(loop.from())
        .compose(loop.measured().pose())
        .compose(graph.pose(node).relativeTo(graph.pose(loop.to())));
  }

  /**
   * Drops the keyframe that adds least: the one closest to an older one. The latest visit is
   * spared, and so is the start, which the frame hangs on.
   */
  private void thin() {
    int victim = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int node = 1; node < graph.size() - WAIT; node++) {
      Pose pose = graph.pose(node);
      for (int older = 0; older < node; older++) {
        Pose other = graph.pose(older);
        double apart = Math.abs(pose.x() - other.x()) + Math.abs(pose.y() - other.y());
        if (apart < least) {
          apart += Math.abs(Angles.wrap(pose.theta() - other.theta()));
          victim = apart < least ? node : victim;
          least = Math.min(least, apart);
        }
      }
    }
    keyframes.remove(victim);
    graph.remove(victim);
    int removed = victim;
    unconfirmed.removeIf(edge -> edge.from() == removed || edge.to() == removed);
    unconfirmed.replaceAll(edge -> edge.without(removed, edge.measured()));
  }
}
