package naonav.planners.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WalkersTest {
  private final HeightMap map = HeightMap.nearBody(0.05, 2_000_000);
  private double time;

  /** One sweep at a height, which meets the near side of a round thing 1 m ahead. */
  private Rays meet(double y, double z, double fromAngle) {
    Rays rays = new Rays();
    rays.begin(0, 0, 0.54, 0.005);
    for (double angle = fromAngle; angle <= 1.2; angle += 0.05) {
      rays.add(1.2 - 0.2 * Math.cos(angle), y + 0.2 * Math.sin(angle), z, Rays.End.SOLID);
    }
    return observe(rays);
  }

  /** Some sweeps whose rays all end so many metres ahead, at a height. */
  private void sweepAcross(int sweeps, double x, double z, Rays.End end) {
    for (int sweep = 0; sweep < sweeps; sweep++) {
      Rays rays = new Rays();
      rays.begin(0, 0, 0.54, 0.005);
      for (double y = -2; y < 2; y += 0.01) {
        rays.add(x, y, z, end);
      }
      observe(rays);
    }
  }

  private Rays observe(Rays rays) {
    time += 0.1;
    map.observe(Pose.ORIGIN, new Observation(time, List.of(rays), List.of(), false, false, false));
    return rays;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLowThingOnALaneIsNoWalkerOnceAPartOfItIsMapped(boolean partMapped) {
    sweepAcross(15, 1.35, 0, Rays.End.FLOOR);
    if (partMapped) {
      meet(0, 0.19, 0.9);
      sweepAcross(5, 3, 0.54, Rays.End.OPEN);
      meet(0, 0.19, 0.9);
    }
    for (double y = -1.2; y < -0.5; y += 0.15) {
      meet(y, 0.54, -1.2);
    }
    Rays low = meet(0, 0.19, -1.2);

    assertThat(IntStream.range(0, low.size()).anyMatch(low::walker)).isEqualTo(!partMapped);
    assertThat(map.at(1.01, 0.01).equals(Ground.LOW) || map.at(1.01, 0.01).equals(Ground.OVERHANG))
        .isEqualTo(partMapped);
  }
}
