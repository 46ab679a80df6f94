package naonav.planners.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.geometry.Scan;
import naonav.planners.grid.Box;
import naonav.planners.grid.PointCloud;
import naonav.planners.grid.Raster;
import naonav.planners.local.TestWorld;
import naonav.planners.mapping.Ground;
import naonav.planners.mapping.LiveMap;
import naonav.planners.mapping.PriorMap;
import naonav.planners.mapping.Survey;
import org.junit.jupiter.api.Test;

/** A room of 4 by 3 m, visited again and again with a level laser. */
class SiteEvidenceTest {
  private final RandomGenerator random = new SplittableRandom(1);
  private SiteEvidence site = SiteEvidence.none(0.05);

  private static TestWorld room() {
    return new TestWorld().walls(0.01, 0.01, 4.01, 0.01, 4.01, 3.01, 0.01, 3.01, 0.01, 0.01);
  }

  private static TestWorld withCabinet() {
    return room().box(1.8, 1.2, 2.4, 1.8);
  }

  /** Looks round from four spots, with a pose that is off by an error. */
  private Survey look(TestWorld world, Pose error) {
    LiveMap map = new LiveMap(0.05, 2_000_000);
    for (int view = 0; view < 32; view++) {
      Pose pose = new Pose(view / 8 % 2 == 0 ? 1 : 3, view < 16 ? 0.7 : 2.3, view * Math.PI / 4);
      // The robot's own sensing takes a lone lost beam out, too.
      Scan raw = world.scan(pose, random);
      Scan hits = new Scan();
      IntStream.range(0, raw.size())
          .filter(raw::blocked)
          .forEach(
              beam -> hits.add(raw.bearing(beam), raw.range(beam), raw.width(beam), Scan.End.HIT));
      map.recall(error.compose(pose), hits);
    }
    return Survey.of(map, map.bounds());
  }

  private void visit(TestWorld world) {
    site = site.with(look(world, Pose.ORIGIN), Pose.ORIGIN, site.visit() + 1);
  }

  private List<Point> black() {
    byte[] cells = site.cells();
    return IntStream.range(0, cells.length)
        .filter(cell -> cells[cell] >= 100)
        .mapToObj(site.raster()::centre)
        .toList();
  }

  private long onCabinet() {
    return black().stream().filter(new Box(1.6, 1, 2.6, 2)::contains).count();
  }

  @Test
  void wallsNeitherThickenNorCreepUnderAPoseThatIsAlwaysALittleOff() {
    visit(room());
    int first = black().size();
    for (int visit = 2; visit <= 30; visit++) {
      Pose error =
          new Pose(
              random.nextDouble(-0.04, 0.04),
              random.nextDouble(-0.04, 0.04),
              random.nextDouble(-0.005, 0.005));
      site = site.with(look(room(), error), Pose.ORIGIN, visit);
    }
    assertThat((double) black().size()).isCloseTo(first, within(0.1 * first));
    assertThat(black()).allMatch(cell -> room().clearance(cell) + TestWorld.RADIUS < 0.08);
  }

  @Test
  void whatStoodThereOnceLeavesNoMark() {
    visit(room());
    for (int day = 0; day < 3; day++) {
      visit(withCabinet());
      assertThat(onCabinet()).isZero();
      visit(room());
    }
  }

  @Test
  void furnitureComesInTwoVisitsAndGoesInTwo() {
    visit(room());
    visit(withCabinet());
    visit(withCabinet());
    assertThat(onCabinet()).isGreaterThan(35);
    IntStream.range(0, 5).forEach(day -> visit(withCabinet()));
    visit(room());
    assertThat(onCabinet()).isGreaterThan(35);
    visit(room());
    assertThat(onCabinet()).isZero();
  }

  @Test
  void aVisitHasOneVoteHoweverOftenItIsAdded() {
    visit(room());
    for (int part = 0; part < 3; part++) {
      site = site.with(look(withCabinet(), Pose.ORIGIN), Pose.ORIGIN, 2);
    }
    assertThat(onCabinet()).isZero();
  }

