package naonav.controller.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import naonav.controller.tick.Goal;
import naonav.controller.trial.TrialPlan;
import naonav.mock.MockRobot;
import naonav.mock.MockServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  private record Result(int status, String out, String err) {}

  private static Result run(String... args) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    ByteArrayOutputStream complained = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      System.setErr(new PrintStream(complained, true, StandardCharsets.UTF_8));
      return new Result(
          Main.execute(args),
          printed.toString(StandardCharsets.UTF_8),
          complained.toString(StandardCharsets.UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  private static MockRobot mock(String key, String value) {
    return new MockRobot(
        TrialPlan.of("open").set("mock.posture", "standing").set(key, value).scenario(), 1);
  }

  @Test
  void theLastOfConfigAndSetWins(@TempDir Path folder) throws IOException {
    String file =
        Files.writeString(folder.resolve("a.properties"), "walk.max-speed = 0.05").toString();

    assertThat(run("config", "--config", file, "--set", "walk.max-speed=0.06").out())
        .contains("\nwalk.max-speed = 0.06\n");
    assertThat(run("config", "--json", "--set", "walk.max-speed=0.06", "--config", file).out())
        .contains("\"walk.max-speed\":0.05");
  }

  @Test
  void helpIsACommand() {
    assertThat(run("help").status()).isZero();
    assertThat(run("help").out()).contains("simulate", "Exit status");
    assertThat(run("help", "run").out()).contains("--robot");
    assertThat(run("help", "simulat").err()).contains("did you mean simulate");
  }

  @Test
  void aPlotIsNotWrittenUnderAnotherFormatsName(@TempDir Path folder) {
    Path png = folder.resolve("x.PNG");
    Result result = run("simulate", "open", "--plot", png.toString());

    assertThat(result.status()).isEqualTo(Exit.BAD_INPUT);
    assertThat(result.err()).contains("the picture is SVG");
    assertThat(png).doesNotExist();
  }

  @Test
  void takesDegreesAndRoomNumbers(@TempDir Path folder) throws IOException {
    assertThat(Places.pose("--start", "1,2,90°").theta()).isEqualTo(Math.PI / 2);
    assertThat(Places.goal("101")).isEqualTo(new Goal.Place("101"));
    assertThat(
            run("config", "--set", "goal.heading-tolerance=18deg", "--set", "laser.pose=0 0 180deg")
                .out())
        .contains("goal.heading-tolerance = 0.314", "laser.pose = 0 0 3.14");

    Path places = Files.writeString(folder.resolve("lab.places"), "place.101 = 0 0.5 90deg");
    Path world = Files.writeString(folder.resolve("a.scenario"), "start = 0 0 90deg");
    assertThat(
            run("simulate", world.toString(), "--goal", "101", "--set", "places=" + places)
                .status())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--set | walk.max-speed=9 | walk.max-speed",
        "--set | nonsense | key=value",
        "--set | mock.drfit=none | mock.drift",
        "--config | missing.properties | missing.properties",
        "--goal | 1,5,2,5 | decimals",
        "--goal | NaN,0 | NaN",
        "--goal | kitchen | known place",
        "--start | 1,2 | THETA",
        "--gaol | 1,2 | --gaol"
      })
  void badInputGetsOneLineBeforeTheRobotIsTouched(String option, String value, String cause)
      throws IOException {
    MockRobot mock = mock("mock.naoqi", "2.1");
    try (MockServer server = new MockServer(mock, 0)) {
      Result result =
          run("run", "--robot", "127.0.0.1:" + server.port(), "--goal", "1,0", option, value);

      assertThat(result.status()).isEqualTo(2);
      assertThat(result.err()).hasLineCount(1).contains(cause);
      assertThat(mock.calls().commands()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.1", "2.8"})
  void runWalksTheMockToItsGoalOverTcp(String naoqi) throws IOException {
    MockRobot mock = mock("mock.naoqi", naoqi);
    try (MockServer server = new MockServer(mock, 0)) {
      Result result =
          run(
              "run",
              "--robot",
              "127.0.0.1:" + server.port(),
              "--start",
              "5,5,3.1416",
              "--goal",
              "4.75,5",
              "--json");

      assertThat(result.status()).as(result.err()).isZero();
      assertThat(result.out()).contains("\"outcome\":\"reached\"");
      assertThat(mock.truth().pose().distanceTo(0.25, 0)).isLessThan(0.12);
      assertThat(mock.naoqi().sonarSubscribers()).isEmpty();
    }
  }

  @Test
  void aRobotThatIsAbsentOrBlindGivesStatusThree() throws IOException {
    int port;
    try (MockServer server = new MockServer(mock("mock.laser", "none"), 0)) {
      port = server.port();
      Result blind =
          run("run", "--robot", "127.0.0.1:" + port, "--goal", "1,0", "--set", "sensors=laser");
      assertThat(blind.status()).isEqualTo(3);
      assertThat(blind.err()).contains("laser.device");
    }
    Result absent =
        run("run", "--robot", "127.0.0.1:" + port, "--goal", "1,0", "--set", "link.connect-time=0");
    assertThat(absent.status()).isEqualTo(3);
    assertThat(absent.err()).hasLineCount(1).contains("127.0.0.1:" + port);
  }
}
