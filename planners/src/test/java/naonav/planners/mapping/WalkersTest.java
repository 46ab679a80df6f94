package naonav.planners.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WalkersTest {
  private final HeightMap map = HeightMap.nearBody(0.05, 2_000_000);
  private double time;
  private double ahead = 1.2;

  /** One sweep at a height, which meets the near side of a round thing. */
  private Rays meet(double y, double z, double fromAngle) {
    Rays rays = new Rays();
    rays.begin(0, 0, 0.54, 0.005);
    for (double angle = fromAngle; angle <= 1.2; angle += 0.05) {
      rays.add(ahead - 0.2 * Math.cos(angle), y + 0.2 * Math.sin(angle), z, Rays.End.SOLID);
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
  @CsvSource({"true, 0.19", "false, 0.19", "true, 0.43", "false, 0.43"})
  void aBagOrASeatOnALaneIsNoWalkerOnceAPartOfItIsMapped(boolean partMapped, double z) {
    sweepAcross(15, 1.35, 0, Rays.End.FLOOR);
    if (partMapped) {
      meet(0, z, 0.9);
      sweepAcross(5, 3, 0.54, Rays.End.OPEN);
      meet(0, z, 0.9);
    }
    for (double y = -1.2; y < -0.5; y += 0.15) {
      meet(y, 0.54, -1.2);
    }
    Rays low = meet(0, z, -1.2);

    assertThat(IntStream.range(0, low.size()).anyMatch(low::walker)).isEqualTo(!partMapped);
    assertThat(map.at(1.01, 0.01).equals(Ground.LOW) || map.at(1.01, 0.01).equals(Ground.OVERHANG))
        .isEqualTo(partMapped);
  }

  @ParameterizedTest
  @CsvSource({"0.43, true", "0.54, false"})
  void closeByARayThatGoesUnderClearsAPersonFromALaneButNoSeat(double z, boolean stays) {
    ahead = 0.7;
    sweepAcross(15, 1.35, 0, Rays.End.FLOOR);
    for (double y = -0.6; y < 0.1; y += 0.15) {
      meet(y, 0.54, -1.2);
    }
    for (int sweep = 0; sweep < 15; sweep++) {
      meet(0, z, -1.2);
    }
    assertThat(map.span(0.51, 0.01)).isNotNull();

    sweepAcross(5, 1.35, 0, Rays.End.FLOOR);
    assertThat(map.span(0.51, 0.01) != null).isEqualTo(stays);
  }
}
