package naonav.controller.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import naonav.controller.ReferencePage;
import naonav.files.BadInputException;
import naonav.files.PropertiesFile;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogTest {
  @TempDir Path folder;

  private Settings read(String text, Charset charset) throws IOException {
    Path file = Files.write(folder.resolve("lab.properties"), text.getBytes(charset));
    return Catalog.apply(Settings.DEFAULTS, PropertiesFile.read(file));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "walk.max-sped = 0.05 | did you mean walk.max-speed",
        "walk.max-speed = 5 | 0.01 to 0.143 m/s",
        "walk.max-speed = NaN | NaN",
        "walk.max-speed = 1e999 | 1e999",
        "walk.max-speed = 0,05 | comma",
        "godzila.escape = maybe | neither true nor false",
        "planner.local = astar | godzila",
        "fault.hot-status = 1.5 | whole number",
        "crawl.passage.1 = 1 2 3 | 4 numbers"
      })
  void aBadLineIsNamedByFileLineKeyAndCause(String line, String cause) {
    assertThatThrownBy(() -> read("# tuning\n" + line + "\n", StandardCharsets.UTF_8))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("lab.properties:2", line.substring(0, line.indexOf(' ')), cause)
        .hasMessageNotContaining("\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void filesReadAlikeHoweverTheyWereSaved(String charset) throws IOException {
    String mark = charset.startsWith("UTF") ? "\uFEFF" : "";
    Settings settings =
        read(
            mark + "walk.max-speed = 0.05  \r\n# f\u00fcr das Labor\r\nsensors = Sonar, Laser \r\n",
            Charset.forName(charset));

    assertThat(settings.values())
        .containsOnly(Map.entry("walk.max-speed", 0.05), Map.entry("sensors", "laser,sonar"));
  }

  @Test
  void whatIsPrintedReadsBackTheSame() throws IOException {
    Settings settings =
        read(
            "crawl.passage.a\\ b = 1 2 3.5 4\nmap = odd \\\\ n\u00e4me.yaml\ngodzila.inertia = 0.000001\n",
            StandardCharsets.UTF_8);

    assertThat(Catalog.values(read(Catalog.toProperties(settings), StandardCharsets.UTF_8)))
        .isEqualTo(Catalog.values(settings));
    assertThat(Catalog.values(settings))
        .containsEntry("map", folder.resolve("odd \\ n\u00e4me.yaml").toString());
  }

  @Test
  void everyKeyIsDeclaredOnceWithADefaultThatItAllows() {
    assertThat(Catalog.all()).extracting(Setting::key).doesNotHaveDuplicates();
    for (Setting<?> setting : Catalog.all()) {
      assertThatCode(() -> Settings.DEFAULTS.with(setting, setting.key(), setting.fallback()))
          .as(setting.key())
          .doesNotThrowAnyException();
    }
  }

  /** With -Dupdate=true this writes the reference instead of checking it. */
  @Test
  void theReferenceInTheDocsComesFromTheDeclarations() throws IOException {
    StringBuilder expected = new StringBuilder();
    Map<String, List<Setting<?>>> groups =
        Catalog.all().stream()
            .collect(
                Collectors.groupingBy(CatalogTest::group, LinkedHashMap::new, Collectors.toList()));
    groups.forEach(
        (group, settings) -> {
          expected
              .append("\n### ")
              .append(group)
              .append("\n\n| Key | Default | Takes | Meaning |\n|---|---|---|---|\n");
          settings.forEach(
              setting ->
                  expected.append(
                      "| `%s`%s | %s | %s | %s |\n"
                          .formatted(
                              setting.key(),
                              setting.live() ? "" : " \u21bb",
                              Setting.format(setting.fallback()),
                              setting.allowed().replace(" | ", "; "),
                              setting.meaning().replace("|", "\\|"))));
        });
    ReferencePage.holds("settings.md", expected);
  }

  private static String group(Setting<?> setting) {
    return setting.key().replaceFirst("\\..*", "");
  }

  @Test
  void aPlugInCannotDeclareAKeyThatIsTaken() {
    List<Setting<?>> declared = new ArrayList<>(Catalog.all());
    assertThat(Catalog.clashes(declared)).isEmpty();
    declared.add(Setting.flag("guard.margin", true, "A clash."));
    assertThat(Catalog.clashes(declared)).singleElement().asString().contains("guard.margin");
  }
}
