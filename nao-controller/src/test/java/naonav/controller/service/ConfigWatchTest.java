package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import naonav.controller.config.Catalog;
import naonav.controller.settings.RouteSettings;
import naonav.controller.settings.SenseSettings;
import naonav.controller.tick.Goal;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.files.PropertiesFile;
import naonav.planners.settings.Body;
import naonav.planners.settings.Setting;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

class ConfigWatchTest {
  private static final String FIRST = "walk.max-turn = 0.4\nwalk.max-speed = 0.085\n";

  private final ListAppender<ILoggingEvent> log = new ListAppender<>();
  private final ch.qos.logback.classic.Logger logger =
      (ch.qos.logback.classic.Logger) LoggerFactory.getLogger("naonav.controller.service");
  private Path file;
  private Trial trial;
  private Tuning tuning;
  private ConfigWatch watch;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    file = Files.writeString(folder.resolve("lab.properties"), FIRST);
    trial = TrialPlan.of("open").set(PropertiesFile.read(file)).start();
    tuning = new Tuning(trial.loop());
    watch =
        new ConfigWatch(
            List.of(file),
            () -> Catalog.apply(Settings.DEFAULTS, PropertiesFile.read(file)),
            tuning);
    log.start();
    logger.addAppender(log);
    logger.setLevel(ch.qos.logback.classic.Level.INFO);
  }

  @AfterEach
  void stop() {
    logger.detachAppender(log);
    logger.setLevel(null);
    trial.close();
  }

  private void save(String text, int polls) throws IOException {
    Files.writeString(file, text);
    IntStream.rangeClosed(0, polls).forEach(poll -> watch.poll());
  }

  private <T> T value(Setting<T> setting) {
    return trial.loop().settings().get(setting);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "walk.max-turn = 0.3;walk.max-speed = 7;     | lab.properties:2: walk.max-speed",
        "walk.max-turn = 0.3;walk.max-sp             | expected key = value",
        "walk.max-turn = 0.4;walk.max-speed = 0.08   | half-written",
        "walk.max-turn = 0.3                         | half-written",
        "''                                          | is empty"
      })
  void aBadOrHalfWrittenFileChangesNothingAndSaysWhyOnce(String text, String why)
      throws IOException {
    Settings before = trial.loop().settings();
    save(text.replace(';', '\n'), 50);
    assertThat(trial.loop().settings()).isSameAs(before);
    assertThat(log.list)
        .singleElement()
        .extracting(ILoggingEvent::getFormattedMessage)
        .asString()
        .contains(why);
    save(FIRST.replace("0.085", "0.06"), ConfigWatch.SETTLED_POLLS);
    assertThat(value(Body.MAX_SPEED)).isEqualTo(0.06);
  }

  @Test
  void aFileThatIsBeingWrittenLineByLineNeverShowsItsDefaults() throws IOException {
    save("walk.max-turn = 0.3\n", ConfigWatch.DOUBTFUL_POLLS - 1);
    assertThat(List.of(value(Body.MAX_TURN), value(Body.MAX_SPEED))).containsExactly(0.4, 0.085);
    save("walk.max-turn = 0.3\nwalk.max-speed = 0.07\n", ConfigWatch.SETTLED_POLLS);
    assertThat(List.of(value(Body.MAX_TURN), value(Body.MAX_SPEED))).containsExactly(0.3, 0.07);
  }

  @Test
  void aKeyThatIsRemovedGoesBackToItsDefault() throws IOException {
    save(FIRST + "crawl.passage.a = 1 0 2 0", ConfigWatch.DOUBTFUL_POLLS);
    assertThat(trial.loop().settings().family(RouteSettings.PASSAGE)).hasSize(1);
    save("walk.max-speed = 0.085\n", ConfigWatch.DOUBTFUL_POLLS);
    assertThat(value(Body.MAX_TURN)).isEqualTo(Body.MAX_TURN.fallback());
    assertThat(trial.loop().settings().family(RouteSettings.PASSAGE)).isEmpty();
  }

  @Test
  void aKeyThatNeedsARestartSaysSoAndWhatAClientSetStays() throws IOException {
    tuning.put(Bodies.entries("walk.max-turn = 0.2"));
    save(FIRST.replace("0.085", "0.06") + "sensors = sonar\n", ConfigWatch.SETTLED_POLLS);
    assertThat(List.of(value(Body.MAX_TURN), value(Body.MAX_SPEED))).containsExactly(0.2, 0.06);
    assertThat(value(SenseSettings.SENSORS)).isEqualTo("auto");
    assertThat(log.list)
        .anyMatch(line -> line.getFormattedMessage().contains("sensors needs a restart"));
  }

  @Test
  void aSaveSlowsARobotThatIsWalking() throws IOException {
    try (Served served = new Served("open", "--config", file.toString())) {
      served.trial.go(Goal.at(4, 0));
      served.trial.runFor(10);
      assertThat(served.trial.decision().command().velocity().forward()).isGreaterThan(0.06);
      Files.writeString(file, FIRST.replace("0.085", "0.03"));
      served.tickUntil(() -> served.trial.loop().settings().get(Body.MAX_SPEED) == 0.03);
      served.trial.step();
      assertThat(served.trial.decision().command().velocity().forward()).isBetween(0.01, 0.03);
    }
  }
}
