package naonav.controller.service;

import static naonav.controller.service.SharedRobot.ROOT;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import naonav.planners.geometry.Point;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The Python that we ship, on both versions of the language, against the mock. */
class PythonTest {
  private static final String PLACES = "places=" + ROOT.resolve("examples/tour.places");
  private static final List<String> TOUR = List.of("door", "sofa", "window", "shelf", "desk");

  @TempDir Path folder;

  /** With -Dtours=N it runs that many, each on a robot of its own. */
  static Stream<Arguments> tours() {
    return IntStream.rangeClosed(1, Integer.getInteger("tours", 2))
        .mapToObj(
            seed ->
                Arguments.of(
                    seed, seed % 2 == 0 ? "python2.7" : "python3", seed % 4 < 2 ? "2.1" : "2.8"));
  }

  @ParameterizedTest
  @MethodSource("tours")
  void theTourGuideShowsFivePlacesAndKeepsTheFocus(int seed, String python, String naoqi)
      throws Exception {
    Served served =
        new Served(
            Service.Role.SHOW,
            seed,
            ROOT.resolve("examples/lab.scenario").toString(),
            "--set",
            PLACES,
            "--set",
            "mock.realism=field",
            "--set",
            "mock.laser=fitted",
            "--set",
            "mock.naoqi=" + naoqi);
    try (SharedRobot robot = new SharedRobot(served)) {
      List<Point> arrivals = new ArrayList<>();
      boolean[] lent = {false};
      robot
          .trial
          .loop()
          .addListener(
              (input, decision, seconds) -> {
                lent[0] |=
                    decision.goal() != null
                        && input.readings() != null
                        && input.readings().robot().headLent();
                if (!decision.ended().isEmpty()) {
                  arrivals.add(
                      new Point(robot.trial.truth().pose().x(), robot.trial.truth().pose().y()));
                }
              });
      robot.call("ALAutonomousLife.switchFocus(s)", "lab/tour-guide");

      String printed =
          robot.python(
              python,
              folder,
              "examples/tour_guide.py",
              Stream.concat(Stream.of("--qi-url", robot.endpoint().toString()), TOUR.stream())
                  .toArray(String[]::new));

      assertThat(printed.lines())
          .containsExactlyElementsOf(TOUR.stream().map(place -> place + ": shown").toList());
      for (int stop = 0; stop < TOUR.size(); stop++) {
        assertThat(
                arrivals
                    .get(stop)
                    .distanceTo(robot.trial.loop().site().places().get(TOUR.get(stop))))
            .as(TOUR.get(stop))
            .isLessThan(0.3);
      }
      assertThat(lent[0]).as("it gestured on the way").isTrue();
      assertThat(robot.trial.truth().collision()).isNull();
      assertThat(robot.call("ALAutonomousLife.focusedActivity()")).isEqualTo("lab/tour-guide");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"python2.7", "python3"})
  void theBoxesAreWellFormedAndTheirScriptsWork(String python) throws Exception {
    Path hall =
        Files.writeString(
            folder.resolve("hall.scenario"),
            "wall.1 = -2 -2 99 -2\nwall.2 = -2 -2 -2 2\ncircle.1 = 2 2 0.2");
    try (SharedRobot robot = new SharedRobot(new Served(hall.toString(), "--set", PLACES))) {
      robot.python(
          python,
          folder,
          "nao-controller/src/test/python/check_boxes.py",
          "examples/choregraphe",
          robot.endpoint().toString());

      assertThat(robot.trial.runUntil(robot.trial.mock()::stands, 2)).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"python2.7", "python3"})
  void theHttpClientWorks(String python) throws Exception {
    Path token = Files.writeString(folder.resolve("token"), "sesame");
    try (SharedRobot robot =
        new SharedRobot(new Served("open", "--set", "http.token-file=" + token))) {
      robot.python(
          python,
          folder,
          "nao-controller/src/test/python/check_client.py",
          robot.served.address().toString(),
          "sesame");

      assertThat(robot.trial.runUntil(() -> robot.trial.truth().resting(), 10)).isTrue();
    }
  }
}
