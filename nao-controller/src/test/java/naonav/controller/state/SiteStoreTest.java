package naonav.controller.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import naonav.controller.cli.Exit;
import naonav.controller.cli.Main;
import naonav.controller.route.Sites;
import naonav.controller.settings.RouteSettings;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.tick.GridView;
import naonav.controller.tick.Order;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.landmark.Landmark;
import naonav.planners.landmark.Tags;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of a stored site, with no robot. */
class SiteStoreTest {
  @TempDir Path folder;

  private Settings settings() {
    return Settings.DEFAULTS.with(ServiceSettings.FOLDER, folder.toString());
  }

  private static SiteMemory takeUp(Settings settings) {
    return new SiteStore(settings)
        .takeUp(new Setup(settings, Sites.load(settings), Pose.ORIGIN, 1), true);
  }

  private static void name(SiteMemory memory, String... places) {
    for (String place : places) {
      assertThat(memory.notes().edit("place." + place, new double[] {1, 2}, site -> {})).isEmpty();
    }
  }

  private static GridView picture(int blackCell) {
    byte[] cells = new byte[12];
    cells[blackCell] = 100;
    return new GridView(new Pose(1, 2, 0), 0.05, 4, 3, cells);
  }

  private Path storeMap(int blackCell) {
    new SiteFolder(folder.resolve("site"), 3)
        .write(Map.of(LearnedMap.FILE, EvidenceFile.write(Sites.evidence(picture(blackCell)))));
    return folder.resolve("site").resolve(LearnedMap.FILE);
  }

  private int run(String... arguments) {
    return Main.execute(
        Stream.concat(Stream.of(arguments), Stream.of("--set", "service.folder=" + folder))
            .toArray(String[]::new));
  }

