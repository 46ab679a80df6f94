package naonav.mock.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import naonav.files.Numbers;
import org.junit.jupiter.api.Test;

class ScenarioReferenceTest {
  private static final String HEADING = "## Reference\n";

  private static final String REFERENCE =
      """

      ### Built-in scenarios

      | Name | World |
      |---|---|
      %s

      ### Faults

      | Kind | What happens | Lasts, if no duration is given |
      |---|---|---|
      %s

      ### What the field draws

      Each is in the unit of its [setting](#settings).

      | Key | From | To |
      |---|---|---|
      %s

      ### Settings

      Of a list of words, the first is the default. "lab" gives the default under `mock.realism=lab`.

      | Key | Default | Meaning |
      |---|---|---|
      %s
      """;

  /** With -Dupdate=true this writes the reference instead of checking it. */
  @Test
  void theReferenceInTheDocsComesFromTheDeclarations() throws IOException {
    Path page = Path.of(System.getProperty("project.root", ".."), "docs", "scenarios.md");
    String text = Files.readString(page);
    String expected =
        text.substring(0, text.indexOf(HEADING))
            + HEADING
            + REFERENCE.formatted(
                lines(Scenarios.BUILT_IN.stream().sorted().map(ScenarioReferenceTest::builtIn)),
                lines(
                    Arrays.stream(FaultKind.values())
                        .sorted(Comparator.comparing(FaultKind::label))
                        .map(ScenarioReferenceTest::fault)),
                lines(
                    Population.ranges().entrySet().stream()
                        .map(drawn -> range(drawn.getKey(), drawn.getValue()))),
                lines(Arrays.stream(Knob.values()).map(Knob::describe)));
    if (Boolean.getBoolean("update")) {
      Files.writeString(page, expected);
    }
    assertThat(Files.readString(page)).as("run this test with -Dupdate=true").isEqualTo(expected);
  }

  /** A scenario is described by the comment that its file begins with. */
  private static String builtIn(String name) {
    String text = Scenarios.text(name);
    assertThat(text).as(name).startsWith("# ");
    String comment =
        text.lines()
            .takeWhile(line -> line.startsWith("#"))
            .map(line -> line.substring(1).strip())
            .collect(Collectors.joining(" "));
    return row(name, comment + (text.contains("mock.realism = lab") ? " It uses `lab`." : ""));
  }

  private static String fault(FaultKind kind) {
    double seconds = kind.usualDuration();
    return row(
        kind.label(),
        kind.meaning(),
        Double.isInfinite(seconds) ? "for good" : Numbers.brief(seconds) + " s");
  }

  private static String range(Knob knob, Population.Range range) {
    return row(knob.key(), Numbers.brief(range.least()), Numbers.brief(range.most()));
  }

  private static String row(String name, String... cells) {
    return "| `" + name + "` | " + String.join(" | ", cells) + " |";
  }

  private static String lines(Stream<String> rows) {
    return rows.collect(Collectors.joining("\n"));
  }
}
