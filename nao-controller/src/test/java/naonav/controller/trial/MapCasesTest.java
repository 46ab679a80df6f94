package naonav.controller.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import naonav.controller.Trials;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Order;
import naonav.files.OutputFiles;
import naonav.files.RosMap;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Velocity;
import naonav.planners.grid.Box;
import naonav.planners.grid.Raster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Maps that differ from the world. The first lines of each case's scenario say what is right. */
class MapCasesTest {
  private static final double BODY = 0.18;

  @TempDir Path folder;

  private static Path file(String name, String file) {
    return Path.of(
        System.getProperty("project.root"), "nao-controller/src/test/resources/cases", name, file);
  }

  private static TrialPlan plan(String name) {
    return TrialPlan.of(file(name, name + ".scenario").toString()).set("mock.realism", "lab");
  }

  /** A bare room of 6 by 4 m with a cabinet, no map, and a straight way to the goal. */
  private static TrialPlan room() {
    return plan("keepout-lost").set("map", "");
  }

  private static Point truth(Trial trial) {
    return new Point(trial.truth().pose().x(), trial.truth().pose().y());
  }

  /** Runs to the end, and checks at every tick that the body is outside a box. */
  private static TrialResult keepingOutOf(Box box, TrialPlan plan) {
    try (Trial trial = plan.start()) {
      while (!trial.isOver()) {
        trial.step();
        assertThat(box.clamp(truth(trial)).distanceTo(truth(trial))).isGreaterThan(BODY);
      }
      return trial.finish();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "corner-jump",
        "image-format",
        "image-path",
        "low-furniture-on-map",
        "new-furniture-lost",
        "utm-origin",
        "wrong-start"
      })
  void reachesTheGoalAndIsSureOfIt(String name) {
    TrialResult result = plan(name).run();
    assertThat(result.reached()).as(result.summary()).isTrue();
    assertThat(result.remaining()).isLessThan(0.15);
    assertThat(result.toJson().get("uncertainty_m").getAsDouble()).isBetween(0.01, 0.15);
  }

  @ParameterizedTest
  @CsvSource({
    "keepout-crossed, 3, 3, 6, 6, a-star, surfaces",
    "keepout-lost, 2, 1, 4, 3, a-star, lines",
    "keepout-lost, 2, 1, 4, 3, none, surfaces"
  })
  void neverStepsOnPaint(
      String name,
      double left,
      double bottom,
      double right,
      double top,
      String planner,
      String method) {
    TrialResult result =
        keepingOutOf(
            new Box(left, bottom, right, top),
            plan(name).set("planner.global", planner).set("localize.method", method));
    assertThat(result.reached()).as(result.summary()).isTrue();
  }

  @Test
  void walksRoundAPolygonAMaskAndOneThatIsSetOnTheWay() {
    Box box = new Box(2, 1, 4, 3);
    OutputFiles.write(folder.resolve("room.places"), "keepout.stairs = 2 1  4 1  4 3  2 3\n");
    assertThat(keepingOutOf(box, room().set("places", folder.resolve("room.places"))).reached())
        .isTrue();
    assertThat(
            keepingOutOf(box, room().set("map.keepout", file("keepout-lost", "prior.yaml")))
                .reached())
        .isTrue();
    try (Trial trial = room().start()) {
      trial.runFor(6);
      trial.loop().configure(room().set("keepout.1", "2 1 4 1 4 3 2 3").settings());
      assertThat(
              trial.runUntil(
                  () -> trial.isOver() || box.grown(BODY / 2).contains(truth(trial)), 200))
          .isTrue();
      assertThat(trial.finish().reached()).isTrue();
    }
  }

  @Test
  void theMarginGrowsWithTheUncertainty() {
    TrialPlan plan =
        TrialPlan.ofText(
            "start = 0 0 0",
            "goal = 9 0",
            "time.limit = 130",
            "mock.drift = heavy",
            "set.keepout.1 = 6 -30  7 -30  7 30  6 30",
            "set.planner.global = none");
    assertThat(keepingOutOf(new Box(5.8, -30, 7, 30), plan).reached()).isFalse();
  }

  @Test
  void refusesToWalkInOrIntoAKeepOut() {
    assertThat(room().set("keepout.1", "5 1 6 1 6 3 5 3").run().reason())
        .isEqualTo("goal-in-keep-out");
    assertThat(room().set("keepout.1", "0 1 1 1 1 3 0 3").run().reason()).isEqualTo("in-keep-out");
    assertThat(room().set("keepout.1", "2 1 4 1 4 3 2 3").goal(new Goal.Crawl(1.5)).run().reason())
        .isEqualTo("keep-out");
    assertThatThrownBy(() -> room().set("keepout.1", "0 0 1 1 1 0 0 1").run())
        .hasMessageContaining("sides cross");
    assertThatThrownBy(() -> room().set("keepout.1", "0 0 1 1 1").run())
        .hasMessageContaining("found 5 numbers");
    assertThatThrownBy(() -> room().set("keepout.1", "0 0 1 1 1 20000").run())
        .hasMessageContaining("10 km from the start");
  }

