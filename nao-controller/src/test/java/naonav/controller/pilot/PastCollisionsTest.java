package naonav.controller.pilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import naonav.controller.tick.Mode;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.controller.trial.TrialResult;
import naonav.files.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every run that once collided and was mended. A chaos run is kept as a scenario with its people
 * and faults, since chaos draws others for the same seed whenever it learns a new kind.
 */
class PastCollisionsTest {
  private static final String OFFICES = "maps/willow/willow-2010-02-18-0.10.yaml";

  static List<Path> runs() throws IOException {
    return scenariosIn("collisions");
  }

  static List<Path> veeringRuns() throws IOException {
    return scenariosIn("veering");
  }

  private static List<Path> scenariosIn(String folder) throws IOException {
    Path root = Path.of(System.getProperty("project.root"));
    try (Stream<Path> files =
        Files.list(root.resolve("nao-controller/src/test/resources/" + folder))) {
      return files.sorted().toList();
    }
  }

  private static TrialResult withoutCollision(Path file) {
    long seed = Long.parseLong(file.getFileName().toString().replaceAll(".*-|\\.scenario", ""));
    try (Trial trial = TrialPlan.of(file.toString()).seed(seed).start()) {
      TrialResult result = trial.finish();

      assertThat(trial.truth().collision()).isNull();
      return result;
    }
  }

  @ParameterizedTest
  @MethodSource("runs")
  void touchesNothing(Path file) {
    TrialResult result = withoutCollision(file);

    assertThat(result.path()).as(result.summary()).isGreaterThan(1);
  }

  /** Such a robot spends most of its time listening, and may give up early. */
  @ParameterizedTest
  @MethodSource("veeringRuns")
  void aV4ThatVeersOnItsSonarsTouchesNothing(Path file) {
    TrialResult result = withoutCollision(file);

    assertThat(result.path()).as(result.summary()).isGreaterThan(0.2);
  }

  @Test
  void aV4ThatVeersGivesUpBesideWhatItNoLongerHearsAndSaysWhy() throws IOException {
    Optional<TrialResult> gaveUp =
        veeringRuns().stream()
            .map(PastCollisionsTest::withoutCollision)
            .filter(result -> result.reason().equals("heading-lost"))
            .findFirst();

    assertThat(gaveUp.orElseThrow().detail()).contains("veers", "camera");
  }