  @Test
  void whatIsOutOfSightIsKept() {
    visit(withCabinet());
    long before = onCabinet();
    IntStream.range(0, 4).forEach(day -> visit(room().box(1.4, 0.9, 2.8, 2.1)));
    assertThat(onCabinet()).isGreaterThanOrEqualTo(before);
  }

  @Test
  void theInsideOfNewFurnitureIsNotFreeUntilItHasGone() {
    visit(room());
    visit(withCabinet());
    assertThat(codeAt(2.1, 1.5)).isEqualTo(Ground.CLEAR.code());
    visit(withCabinet());
    assertThat(codeAt(2.1, 1.5)).isEqualTo(Ground.UNKNOWN.code());
    assertThat(codeAt(2.1, 1.05)).isEqualTo(Ground.CLEAR.code());
    visit(room());
    assertThat(codeAt(2.1, 1.5)).isEqualTo(Ground.CLEAR.code());
  }

  @Test
  void aVisitFromAWrongPoseLeavesNothingBehindTheWalls() {
    IntStream.range(0, 3).forEach(day -> visit(room()));
    site = site.with(look(room(), new Pose(0.3, 0, 0)), Pose.ORIGIN, 4);
    assertThat(black()).noneMatch(cell -> cell.x() > 4.15 && cell.y() > 0.3 && cell.y() < 2.7);
    assertThat(codeAt(4.2, 1.5)).isEqualTo(Ground.UNKNOWN.code());
  }

  @Test
  void aRoomBehindAKnownWallIsTakenUpToThatWall() {
    IntStream.range(0, 3).forEach(day -> visit(room()));
    site = site.with(look(room(), new Pose(4.15, 0, 0)), Pose.ORIGIN, 4);
    visit(room());
    assertThat(codeAt(4.35, 1.5)).isEqualTo(Ground.CLEAR.code());
    assertThat(black()).anyMatch(new Box(4.1, 1.4, 4.2, 1.6)::contains);
  }

  @Test
  void whatWasSeenOnceAndNeverAgainIsForgotten() {
    visit(room());
    visit(withCabinet());
    IntStream.range(0, 7).forEach(day -> visit(room().box(1.4, 0.9, 2.8, 2.1)));
    assertThat(site.surfels())
        .noneMatch(piece -> Math.hypot(piece.x() - 2.1, piece.y() - 1.5) < 0.45);
  }

  @Test
  void aLowThingGoesOnceItsFloorIsSeen() {
    Raster raster = new Raster(0, 0, 0.05, 20, 20);
    Surfel bag = new Surfel(0.5, 0.5, 0, 0, Ground.LOW, Surfel.SUREST, 6, 1);
    site = new SiteEvidence(raster, new BitSet(), List.of(bag), 1);
    for (Ground seen : List.of(Ground.CLEAR, Ground.CLEAR, Ground.WALKABLE)) {
      assertThat(black()).hasSize(1);
      byte[] ground = new byte[raster.size()];
      Arrays.fill(ground, seen.code());
      site =
          site.with(
              new Survey(raster, ground, new PointCloud(), new PointCloud()),
              Pose.ORIGIN,
              site.visit() + 1);
    }
    assertThat(black()).isEmpty();
  }

  private byte codeAt(double x, double y) {
    return site.cells()[site.raster().cellAt(x, y)];
  }

  @Test
  void aLevelLaserDoesNotClearBlackOfUnknownHeight() {
    byte[] cells = new byte[80 * 60];
    cells[30 * 80 + 40] = 100;
    site = SiteEvidence.of(new PriorMap(0.05, 80, 60, cells, false), Pose.ORIGIN);
    IntStream.range(0, 3).forEach(day -> visit(room()));
    assertThat(onCabinet()).isOne();
  }

  @Test
  void aWipedAreaIsFree() {
    visit(withCabinet());
    Box box = new Box(1.6, 1, 2.6, 2);
    site = site.wiped(box, box::contains);
    assertThat(onCabinet()).isZero();
    assertThat(site.cells()[site.raster().cellAt(2.1, 1.5)]).isZero();
  }
}