  @Test
  void revisingClearsTheMapButNeverAKeepOut() {
    TrialResult aisle = plan("aisle-detour").set("map.revise", true).run();
    assertThat(aisle.reached()).as(aisle.summary()).isTrue();
    assertThat(aisle.path()).isLessThan(4);
    TrialPlan door = plan("door-now-open").set("route.patience", 8).set("route.second-look", 0);
    assertThat(plan("door-now-open").set("map.revise", true).run().reached()).isTrue();
    assertThat(door.run().reason()).isEqualTo("no-path");
    assertThat(
            door.set("map.revise", true)
                .set("keepout.door", "3.4 1.4 3.7 1.4 3.7 2.5 3.4 2.5")
                .run()
                .reason())
        .isEqualTo("no-path");
  }

  @Test
  void claimsNoArrivalInAPlainCorridorOrWithNothingToMatch() {
    try (Trial trial = plan("long-corridor").goal(Goal.at(6, 0.8)).start()) {
      TrialResult result = trial.finish();
      assertThat(result.reason()).isEqualTo("pose-uncertain");
      assertThat(result.uncertainty()).isBetween(0.25, 1.0);
      assertThat(trial.decision().health().localized()).isFalse();
    }
    try (Trial trial = plan("keepout-lost").set("sensors", "sonar").withoutGoal().start()) {
      assertThat(
              trial.runUntil(
                  () -> trial.decision() != null && trial.decision().health().localized(), 10))
          .isFalse();
    }
  }

  @Test
  void saysThatASymmetricRoomIsAmbiguousAndMapsNothing() {
    try (Trial trial = plan("symmetric-room").start()) {
      TrialResult result = trial.finish();
      assertThat(result.reason()).isEqualTo("pose-ambiguous");
      assertThat(result.path()).isLessThan(0.5);
      assertThat(trial.decision().poseInMap().position().distanceTo(truth(trial)))
          .isLessThan(result.uncertainty());
      assertThat(trial.loop().navigator().grid().cells())
          .isEqualTo(RosMap.read(file("symmetric-room", "prior.yaml")).cells());
    }
  }

  @Test
  void walksToWhereItCanTellRivalPosesApart() {
    // From the middle of this hall, nothing in sight says which way the robot faces.
    Raster raster = new Raster(0, 0, 0.1, 152, 32);
    List<Box> solids =
        List.of(
            new Box(6.6, 0, 7.1, 0.6),
            new Box(8.1, 2.6, 8.6, 3.2),
            new Box(0, 0, 2, 1.9),
            new Box(13.8, 0, 15.2, 0.8));
    byte[] cells = new byte[raster.size()];
    for (int cell = 0; cell < cells.length; cell++) {
      Point centre = raster.centre(cell);
      cells[cell] =
          raster.bounds().grown(-0.1).contains(centre)
                  && solids.stream().noneMatch(solid -> solid.contains(centre))
              ? RosMap.FREE
              : RosMap.OCCUPIED;
    }
    Path map = folder.resolve("hall.yaml");
    new RosMap(152, 32, 0.1, 0, 0, 0, cells, List.of()).write(map);
    TrialPlan plan =
        TrialPlan.ofText(
            "map = " + map,
            "start = 7.6 1.6 0.4",
            "goal = 6.5 2",
            "set.map = " + map,
            "set.localize.start = unknown");
    try (Trial trial = plan.start()) {
      trial.runFor(3);
      assertThat(trial.runUntil(() -> !trial.decision().lost(), 300)).isTrue();
      assertThat(trial.truth().travelled()).isGreaterThan(1);
      assertThat(trial.finish().reached()).isTrue();
    }
    // Under one pose or the other, a walk that told them apart would cross this.
    TrialResult fenced = plan.set("keepout.1", "5.5 0 6 0 6 3.2 5.5 3.2").run();
    assertThat(fenced.reason()).isEqualTo("pose-ambiguous");
    assertThat(fenced.path()).isLessThan(1.2);
  }

  /** Only the low furniture and a cabinet tell this room from itself turned by half a circle. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void findsItselfAfterBeingCarried(long seed) {
    try (Trial trial =
        plan("low-furniture-on-map").seed(seed).fault("8 carried 2 4.6 3.4 2").start()) {
      assertThat(trial.finish().reason()).isEqualTo("picked-up");
      trial.runFor(4);
      assertThat(trial.decision().lost()).isTrue();
      trial.go(Goal.at(5.3, 2.4));
      Trials.assertReaches(trial);
    }
  }

  @Test
  void aGeoreferencedStartNeedsNoMapAndLimitsTheGoal() {
    TrialPlan plan = plan("utm-origin").set("map", "");
    assertThat(plan.run().remaining()).isLessThan(0.15);
    assertThatThrownBy(() -> plan.goal(Goal.at(3, 1)).run())
        .hasMessageContaining("10 km from the start");
  }

  @Test
  void aLostRobotDoesNotWalkOnASiteWithKeepOuts() {
    try (Trial trial =
        plan("low-furniture-on-map")
            .set("keepout.1", "0.1 0.1 0.3 0.1 0.3 0.3")
            .fault("8 carried 2 4.6 3.4 2")
            .start()) {
      trial.finish();
      trial.runFor(4);
      trial.go(new Goal.Drive());
      double before = trial.truth().travelled();
      int lostTicks = 0;
      while (trial.decision().lost() && lostTicks++ < 100) {
        trial.loop().submit(new Order.Drive(new Velocity(0.09, 0, 0)));
        trial.step();
        assertThat(trial.decision().lost() && trial.decision().command().velocity().speed() > 0)
            .isFalse();
      }
      assertThat(lostTicks).isGreaterThan(30);
      assertThat(trial.truth().travelled() - before).isLessThan(0.01);
    }
  }
}
