package naonav.planners.localize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import naonav.planners.geometry.Angles;
import naonav.planners.geometry.Pose;
import naonav.planners.grid.Raster;
import naonav.planners.local.TestWorld;
import naonav.planners.mapping.OccupancyGrid;
import naonav.planners.mapping.PriorMap;
import naonav.planners.route.DelayedJobs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MapLocalizerTest {
  private static final PriorMap MAP = surveyed(Stroll.flat());

  private final DelayedJobs jobs = new DelayedJobs(5);
  private MapLocalizer localizer;
  private Pose drifting = new Pose(-7, 3, 2);

  private static PriorMap surveyed(TestWorld world) {
    Raster raster = new Raster(0, 0, 0.05, 160, 100);
    byte[] cells = new byte[raster.size()];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] =
          world.clearance(raster.centre(cell)) + TestWorld.RADIUS < 0.03
              ? OccupancyGrid.OCCUPIED
              : OccupancyGrid.FREE;
    }
    return new PriorMap(0.05, 160, 100, cells, true);
  }

  private Stroll stroll(Pose truth, Pose told) {
    return stroll(truth, told, MapLocalizer.Method.SURFACES);
  }

  private Stroll stroll(Pose truth, Pose told, MapLocalizer.Method method) {
    localizer = new MapLocalizer(MAP, told, Stroll.NOISE, jobs, 1, method);
    return new Stroll(
        Stroll.flat(),
        truth,
        (motion, scan) -> {
          jobs.tick();
          drifting = drifting.compose(motion);
          return localizer.update(drifting, scan);
        });
  }

  @ParameterizedTest
  @EnumSource(MapLocalizer.Method.class)
  void everyMethodTracksFromARoughStart(MapLocalizer.Method method) {
    Stroll stroll = stroll(new Pose(1, 2, 0), new Pose(1.08, 1.95, 0.06), method);
    assertThat(stroll.walk(6).turn(3).walk(3).metresOff()).isLessThan(0.08);
    assertThat(localizer.fix().uncertainty()).isBetween(0.02, 0.12);
    assertThat(localizer.fix().state()).isEqualTo(Fix.State.LOCALIZED);
    assertThat(localizer.retractions()).isZero();
  }

  @Test
  void theParticleFilterTakesFewerParticlesAsItGrowsSure() {
    localizer = new MapLocalizer(MAP, new Pose(1, 2, 0), Stroll.NOISE, jobs, 1);
    assertThat(localizer.particles()).isEqualTo(ParticleFilter.MOST);
    stroll(new Pose(1, 2, 0), new Pose(1, 2, 0), MapLocalizer.Method.PARTICLES).walk(1);
    assertThat(localizer.particles()).isLessThan(3 * ParticleFilter.FEWEST / 2);
  }

  @Test
  void withNothingToMatchItIsUnsureAndEverMoreSo() {
    localizer = new MapLocalizer(MAP, new Pose(1, 2, 0), Stroll.NOISE, jobs, 1);
    IntStream.rangeClosed(0, 400)
        .forEach(step -> localizer.update(new Pose(0.01 * step, 0, 0), null));
    assertThat(localizer.fix().state()).isEqualTo(Fix.State.UNSURE);
    assertThat(localizer.fix().uncertainty()).isBetween(0.8, 1.6);
  }

  @Test
  void findsTheWallsOfAMapAndOfAScanAlike() {
    Pose pose = new Pose(1, 2, 0.3);
    List<Segment> mapped = Walls.of(new LaserMap(MAP));
    List<Segment> seen = Walls.of(Stroll.flat().scan(pose, new SplittableRandom(1)));
    assertThat(seen.stream().filter(wall -> wall.length() > 1))
        .hasSizeGreaterThan(2)
        .allSatisfy(
            wall ->
                assertThat(mapped)
                    .anySatisfy(
                        other -> {
                          Pose along =
                              new Pose(other.first().x(), other.first().y(), other.direction());
                          assertThat(Angles.wrap(pose.theta() + wall.direction() - along.theta()))
                              .isCloseTo(0, within(0.05));
                          assertThat(along.toLocal(pose.toOuter(wall.middle())).y())
                              .isCloseTo(0, within(0.08));
                        }));
  }

  @ParameterizedTest
  @CsvSource({"1,2,0", "7,1,2.5", "3.7,4,-1", "5.2,2.5,1.6"})
  void findsItselfWithNoStartButOnlyOnceItHasLookedRound(double x, double y, double theta) {
    Stroll stroll = stroll(new Pose(x, y, theta), null).stand(3);
    assertThat(localizer.lost()).isTrue();
    assertThat(stroll.turn(4).metresOff()).isLessThan(0.08);
    assertThat(localizer.lost()).isFalse();
  }

  @Test
  void noticesThatItWasCarriedAndRecovers() {
    Stroll stroll = stroll(new Pose(1, 2, 0), new Pose(1, 2, 0)).walk(1);
    stroll.truth = new Pose(6.8, 2.4, -2);
    stroll.stand(5);
    assertThat(localizer.lost()).isTrue();
    assertThat(stroll.turn(4).metresOff()).isLessThan(0.08);
    assertThat(localizer.lost()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"2.1,2.1,0.2", "2,2,3.14", "6.8,2.4,-2"})
  void afterBeingPickedUpItLooksRoundBeforeItBelievesAnyPose(double x, double y, double theta) {
    Stroll stroll = stroll(new Pose(1, 2, 0), new Pose(1, 2, 0)).walk(1);
    stroll.truth = new Pose(x, y, theta);
    localizer.doubt(0.3, 0.5);
    stroll.stand(0.1);
    assertThat(localizer.lost()).isTrue();
    assertThat(stroll.turn(4).metresOff()).isLessThan(0.08);
  }

  @Test
  void isNotLostAmongPeopleAndNewFurniture() {
    Stroll stroll = stroll(new Pose(1, 2, 0), new Pose(1, 2, 0));
    stroll.world =
        time ->
            Stroll.flat()
                .box(2, 0.8, 4, 1.4)
                .post(2 + 0.1 * time, 2.1, 0.25)
                .post(2.5, 2.7, 0.25)
                .post(3.5, 2.7, 0.25);
    assertThat(stroll.walk(4).metresOff()).isLessThan(0.1);
    assertThat(localizer.retractions()).isZero();
  }

  @Test
  void staysLostSomewhereElseAndDoesNotSearchAgainWithNothingNew() {
    Stroll stroll = stroll(new Pose(1, 2, 0), new Pose(1, 2, 0));
    stroll.world =
        time -> new TestWorld().walls(-3, 1, 1, -1, 4, 0.5, 3, 3, 4, 6, 0, 4, -2, 5, -3, 1);
    stroll.turn(6);
    int searches = jobs.submitted();
    stroll.stand(30);
    assertThat(localizer.lost()).isTrue();
    assertThat(localizer.fix().uncertainty()).isGreaterThan(8);
    assertThat(jobs.submitted() - searches).isLessThan(2);
  }
}
