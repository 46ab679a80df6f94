package naonav.controller.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import naonav.controller.cli.Main;
import naonav.controller.robot.Naoqi;
import naonav.controller.route.Sites;
import naonav.controller.settings.RouteSettings;
import naonav.controller.tick.Goal;
import naonav.files.OutputFiles;
import naonav.files.TextFiles;
import naonav.planners.geometry.Angles;
import naonav.planners.landmark.Landmark;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Naomarks, on the {@code lab} mock. */
class MarksTest {
  /** Three marks about the middle of a room of 6 by 4 m. */
  private static final List<String> MARKS =
      List.of(
          "mark.64 = 2.6 0.01 0.5 1.571 0.16",
          "mark.68 = 4.4 0.01 0.6 1.571 0.16",
          "mark.80 = 3.5 3.99 0.45 -1.571 0.16");

  private static final String WALLS =
      "wall.1 = 0 0 6 0\nwall.2 = 6 0 6 4\nwall.3 = 6 4 0 4\nwall.4 = 0 4 0 0";
  private static final Path CASES =
      Path.of(System.getProperty("project.root"), "nao-controller/src/test/resources/cases");

  @TempDir Path folder;

  private Path places(List<String> lines) {
    Path file = folder.resolve("room.places");
    OutputFiles.write(file, String.join("\n", lines) + "\n");
    return file;
  }

  /** A stock robot whose odometry drifts heavily. */
  private TrialPlan room() {
    return TrialPlan.ofText(
            "start = 2 2 0",
            "goal = 4.2 1.8",
            WALLS,
            String.join("\n", MARKS),
            "mock.realism = lab",
            "mock.drift = heavy",
            "set.sensors = sonar")
        .set("places", places(MARKS));
  }

  private TrialPlan markedCase(String name, List<String> marks) {
    Path scenario = CASES.resolve(name).resolve(name + ".scenario");
    return TrialPlan.ofText(
            TextFiles.read(scenario, 4096)
                .replace("prior.yaml", scenario.resolveSibling("prior.yaml").toString()),
            String.join("\n", marks),
            "mock.realism = lab")
        .set("places", places(marks));
  }

  private static void arrives(TrialResult result) {
    assertThat(result.reached()).as(result.summary()).isTrue();
    assertThat(result.remaining()).isLessThan(0.2);
  }

  @ParameterizedTest
  @CsvSource({
    "mock.marks, short",
    "mock.marks, bare-id",
    "mock.marks, old",
    "mock.marks.foreshortened, true",
    "mock.marks.wrong, 0.3",
    "mock.camera.clock, own"
  })
  void holdsThePoseWhateverTheValueLooksLike(String key, String value) {
    try (Trial trial = room().set(key, value).set("mock.marks.wrong.slant", 10).start()) {
      arrives(trial.finish());
      assertThat(trial.mock().naoqi().landmarkSubscribers()).hasSize(1);
      trial.close();
      assertThat(trial.mock().naoqi().landmarkSubscribers()).isEmpty();
    }
  }

  @Test
  void borrowsTheTopCameraForAGoalAndGivesItBack() {
    try (Trial trial = room().set("mock.camera.active", "bottom").start()) {
      arrives(trial.finish());
      trial.close();
      assertThat(trial.mock().calls().commands("ALVideoDevice.setActiveCamera"))
          .extracting(call -> call.number(0))
          .containsExactly(0.0, 1.0);
    }
  }

  @Test
  void subscribesAgainWhenAnotherProgramRemovesItsName() {
    try (Trial trial = room().start()) {
      trial.runFor(3);
      Set<String> names = trial.mock().naoqi().landmarkSubscribers();
      assertThat(names).singleElement().isNotEqualTo(Naoqi.CLIENT);
      CompletableFuture<Object> removed =
          trial
              .mock()
              .connect()
              .join()
              .call(Naoqi.MARKS_OFF, Duration.ofSeconds(1), names.toArray());
      trial.runFor(3);
      assertThat(removed).isCompleted();
      assertThat(trial.mock().naoqi().landmarkSubscribers()).isEqualTo(names);
    }
  }

  @Test
  void vouchesForNoArrivalIfItSeesNoneOfItsMarks() {
    assertThat(room().set("mock.marks", "none").run().reason()).isEqualTo("pose-uncertain");
  }

