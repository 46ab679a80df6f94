package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import naonav.controller.tick.GridView;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.planners.geometry.Point;
import naonav.planners.mapping.Ground;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the nodding laser finds, on the lab mock. */
class FurnishedLabTest {
  private static final String[] ROOM = {
    "start = 0 0 0",
    "wall.s = -1 -1.5 4 -1.5",
    "wall.e = 4 -1.5 4 1.5",
    "wall.n = 4 1.5 -1 1.5",
    "wall.w = -1 1.5 -1 -1.5",
    "mock.realism = lab"
  };

  private static TrialPlan room(String... more) {
    return TrialPlan.ofText(Stream.concat(Stream.of(ROOM), Stream.of(more)).toArray(String[]::new));
  }

  private static TrialPlan labCase(String name) {
    return TrialPlan.of("src/test/resources/cases/" + name + "/" + name + ".scenario")
        .set("mock.realism", "lab");
  }

  private static void assertReachedUntouched(TrialResult result) {
    assertThat(result.reached()).as(result.summary()).isTrue();
    assertThat(result.bumps()).as(result.summary()).isZero();
  }

  /** The kinds of cell within 0.1 m of a point. */
  private static Set<Byte> around(GridView grid, double x, double y) {
    Set<Byte> kinds = new HashSet<>();
    for (int i = 0; i < 25; i++) {
      Point at =
          grid.originInMap().toLocal(new Point(x + 0.05 * (i % 5 - 2), y + 0.05 * (i / 5 - 2)));
      kinds.add(
          grid.cells()[
              ((int) (at.y() / grid.resolution())) * grid.width()
                  + (int) (at.x() / grid.resolution())]);
    }
    return kinds;
  }

  @Test
  void itTellsFloorLowThingsOverhangsAndDropsApartAndIsKindToTheNeck() {
    TrialPlan plan =
        room(
            "goal = 3 0",
            "box.bag = 1.6 -0.2 1.9 0.2",
            "box.bag.z = 0 0.2",
            "box.table = 1.5 0.9 2.2 1.4",
            "box.table.z = 0.36 0.46",
            "drop.stairs = 1.2 -1.5 2.2 -0.3",
            // Autonomous Life is off on a robot that is awake, so nothing else moves the head.
            "mock.posture = standing");
    try (Trial trial = plan.start()) {
      assertReachedUntouched(trial.finish());
      GridView seen = trial.loop().navigator().ground();
      assertThat(around(seen, 1.6, 0)).contains(Ground.LOW.code());
      assertThat(around(seen, 1.5, 1)).contains(Ground.OVERHANG.code());
      assertThat(around(seen, 1.4, -0.55)).contains(Ground.DROP.code());
      assertThat(around(seen, 4, 0)).contains(Ground.BLOCKED.code());
      assertThat(around(seen, 1.2, 0.2)).containsOnly(Ground.WALKABLE.code());
      assertThat(trial.truth().neckTravel() / trial.truth().time()).isBetween(0.2, 0.4);
      trial.runFor(2);
      assertThat(trial.truth().headPitch()).isCloseTo(0, within(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"seat-beside-start", "low-gap-shut"})
  void itPassesWhatIsUnderTheLevelLaser(String name) {
    assertReachedUntouched(labCase(name).run());
  }

  @Test
  void theFarPartOfAStairwellIsMappedToo() {
    try (Trial trial = TrialPlan.of("stairwell").seed(61).start()) {
      assertReachedUntouched(trial.finish());
      assertThat(around(trial.loop().navigator().ground(), 3, 0.6)).contains(Ground.DROP.code());
    }
  }

  @Test
  void aGoalAtAWallIsApproachedAndTheResultSaysHowFarShort() {
    TrialResult result = labCase("goal-near-wall").run();
    assertReachedUntouched(result);
    assertThat(result.shortBy()).isBetween(0.1, 0.25).isCloseTo(result.remaining(), within(0.06));
    assertThat(result.toJson().has("short_m")).isTrue();
  }

  @Test
  void aGoalDeepInsideASofaFailsAsSoonAsThatIsSeen() {
    TrialResult result =
        room("goal = 1.6 0", "box.sofa = 1 -0.8 2.2 0.8", "box.sofa.z = 0 0.3").run();
    assertThat(result.outcome()).isEqualTo(TrialResult.Verdict.UNREACHABLE);
    assertThat(result.seconds()).isLessThan(25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"drop", "dark"})
  void missingFloorAcrossTheRoomEndsTheGoalAndSaysWhy(String kind) {
    TrialResult result =
        room("goal = 3 0", kind + ".1 = 1.3 -1.5 2.3 1.5", "set.route.patience = 3").run();
    assertThat(result.outcome()).as(result.summary()).isEqualTo(TrialResult.Verdict.UNREACHABLE);
    assertThat(result.detail()).contains("laser.dark-floor");
  }

  @Test
  void darkFloorIsCrossedOnTheUsersWordAndADropStillIsNot() {
    assertReachedUntouched(
        room("goal = 2.6 0", "dark.1 = 1.3 -1.5 2.3 1.5", "set.laser.dark-floor = walk").run());
    TrialResult stairs =
        room(
                "goal = 3 0",
                "drop.1 = 1.3 -1.5 2.3 1.5",
                "set.laser.dark-floor = walk",
                "set.route.patience = 3")
            .run();
    assertThat(stairs.outcome()).isEqualTo(TrialResult.Verdict.UNREACHABLE);
  }

  @Test
  void theSonarsDoNotStandInForALaserThatHasSeenADrop() {
    TrialResult result =
        room("goal = 3 0", "drop.1 = 1.3 -1.5 2.3 0.2", "set.fault.patience = 5")
            .fault("16 laser-unplug")
            .run();
    assertThat(result.reason()).isEqualTo("laser-frozen");
  }

  @Test
  void withTheNodOffTheHeadStaysLevelAndTheSonarsFindABin() {
    try (Trial trial =
        room(
                "goal = 2.5 0",
                "circle.bin = 1.2 0 0.15",
                "circle.bin.z = 0 0.33",
                "set.laser.nod = false")
            .start()) {
      assertReachedUntouched(trial.finish());
      assertThat(trial.truth().neckTravel()).isLessThan(0.1);
    }
  }

  @Test
  void someoneWhoPacesAcrossTheOnlyDoorIsWaitedFor() {
    assertReachedUntouched(
        room(
                "goal = 2.6 0",
                "box.a = 1.5 -1.5 1.6 -0.37",
                "box.b = 1.5 0.37 1.6 1.5",
                "mover.1 = 0.2 0.4  1.25 -1.25  1.25 1.25")
            .run());
  }
}
