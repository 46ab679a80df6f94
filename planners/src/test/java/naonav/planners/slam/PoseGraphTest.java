package naonav.planners.slam;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.localize.Covariance;
import naonav.planners.localize.Estimate;
import org.junit.jupiter.api.Test;

class PoseGraphTest {
  private static final int NODES = 80;
  private static final Covariance STEP = Covariance.of(0.02, 0.01);
  private static final Covariance LOOP = Covariance.of(0.02, 0.005);

  private final PoseGraph graph = new PoseGraph(truth(0));

  /** Twice round a circle of 5 m, with odometry that veers. */
  PoseGraphTest() {
    for (int node = 1; node < NODES; node++) {
      graph.extend(
          new Estimate(
              truth(node).relativeTo(truth(node - 1)).compose(new Pose(0, 0, 0.005)), STEP));
    }
  }

  private static Pose truth(int node) {
    double angle = 4 * Math.PI * node / NODES;
    return new Pose(5 * Math.sin(angle), 5 - 5 * Math.cos(angle), Angles.wrap(angle));
  }

  private static Edge loop(int from, int to) {
    return new Edge(from, to, new Estimate(truth(to).relativeTo(truth(from)), LOOP), true);
  }

  private double worst() {
    return IntStream.range(0, NODES)
        .mapToDouble(node -> graph.pose(node).position().distanceTo(truth(node).position()))
        .max()
        .orElseThrow();
  }

  private void close() {
    assertThat(graph.propose(List.of(loop(0, 40), loop(2, 41)))).isTrue();
    IntStream.range(42, NODES)
        .filter(node -> node % 3 == 0)
        .forEach(node -> graph.add(loop(node - 40, node)));
    graph.optimize();
  }

  @Test
  void loopsTakeTheDriftOut() {
    assertThat(worst()).isGreaterThan(1.5);
    double before = graph.fromLast()[0].widest();
    close();
    assertThat(worst()).isLessThan(0.1);
    assertThat(graph.pose(0)).isEqualTo(truth(0));
    assertThat(graph.fromLast()[0].widest()).isLessThan(before / 3);
  }

  @Test
  void aFalseLoopIsRefusedIfItStrainsTheGraphAndFadesIfItGetsIn() {
    Edge wrong = new Edge(10, 60, new Estimate(Pose.ORIGIN, LOOP), true);
    List<Pose> before = graph.poses();
    assertThat(graph.propose(List.of(wrong))).isFalse();
    assertThat(graph.poses()).isEqualTo(before);
    close();
    graph.add(wrong);
    graph.add(new Edge(20, 60, new Estimate(new Pose(0.8, 0, 0), LOOP), true));
    graph.optimize();
    assertThat(worst()).isLessThan(0.12);
  }

  @Test
  void takingANodeOutLeavesTheOthersWhereTheyWere() {
    close();
    Pose last = graph.pose(NODES - 1);
    graph.remove(45);
    graph.remove(2);
    graph.optimize();
    assertThat(graph.size()).isEqualTo(NODES - 2);
    assertThat(graph.pose(NODES - 3).position().distanceTo(last.position())).isLessThan(0.02);
  }
}
