package naonav.controller.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import naonav.controller.cli.Exit;
import naonav.files.RosMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanCommandTest {
  private Terminal terminal;

  /**
   * A floor of 6 by 4 m, turned a quarter so that it spans x 6..10 and y 20..26, with a strip of
   * unknown across most of it.
   */
  @BeforeEach
  void drawMaps(@TempDir Path folder) {
    terminal = new Terminal(folder);
    byte[] cells = new byte[60 * 40];
    IntStream.range(0, 30).forEach(row -> cells[row * 60 + 30] = RosMap.UNKNOWN);
    new RosMap(60, 40, 0.1, 10, 20, Math.PI / 2, cells, List.of())
        .write(folder.resolve("lab.yaml"));
    terminal.write(
        "maze.map", "type octile", "height 3", "width 5", "map", "...@.", ".T.@.", ".T.@.");
  }

  @Test
  void goesRoundUnknownCellsOnARotatedMapWhateverTheSettings() {
    Terminal.Printed printed =
        terminal.run("plan @lab.yaml --from 9,21 --to 9,25 --json --set map.unknown=open");
    assertThat(printed.status()).isZero();
    assertThat(printed.number("length")).isBetween(6.0, 6.8);
    assertThat(
            printed.json().getAsJsonArray("points").asList().stream()
                .mapToDouble(point -> point.getAsJsonArray().get(0).getAsDouble())
                .min()
                .orElseThrow())
        .isBetween(6.2, 6.8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@lab.yaml --from 9,23.05 --to 9,25 | start-blocked",
        "@lab.yaml --from 9,22.9 --to 9,25 | start-blocked",
        "@lab.yaml --from 9,21 --to 9,23.2 | goal-blocked",
        "@lab.yaml --from 9,21 --to 12,22 | goal-off-map",
        "@lab.yaml --from 9,21 --to 9,25 --set body.radius=0.5 | no-path",
        "@maze.map --from 0,0 --to 4,0 | no-path",
        "table-in-the-way | no-path"
      })
  void namesWhyThereIsNoRoute(String arguments, String reason) {
    Terminal.Printed printed = terminal.run("plan --json " + arguments);
    assertThat(printed.status()).isEqualTo(Exit.NOT_REACHED);
    assertThat(printed.json().get("reason").getAsString()).isEqualTo(reason);
  }

  @ParameterizedTest
  @CsvSource({"narrow-45,0", "under-the-table,1", "round-the-table,0"})
  void takesAScenariosEndsAndPassages(String scenario, int crawls) {
    assertThat(terminal.run("plan --json " + scenario).number("crawls")).isEqualTo(crawls);
  }

  @Test
  void findsPlacesAndPassagesBesideTheMap() {
    terminal.write(
        "lab.places",
        "place.desk = 9 21",
        "place.küche = 9 25",
        "place.corner = 6.5 20.5",
        "place.gap = 6.5 23",
        "link.1 = desk corner gap küche",
        "crawl.passage.1 = 9 22.9 9 23.2");
    assertThat(
            terminal
                .run(
                    "plan @lab.yaml --from desk --to küche --json --set planner.global=topological --set crawl.posture-time=60")
                .number("length"))
        .isCloseTo(2.55 + 2.5 + 3.2, within(0.3));
    assertThat(
            terminal
                .run(
                    "plan @lab.yaml --from desk --to küche --json --set walk.max-speed=0.03 --set crawl.posture-time=5")
                .number("crawls"))
        .isEqualTo(1);
    terminal.run("plan @lab.yaml --from desk --to kuche").isRefusal("did you mean küche?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "place.b = 1 | place.b: expected 2 numbers",
        "place.b = 1 NaN | place.b",
        "place.b = 1 1e9 | not within",
        "place. = 1 1 | a name has 1 to",
        "place.desk = 2 2 | already given",
        "link.1 = desk dsek | did you mean desk?",
        "link.1 = desk | two or more",
        "crawl.passage.1 = 1 1 1 1 | apart",
        "kitchen = 1 1 | unknown key"
      })
  void namesTheLineOfABadPlacesFile(String line, String cause) {
    terminal.write("lab.places", "place.desk = 9 21", line);
    terminal.run("plan @lab.yaml --from 9,21 --to 9,25").isRefusal("lab.places:2", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@lab.yaml --from 9,21 | --to X,Y is needed",
        "@lab.pgm --from 9,21 --to 9,25 | .yaml",
        "@absent.yaml --from 9,21 --to 9,25 | absent.yaml",
        "open --set planner.global=none | none plans no route",
        "open --set planner.global=topological | needs named places",
        "open --set places=@absent.places | absent.places",
        "open --plot @absent/route.svg | route.svg",
        "open --cell 1 | only for a Moving AI",
        "@maze.map --from 0,0 --to 2,2 --cell 0 | --cell",
        "@maze.map --scen @x.scen --from 0,0 | does not go with",
        "@lab.yaml --scen @x.scen | not a Moving AI map"
      })
  void refusesBadArguments(String arguments, String cause) {
    terminal.run("plan " + arguments).isRefusal(cause);
  }

  @Test
  void drawsAWellFormedPictureWhateverTheFileIsCalled() throws Exception {
    terminal.write("<a&b>.scenario", "goal = 3 0", "box.1 = 1 -1 2 1");
    assertThat(terminal.run("plan @<a&b>.scenario --plot @route.svg").status()).isZero();
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(terminal.folder().resolve("route.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .contains("<a&b>.scenario", "a-star: ", "start", "goal");
  }

  @Test
  void printsALengthForEveryProblemInOrder() {
    terminal.write(
        "maze.scen",
        "version 1",
        "0 maps/my maze.map 5 3 0 2 2 2 6",
        "",
        "0\tm\t5\t3\t0\t0\t4\t0\t0",
        "0 m 5 3 1 0 1 0 0");
    Terminal.Printed printed = terminal.run("plan @maze.map --scen @maze.scen --json");
    assertThat(printed.out().lines())
        .containsExactly(
            "{\"length\":6.0}", "{\"length\":null,\"reason\":\"no-path\"}", "{\"length\":0.0}");
    assertThat(printed.status()).isEqualTo(Exit.NOT_REACHED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "height 2;width 2;map;.. | 0 m 2 2 0 0 1 1 1 | bad.map: height: 2, but 1 rows",
        "height 2;width 2;map;..;. | 0 m 2 2 0 0 1 1 1 | bad.map:6: a row of 1 cells",
        "height 2;width 2;map;..;.x | 0 m 2 2 0 0 1 1 1 | bad.map:6: 'x'",
        "height 0;width 2;map | 0 m 2 2 0 0 1 1 1 | bad.map: height",
        "height 99999;width 99999;map | 0 m 2 2 0 0 1 1 1 | more than",
        "height 2;width 2;map;..;.. | 0 m 3 3 0 0 1 1 1 | bad.scen:1: a problem for a map of 3 by 3",
        "height 2;width 2;map;..;.. | 0 m 2 2 0 0.5 1 1 1 | whole numbers",
        "height 2;width 2;map;..;.. | 0 m 2 2 0 | bad.scen:1: expected",
        "height 2;width 2;map;..;.. | version 1 | no problems"
      })
  void refusesABadBenchmark(String map, String problem, String cause) {
    terminal.write("bad.map", ("type octile;" + map).split(";", -1));
    terminal.write("bad.scen", problem);
    terminal.run("plan @bad.map --scen @bad.scen").isRefusal(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a-star", "dijkstra", "d-star-lite"})
  void matchesThePublishedLengths(String planner) throws IOException {
    for (String map :
        List.of("arena", "den312d", "lak303d", "16room_000", "maze512-32-0", "random512-10-0")) {
      List<String> all =
          Files.readAllLines(Terminal.data().resolve("movingai/" + map + ".map.scen")).stream()
              .skip(1)
              .filter(line -> !line.isBlank())
              .toList();
      List<String> some =
          IntStream.rangeClosed(1, 8).mapToObj(i -> all.get(i * all.size() / 8 - 1)).toList();
      terminal.write("some.scen", some.toArray(String[]::new));
      List<String> lines =
          terminal
              .run(
                  "plan %movingai/"
                      + map
                      + ".map --scen @some.scen --json --set planner.global="
                      + planner)
              .out()
              .lines()
              .toList();
      assertThat(lines).hasSameSizeAs(some);
      for (int i = 0; i < some.size(); i++) {
        JsonElement length = JsonParser.parseString(lines.get(i)).getAsJsonObject().get("length");
        assertThat(length.getAsDouble())
            .as(some.get(i))
            .isCloseTo(Double.parseDouble(some.get(i).replaceAll(".*\\s", "")), within(0.01));
      }
    }
  }

  @Test
  void crossesWillowWithoutEnteringItsWallsOfUnknown() {
    assertThat(
            terminal
                .run(
                    "plan %maps/willow/willow-2010-02-18-0.10.yaml --from 29.15,14.85 --to 33.95,7.75 --json")
                .number("length"))
        .isCloseTo(11.47, within(0.5));
  }
}
