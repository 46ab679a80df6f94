package naonav.deploy.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import naonav.controller.config.Catalog;
import naonav.controller.route.Sites;
import naonav.controller.tick.Site;
import naonav.files.Entry;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Scenario;
import naonav.mock.scenario.TimedFault;
import naonav.mock.world.Placement;
import naonav.planners.geometry.Point;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that 0.1.0 wrote or read open whole. The JSON files hold what it made of them. */
@SuppressWarnings("deprecation") // They are opened as code written for 0.1.0 opens them.
class StoredFilesTest {
  private Path stored;

  @BeforeEach
  void copy(@TempDir Path scratch) throws IOException {
    stored = Release.of("0.1.0").copyStored(scratch);
  }

  private JsonObject run(String command, String... arguments) {
    return Commands.json(command, arguments).get(0).getAsJsonObject();
  }

  private String file(String name) {
    return stored.resolve(name).toString();
  }

  private JsonObject expected(String name) throws IOException {
    return JsonParser.parseString(Files.readString(stored.resolve(name))).getAsJsonObject();
  }

  @Test
  void settingsKeepEveryValue() throws IOException {
    assertThat(run("config", "--config", file("settings.properties")).asMap())
        .containsAllEntriesOf(expected("settings.json").asMap());
  }

  @Test
  void aScenarioKeepsEveryLine() {
    Scenario room = Scenario.read(stored.resolve("room.scenario"));
    assertThat(room.scatter()).isEqualTo(new Placement(0.01, 0.01, 0.02));
    assertThat(room.goal().x()).isEqualTo(0.25);
    assertThat(room.goalRadius()).isEqualTo(0.25);
    assertThat(room.timeLimit()).isEqualTo(90);
    assertThat(room.ball().x()).isEqualTo(1);
    assertThat(room.world().plan()).isNotNull();
    assertThat(room.world().solids()).hasSize(4);
    assertThat(room.movers()).hasSize(1);
    assertThat(room.faults()).containsExactly(new TimedFault(80, FaultKind.LASER_FREEZE, 5));
    assertThat(room.mock().word(Knob.DRIFT)).isEqualTo("heavy");
    assertThat(room.controllerSettings()).extracting(Entry::key).containsExactly("walk.max-speed");
  }

  @Test
  void aMapKeepsItsCellsAndPlaces() throws IOException {
    Site site =
        Sites.load(
            Catalog.apply(
                Settings.DEFAULTS, List.of(new Entry("map", "room.yaml", "test", stored))));
    assertThat(site.places()).hasSize(3).containsEntry("door", new Point(1.1, -0.3));
    assertThat(site.links()).containsExactly(List.of("desk", "mat"), List.of("mat", "door"));
    assertThat(site.passages()).hasSize(1);

    Sites.save(site.map(), stored.resolve("again.yaml"));
    assertThat(stored.resolve("again.pgm")).hasSameBinaryContentAs(stored.resolve("room.pgm"));
    assertThat(site.map().resolution()).isEqualTo(0.05);
    assertThat(site.map().originInMap().position()).isEqualTo(new Point(-3.2, -3.2));
  }

  @Test
  void aRecordingGivesItsReport() throws IOException {
    JsonObject then = expected("walk.json");
    then.remove("report");
    JsonObject now = run("report", file("walk.mcap"));
    // The clearance is measured from the beams as today's controller places them.
    assertThat(now.get("min_clearance_m").getAsDouble())
        .isCloseTo(then.remove("min_clearance_m").getAsDouble(), within(0.005));
    assertThat(now.asMap()).containsAllEntriesOf(then.asMap());
    assertThat(Files.readString(stored.resolve("walk.html"))).contains("arrived");
  }

  @Test
  void aRecordingReplaysEveryTick() throws IOException {
    JsonObject replay = run("replay", file("walk.mcap"));
    assertThat(replay.get("ticks")).isEqualTo(expected("walk.json").get("ticks"));
    assertThat(replay.get("changed").getAsBoolean()).isFalse();
    assertThat(replay.get("notes").toString().contains("the controller has changed since"))
        .isNotEqualTo(replay.get("exact").getAsBoolean());
  }

  @Test
  void aReplayThatDiffersSaysWhy() {
    assertThat(Commands.printed("replay", file("walk.mcap"), "--set", "walk.max-speed=0.03"))
        .contains("commands differ", "nao-nav 0.1.0", "the controller has changed since: it reads");
  }

  @Test
  void theServiceCarriesOnInAStateFolder() throws IOException {
    Path old = recordings().get(0);
    byte[] recorded = Files.readAllBytes(old);
    String logged = Files.readString(stored.resolve("state/nao-nav.log"));
    try (Routes service = new Routes(stored)) {
      service.idle();
    }
    assertThat(old).hasBinaryContent(recorded);
    assertThat(recordings()).hasSize(2);
    assertThat(recordings().get(1).getFileName().toString()).startsWith("run-0002-");
    assertThat(Files.readString(stored.resolve("state/nao-nav.log"))).startsWith(logged);
    assertThat(run("report", old.toString()).get("path_m").getAsDouble()).isBetween(0.15, 0.25);
  }

  private List<Path> recordings() throws IOException {
    try (Stream<Path> files = Files.list(stored.resolve("state/recordings"))) {
      return files.sorted().toList();
    }
  }
}
