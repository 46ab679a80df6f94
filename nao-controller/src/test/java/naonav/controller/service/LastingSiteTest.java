package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import naonav.controller.tick.Goal;
import naonav.controller.tick.GridView;
import naonav.mock.world.Placement;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is named stays with the walls, and what is stored survives use. */
class LastingSiteTest {
  private static final String LAB =
      Path.of(System.getProperty("project.root"), "examples", "lab.scenario").toString();

  @TempDir Path folder;

  /**
   * A service that has looked round, named the spot 1, 0, and walked on. It has never been
   * restarted.
   */
  private Served named(String scenario, String... arguments) throws Exception {
    Served served = Served.remembering(folder, scenario, arguments);
    served.walk("{\"x\": 1, \"y\": 0}");
    served.call("PUT", "/api/places/desk", "{}");
    served.walk("{\"x\": 0.3, \"y\": 0.5, \"theta\": 2}");
    return served;
  }

  private static void setPoseOff(Served served, double metres, double degrees) throws Exception {
    Placement truth = served.trial.truth().pose();
    served.call(
        "POST",
        "/api/pose",
        String.format(
            Locale.ROOT,
            "{\"x\": %f, \"y\": %f, \"theta\": %f}",
            truth.x() + metres,
            truth.y(),
            truth.theta() - Math.toRadians(degrees)));
    served.trial.runFor(8);
  }

  private static void assertFindsTheDesk(Served served) throws Exception {
    JsonObject end = served.walk("{\"place\": \"desk\"}");
    assertThat(end.get("outcome").getAsString()).as(end.toString()).isEqualTo("reached");
    assertThat(served.trial.truth().pose().distanceTo(1, 0)).isLessThan(0.15);
  }

  private static String warnings(Served served) throws Exception {
    return served.status().getAsJsonObject("health").get("warnings").toString();
  }

  private static long blackNear(Served served, double x, double y) {
    GridView map =
        served.trial.loop().navigator().siteMap().picture().around(new Point(x, y), 0.2, 1000);
    return IntStream.range(0, map.cells().length).filter(cell -> map.cells()[cell] >= 100).count();
  }

  @Test
  void aPoseThatIsALittleOffIsRefinedAndMovesNoWall() throws Exception {
    try (Served served = named(LAB)) {
      setPoseOff(served, 0.16, 6);
      assertThat(warnings(served)).doesNotContain("pose-contradicted");
      assertFindsTheDesk(served);
    }
  }

  @Test
  void aPoseThatIsFarOffIsContradictedAndNeverStored() throws Exception {
    try (Served served = named(LAB)) {
      setPoseOff(served, 0.8, 85);
      assertThat(warnings(served)).contains("pose-contradicted");
      assertThat(served.status().get("pose_state").getAsString()).isNotEqualTo("localized");
      Placement truth = served.trial.truth().pose();
      served.restart(new Pose(truth.x(), truth.y(), truth.theta()));
      assertFindsTheDesk(served);
      setPoseOff(served, 0.8, 85);
      assertFindsTheDesk(served);
      assertThat(warnings(served)).contains("It has found itself");
    }
  }

  @Test
  void aRobotThatIsCarriedBeforeAnyRestartFindsItselfAmongItsOwnWalls() throws Exception {
    Path scenario =
        Files.writeString(
            folder.resolve("lab.scenario"),
            Files.readString(Path.of(LAB)) + "fault.1 = 90 carried 2 2.4 0.6 -2");
    try (Served served = named(scenario.toString())) {
      served.trial.runUntil(() -> served.trial.mock().now() > 95, 95);
      assertFindsTheDesk(served);
    }
  }

  @Test
  void aServiceThatRunsOnBeginsAnotherVisit() throws Exception {
    try (Served served = named(LAB, "--set", "site.visit=0.02")) {
      served.tickUntil(() -> served.trial.loop().navigator().siteMap().site().learned());
      assertThat(served.call("GET", "/api/site", "").getAsJsonArray("versions")).hasSize(1);
      assertFindsTheDesk(served);
    }
  }

  @Test
  void aWipeOutlastsARestartAndARestoreUndoesIt() throws Exception {
    try (Served served = named(LAB)) {
      Placement truth = served.trial.truth().pose();
      assertThat(blackNear(served, 2, -1)).isPositive();
      served.callTicking(
          "POST", "/api/map/wipe", "[[1.6, -1.3], [2.4, -1.3], [2.4, -0.7], [1.6, -0.7]]");
      assertThat(blackNear(served, 2, -1)).isZero();
      served.restart(new Pose(truth.x(), truth.y(), truth.theta()));
      assertThat(blackNear(served, 2, -1)).isZero();
      served.callTicking("POST", "/api/site/restore", "{\"version\": 1}");
      assertThat(blackNear(served, 2, -1)).isPositive();
      assertFindsTheDesk(served);
    }
  }

  @Test
  void aWipeOfAGivenMapOutlastsARestartAndLeavesItsFile() throws Exception {
    Path black =
        Path.of(
            System.getProperty("project.root"),
            "nao-controller/src/test/resources/cases/start-off-free");
    try (Served served =
        Served.remembering(
            folder,
            black.resolve("start-on-black.scenario").toString(),
            "--set",
            "map=" + black.resolve("black.yaml"))) {
      served.restart(new Pose(1.6, 1.8, 0.4));
      served.callTicking("POST", "/api/map/wipe", "[[0.8, 1], [2.4, 1], [2.4, 2.6], [0.8, 2.6]]");
      served.restart(new Pose(1.6, 1.8, 0.4));
      assertThat(served.walk("{\"x\": 2.5, \"y\": 1.8}").get("outcome").getAsString())
          .isEqualTo("reached");
    }
  }

  @Test
  void aDrawnWallIsWalkedRoundAfterARestart() throws Exception {
    try (Served served = Served.remembering(folder, LAB)) {
      served.call("PUT", "/api/walls/glass", "{\"ends\": [[0.8, -1], [0.8, 0.3]]}");
      served.restart(Pose.ORIGIN);
      served.trial.go(Goal.at(1.6, 0));
      served.trial.runUntil(() -> served.trial.truth().pose().x() > 0.8, 120);
      assertThat(served.trial.truth().pose().y()).isGreaterThan(0.48);
    }
  }
}
