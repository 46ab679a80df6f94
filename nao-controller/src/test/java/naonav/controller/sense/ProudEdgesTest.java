package naonav.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.mapping.Rays;
import org.junit.jupiter.api.Test;

/** A wall to the left seems nearer at one step than at the next, as the body sways. */
class ProudEdgesTest {
  private static final double RADIUS = 0.18;

  private final ProudEdges edges = new ProudEdges();

  @Test
  void aGapWithinTheMarginCountsAtItsNarrowestForANod() {
    gap(0, 0.01);

    assertThat(gap(1, 0.04)).isCloseTo(0.01, within(0.003));
    assertThat(gap(5, 0.04)).isCloseTo(0.04, within(0.003));
  }

  @Test
  void aWiderOneCountsAsItIsNow() {
    gap(0, 0.02);

    assertThat(gap(1, 0.05)).isCloseTo(0.05, within(0.003));
  }

  @Test
  void someoneWhoHasLeftLeavesNothing() {
    gap(0, 0.01);

    assertThat(gap(1, 0.5)).isCloseTo(0.5, within(0.003));
  }

  /** Shows the wall so far from the body, and gives the room that the guard then finds. */
  private double gap(double time, double metres) {
    Rays rays = new Rays();
    rays.begin(0, 0, 0.57, 0);
    Scan around = new Scan();
    for (double x = 0.05; x > -0.05; x -= 0.002) {
      rays.add(x, RADIUS + metres, 0.57, Rays.End.SOLID);
      around.addPoint(x, RADIUS + metres, 0, Scan.End.HIT);
    }
    edges.update(time, Pose.ORIGIN, List.of(rays), RADIUS + 0.015, around);
    return around.freeWay(0, 1, RADIUS, 1);
  }
}
