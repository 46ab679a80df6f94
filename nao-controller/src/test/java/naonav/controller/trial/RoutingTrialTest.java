package naonav.controller.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import naonav.controller.route.Sites;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.files.OutputFiles;
import naonav.files.RosMap;
import naonav.files.SharedData;
import naonav.mock.world.Placement;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.global.GlobalPlanners;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Mapping, routing and localization in the closed loop with the mock. */
class RoutingTrialTest {
  /** The pose of the flat's own frame, whose axes are those of its map's cells. */
  private static final Pose FLAT = new Pose(3, -2, 0.7);

  @TempDir Path folder;

  /** Two rooms of unlike shape, 7 by 4 m together, with a door near the north wall. */
  private TrialPlan inTheFlat(String... more) {
    Raster raster = new Raster(0, 0, 0.05, 140, 80);
    Box floor = new Box(0.1, 0.1, 6.9, 3.9);
    List<Box> solids =
        List.of(
            new Box(3, 0, 3.1, 2.9),
            new Box(3, 3.6, 3.1, 4),
            new Box(0, 3, 0.8, 4),
            new Box(5.2, 1.8, 7, 2.2),
            new Box(4, 0, 4.5, 0.5));
    byte[] cells = new byte[raster.size()];
    for (int cell = 0; cell < cells.length; cell++) {
      Point centre = raster.centre(cell);
      cells[cell] =
          floor.contains(centre) && solids.stream().noneMatch(solid -> solid.contains(centre))
              ? RosMap.FREE
              : RosMap.OCCUPIED;
    }
    Path map = folder.resolve("flat.yaml");
    new RosMap(140, 80, 0.05, FLAT.x(), FLAT.y(), FLAT.theta(), cells, List.of()).write(map);
    return TrialPlan.ofText(
        "map = " + map,
        "start = " + at(1.5, 1) + " 0.7",
        "goal = " + at(6, 1),
        String.join("\n", more));
  }

  private static String at(double x, double y) {
    Point point = FLAT.toOuter(new Point(x, y));
    return point.x() + " " + point.y();
  }

  private static TrialResult reached(TrialResult result) {
    assertThat(result.reached()).as(result::summary).isTrue();
    return result;
  }

  static Stream<String> planners() {
    return GlobalPlanners.names().stream().filter(name -> !name.equals(GlobalPlanners.TOPOLOGICAL));
  }

  @ParameterizedTest
  @MethodSource("planners")
  void everyPlannerLeavesABoxCanyon(String planner) {
    reached(TrialPlan.of("box-canyon").set("planner.global", planner).run());
  }

  @Test
  void sonarsAloneMapWallsWellEnoughToLeaveATrap() {
    reached(onSonars("u-trap").run());
  }

  /** About three seeds in four get through, and any change deals them anew, so one shows little. */
  @Test
  void sonarsAloneSeldomShutADoor() {
    List<TrialResult> results =
        LongStream.rangeClosed(1, 12)
            .mapToObj(seed -> onSonars("narrow-opening").seed(seed).run())
            .toList();

    assertThat(results).noneMatch(result -> result.outcome() == TrialResult.Verdict.COLLIDED);
    assertThat(results).filteredOn(TrialResult::reached).hasSizeGreaterThanOrEqualTo(8);
  }

  private static TrialPlan onSonars(String scenario) {
    return TrialPlan.of(scenario).set("sensors", "sonar").set("mock.drift", "none");
  }

  @Test
  void aWalledInGoalIsUnreachable() {
    TrialResult result = TrialPlan.of("walled-in").run();
    assertThat(result.outcome()).isEqualTo(TrialResult.Verdict.UNREACHABLE);
    assertThat(result.reason()).isEqualTo("no-path");
  }

  @Test
  void aPersonWhoDawdlesThroughTheOnlyDoorIsNoReasonToGiveUp() {
    reached(inTheFlat("mover.1 = 0.2 0.04   " + at(2.6, 3.25) + "  " + at(6, 3.25)).run());
  }

  @Test
  void withoutAGlobalPlannerNoGridIsKept() {
    try (Trial trial = TrialPlan.of("open").set("planner.global", "none").start()) {
      trial.runFor(10);
      assertThat(trial.loop().navigator().grid()).isNull();
      assertThat(trial.decision().route()).isEmpty();
      assertThat(trial.decision().target()).isEqualTo(new Point(4, 0.5));
    }
  }

