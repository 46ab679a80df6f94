package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import naonav.controller.trial.FloorCoverage;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import naonav.planners.landmark.Landmark;
import naonav.planners.landmark.Tags;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stored site of a robot with no laser. */
class StockSiteTest {
  private static final String TAGS =
      "tag.1 = 1.99 0.45 0.5 3.1416 0.16\ntag.2 = 1.99 -0.45 0.5 3.1416 0.16\n";

  @TempDir Path folder;

  /** A room of 4.5 by 2.6 m. */
  static String room(Path folder, String more) throws IOException {
    return Files.writeString(
            folder.resolve("room.scenario"),
            """
            start = 0 0 0
            wall.1 = -2.5 -1.3 2 -1.3
            wall.2 = 2 -1.3 2 1.3
            wall.3 = 2 1.3 -2.5 1.3
            wall.4 = -2.5 1.3 -2.5 -1.3
            mock.laser = none
            mock.naoqi = 2.8
            """
                + more)
        .toString();
  }

  /** That room as a plan, on which the start lies at 2.55, 1.35. */
  private static String plan() throws IOException {
    BitSet walls = new BitSet();
    for (int cell = 0; cell < 92 * 54; cell++) {
      walls.set(cell, cell % 92 % 91 == 0 || cell / 92 % 53 == 0);
    }
    return plan(92, 54, Arrays.copyOf(walls.toByteArray(), 92 * 54 / 8));
  }

  private static String plan(int width, int height, byte[] bits) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bits);
    }
    JsonObject body = new JsonObject();
    body.addProperty("width", width);
    body.addProperty("height", height);
    body.addProperty("walls", Base64.getEncoder().encodeToString(packed.toByteArray()));
    return body.toString();
  }

  private static List<Integer> numbers(Served served) {
    return served.trial.loop().navigator().tags().stream()
        .map(tag -> Tags.number(tag.id()))
        .toList();
  }

  private static void assertReaches(Served served, String goal, double x, double y)
      throws Exception {
    JsonObject end = served.walk(goal);
    assertThat(end.get("outcome").getAsString()).as(end.toString()).isEqualTo("reached");
    assertThat(served.trial.truth().pose().distanceTo(x, y)).isLessThan(0.25);
  }

  @Test
  void aRestoreBringsBackTheTagsAndTheWayOfItsVersion() throws Exception {
    try (Served served = Served.remembering(folder, room(folder, TAGS))) {
      served.call("PUT", "/api/places/home", "{}");
      served.restart(Pose.ORIGIN);
      served.walk("{\"x\": 0.6, \"y\": 0}");
      assertThat(numbers(served)).containsExactly(1, 2);

      served.callTicking("POST", "/api/site/restore", "{\"version\": 1}");
      assertThat(numbers(served)).isEmpty();
      assertThat(served.trial.loop().navigator().siteMap().way()).hasSizeLessThan(2);

      served.callTicking("POST", "/api/site/restore", "{\"version\": 2}");
      assertThat(numbers(served)).containsExactly(1, 2);
      assertThat(served.trial.loop().navigator().siteMap().way()).hasSizeGreaterThan(5);
    }
  }

  @Test
  void aTagThatWasMovedOvernightIsSurveyedAgainAndMovesNoPlace() throws Exception {
    try (Served served =
        Served.remembering(folder, room(folder, TAGS + "tag.3 = 1.99 0 0.5 3.1416 0.16"))) {
      served.walk("{\"x\": 0.8, \"y\": 0}");
      served.call("PUT", "/api/places/desk", "{}");
    }
    try (Served served =
        Served.remembering(folder, room(folder, TAGS + "tag.3 = 1.99 0.75 0.5 3.1416 0.16"))) {
      served.trial.runFor(1);
      assertReaches(served, "{\"place\": \"desk\"}", 0.8, 0);
      assertThat(served.status().toString())
          .contains("Tag 3 was moved")
          .doesNotContain("Tag 1", "Tag 2");
      served.restart(null);
      served.trial.step();
      Landmark moved = served.trial.loop().navigator().tags().get(2);
      assertThat(moved.pose().position().distanceTo(new Point(1.99, 0.75))).isLessThan(0.2);
    }
  }

  @Test
  void itExploresFindsTheTagsAtBothEndsAndComesBack() throws Exception {
    String corridor =
        "wall.5 = -1 -0.65 2 -0.65\nwall.6 = -1 0.65 2 0.65\nwall.7 = -1 -0.65 -1 0.65\n";
    try (Served served =
        Served.remembering(folder, room(folder, corridor + TAGS + "tag.3 = -0.99 0 0.5 0 0.16"))) {
      assertReaches(served, "{\"explore\": true}", 0, 0);
      assertThat(numbers(served)).containsExactly(1, 2, 3);
      assertThat(FloorCoverage.of(served.trial).mapped()).isGreaterThan(0.9);
      assertThat(served.trial.truth().collision()).isNull();
    }
  }

  @Test
  void aPlanBeginsTheSiteAnewAndEachChangeOfFrameNeedsAPose() throws Exception {
    // A pose by eye stays unsure by 0.4 m until the sonars have heard two walls.
    try (Served served =
        Served.remembering(folder, room(folder, TAGS), "--set", "goal.uncertainty=0.5")) {
      served.call("PUT", "/api/places/old", "{\"x\": 1, \"y\": 0}");
      served.callTicking("PUT", "/api/site/plan", plan());
      assertThat(served.call("GET", "/api/places", "").keySet()).isEmpty();
      assertThat(served.send("POST", "/api/goal", "{\"x\": 3, \"y\": 1}").body())
          .contains("needs a pose");

      // The upload took some ticks of real time. The walk must begin at the same moment each run.
      served.trial.runUntil(() -> served.trial.mock().now() > 60, 60);
      served.call("POST", "/api/pose", "{\"x\": 2.55, \"y\": 1.35, \"theta\": 0}");
      assertReaches(served, "{\"x\": 3.35, \"y\": 1.35}", 0.8, 0);
      assertReaches(served, "{\"x\": 3.35, \"y\": 2.1}", 0.8, 0.75);
      assertReaches(served, "{\"x\": 4, \"y\": 2.1}", 1.45, 0.75);
      assertThat(served.trial.decision().health().localized()).as("sure enough to store").isTrue();
      served.restart(null);
      served.trial.step();
      assertThat(served.trial.loop().site().map().width()).isEqualTo(92);
      assertThat(numbers(served)).containsExactly(1, 2);

      served.callTicking("POST", "/api/site/restore", "{\"version\": 1}");
      assertThat(served.call("GET", "/api/places", "").keySet()).containsExactly("old");
      assertThat(served.send("POST", "/api/goal", "{\"place\": \"old\"}").body())
          .contains("needs a pose");
      served.restart(null);
      served.trial.runFor(1);
      assertThat(served.send("POST", "/api/goal", "{\"place\": \"old\"}").body())
          .contains("needs a pose");
    }
  }

  @Test
  void aBadPlanIsRefusedWithItsCause() throws Exception {
    try (Served served = new Served("open")) {
      assertThat(served.send("PUT", "/api/site/plan", plan(8, 8, new byte[1 << 20])).body())
          .contains("8 bytes");
      assertThat(served.send("PUT", "/api/site/plan", plan(4000, 8, new byte[4000])).body())
          .contains("width", "2048");
      assertThat(served.send("PUT", "/api/site/plan", plan().replace("H4sI", "")).body())
          .contains("gzip");
      assertThat(served.send("PUT", "/api/site/plan", plan()).body()).contains("--remember");
    }
  }
}
