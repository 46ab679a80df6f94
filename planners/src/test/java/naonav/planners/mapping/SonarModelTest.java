package naonav.planners.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;

class SonarModelTest {
  /** What the map holds just ahead, after an echo from there while someone walks by at the side. */
  private static boolean marksBesideAWalker(Cone.Echo echo) {
    Rays rays = new Rays();
    rays.begin(0, 0, 0.54, 0);
    rays.add(0.1, 0.45, 0.54, Rays.End.SOLID);
    rays.markWalker(0);
    Cone cone = new Cone(new Pose(0.05, 0, 0), Math.toRadians(30), 0.25, echo);
    HeightMap map = HeightMap.forRoutes(0.05, 1_000_000);
    map.observe(Pose.ORIGIN, new Observation(0, List.of(rays), List.of(cone), false, false, true));
    return map.clearance(new Point(0.21, 0), 0.1, false) < 0.05;
  }

  @Test
  void aSuddenEchoIsAnObstacleThoughSomeoneWalksNearby() {
    assertThat(marksBesideAWalker(Cone.Echo.SUDDEN)).isTrue();
    assertThat(marksBesideAWalker(Cone.Echo.TOO_CLOSE)).isFalse();
  }
}
