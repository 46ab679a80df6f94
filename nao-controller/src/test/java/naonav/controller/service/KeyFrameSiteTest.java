package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import naonav.planners.geometry.Point;
import naonav.planners.geometry.Pose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A robot with no laser, in a room where no tag hangs. */
class KeyFrameSiteTest {
  private static final String DESK = "{\"place\": \"desk\"}";

  @TempDir Path folder;

  private Served switchedOnAt(String start, String textures, String... arguments)
      throws IOException {
    Path room = Path.of(StockSiteTest.room(folder, "mock.camera.plain = 0\n" + textures));
    Files.writeString(room, Files.readString(room).replace("start = 0 0 0", "start = " + start));
    return Served.remembering(folder, room.toString(), arguments);
  }

  /** Walks to and fro, and gives where the robot truly stood when it named the desk. */
  private Point learn(String textures, String... arguments) throws Exception {
    try (Served served = switchedOnAt("0 0 0", textures, arguments)) {
      served.call("PUT", "/api/places/home", "{}");
      served.walk("{\"x\": -1, \"y\": 0}");
      served.call("PUT", "/api/places/desk", "{}");
      Point desk = new Point(served.trial.truth().pose().x(), served.trial.truth().pose().y());
      served.walk("{\"x\": 0, \"y\": 0}");
      return desk;
    }
  }

  private Path file() {
    return folder.resolve("site/key-frames.bin");
  }

  @Test
  void afterItWasMovedOvernightItFindsItselfByLookingRound() throws Exception {
    Point desk = learn("");
    for (String start : new String[] {"-0.2 0.15 2", "-0.5 -0.1 -1"}) {
      try (Served served = switchedOnAt(start, "")) {
        served.trial.runFor(1);
        assertThat(served.trial.decision().lost()).isTrue();
        JsonObject end = served.walk(DESK);

        assertThat(end.get("outcome").getAsString()).as(end.toString()).isEqualTo("reached");
        assertThat(served.trial.truth().pose().distanceTo(desk.x(), desk.y())).isLessThan(0.25);
      }
    }
  }

  @Test
  void whereEveryWallLooksAlikeItStaysLostUntilItIsTold() throws Exception {
    String alike = "mock.camera.textures = alike\n";
    learn(alike);
    try (Served served = switchedOnAt("1 0 3.14", alike)) {
      served.trial.runFor(1);
      JsonObject end = served.walk(DESK);
      assertThat(end.toString()).contains("other places look the same");
      assertThat(served.trial.truth().travelled()).isLessThan(0.1);

      served.restart(new Pose(1, 0, served.trial.truth().pose().theta()));
      assertThat(served.walk(DESK).get("outcome").getAsString()).isEqualTo("reached");
    }
  }

  @Test
  void aPoseThatIsGivenKeepsTheWayAndTheKeyFrames() throws Exception {
    learn("");
    long stored = Files.size(file());
    try (Served served = switchedOnAt("0 0 0", "")) {
      served.trial.runFor(1);
      served.call("POST", "/api/pose", "{\"x\": 0, \"y\": 0, \"theta\": 0}");
      served.trial.runFor(1);
      assertThat(served.trial.loop().navigator().siteMap().way()).hasSizeGreaterThan(10);
      served.walk("{\"x\": 0.6, \"y\": 0}");
    }
    assertThat(Files.size(file())).isGreaterThan(stored);
  }

  @Test
  void withKeyFramesOffNoneIsStoredAndTheRobotAsksForItsPose() throws Exception {
    learn("", "--set", "camera.key-frames=false");
    assertThat(file()).doesNotExist();
    try (Served served = switchedOnAt("0 0 0", "")) {
      served.trial.runFor(1);
      assertThat(served.send("POST", "/api/goal", DESK).body()).contains("needs a pose");
    }
  }

  @Test
  void aDamagedFileGivesWayToItsBackup() throws Exception {
    learn("");
    byte[] bytes = Files.readAllBytes(file());
    bytes[bytes.length / 2] ^= 1;
    Files.write(file(), bytes);
    try (Served served = switchedOnAt("0 0 0", "")) {
      served.trial.runFor(1);
      assertThat(served.status().toString()).contains("site-recovered", "key-frames.bin");
      assertThat(served.trial.loop().navigator().findsItselfBySight()).isTrue();
    }
  }
}
