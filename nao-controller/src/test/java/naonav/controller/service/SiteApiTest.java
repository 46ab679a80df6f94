package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import naonav.controller.route.Sites;
import naonav.controller.settings.RouteSettings;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.state.SiteStore;
import naonav.controller.tick.Ending;
import naonav.controller.tick.Goal;
import naonav.controller.tick.Setup;
import naonav.controller.tick.Site;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteApiTest {
  private static final String LAB =
      Path.of(System.getProperty("project.root"), "examples", "lab.scenario").toString();
  private static final String DESK = "{\"place\": \"desk\"}";

  @TempDir Path folder;

  private static String outcome(JsonObject goal) {
    return goal.get("outcome").getAsString();
  }

  /** A service that has walked a little, named the spot, and walked on. At 200 s it is carried. */
  private Served settled() throws Exception {
    String carried = Files.readString(Path.of(LAB)) + "fault.1 = 200 carried 2 0.4 0.9 -1";
    Served served =
        Served.remembering(
            folder, Files.writeString(folder.resolve("lab.scenario"), carried).toString());
    served.walk("{\"x\": 0.5, \"y\": 0}");
    served.call("PUT", "/api/places/desk", "{}");
    served.call("PUT", "/api/keepouts/wet", "[[2, 1], [3, 1], [3, 2]]");
    served.walk("{\"x\": 1, \"y\": 0.3}");
    return served;
  }

  private static void assertFindsTheDesk(Served served) throws Exception {
    JsonObject end = served.walk(DESK);
    assertThat(outcome(end)).as(end.toString()).isEqualTo("reached");
    assertThat(served.trial.truth().pose().distanceTo(0.5, 0)).isLessThan(0.25);
  }

  private static void assertNeedsPose(Served served, String cause) throws Exception {
    served.trial.runFor(7);
    assertThat(served.status().get("needs_pose").getAsBoolean()).isTrue();
    HttpResponse<String> refusal = served.send("POST", "/api/goal", DESK);
    assertThat(refusal.statusCode()).isEqualTo(409);
    assertThat(refusal.body()).contains(cause);
  }

  @Test
  void aRestartTakesUpMapPlacesKeepOutsAndPoseEvenOfARestingRobot() throws Exception {
    try (Served served = settled()) {
      served.call("POST", "/api/rest", "");
      served.trial.runFor(10);
      served.restart(null);
      served.trial.runFor(7);

      assertThat(served.status().get("needs_pose").getAsBoolean()).isFalse();
      assertThat(served.trial.loop().site().map()).isNotNull();
      assertThat(served.call("GET", "/api/keepouts", "").keySet()).containsExactly("wet");
      assertFindsTheDesk(served);
    }
  }

  @Test
  void aRobotThatWasCarriedMeanwhileNeedsAPoseAndARoughOneWillDo() throws Exception {
    try (Served served = settled()) {
      served.close();
      served.trial.runUntil(() -> served.trial.mock().now() > 205, 205);
      served.restart(null);
      assertNeedsPose(served, "does not fit the map");

      served.call("POST", "/api/pose", "{\"x\": 0.55, \"y\": 0.8, \"theta\": -0.85}");
      assertFindsTheDesk(served);
    }
  }

  @Test
  void anotherRunOfNaoqiNeedsAPoseUnlessAStartIsGiven() throws Exception {
    settled().close();
    try (Served served = Served.remembering(folder, LAB)) {
      assertNeedsPose(served, "NAOqi was restarted");
      served.restart(null);
      assertNeedsPose(served, "needs a pose");

      served.restart(Pose.ORIGIN);
      assertFindsTheDesk(served);
    }
  }

  @Test
  void withNoSiteToLoseAGoalCountsFromWhereTheRobotStarted() throws Exception {
    for (int day = 0; day < 2; day++) {
      try (Served served = Served.remembering(folder, "open")) {
        served.trial.step();
        assertThat(served.status().get("needs_pose").getAsBoolean()).isEqualTo(day > 0);
        assertThat(outcome(served.walk("{\"x\": 0.5, \"y\": 0}"))).isEqualTo("reached");
        assertThat(served.trial.truth().pose().distanceTo(0.5, 0)).isLessThan(0.2);
      }
    }
  }

  @Test
  void aDamagedSiteIsRefusedAndCanBeSetAside() throws Exception {
    Path map =
        Files.writeString(
            Files.createDirectory(folder.resolve("site")).resolve("map.json"), "{\"width\": 3");
    Settings settings = Settings.DEFAULTS.with(ServiceSettings.FOLDER, folder.toString());
    Setup plain = new Setup(settings, Site.UNKNOWN, Pose.ORIGIN, 1);
    SiteStore store = new SiteStore(settings);
    assertThatThrownBy(() -> store.takeUp(plain, false))
        .hasMessageContainingAll(map.toString(), "--fresh");

    store.setAside();
    assertThat(store.takeUp(plain, false).poseNeed()).isNull();
    assertThat(folder.resolve("site.old-1/map.json")).exists();
  }

  @Test
  void withNoMapAPoseMovesTheFrameAndTheWallsWithIt() throws Exception {
    try (Served served = new Served(LAB)) {
      served.walk("{\"x\": 0.5, \"y\": 0, \"theta\": 0}");
      served.call("POST", "/api/pose", "{\"x\": 20, \"y\": 10, \"theta\": \"90deg\"}");
      assertThat(served.call("PUT", "/api/places/here", "{}").get("x").getAsDouble()).isEqualTo(20);

      assertThat(outcome(served.walk("{\"x\": 20, \"y\": 10.8}"))).isEqualTo("reached");
      assertThat(served.trial.truth().pose().distanceTo(1.3, 0)).isLessThan(0.25);
      assertThat(Sites.read(served.unpackMap(folder)).originInMap().x()).isGreaterThan(10);
    }
  }

  @Test
  void namesStayTextInTheStoreAndTheZip() throws Exception {
    List<String> names =
        List.of(
            "101",
            "Büro 2",
            "a=b:c #d!",
            "../../up",
            "C:\\temp\\u0041\\",
            "<b>\"x\"</b>",
            "厨房\u00A0+ 100%");
    try (Served served = Served.remembering(folder, "open")) {
      for (String name : names) {
        String escaped = URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
        served.call("PUT", "/api/places/" + escaped, "{\"x\": 1, \"y\": 2, \"theta\": 3}");
        served.call("PUT", "/api/keepouts/" + escaped, "[[5, 5], [6, 5], [6, 6]]");
      }
      served.restart(Pose.ORIGIN);

      assertThat(served.call("GET", "/api/keepouts", "").keySet())
          .containsExactlyInAnyOrderElementsOf(names);
      Site unpacked =
          Sites.load(
              Settings.DEFAULTS.with(RouteSettings.MAP, served.unpackMap(folder).toString()));
      assertThat(unpacked.headings().keySet()).containsExactlyInAnyOrderElementsOf(names);
      assertThat(unpacked.keepOuts().polygons()).hasSameSizeAs(names);
    }
  }

  @Test
  void editsLieOverTheUsersFileWhichIsNeverWritten() throws Exception {
    String text = "# ours\nplace.a = 0 0\nplace.b = 1 0\nplace.c = 2 0\nlink.1 = a b c\n";
    Path places = Files.writeString(folder.resolve("lab.places"), text);
    try (Served served = Served.remembering(folder, "open", "--set", "places=" + places)) {
      served.call("DELETE", "/api/places/a", "");
      assertThat(places).hasContent(text);
      Files.writeString(places, text + "place.d = 3 0");
      served.restart(null);

      assertThat(served.call("GET", "/api/places", "").keySet()).containsExactly("b", "c", "d");
      assertThat(served.trial.loop().site().links()).containsExactly(List.of("b", "c"));
    }
  }

  @Test
  void aRenamedPlaceKeepsItsPoseAndLinksAcrossARestart() throws Exception {
    Path places =
        Files.writeString(
            folder.resolve("lab.places"), "place.a = 0 0 1\nplace.b = 1 0\nlink.1 = a b\n");
    try (Served served = Served.remembering(folder, "open", "--set", "places=" + places)) {
      assertThat(served.send("PATCH", "/api/places/a", "{\"name\": \"b\"}").statusCode())
          .isEqualTo(409);
      assertThat(
              served
                  .send("PUT", "/api/places/b?replace=false", "{\"x\": 5, \"y\": 5}")
                  .statusCode())
          .isEqualTo(409);
      assertThat(served.send("PATCH", "/api/places/a", "{\"name\": \"c d\"}").body())
          .contains("no space");
      served.call("PATCH", "/api/places/a", "{\"name\": \"c\", \"y\": 2}");
      served.restart(null);

      assertThat(served.call("GET", "/api/places", "").toString())
          .isEqualTo(
              "{\"b\":{\"x\":1.0,\"y\":0.0,\"theta\":null},\"c\":{\"x\":0.0,\"y\":2.0,\"theta\":1.0}}");
      assertThat(served.trial.loop().site().links()).containsExactly(List.of("c", "b"));
    }
  }

  @Test
  void aPlaceInAKeepOutIsWarnedOfWhicheverComesFirst() throws Exception {
    try (Served served = new Served("open", "--set", "keepout.1=5 5 7 5 7 7")) {
      assertThat(served.call("PUT", "/api/places/a", "{\"x\": 2.8, \"y\": 1.2}").has("warning"))
          .isFalse();
      assertThat(served.call("PUT", "/api/keepouts/wet", "[[2, 1], [3, 1], [3, 2]]").toString())
          .contains("covers 'a'");
      served.call("PATCH", "/api/keepouts/wet", "{\"name\": \"dry\"}");
      assertThat(served.call("PATCH", "/api/places/a", "{\"x\": 2.9}").toString())
          .contains("lies in the keep-out 'dry'");
      assertThat(served.call("PUT", "/api/places/b", "{\"x\": 6.8, \"y\": 5.2}").toString())
          .contains("a keep-out of the settings");
    }
  }

  @Test
  void aGoalThatAKeepOutCutsOffSaysSoAndOneBehindAWallDoesNot() throws Exception {
    try (Served served = new Served(LAB)) {
      served.call("PUT", "/api/keepouts/line", "[[0.9, -2], [1.1, -2], [1.1, 3], [0.9, 3]]");
      assertThat(served.walk("{\"explore\": true}").get("reason").getAsString())
          .isEqualTo("partly-explored");
      assertThat(served.walk("{\"x\": 2, \"y\": 0}").get("detail").getAsString())
          .startsWith("A keep-out cuts the goal off.");
    }
    Path cell =
        Files.writeString(
            folder.resolve("cell.scenario"),
            "start = 0 0 0\nwall.1 = -1 -1 1 -1\nwall.2 = 1 -1 1 1\nwall.3 = 1 1 -1 1\nwall.4 = -1 1 -1 -1\n");
    try (Served served = new Served(cell.toString())) {
      served.call("PUT", "/api/keepouts/far", "[[4, 4], [5, 4], [5, 5]]");
      assertThat(served.walk("{\"x\": 2, \"y\": 0}").get("detail").getAsString())
          .startsWith("No way wide enough");
    }
  }

  @Test
  void aKeepOutThatCannotBeStoredStillBindsAWalkThatIsUnderWay() throws Exception {
    try (Served served =
        Served.remembering(Files.writeString(folder.resolve("file"), ""), "open")) {
      served.trial.go(Goal.at(2, 0));
      served.trial.runFor(6);
      assertThat(
              served
                  .call(
                      "PUT", "/api/keepouts/wet", "[[1, -0.1], [1.2, -0.1], [1.2, 0.1], [1, 0.1]]")
                  .get("warning")
                  .getAsString())
          .contains("lost at a restart");

      served.trial.runUntil(
          () ->
              served.trial.ending() != null
                  || served.trial.truth().pose().distanceTo(1.1, 0) < 0.28,
          120);
      assertThat(served.trial.ending().outcome()).isEqualTo(Ending.Outcome.REACHED);
    }
  }
}
