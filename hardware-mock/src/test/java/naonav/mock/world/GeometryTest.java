package naonav.mock.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import naonav.files.RosMap;
import naonav.mock.scenario.Scenario;
import naonav.mock.scenario.Scenarios;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Holds the fast searches to slow and plain ones, in seeded random worlds. */
class GeometryTest {
  private static World clutter(SplittableRandom random) {
    List<Solid> solids = new ArrayList<>();
    for (int i = 0; i < 25; i++) {
      Placement at =
          new Placement(0, 0, random.nextDouble(-4, 4))
              .moved(random.nextDouble(0.8, 6), 0, random.nextDouble(7));
      double top = random.nextDouble(0.4, 1.5);
      solids.add(
          random.nextBoolean()
              ? new Solid.Round(at.x(), at.y(), random.nextDouble(0.02, 0.4), 0, top)
              : new Solid.Prism(List.of(at, at.moved(random.nextDouble(0.1, 3), 0, 0)), 0, top));
    }
    return new World(solids, null);
  }

  /**
   * Walls, posts, boxes and slabs at all heights, some over the origin, and two drops that touch.
   */
  private static World furniture(SplittableRandom random) {
    List<Solid> solids = new ArrayList<>(clutter(random).solids().subList(0, 8));
    for (int i = 0; i < 16; i++) {
      Placement at =
          new Placement(0, 0, random.nextDouble(7))
              .moved(i < 2 ? 0.1 : random.nextDouble(1, 5), 0, random.nextDouble(7));
      double bottom = i < 2 ? 0.75 : random.nextBoolean() ? 0 : random.nextDouble(0.9);
      double top = bottom + random.nextDouble(0.04, 0.5);
      solids.add(
          i % 2 == 0
              ? new Solid.Round(at.x(), at.y(), random.nextDouble(0.02, 0.5), bottom, top)
              : new Solid.Prism(
                  List.of(
                      at.moved(-0.3, -0.2, 0),
                      at.moved(0.4, -0.3, 0),
                      at.moved(0.1, 0, 0),
                      at.moved(0.2, 0.5, 0)),
                  bottom,
                  top));
    }
    return new World(
        solids,
        null,
        List.of(new Patch(0.5, -2, 1.2, 2), new Patch(1.2, -1, 3, 1)),
        List.of(),
        List.of());
  }

  private static boolean isSolid(World world, Vector3d point) {
    boolean overDrop = world.distanceToDrop(point.x(), point.y()) == 0;
    double height = Math.max(0, point.z());
    if (point.z() < (overDrop ? -0.17 : 0)) {
      return true;
    }
    for (Solid solid : world.solids()) {
      if (solid.bottom() <= height && height <= solid.top() && solid.covers(point.x(), point.y())) {
        return true;
      }
    }
    return false;
  }

  @Property(seed = "1", tries = 40)
  void aMovingFansRaysEndWhereTheyFirstEnterMatter(@ForAll long seed, @ForAll boolean level) {
    SplittableRandom random = new SplittableRandom(seed);
    World world = furniture(random);
    Frame3d first =
        Frame3d.above(new Placement(0.05, 0, random.nextDouble(7)), 0.54)
            .pitched(level ? 0 : random.nextDouble(-0.7, 1.4))
            .rolled(level ? 0 : random.nextDouble(-0.3, 0.3));
    Frame3d last =
        first.moved(0.03, -0.03, 0).yawed(random.nextDouble(-0.03, 0.03)).pitched(level ? 0 : 0.03);
    double[] ranges = new double[171];
    new RayFan(171, -2.09, 0.0245, 5.6)
        .cast(List.of(first, last), new Vicinity(world, 5.6), List.of(), ranges);
    for (int ray = 0; ray < ranges.length; ray++) {
      double share = ray / 170.0;
      double angle = -2.09 + ray * 0.0245;
      Vector3d start = first.origin().times(1 - share).plus(share, last.origin());
      Vector3d blend =
          first.yawed(angle).ahead().times(1 - share).plus(share, last.yawed(angle).ahead());
      Vector3d direction = blend.times(1 / blend.length());
      double flat = Math.hypot(direction.x(), direction.y());
      double toFace = Double.POSITIVE_INFINITY;
      for (Piece piece : world.surface()) {
        double range =
            piece.hit(start.x(), start.y(), direction.x() / flat, direction.y() / flat) / flat;
        toFace =
            piece.spans(Math.max(0, start.z() + direction.z() * range))
                ? Math.min(toFace, range)
                : toFace;
      }
      double end = Math.min(ranges[ray], 5.5);
      assertThat(toFace).isGreaterThan(end - 1e-5);
      assertThat(
              DoubleStream.iterate(0, at -> at < end - 1e-5, at -> at + 0.03)
                  .noneMatch(at -> isSolid(world, start.plus(at, direction))))
          .isTrue();
      assertThat(
              end == 5.5
                  || toFace < end + 1e-5
                  || isSolid(world, start.plus(end + 1e-5, direction)))
          .isTrue();
    }
  }