  /**
   * Benches and walls that were heard only at the edge of a turn, and bags that a veering V4 lost.
   */
  @ParameterizedTest
  @CsvSource({
    "room_32, 12, auto, 200",
    "room_27, 22, auto, 120",
    "room_7, 12203, auto, 200",
    "room_10, 9204, sonar, 120",
    "room_28, 9204, sonar, 120",
    "room_48, 16, sonar, 120",
    "room_55, 16, sonar, 240",
    "room_56, 3, sonar, 90",
    "room_26, 5, sonar, 130",
    "room_59, 4, sonar, 250",
    "room_9, 2, sonar, 120",
    "room_10, 4, sonar, 120"
  })
  void aV4TouchesNothingInThePublicRooms(String room, long seed, String sensors, double seconds) {
    TrialPlan plan = inPublic("rooms/" + room, seed).set("mock.laser", "none");
    try (Trial trial = plan.set("sensors", sensors).start()) {
      trial.runUntil(trial::isOver, seconds);

      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().travelled()).isGreaterThan(0.5);
    }
  }

  /** In a gap of 0.42 m, the planner's commands wavered from tick to tick. */
  @Test
  void aLaserRobotTouchesNothingInAGapThatItBarelyFits() {
    try (Trial trial = inPublic("buildings/willow_05", 9602).start()) {
      trial.runUntil(trial::isOver, 125);

      assertThat(trial.truth().leastClearance()).isGreaterThan(0.01);
      assertThat(trial.truth().travelled()).isGreaterThan(6);
    }
  }

  /** Hindsight took the marks of a bag off its arc, when the bag had gone under the cones. */
  @ParameterizedTest
  @CsvSource({"room_4, 2", "room_50, 3"})
  void aNao6OnItsSonarsTouchesNoBag(String room, long seed) {
    TrialPlan plan = inPublic("rooms/" + room, seed).set("mock.naoqi", "2.8");
    try (Trial trial = plan.set("sensors", "sonar").start()) {
      trial.runUntil(trial::isOver, 140);

      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().travelled()).isGreaterThan(2);
    }
  }

  /** The ends of two bags that had gone under the cones, and a sofa's side beyond its corner. */
  @ParameterizedTest
  @CsvSource({"room_7, 12102", "room_7, 12103", "room_7, 12104", "room_53, 12101"})
  void aNao6TouchesNothingThatItHeardOnlyAPartOf(String room, long seed) {
    try (Trial trial = inPublic("rooms/" + room, seed).set("mock.naoqi", "2.8").start()) {
      trial.runUntil(trial::isOver, 190);

      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().travelled()).isGreaterThan(2);
    }
  }

  /** On the way back along a wall, the pose had drifted so far that its own way led into it. */
  @ParameterizedTest
  @CsvSource({"12210, 300", "12216, 260", "12223, 180"})
  void aV4TrustsAnEchoAboveItsOwnWay(long seed, double seconds) {
    Path door = Path.of(System.getProperty("project.root"), "examples/door.scenario");
    TrialPlan plan = TrialPlan.of(door.toString());
    try (Trial trial =
        plan.seed(seed).set("mock.realism", "field").set("mock.laser", "none").start()) {
      trial.runUntil(trial::isOver, seconds);

      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().travelled()).isGreaterThan(4);
    }
  }

  /** Bags, a carton and walls, of which the sonars had marked the wrong part of an arc. */
  @ParameterizedTest
  @CsvSource({
    "room_4, 13102, 281004624, 2.8, auto, 130",
    "room_21, 13101, 608502386, 2.8, sonar, 440",
    "room_47, 13201, 336906803, 2.1, sonar, 140",
    "room_5, 14, 0, 2.1, sonar, 300"
  })
  void aStockRobotTouchesNothingThatItHeardOnAnArc(
      String room, long seed, long robot, String naoqi, String sensors, double seconds) {
    TrialPlan plan =
        inPublic("rooms/" + room, seed)
            .set("mock.naoqi", naoqi)
            .set("mock.laser", "none")
            .set("sensors", sensors);
    try (Trial trial = (robot == 0 ? plan : plan.set("mock.field.robot", robot)).start()) {
      trial.runUntil(trial::isOver, seconds);

      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().travelled()).isGreaterThan(0.5);
    }
  }

  /** A late reading in a turn took away the line of a wall that had just echoed. */
  @Test
  void aV4KeepsOffAWallThatEchoesOnlySquareOn() {
    Path door = Path.of(System.getProperty("project.root"), "examples/door.scenario");
    TrialPlan plan = TrialPlan.of(door.toString()).seed(14373).set("mock.realism", "field");
    try (Trial trial = plan.set("mock.laser", "none").set("mock.field.robot", 622557006).start()) {
      trial.runUntil(trial::isOver, 200);

      assertThat(trial.truth().leastClearance()).isGreaterThan(0.03);
    }
  }

  /** A shoe brushed the side of a foot in a turn, and the link told of it two seconds late. */
  @Test
  void theStepBackFromABumpLeadsAwayFromWhatWasBrushed() {
    TrialPlan plan =
        TrialPlan.ofText(
            "map = " + publicFile("maps/nav2_depot/depot.yaml"),
            "start = 11.925 9.825 2.96",
            "goal = 14.825 12.975",
            "mock.realism = field",
            "mock.field.robot = 63313174",
            "set.sensors = laser",
            "mover.1 = 0.27922959 1.03576685  12.03645191 12.33708238  13.64678592 9.30419320",
            "mover.2 = 0.27165952 0.55877749  14.63501804 9.98646039  13.47419693 14.28992829",
            "fault.1 = 14.4485 low-obstacle",
            "fault.2 = 17.2861 link-one-at-a-time");
    try (Trial trial = plan.seed(3000001).start()) {
      assertThat(
              trial.runUntil(
                  () -> trial.decision() != null && trial.decision().mode() == Mode.BACKING_OFF,
                  25))
          .isTrue();
      trial.runFor(10);

      assertThat(trial.truth().collision()).isNull();
    }
  }

  /** Held up by people beside a corner, it inched sideways into that. */
  @Test
  void aRobotThatIsHeldUpDoesNotInchIntoAWall() {
    TrialPlan plan =
        TrialPlan.ofText(
            "map = " + publicFile(OFFICES),
            "start = 30.350 9.550 -0.01",
            "goal = 33.750 7.350",
            "mock.realism = field",
            "mock.field.robot = 596788598",
            "mock.link.latency = 0.02",
            "mover.1 = 0.17490543556831814 0.35229370699587376  34.12560942396241 9.875787309463414  30.184224701914466 6.8884376679103685",
            "mover.2 = 0.22099562019164393 0.8517439799208275  33.34094064350098 9.050301651826407  30.020115009761902 8.327838807827026",
            "mover.3 = 0.2953232392281982 0.39070513620685193  33.97277792303046 9.650749033844738  30.092690834038137 7.271594711581462",
            "fault.1 = 25.87152550966899 link-one-at-a-time",
            "fault.2 = 27.43009413712104 other-client 3.10479266320025",
            "fault.3 = 28.68907140035774 sonar-floor 13.122307935802446");
    try (Trial trial = plan.seed(7000001).start()) {
      trial
          .mock()
          .hardware()
          .clock()
          .after(26.342932335455238, () -> trial.stall(2.2066983694238247));
      trial.runUntil(trial::isOver, 200);

      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().travelled()).isGreaterThan(1);
    }
  }

  /** Someone walked up head on just as the link closed, and the leash ran on into them. */
  @Test
  void theLeashDoesNotRunOnIntoSomeoneWhoHasWalkedUp() {
    TrialPlan plan =
        TrialPlan.ofText(
            "map = " + publicFile(OFFICES),
            "start = 20.050 24.050 0.05",
            "goal = 27.550 16.650",
            "mock.realism = field",
            "mock.field.robot = 484669737",
            "mock.link.latency = 0.02",
            "set.sensors = laser",
            "mover.1 = 0.22545867121822638 0.9766509451627865  21.34537027569897 19.822628683540064  26.738688625496096 20.399766533947474",
            "mover.2 = 0.21378267658575673 1.0168452353017077  23.197152497634463 17.707079912650695  27.367941057680994 20.06736111277139",
            "mover.3 = 0.28702800708909604 0.9158354885132498  23.009972341096258 22.57929371705059  23.295942971931716 19.397536507428477",
            "fault.1 = 15.403757405678798 bumper",
            "fault.2 = 61.61667160791181 link-closed 6.930788877551196");
    try (Trial trial = plan.seed(12100008).start()) {
      trial.runUntil(trial::isOver, 80);

      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().travelled()).isGreaterThan(3);
    }
  }

  /** In a gap too narrow for a berth, it inched up to a face whose corner gave no echo. */
  @ParameterizedTest
  @ValueSource(longs = {23, 37, 52})
  void aNao6KeepsOffTheSilentCornerOfAGap(long seed) {
    try (Trial trial = nao6InTheOffices("start = 35.1 20.1 2.7").seed(seed).start()) {
      trial.runUntil(trial::isOver, 150);

      assertThat(trial.truth().leastClearance()).isGreaterThan(0.01);
      assertThat(trial.truth().travelled()).isGreaterThan(0.5);
    }
  }

  @Test
  void andSoItDoesAfterALongWalkAmongPeople() {
    TrialPlan plan =
        nao6InTheOffices(
            "start = 34.650 15.450 -0.76",
            "time.limit = 1800",
            "mock.field.robot = 77629273",
            "mock.link.latency = 0.02",
            "mover.1 = 0.2529843799474915 0.7290103989912131  32.70662875376301 15.80449235323228  34.18402132854176 19.914207482158172",
            "mover.2 = 0.17720347446549076 0.8965973161377694  31.33370925842919 15.688452788830384  35.980539673241225 19.183049347828767",
            "fault.1 = 38.03482620196187 lights-out 6.174156088141033",
            "fault.2 = 47.8237220969443 bumper 0.5");
    try (Trial trial = plan.seed(15200005).start()) {
      trial.runUntil(trial::isOver, 450);

      assertThat(trial.truth().collision()).isNull();
      assertThat(trial.truth().travelled()).isGreaterThan(5);
    }
  }

  private static TrialPlan nao6InTheOffices(String... more) {
    Stream<String> common =
        Stream.of(
            "map = " + publicFile(OFFICES),
            "goal = 32.150 20.450",
            "mock.realism = field",
            "mock.naoqi = 2.8",
            "set.sensors = sonar");
    return TrialPlan.ofText(Stream.concat(common, Stream.of(more)).toArray(String[]::new));
  }

  private static TrialPlan inPublic(String world, long seed) {
    Path file = publicFile(world + ".scenario");
    return TrialPlan.of(file.toString()).seed(seed).set("mock.realism", "field");
  }

  /** A file of the public data. The test is skipped without that. */
  private static Path publicFile(String name) {
    assumeTrue(SharedData.folder().isPresent(), SharedData.MISSING);
    return SharedData.folder().orElseThrow().resolve("data/" + name);
  }
}
