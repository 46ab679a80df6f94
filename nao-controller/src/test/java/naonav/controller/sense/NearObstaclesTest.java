package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.mapping.Ground;
import org.junit.jupiter.api.Test;

class NearObstaclesTest {
  @Test
  void aPitchThatProvesWrongLeavesOnlyTheFurnitureUnderTheLaser() {
    NearObstacles near = new NearObstacles();
    Bags bags = new Bags(near.map());
    for (double height : Bags.NOD) {
      bags.sweep(Pose.ORIGIN, 0.92, 0.3, height);
      bags.sweep(Pose.ORIGIN, 0.92, -0.8, height);
    }
    bags.sweep(Pose.ORIGIN, 1.02, 0, 0.05);
    assertThat(near.map().furniture(0.92, -0.72)).isTrue();
    assertThat(near.map().at(1.02, 0.12)).isEqualTo(Ground.LOW);

    near.clearButHidden(new Point(0.4, 0.4));

    assertThat(near.map().at(0.92, 0.42)).as("a bag close by").isEqualTo(Ground.LOW);
    assertThat(near.map().at(0.92, -0.72)).as("a bag in sight").isEqualTo(Ground.UNKNOWN);
    assertThat(near.map().at(1.02, 0.12)).as("what may be floor").isEqualTo(Ground.UNKNOWN);
  }
}