  @Test
  void scanMatchingIsWhatBringsADriftingRobotToItsGoal() {
    TrialPlan plan = inTheFlat("mock.drift = heavy");
    assertThat(reached(plan.run()).remaining()).isLessThan(0.15);
    assertThat(plan.set("localize.scan-matching", false).run().reached()).isFalse();
  }

  @Test
  void findsItselfOnARotatedMapWithNoStart() {
    reached(
        inTheFlat("mock.drift = heavy")
            .set("map", folder.resolve("flat.yaml"))
            .set("localize.start", "unknown")
            .run());
  }

  @Test
  void recoversAfterBeingCarriedToAnotherRoom() {
    try (Trial trial = inTheFlat().set("map", folder.resolve("flat.yaml")).start()) {
      trial.runFor(10);
      Pose there = FLAT.compose(new Pose(6, 3, 2));
      trial.mock().carryTo(new Placement(there.x(), there.y(), there.theta()), 3);
      assertThat(trial.runUntil(() -> !trial.decision().health().localized(), 30))
          .as("says that it is lost")
          .isTrue();
      trial.runFor(4);
      trial.go(Goal.at(FLAT.toOuter(new Point(6, 1)).x(), FLAT.toOuter(new Point(6, 1)).y()));
      reached(trial.finish());
    }
  }

  @Test
  void walksToANamedPlaceAlongItsLinks() {
    TrialPlan plan =
        inTheFlat().set("map", folder.resolve("flat.yaml")).set("planner.global", "topological");
    OutputFiles.write(
        folder.resolve("flat.places"),
        String.join(
            "\n",
            "place.desk = " + at(1.5, 1),
            "place.window = " + at(0.6, 2.2),
            "place.door = " + at(3.05, 3.25),
            "place.kitchen = " + at(6, 1),
            "link.1 = desk window door kitchen"));
    try (Trial trial = plan.goal(new Goal.Place("kitchen")).start()) {
      assertThat(
              trial.runUntil(
                  () ->
                      trial.decision() != null
                          && FLAT.toLocal(trial.decision().poseInMap().position())
                                  .distanceTo(new Point(0.6, 2.2))
                              < 0.5,
                  60))
          .as("passes the window")
          .isTrue();
      reached(trial.finish());
    }
  }

  @Test
  void aMapSavedOnOneWalkServesTheNext() {
    Path saved = folder.resolve("seen.yaml");
    TrialPlan plan = TrialPlan.of("box-canyon");
    try (Trial trial = plan.start()) {
      reached(trial.finish());
      Sites.save(trial.loop().navigator().grid(), saved);
    }
    try (Trial trial = plan.seed(2).set("mock.drift", "heavy").set("map", saved).start()) {
      assertThat(reached(trial.finish()).remaining()).isLessThan(0.15);
    }
  }

  @Test
  void whatIsSeenIsDrawnOverThePriorMapInItsOwnFrame() {
    try (Trial trial =
        inTheFlat("circle.1 = " + at(2.4, 1) + " 0.1")
            .set("map", folder.resolve("flat.yaml"))
            .withoutGoal()
            .start()) {
      trial.runFor(3);
      GridView grid = trial.loop().navigator().grid();
      assertThat(grid.originInMap()).isEqualTo(FLAT);
      assertThat(grid.cells()[20 * 140 + 139]).isEqualTo(RosMap.OCCUPIED);
      assertThat(IntStream.of(45, 46, 47).map(column -> grid.cells()[20 * 140 + column]))
          .contains((int) RosMap.OCCUPIED);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "barn/world_120,light",
    "barn/world_294,heavy",
    "buildings/apartment_05,light",
    "buildings/willow_02,light"
  })
  void crossesPublicWorlds(String world, String drift) {
    reached(publicWorld(world).set("mock.drift", drift).run());
  }

  /** Near their far end, these worlds show only two rows of posts, and then nothing for 3 m. */
  @ParameterizedTest
  @CsvSource({"barn/world_072,3", "barn/world_002,5"})
  void rowsOfPostsHoldAHeavyDriftDown(String world, long seed) {
    reached(publicWorld(world).seed(seed).set("mock.drift", "heavy").run());
  }

  private static TrialPlan publicWorld(String name) {
    assumeTrue(SharedData.folder().isPresent(), SharedData.MISSING);
    return TrialPlan.of(
        SharedData.folder().orElseThrow().resolve("data/" + name + ".scenario").toString());
  }
}
