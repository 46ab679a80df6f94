package naonav.planners.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.local.TestWorld;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("deprecation") // The released Mapper has to keep working.
class MappingTest {
  private final RandomGenerator random = new SplittableRandom(1);
  private final Mapper mapper = new Mapper();
  private final OccupancyGrid grid = new OccupancyGrid(0.05, 1_000_000);
  private final LiveMap live = new LiveMap(0.05, 1_000_000);

  private void look(TestWorld world, Pose pose, int scans) {
    for (int i = 0; i < scans; i++) {
      Scan scan = world.scan(pose, random);
      mapper.addFreeSpace(grid, pose, scan, false);
      mapper.addLaser(grid, pose, scan);
    }
  }

  private void observe(Scan scan, double seconds) {
    IntStream.range(0, (int) (10 * seconds)).forEach(tick -> live.observe(Pose.ORIGIN, scan));
  }

  @Test
  void marksAWallTheSpaceBeforeItAndNothingBehindIt() {
    look(new TestWorld().walls(-1, -2.02, 1, -2.02), new Pose(0, -1, -1.5), 1);
    assertThat(grid.at(0.01, -2.02)).isEqualTo(OccupancyGrid.OCCUPIED);
    assertThat(grid.at(0.01, -1.5)).isEqualTo(OccupancyGrid.FREE);
    assertThat(grid.at(0.01, -2.5)).isEqualTo(OccupancyGrid.UNKNOWN);
    assertThat(grid.at(0.01, 0)).isEqualTo(OccupancyGrid.UNKNOWN);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.701, 0.715, 0.73, 0.749})
  void placesASurfaceFarMoreFinelyThanItsCells(double x) {
    look(new TestWorld().walls(x, -1, x, 1), Pose.ORIGIN, 10);
    assertThat(grid.clearance(new Point(0.4, 0), 1, false)).isCloseTo(x - 0.4, within(0.012));
  }

  @Test
  void clearsWhatHasMovedAwayEvenWithNothingBehindIt() {
    look(new TestWorld().post(2, 0, 0.2), Pose.ORIGIN, 100);
    assertThat(grid.clearance(new Point(1.8, 0), 1, false)).isLessThan(0.03);
    look(new TestWorld(), Pose.ORIGIN, 6);
    assertThat(grid.clearance(new Point(1.8, 0), 1, false)).isCloseTo(1, within(1e-9));
    assertThat(grid.at(1.81, 0)).isEqualTo(OccupancyGrid.FREE);
  }

  @Test
  void keepsWhatIsHiddenOrBehindTheRobot() {
    look(new TestWorld().post(3, 0, 0.2), Pose.ORIGIN, 2);
    look(new TestWorld().post(1, 0, 0.3), Pose.ORIGIN, 20);
    look(new TestWorld(), new Pose(0, 0, Math.PI), 20);
    assertThat(grid.clearance(new Point(2.8, 0), 1, false)).isLessThan(0.05);
  }

  @Test
  void beamsThatGrazeAWallWearNoHolesInIt() {
    TestWorld world = new TestWorld().walls(0, 0.24, 6, 0.24);
    for (double x = 6; x > -1; x -= 0.1) {
      look(world, new Pose(x, 0, 0), 2);
    }
    for (double x = 0.1; x < 5.9; x += 0.05) {
      assertThat(grid.clearance(new Point(x, 0.24), 1, false)).as("at %.2f", x).isLessThan(0.08);
    }
  }

  @Test
  void growsAsTheRobotWalksAndThenForgetsTheFarthest() {
    for (int x = 0; x <= 600; x += 3) {
      look(new TestWorld().post(x + 1, 0, 0.2), new Pose(x, 0, 0), 1);
      assertThat(grid.bytes()).isLessThanOrEqualTo(1_000_000);
    }
    assertThat(grid.forgot()).isTrue();
    assertThat(grid.at(0.5, 0)).isEqualTo(OccupancyGrid.UNKNOWN);
    assertThat(grid.clearance(new Point(570.8, 0), 1, false)).isLessThan(0.05);
  }

  @Test
  void onlyWhatIsSeenAgainOutlastsADoubt() {
    TestWorld world = new TestWorld().post(2, 0, 0.2).post(-2, 0, 0.2);
    look(world, new Pose(0, 0, 1.57), 1);
    grid.doubt();
    look(world, Pose.ORIGIN, 1);
    assertThat(grid.clearance(new Point(1.8, 0), 1, true)).isLessThan(0.05);
    assertThat(grid.clearance(new Point(-1.8, 0), 1, true)).isGreaterThan(0.9);
    assertThat(grid.clearance(new Point(-1.8, 0), 1, false)).isLessThan(0.05);
  }

  @Test
  void sonarsMarkCloseArcsAndClearTheirCones() {
    observe(new TestWorld().walls(1.5, -3, 1.5, 3).sonarOnly().scan(Pose.ORIGIN, random), 2);
    assertThat(live.clearance(new Point(1.5, 0), 1, false))
        .as("a far arc is too vague")
        .isGreaterThan(0.9);
    observe(new TestWorld().walls(0.5, -3, 0.5, 3).sonarOnly().scan(Pose.ORIGIN, random), 2);
    assertThat(live.clearance(new Point(0.5, 0), 1, false)).isLessThan(0.05);
    observe(new TestWorld().sonarOnly().scan(Pose.ORIGIN, random), 4);
    assertThat(live.clearance(new Point(0.5, 0), 1, false)).isGreaterThan(0.9);
  }

  @Test
  void whatOnlyASonarMeetsOutlastsTheLaserAndThenFades() {
    Scan laser = new TestWorld().scan(Pose.ORIGIN, random);
    Scan both = laser.copy();
    both.add(0, 0.4, 0.15, Scan.End.ECHO);
    observe(both, 3);
    observe(laser, 60);
    assertThat(live.clearance(new Point(0.4, 0), 1, false)).isLessThan(0.01);
    observe(laser, 140);
    assertThat(live.clearance(new Point(0.4, 0), 1, false)).isGreaterThan(0.9);
  }
}