  @Test
  void theLabScenariosLeaveAWayThreeQuartersOfAMetreWide() {
    for (String name : List.of("furnished-room", "stairwell")) {
      Scenario scenario = Scenarios.load(name);
      assertThat(
              ShortestRoute.length(
                  scenario.world(),
                  scenario.start(),
                  Objects.requireNonNull(scenario.goal()),
                  0.375,
                  0.574,
                  0.375))
          .isPresent();
    }
  }

  @Test
  void theShortestRouteKeepsOffADrop() {
    World world =
        new World(List.of(), null, List.of(new Patch(1, -1.9, 3, 1.9)), List.of(), List.of());
    assertThat(
            ShortestRoute.length(world, Placement.ORIGIN, new Placement(4, 0, 0), 0.18, 0.5)
                .orElseThrow())
        .isCloseTo(2 * (Math.sqrt(1 + 1.9 * 1.9 - 0.01) + 0.113) + 2, within(0.06));
    assertThat(
            ShortestRoute.length(
                Scenarios.load("stairs-only").world(),
                Placement.ORIGIN,
                new Placement(5, 0, 0),
                0.18,
                0.5))
        .isEmpty();
  }

  @Property(seed = "2", tries = 100)
  void theConeAgreesWithADenseFanOfRays(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    World world = clutter(random);
    double axis = random.nextDouble(7);
    double expected = 4;
    for (int i = -2000; i <= 2000; i++) {
      double dirX = Math.cos(axis + 0.5 * i / 2000);
      double dirY = Math.sin(axis + 0.5 * i / 2000);
      for (Piece piece : world.surface()) {
        expected = Math.min(expected, piece.hit(0, 0, dirX, dirY));
      }
    }
    double echo =
        new EchoCone(new Placement(0, 0, axis), 0.37, 0.5)
            .nearest(new Vicinity(world, 5), List.of(), 4);
    assertThat(Math.min(echo, 4)).isBetween(expected - 0.03, expected + 1e-9);
  }

  @Property(seed = "3", tries = 30)
  void aRotatedMapsOutlineIsWhereARayFirstEntersASolidCell(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    byte[] cells = new byte[900];
    for (int i = 0; i < 60; i++) {
      cells[random.nextInt(900)] = random.nextBoolean() ? RosMap.OCCUPIED : RosMap.UNKNOWN;
    }
    cells[15 * 30 + 15] = RosMap.FREE;
    Placement origin = new Placement(1, 2, random.nextDouble(7));
    World world =
        new World(
            List.of(),
            new FloorPlan(new RosMap(30, 30, 0.1, 1, 2, origin.theta(), cells, List.of())));
    Placement eye = origin.moved(1.55, 1.53, random.nextDouble(7));
    double[] ranges = new double[40];
    new RayFan(40, -2, 0.1, 3).cast(eye, 0.54, 0, new Vicinity(world, 3), List.of(), ranges);
    for (int ray = 0; ray < ranges.length; ray++) {
      Placement along = eye.moved(0, 0, -2 + 0.1 * ray);
      for (double range = 0; range < Math.min(3, ranges[ray] - 1e-6); range += 0.01) {
        Placement before = along.moved(range, 0, 0);
        assertThat(world.covers(before.x(), before.y(), 1)).isFalse();
      }
      Placement beyond = along.moved(Math.min(3, ranges[ray]) + 1e-7, 0, 0);
      assertThat(world.covers(beyond.x(), beyond.y(), 1)).isEqualTo(ranges[ray] < 3);
    }
  }

  @Test
  void aRectangleMeetsASheetThatPassesRightThroughIt() {
    Placement north = new Placement(0, 0, Math.PI / 2);
    assertThat(Piece.sheet(-5, 0.25, 5, 0.25, 0, 1).distanceToRectangle(north, 0.3, 0.1))
        .isNegative();
    assertThat(Piece.sheet(0.25, -5, 0.25, 5, 0, 1).distanceToRectangle(north, 0.3, 0.1))
        .isCloseTo(0.15, within(1e-9));
  }

  @Test
  void theShortestRouteRoundAPostIsTwoTangentsAndAnArc() {
    World world = new World(List.of(new Solid.Round(2, 0, 0.82, 0, 1)), null);
    assertThat(
            ShortestRoute.length(world, Placement.ORIGIN, new Placement(4, 0, 0), 0.18, 0.5)
                .orElseThrow())
        .isCloseTo(2 * Math.sqrt(3) + Math.PI / 3, within(0.03));
    assertThat(ShortestRoute.length(world, Placement.ORIGIN, new Placement(2, 0, 0), 0.18, 0.5))
        .isEmpty();
  }
}
