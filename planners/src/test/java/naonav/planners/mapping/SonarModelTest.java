package naonav.planners.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SonarModelTest {
  /** What the map holds just ahead, after an echo from there while someone walks by at the side. */
  private static boolean marksBesideAWalker(Cone.Echo echo, double bearing) {
    Rays rays = new Rays();
    rays.begin(0, 0, 0.54, 0);
    rays.add(0.46 * Math.cos(bearing), 0.46 * Math.sin(bearing), 0.54, Rays.End.SOLID);
    rays.markWalker(0);
    Cone cone = new Cone(new Pose(0.05, 0, 0), Math.toRadians(30), 0.25, echo);
    HeightMap map = HeightMap.forRoutes(0.05, 1_000_000);
    map.observe(Pose.ORIGIN, new Observation(0, List.of(rays), List.of(cone), false, false, true));
    return map.clearance(new Point(0.21, 0), 0.1, false) < 0.05;
  }

  private final HeightMap map = HeightMap.forRoutes(0.05, 1_000_000);
  private double time;

  /** Takes one new view of a cone of 60° from a pose. */
  private void hear(Pose from, double range, Cone.Echo echo, boolean vouches) {
    Cone cone = new Cone(Pose.ORIGIN, Math.toRadians(30), range, echo);
    map.observe(from, new Observation(time++, List.of(), List.of(cone), vouches, false, false));
  }

  private boolean marked(double x, double y) {
    return map.clearance(new Point(x, y), 1, false) < 0.05;
  }

  @Test
  void aCloseEchoMarksItsWholeArcAtOnce() {
    hear(Pose.ORIGIN, 0.3, Cone.Echo.HEARD, false);
    for (double bearing = -0.5; bearing <= 0.5; bearing += 0.25) {
      assertThat(marked(0.3 * Math.cos(bearing), 0.3 * Math.sin(bearing))).isTrue();
    }
    assertThat(marked(0.3 * Math.cos(0.9), 0.3 * Math.sin(0.9))).isFalse();
  }

  @Test
  void besideALaserAFartherEchoNeedsSeveralViews() {
    hear(Pose.ORIGIN, 0.52, Cone.Echo.HEARD, false);
    assertThat(marked(0.52, 0)).isFalse();
    IntStream.range(0, 8).forEach(view -> hear(Pose.ORIGIN, 0.52, Cone.Echo.HEARD, false));
    assertThat(marked(0.52, 0)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"true, CLEAR", "false, UNKNOWN"})
  void silenceShowsFreeSpaceOnlyWhereTheSonarsVouchForIt(boolean vouches, Ground inside) {
    hear(Pose.ORIGIN, 2.5, Cone.Echo.NONE, vouches);
    assertThat(map.at(0.6, 0.1)).isEqualTo(inside);
    assertThat(map.at(0.6, 0.5)).isEqualTo(Ground.UNKNOWN);
    assertThat(map.at(1.2, 0)).isEqualTo(Ground.UNKNOWN);
  }

  @Test
  void silenceClearsAnEchoOnlyFromTheSideThatHeardIt() {
    hear(Pose.ORIGIN, 0.3, Cone.Echo.SUDDEN, true);
    IntStream.range(0, 4)
        .forEach(view -> hear(new Pose(0.3, -0.6, Math.PI / 2), 2.5, Cone.Echo.NONE, true));
    assertThat(marked(0.3, 0)).isTrue();
    IntStream.range(0, 4).forEach(view -> hear(new Pose(-0.3, 0, 0), 2.5, Cone.Echo.NONE, true));
    assertThat(marked(0.3, 0)).isFalse();
  }

  @Test
  void aSuddenEchoIsAnObstacleThoughSomeoneWalksNearby() {
    assertThat(marksBesideAWalker(Cone.Echo.SUDDEN, 0.6)).isTrue();
    assertThat(marksBesideAWalker(Cone.Echo.TOO_CLOSE, 0.6)).isFalse();
  }

  @Test
  void aWalkerFarOutsideTheConeAccountsForNoEcho() {
    assertThat(marksBesideAWalker(Cone.Echo.TOO_CLOSE, 1.35)).isTrue();
  }
}
