package naonav.planners.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The laser's model against known answers: fans of rays from 0.54 m up that end at chosen points.
 */
class HeightMapTest {
  private static final double LASER = 0.54;

  private final HeightMap map = HeightMap.forRoutes(0.05, 2_000_000);
  private double time;

  /** Sweeps, a few times over, with rays that end {@code x} metres ahead at a height. */
  private void sweep(double x, double z, Rays.End end) {
    for (int i = 0; i < 15; i++) {
      Rays rays = new Rays();
      rays.begin(0, 0, LASER, 0.005);
      for (double bearing = -0.3; bearing < 0.3; bearing += 0.006) {
        rays.add(x, x * Math.tan(bearing), z, end);
      }
      time += 0.1;
      map.observe(
          Pose.ORIGIN, new Observation(time, List.of(rays), List.of(), false, false, false));
    }
  }

  private Ground at(double x) {
    return map.at(x, 0.02);
  }

  @ParameterizedTest
  @CsvSource({"0.54, BLOCKED", "0.15, LOW", "0.9, UNKNOWN"})
  void aSurfaceIsJudgedByItsHeight(double z, Ground ground) {
    sweep(1.22, z, Rays.End.SOLID);
    assertThat(at(1.22)).isEqualTo(ground);
    assertThat(at(0.02)).isEqualTo(Ground.CLEAR);
    assertThat(at(1.5)).isEqualTo(Ground.UNKNOWN);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.701, 0.724, 0.749})
  void aSurfaceIsPlacedFarMoreFinelyThanItsCell(double x) {
    sweep(x, LASER, Rays.End.SOLID);
    assertThat(map.clearance(new Point(0.4, 0), 1, false)).isCloseTo(x - 0.4, within(0.003));
  }

  @Test
  void aSeatWithRaysUnderItIsAnOverhang() {
    sweep(1.22, 0.44, Rays.End.SOLID);
    sweep(1.6, 0, Rays.End.FLOOR);
    assertThat(at(1.22)).isEqualTo(Ground.OVERHANG);
    assertThat(at(1.62)).isEqualTo(Ground.WALKABLE);
    assertThat(map.span(1.22, 0.02).bottom()).isCloseTo(0.44, within(0.041));
  }

  @Test
  void aLowThingOutlastsRaysOverItButNotRaysThroughIt() {
    sweep(1.22, 0.2, Rays.End.SOLID);
    sweep(4, LASER, Rays.End.OPEN);
    assertThat(at(1.22)).isEqualTo(Ground.LOW);
    sweep(1.45, 0, Rays.End.FLOOR);
    assertThat(at(1.22)).isEqualTo(Ground.CLEAR);
  }

  @Test
  void aTallThingGoesOnceRaysPassThroughItsPlace() {
    sweep(1.22, LASER, Rays.End.SOLID);
    sweep(4, LASER, Rays.End.OPEN);
    assertThat(at(1.22)).isEqualTo(Ground.CLEAR);
  }

  @Test
  void missingFloorIsADropThatNoDoubtTakesAway() {
    sweep(1.42, 0, Rays.End.NO_FLOOR);
    sweep(1.02, LASER, Rays.End.SOLID);
    map.doubt();
    assertThat(at(1.42)).isEqualTo(Ground.DROP);
    assertThat(map.clearance(new Point(0.9, 0), 1, true)).isCloseTo(0.5, within(0.06));
  }

  @Test
  void aWipedAreaIsEmptyUntilItIsSensedAgain() {
    sweep(1.22, LASER, Rays.End.SOLID);
    map.wipe(point -> point.y() > 0);
    assertThat(at(1.22)).isNotEqualTo(Ground.BLOCKED);
    assertThat(map.at(1.22, -0.1)).isEqualTo(Ground.BLOCKED);
    sweep(1.22, LASER, Rays.End.SOLID);
    assertThat(at(1.22)).isEqualTo(Ground.BLOCKED);
  }

  /** A bag that is met, passed over and met again; then someone stands over it, and leaves. */
  @Test
  void furnitureOutlastsSomeoneWhoStandsOverIt() {
    sweep(0.62, 0.2, Rays.End.SOLID);
    sweep(3, LASER, Rays.End.OPEN);
    sweep(0.62, 0.2, Rays.End.SOLID);
    for (double z = 0.3; z < 0.6; z += 0.04) {
      sweep(0.62, z, Rays.End.SOLID);
    }
    sweep(1.24, 0.3, Rays.End.OPEN);

    assertThat(at(0.62)).isEqualTo(Ground.LOW);
  }

  @Test
  void furnitureThatIsTakenAwayIsClearedFromFarEnough() {
    sweep(1.22, 0.3, Rays.End.SOLID);
    sweep(3, LASER, Rays.End.OPEN);
    sweep(1.22, 0.3, Rays.End.SOLID);
    sweep(1.5, 0, Rays.End.FLOOR);

    assertThat(at(1.22)).isEqualTo(Ground.CLEAR);
  }
}
