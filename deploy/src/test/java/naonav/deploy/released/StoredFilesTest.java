package naonav.deploy.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import naonav.controller.config.Catalog;
import naonav.controller.recording.RecordJson;
import naonav.controller.route.MapPicture;
import naonav.controller.route.Sites;
import naonav.controller.service.ServiceOptions;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.state.SiteMemory;
import naonav.controller.state.SiteStore;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.files.Entry;
import naonav.mock.scenario.FaultKind;
import naonav.mock.scenario.Knob;
import naonav.mock.scenario.Scenario;
import naonav.mock.scenario.TimedFault;
import naonav.mock.world.Placement;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that a release wrote or read open whole. The JSON files hold what it made of them. */
@SuppressWarnings("deprecation") // They are opened as code written for 0.1.0 opens them.
class StoredFilesTest {
  @TempDir Path scratch;
  private Path stored;

  private void open(Release release) throws IOException {
    stored = release.copyStored(scratch);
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

  @ParameterizedTest
  @MethodSource("naonav.deploy.released.Release#all")
  void settingsKeepEveryValue(Release release) throws IOException {
    open(release);
    assertThat(run("config", "--config", file("settings.properties")).asMap())
        .containsAllEntriesOf(expected("settings.json").asMap());
  }

  @ParameterizedTest
  @MethodSource("naonav.deploy.released.Release#all")
  void aScenarioStillReachesItsGoal(Release release) throws IOException {
    open(release);
    assertThat(Commands.json("bench", file("room.scenario"), "--seeds", "3"))
        .extracting(run -> run.getAsJsonObject().get("outcome").getAsString())
        .containsExactly("reached", "reached", "reached");
  }

  @Test
  void aScenarioWithMarksAndDropsKeepsEveryLine() throws IOException {
    open(Release.of("0.2.0"));
    Scenario room = Scenario.read(stored.resolve("room.scenario"));
    assertThat(room.goal()).isEqualTo(new Placement(1.7, 0.2, 0));
    assertThat(room.world().solids()).hasSize(7);
    assertThat(room.world().drops()).hasSize(1);
    assertThat(room.world().marks()).hasSize(1);
    assertThat(room.faults()).containsExactly(new TimedFault(110, FaultKind.SONAR_FREEZE, 5));
    assertThat(room.mock().word(Knob.REALISM)).isEqualTo("lab");
  }

  @Test
  void aDownloadedMapKeepsItsCellsPlacesAndKeepOuts() throws IOException {
    open(Release.of("0.2.0"));
    Site site = site("map.yaml");
    assertIsTheMappedRoom(site);
    Sites.save(site.map(), stored.resolve("again.yaml"));
    assertThat(stored.resolve("again.pgm")).hasSameBinaryContentAs(stored.resolve("map.pgm"));
  }

  @Test
  void aStoredSiteIsTakenUpAndWalked() throws IOException {
    open(Release.of("0.2.0"));
    TrialPlan plan =
        TrialPlan.of(file("room.scenario")).set("service.folder", file("state")).withoutGoal();
    try (Trial trial = plan.start()) {
      trial.restart(new ServiceOptions().takeUp(trial.loop().setup(), true).setup());
      assertIsTheMappedRoom(trial.loop().site());
      trial.go(new Goal.Place("door"));
      assertThat(trial.finish().reached()).isTrue();
    }
  }

  private static void assertIsTheMappedRoom(Site site) {
    assertThat(site.places())
        .containsOnlyKeys("desk", "door", "Zoë's corner")
        .containsEntry("door", new Point(1.7, -0.4));
    assertThat(site.headings()).containsOnly(entry("door", 0.5));
    assertThat(site.keepOuts().polygons())
        .containsExactly(
            List.of(
                new Point(1.1, 0.9),
                new Point(1.6, 0.9),
                new Point(1.6, 1.5),
                new Point(1.1, 1.5)));
    assertThat(site.map()).isNotNull();
  }

  private Site site(String map) {
    return Sites.load(
        Catalog.apply(Settings.DEFAULTS, List.of(new Entry("map", map, "test", stored))));
  }

  @Test
  void aScenarioKeepsEveryLine() throws IOException {
    open(Release.of("0.1.0"));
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
    open(Release.of("0.1.0"));
    Site site = site("room.yaml");
    assertThat(site.places()).hasSize(3).containsEntry("door", new Point(1.1, -0.3));
    assertThat(site.links()).containsExactly(List.of("desk", "mat"), List.of("mat", "door"));
    assertThat(site.passages()).hasSize(1);

    Sites.save(site.map(), stored.resolve("again.yaml"));
    assertThat(stored.resolve("again.pgm")).hasSameBinaryContentAs(stored.resolve("room.pgm"));
    assertThat(site.map().resolution()).isEqualTo(0.05);
    assertThat(site.map().originInMap().position()).isEqualTo(new Point(-3.2, -3.2));
  }

  @ParameterizedTest
  @MethodSource("naonav.deploy.released.Release#all")
  void aRecordingGivesItsReport(Release release) throws IOException {
    open(release);
    JsonObject then = expected("walk.json");
    then.remove("report");
    JsonObject now = run("report", file("walk.mcap"));
    if (!release.equals(Release.of("0.1.0"))) {
      // A nodding head's beams are placed anew, with what is now learned of the laser's mount.
      assertThat(now.get("min_clearance_m").getAsDouble())
          .isCloseTo(then.remove("min_clearance_m").getAsDouble(), within(0.005));
    }
    assertThat(now.asMap()).containsAllEntriesOf(then.asMap());
    assertThat(Files.readString(stored.resolve("walk.html"))).contains("arrived");
  }

  @ParameterizedTest
  @MethodSource("naonav.deploy.released.Release#all")
  void aRecordingReplaysEveryTick(Release release) throws IOException {
    open(release);
    JsonObject replay = run("replay", file("walk.mcap"));
    assertThat(replay.get("ticks")).isEqualTo(expected("walk.json").get("ticks"));
    assertThat(replay.get("changed").getAsBoolean()).isFalse();
    assertThat(replay.get("notes").toString().contains("the controller has changed since"))
        .isNotEqualTo(replay.get("exact").getAsBoolean());
  }

  @Test
  void aReplayThatDiffersSaysWhy() throws IOException {
    open(Release.of("0.1.0"));
    assertThat(Commands.printed("replay", file("walk.mcap"), "--set", "walk.max-speed=0.03"))
        .contains("commands differ", "nao-nav 0.1.0", "the controller has changed since: it reads");
  }

  @ParameterizedTest
  @MethodSource("naonav.deploy.released.Release#all")
  void theServiceCarriesOnInAStateFolder(Release release) throws IOException {
    open(release);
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

  @Test
  void aStoredSiteKeepsEveryCellPlaceAndKeepOut() throws IOException {
    open(Release.of("0.2.0"));
    Path picture = stored.resolve("state/site/map.json");
    String before = Files.readString(picture);
    GridView old = RecordJson.read(JsonParser.parseString(before), GridView.class);
    Settings settings = Settings.DEFAULTS.with(ServiceSettings.FOLDER, file("state"));
    for (int start = 0; start < 2; start++) {
      SiteMemory memory =
          new SiteStore(settings).takeUp(new Setup(settings, Site.UNKNOWN, Pose.ORIGIN, 1), false);
      Site site = memory.setup().site();
      assertThat(memory.warnings()).isEmpty();
      assertThat(memory.checksPose()).isTrue();
      assertThat(site.places()).containsOnlyKeys("desk", "door", "Zoë's corner");
      assertThat(site.headings()).containsOnlyKeys("door");
      assertThat(site.keepOuts().polygons()).hasSize(1);
      assertThat(site.map().originInMap().distanceTo(old.originInMap())).isLessThan(1e-9);
      assertThat(MapPicture.of(site.map()).toKeep().grid().cells()).isEqualTo(old.cells());
    }
    assertThat(picture).hasContent(before);
  }

  private List<Path> recordings() throws IOException {
    try (Stream<Path> files = Files.list(stored.resolve("state/recordings"))) {
      return files.sorted().toList();
    }
  }
}
