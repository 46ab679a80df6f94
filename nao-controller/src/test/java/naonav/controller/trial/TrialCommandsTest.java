package naonav.controller.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import naonav.controller.cli.Main;
import naonav.files.PropertiesFile;
import naonav.files.RosMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class TrialCommandsTest {
  private record Output(int status, String out, String err) {
    List<JsonObject> json() {
      return out.lines().map(line -> JsonParser.parseString(line).getAsJsonObject()).toList();
    }
  }

  @TempDir Path folder;

  /** Runs a command line in which a leading {@code @} stands for the test's folder. */
  private Output run(String line) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream outBytes = new ByteArrayOutputStream();
    ByteArrayOutputStream errBytes = new ByteArrayOutputStream();
    System.setOut(new PrintStream(outBytes, true, StandardCharsets.UTF_8));
    System.setErr(new PrintStream(errBytes, true, StandardCharsets.UTF_8));
    try {
      int status =
          Main.execute(
              Arrays.stream(line.split(" ", -1))
                  .map(word -> word.replace("@", folder + "/"))
                  .toArray(String[]::new));
      return new Output(
          status,
          outBytes.toString(StandardCharsets.UTF_8),
          errBytes.toString(StandardCharsets.UTF_8));
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  @BeforeEach
  void writeScenarios() throws IOException {
    Files.writeString(folder.resolve("a<&>.scenario"), "goal = 4 0\ntime.limit = 7\n");
    Files.writeString(folder.resolve("near.scenario"), "goal = 1.2 0\ncircle.1 = 0.6 0.6 0.1\n");
  }

  @Test
  void simulatePrintsOneObjectAndWritesItsFiles() {
    Output output =
        run(
            "simulate @near.scenario --seed 3 --json --trace @t.csv --plot @p.svg --record @r.mcap --save-map @m.yaml");
    assertThat(output.status()).isZero();
    JsonObject json = output.json().get(0);
    assertThat(json.keySet())
        .startsWith(
            "scenario",
            "seed",
            "outcome",
            "seconds",
            "path_m",
            "min_clearance_m",
            "escapes",
            "reason");
    assertThat(output.out())
        .startsWith("{\"scenario\":\"near\",\"seed\":3,\"outcome\":\"reached\"")
        .hasLineCount(1);
    assertThat(folder.resolve("t.csv"))
        .content()
        .hasLineCount(2 + (int) Math.round(10 * json.get("seconds").getAsDouble()));
    assertThat(folder.resolve("p.svg")).content().contains(">straight line<", ">start<", ">goal<");
    assertThat(RosMap.read(folder.resolve("m.yaml")).cells()).contains(RosMap.OCCUPIED);
    assertThat(run("plan @m.yaml --from 0,0 --to 0.5,0").status())
        .as("the floor that it started on is known, although the laser never looked behind")
        .isZero();
    assertThat(run("replay @r.mcap").status()).isZero();
  }

  @Test
  void anAnimationWalksFromStartToGoalWhileItsMapGrows() throws Exception {
    assertThat(run("simulate @near.scenario --animate @a.svg").status()).isZero();
    var svg =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("a.svg").toFile());
    String[] places =
        ((Element) svg.getElementsByTagName("animateTransform").item(0))
            .getAttribute("values")
            .split(";", -1);
    assertThat(places[0]).isEqualTo("0.000,0.000");
    assertThat(Double.parseDouble(places[places.length - 1].split(",", -1)[0]))
        .isCloseTo(1.2, within(0.2));
    var animations = svg.getElementsByTagName("animate");
    List<String[]> scenes =
        IntStream.range(0, animations.getLength())
            .mapToObj(i -> ((Element) animations.item(i)).getAttribute("keyTimes").split(";", -1))
            .filter(times -> times.length == 3)
            .toList();
    assertThat(scenes).hasSizeBetween(10, 25);
    for (int i = 1; i < scenes.size(); i++) {
      assertThat(scenes.get(i)[1]).as("one map follows another").isEqualTo(scenes.get(i - 1)[2]);
    }
  }

  @Test
  void aGoalNotReachedExitsWithOneAndItsNameStaysText() throws Exception {
    assertThat(run("simulate @a<&>.scenario --plot @p.svg").status()).isOne();
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("p.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("a<&>, seed 1: timeout");
  }

  @Test
  void benchRunsAFolderForEachPlannerAndSeed() {
    Output output =
        run("bench @ --seeds 2 --planners godzila,vfh --json --traces @traces --report @r.html");
    assertThat(output.status()).isZero();
    assertThat(output.json())
        .map(
            run ->
                run.get("planner").getAsString()
                    + " "
                    + run.get("scenario").getAsString()
                    + run.get("seed"))
        .containsExactly(
            "godzila a<&>1",
            "godzila a<&>2",
            "godzila near1",
            "godzila near2",
            "vfh a<&>1",
            "vfh a<&>2",
            "vfh near1",
            "vfh near2");
    assertThat(output.json().get(2).get("shortest_m").getAsDouble()).isCloseTo(1.2, within(0.03));
    assertThat(output.json().get(2).get("efficiency").getAsDouble())
        .isCloseTo(1.2 / 0.095 / output.json().get(2).get("seconds").getAsDouble(), within(0.02));
    assertThat(output.json().get(0).has("efficiency")).as("it was not reached").isFalse();
    assertThat(output.err()).contains("vfh, timeout (time-limit): a<&>-1 a<&>-2");
    assertThat(folder.resolve("traces/vfh/near-2.csv")).isNotEmptyFile();
    assertThat(folder.resolve("r.html"))
        .content()
        .contains("a&lt;&amp;&gt;, seed 2: timeout</text>", "50.0 % (15-85)")
        .doesNotContain("a<&>");
  }

  @Test
  void aBenchTraceIsTheSimulationsTrace() {
    run("bench @near.scenario --seeds 2 --traces @traces");
    run("simulate @near.scenario --seed 2 --trace @t.csv");
    assertThat(folder.resolve("traces/near-2.csv")).hasSameBinaryContentAs(folder.resolve("t.csv"));
  }

  @Test
  void tuneWritesGainsThatRepeatItsHeldOutResult() throws IOException {
    Files.writeString(
        folder.resolve("t.properties"), "# mine\nplanner.local=vfh\nball.diameter = 0.1\n");
    JsonObject tuned =
        run("tune @near.scenario -o @t.properties --seeds 1 --candidates 6 --set planner.global=none --json")
            .json()
            .get(0);
    assertThat(tuned.get("candidates").getAsInt()).isEqualTo(6);
    JsonObject repeated =
        run("simulate @near.scenario --seed 2 --config @t.properties --set planner.global=none --json")
            .json()
            .get(0);
    assertThat(repeated.get("seconds")).isEqualTo(tuned.getAsJsonObject("after").get("seconds"));
    assertThat(PropertiesFile.read(folder.resolve("t.properties")))
        .hasSize(2 + tuned.getAsJsonObject("gains").size());
    assertThat(folder.resolve("t.properties"))
        .content()
        .startsWith("# mine\nball.diameter = 0.1\n");
  }

  @Test
  void mockServesForAWhileAndWritesItsTrace() {
    Output output =
        run("mock open --port 0 --scip-port 0 --naoqi 2.8 --seconds 1 --trace @t.csv --json");
    assertThat(output.json().get(0).get("port").getAsInt()).isPositive();
    assertThat(output.json().get(1).get("collided").getAsBoolean()).isFalse();
    assertThat(folder.resolve("t.csv")).content().hasLineCount(12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simulate narow-opening|did you mean narrow-opening?",
        "simulate open --set mock.drift=lots|--set: mock.drift: 'lots'",
        "simulate open --plot @no/p.svg|its folder does not exist",
        "simulate open --goal redball|did you mean red-ball?",
        "bench open --seeds 0|--seeds: 0 is not within",
        "bench open --planners vhf|--planners: planner.local:",
        "bench open open --traces @t|overwrite each other",
        "tune open -o @t --keys nothing|--keys: no tunable key",
        "mock open --naoqi 3|--naoqi: mock.naoqi: '3'",
        "mock open --port 0 --tls @near.scenario|PKCS #12"
      })
  void badInputGetsOneLine(String line, String cause) {
    Output output = run(line);
    assertThat(output.status()).isEqualTo(2);
    assertThat(output.out()).isEmpty();
    assertThat(output.err()).contains(cause).hasLineCount(1);
  }

  @Test
  void benchBeginsAtAChosenSeed() {
    assertThat(run("bench @near.scenario --first-seed 700 --seeds 2 --json").json())
        .map(run -> run.get("seed").getAsInt())
        .containsExactly(700, 701);
  }
}