  @Test
  void findsItselfByMarksAloneAfterBeingCarried() {
    try (Trial trial = room().fault("9 carried 2 3.3 1.6 2.5").start()) {
      assertThat(trial.finish().reason()).isEqualTo("picked-up");
      trial.runFor(3);
      assertThat(trial.decision().lost()).isTrue();
      trial.go(Goal.at(4.2, 1.8));
      arrives(trial.finish());
    }
  }

  @Test
  void settlesASymmetricRoomAndAPlainCorridorBesideALaser() {
    arrives(markedCase("symmetric-room", MARKS.subList(2, 3)).run());
    arrives(
        markedCase("long-corridor", List.of("mark.64 = 6.2 1.59 0.5 -1.571 0.16"))
            .goal(Goal.at(6, 0.8))
            .run());
  }

  @Test
  void surveysMarksIntoAPlacesFileAndReplaysExactly() {
    Path scenario = folder.resolve("room.scenario");
    OutputFiles.write(
        scenario,
        String.join(
            "\n",
            "start = 1.5 2 0",
            "goal = 4.5 2",
            WALLS,
            String.join("\n", MARKS),
            "box.1 = 0 3.4 0.8 4",
            "mock.realism = lab",
            "set.laser.nod = false",
            "set.marks.diameter = 0.16"));
    Path file = places(List.of("# ours", "place.door = 1 1"));
    String recording = folder.resolve("run.mcap").toString();
    assertThat(
            Main.execute(
                "simulate",
                scenario.toString(),
                "--save-marks",
                file.toString(),
                "--record",
                recording))
        .isZero();
    assertThat(Main.execute("replay", recording)).isZero();
    assertThat(TextFiles.read(file, 4096)).startsWith("# ours\nplace.door = 1 1\n");
    List<Landmark> surveyed =
        Sites.load(Settings.DEFAULTS.with(RouteSettings.PLACES, file.toString())).marks();
    List<Landmark> truth = Sites.load(room().settings()).marks();
    assertThat(surveyed)
        .zipSatisfy(
            truth,
            (found, mark) -> {
              assertThat(found.id()).isEqualTo(mark.id());
              assertThat(found.pose().position().distanceTo(mark.pose().position()))
                  .isLessThan(0.12);
              assertThat(found.height()).isCloseTo(mark.height(), within(0.1));
              assertThat(Angles.wrap(found.pose().theta() - mark.pose().theta()))
                  .isCloseTo(0, within(0.9));
            });
  }

  @Test
  void aHeadThatSwingsRoundForMarksLeavesTheLasersHeadingTrue() {
    Trial trial =
        TrialPlan.ofText("start = 1.5 2 0", "goal = 4.5 2", WALLS, "mock.realism = lab")
            .set("laser.nod", false)
            .set("marks.survey", true)
            .start();
    while (trial.ending() == null) {
      trial.runFor(0.5);
      assertThat(trial.decision().poseInMap().theta())
          .isCloseTo(trial.truth().pose().theta(), within(0.1));
    }
  }

  @Test
  void sonarsTellTheDistanceToAWallOfTheMap() {
    TrialPlan plan =
        TrialPlan.ofText(
                "start = 2.5 2 0",
                "goal = 5.3 2",
                WALLS,
                "mock.realism = lab",
                "mock.drift = heavy",
                "set.sensors = sonar")
            .set("map", CASES.resolve("symmetric-room/prior.yaml"));
    try (Trial trial = plan.set("map", "").start()) {
      trial.finish();
      assertThat(Math.abs(trial.decision().poseInMap().x() - trial.truth().pose().x()))
          .isGreaterThan(0.15);
    }
    try (Trial trial = plan.start()) {
      trial.finish();
      assertThat(trial.decision().poseInMap().x())
          .isCloseTo(trial.truth().pose().x(), within(0.08));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mark.door = 1 1 0.5 0 0.1, whole number",
    "mark.64 = 1 1 0.5 0, 5 numbers",
    "mark.64 = 1 1 50 0 16, metres"
  })
  void namesWhatIsWrongWithAMark(String line, String cause) {
    TrialPlan plan = room();
    places(List.of(line));
    assertThatThrownBy(plan::run).hasMessageContaining("room.places:1").hasMessageContaining(cause);
  }
}