  @Test
  void editsThatAreCutOffAnywhereFallBackOnTheBackupAndAreKept() throws IOException {
    name(takeUp(settings()), "desk", "door");
    Path file = folder.resolve("site/edits.places");
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length < whole.length - 1; length++) {
      Files.write(file, Arrays.copyOf(whole, length));
      SiteMemory memory = takeUp(settings());
      assertThat(memory.setup().site().places()).as("%d bytes", length).containsOnlyKeys("desk");
      assertThat(memory.warnings())
          .singleElement()
          .asString()
          .contains("edits.places was damaged", "its backup");
      assertThat(folder.resolve("site/edits.places.damaged")).hasSize(length);
      Files.delete(folder.resolve("site/edits.places.damaged"));
    }
    assertThat(takeUp(settings()).warnings()).isEmpty();
  }

  @Test
  void anEmptiedFileWithNothingToFallBackOnIsRefused() throws IOException {
    name(takeUp(settings()), "desk");
    Files.writeString(folder.resolve("site/edits.places"), "");
    assertThatThrownBy(() -> takeUp(settings()))
        .hasMessageContainingAll("edits.places", "no sound backup", "--fresh");
  }

  @Test
  void removingTheLastPlaceIsNoDamage() {
    SiteMemory memory = takeUp(settings());
    name(memory, "desk");
    memory.notes().edit("place.desk", new double[0], site -> {});
    assertThat(takeUp(settings()).setup().site().places()).isEmpty();
  }

  @Test
  void aMapWithAnyChangedByteFallsBackOnTheBackup() throws IOException {
    storeMap(5);
    Path file = storeMap(6);
    byte[] whole = Files.readAllBytes(file);
    // The first ten bytes are gzip's header, most of which means nothing.
    for (int at = 10; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 1;
      Files.write(file, changed);
      assertThat(takeUp(settings()).setup().site().map().cells()[5])
          .as("byte %d", at)
          .isGreaterThanOrEqualTo((byte) 100);
    }
  }

  @Test
  void withTheBackupDamagedTooAVersionTakesItsPlace() throws IOException {
    name(takeUp(settings()), "desk", "door");
    takeUp(settings());
    Files.write(folder.resolve("site/edits.places"), new byte[40]);
    Files.writeString(folder.resolve("site/edits.places.bak"), "place.desk = 1\n");
    SiteMemory memory = takeUp(settings());
    assertThat(memory.setup().site().places()).containsOnlyKeys("desk", "door");
    assertThat(memory.warnings()).singleElement().asString().contains("version 1");
  }

  @Test
  void aDamagedPictureOfTheLastReleaseFallsBackOnItsBackup() throws IOException {
    Path site = Files.createDirectory(folder.resolve("site"));
    Files.writeString(site.resolve("map.json"), "{\"width\": 3");
    Files.write(site.resolve("map.json.bak"), SiteFolder.json(picture(5)));
    assertThat(takeUp(settings()).setup().site().map().width()).isEqualTo(4);
    assertThat(site.resolve("map.json.damaged")).hasContent("{\"width\": 3");
  }

  @Test
  void draftsThatAKillLeftAreRemoved() throws IOException {
    Path draft = Files.createFile(storeMap(1).resolveSibling(".nao-nav-1234.tmp"));
    takeUp(settings());
    assertThat(draft).doesNotExist();
  }

  @Test
  void versionsAreBoundedAndARestoreCanItselfBeUndone() {
    Settings three = settings().with(ServiceSettings.VERSIONS, 3);
    for (int day = 1; day <= 6; day++) {
      name(takeUp(three), "day" + day);
      takeUp(three);
    }
    assertThat(new SiteStore(three).versions())
        .extracting(SiteVersion::number)
        .containsExactly(6, 5, 4);
    assertThat(run("site", "restore", "1")).isEqualTo(Exit.BAD_INPUT);
    storeMap(1);
    assertThat(run("site", "restore", "4")).isZero();
    Site restored = takeUp(settings()).setup().site();
    assertThat(restored.places()).hasSize(4);
    assertThat(restored.map()).isNull();
    assertThat(run("site", "restore", "7")).isZero();
    assertThat(takeUp(settings()).setup().site().places()).hasSize(6);
    assertThat(takeUp(settings()).setup().site().map()).isNotNull();
  }

  @Test
  void aSiteTravelsAsOneFileWhichAlsoOpensAsAMap() throws IOException {
    Path evidence = storeMap(5);
    SiteMemory memory = takeUp(settings());
    name(memory, "desk");
    memory.notes().edit("wall.glass", new double[] {0, 0, 1, 0}, site -> {});
    Sites.save(picture(2), folder.resolve("mask.yaml"));
    String zip = folder.resolve("lab.zip").toString();
    assertThat(run("site", "export", zip, "--set", "map.keepout=" + folder.resolve("mask.yaml")))
        .isZero();

    assertThat(run("site", "import", zip)).as("over a site that exists").isEqualTo(Exit.BAD_INPUT);
    assertThat(run("site", "import", zip, "--set", "site=../up")).isEqualTo(Exit.BAD_INPUT);
    assertThat(run("site", "import", zip, "--set", "site=annex")).isZero();
    assertThat(SiteStore.names(settings())).containsExactly("annex");
    assertThat(folder.resolve("sites/annex/map.evidence")).hasSameBinaryContentAs(evidence);
    for (Site site :
        List.of(
            takeUp(settings().with(ServiceSettings.SITE, "annex")).setup().site(),
            takeUp(settings().with(RouteSettings.MAP, zip)).setup().site())) {
      assertThat(site.places()).containsOnlyKeys("desk");
      assertThat(site.keepOuts().polygons()).hasSize(1);
      assertThat(site.keepOuts().mask().cells()[2]).isEqualTo((byte) 100);
      assertThat(Sites.evidence(site.map()).surfels())
          .singleElement()
          .matches(black -> Math.hypot(black.x() - 1.075, black.y() - 2.075) < 1e-6);
    }

    assertThat(run("plan", zip, "--from", "50,50", "--to", "desk"))
        .as("it reads the map, and finds no room")
        .isEqualTo(Exit.NOT_REACHED);

    byte[] whole = Files.readAllBytes(Path.of(zip));
    Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(whole, whole.length / 2));
    assertThatThrownBy(() -> Sites.read(cut)).hasMessageContainingAll("cut.zip", "cut off");
  }

  @Test
  void aSiteWithNoMapTravelsAndGainsNone() {
    String zip = folder.resolve("lab.zip").toString();
    assertThat(run("site", "export", zip)).as("with nothing stored").isEqualTo(Exit.BAD_INPUT);
    name(takeUp(settings()), "desk");
    assertThat(run("site", "export", zip)).isZero();
    assertThat(run("site", "import", zip, "--set", "site=named")).isZero();

    Order.Recall walked =
        new Order.Recall(
            List.of(new Landmark(Tags.landmarkId(7), new Pose(302, 0, 3), 0.5, 0.16)),
            List.of(new Point(300, 0), new Point(300.05, 0)),
            List.of(new Point(300.52, 0.52)));
    new SiteFolder(folder.resolve("site"), 3)
        .write(Map.of(WalkedSite.FILE, SiteFolder.json(walked)));
    assertThat(run("site", "export", zip, "--set", "planner.global=none")).isZero();
    assertThat(run("site", "import", zip, "--set", "site=walked")).isZero();

    assertThat(Sites.evidence(Sites.read(Path.of(zip))).surfels()).hasSize(1);
    assertThat(folder.resolve("sites/walked/walked.json"))
        .hasSameBinaryContentAs(folder.resolve("site/walked.json"));
    for (String name : List.of("named", "walked")) {
      Site site = takeUp(settings().with(ServiceSettings.SITE, name)).setup().site();
      assertThat(site.places()).containsOnlyKeys("desk");
      assertThat(site.map()).isNull();
    }
  }

  @Test
  void anExportedSiteWhosePlacesFileHasADamagedNameIsRefused() throws IOException {
    name(takeUp(settings()), "desk");
    byte[] zip = new SiteStore(settings()).export();
    zip[new String(zip, StandardCharsets.ISO_8859_1).lastIndexOf("map.places")] ^= 1;
    Path damaged = Files.write(folder.resolve("lab.zip"), zip);
    assertThatThrownBy(
            () -> new SiteStore(settings().with(ServiceSettings.SITE, "b")).importFrom(damaged))
        .hasMessageContainingAll("lab.zip", "damaged");
  }

  @Test
  void aSecondServiceOnOneFolderIsRefused() {
    try (StateLock unused = StateLock.take(settings())) {
      assertThatThrownBy(() -> StateLock.take(settings())).hasMessageContaining("another nao-nav");
      assertThat(run("simulate", "open", "--serve", "--remember", "--fresh"))
          .isEqualTo(Exit.BAD_INPUT);
    }
    StateLock.take(settings()).close();
  }
}
