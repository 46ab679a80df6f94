package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CameraApiTest {
  /** A robot with no laser, in a room with a tag every metre of the walls about it. */
  private static final String ROOM =
      """
      start = 0 0 0
      wall.1 = -1.5 -1.3 2 -1.3
      wall.2 = 2 -1.3 2 1.3
      wall.3 = 2 1.3 -1.5 1.3
      wall.4 = -1.5 1.3 -1.5 -1.3
      tag.1 = 1.99 0.45 0.5 3.1416 0.16
      tag.2 = 1.99 -0.45 0.5 3.1416 0.16
      mock.laser = none
      """;

  @TempDir Path folder;

  private String room(String more) throws IOException {
    return Files.writeString(folder.resolve("room.scenario"), ROOM + more).toString();
  }

  @Test
  void listsItsTagsButShowsNoPictureUnlessAsked() throws Exception {
    try (Served served = new Served(room(""))) {
      served.walk("{\"x\": 0.7, \"y\": 0}");
      assertThat(served.call("GET", "/api/tags", "").getAsJsonArray("tags")).hasSize(2);
      assertThat(served.send("GET", "/api/camera", "").statusCode()).isEqualTo(403);
    }
  }

  @Test
  void sharesThePictureWithWhatWasFoundInIt() throws Exception {
    try (Served served = new Served(room("set.camera.share = true"))) {
      served.call("POST", "/api/goal", "{\"x\": 0.7, \"y\": 0}");
      served.trial.runFor(6);
      JsonObject seen = served.call("GET", "/api/camera", "");
      assertThat(Base64.getDecoder().decode(seen.get("grey").getAsString()))
          .hasSize(seen.get("width").getAsInt() * seen.get("height").getAsInt());
    }
  }

  @Test
  void afterARestartItFindsItselfByItsTagsAndGoesToANamedPlace() throws Exception {
    try (Served served = Served.remembering(folder, room(""))) {
      served.walk("{\"x\": 0.8, \"y\": 0}");
      served.call("PUT", "/api/places/desk", "{}");
      var desk = served.trial.truth().pose();
      served.walk("{\"x\": 0, \"y\": 0.3}");
      served.trial.runFor(21);
      served.restart(null);
      served.trial.runFor(7);
      JsonObject end = served.walk("{\"place\": \"desk\"}");
      assertThat(end.get("outcome").getAsString()).as(end.toString()).isEqualTo("reached");
      assertThat(served.trial.truth().pose().distanceTo(desk.x(), desk.y())).isLessThan(0.2);
    }
  }
}
