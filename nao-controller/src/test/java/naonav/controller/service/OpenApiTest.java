package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import naonav.controller.loop.ControlLoop;
import naonav.controller.state.SiteMemory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenApiTest {
  private static final Set<String> METHODS = Set.of("get", "put", "post", "patch", "delete");

  @TempDir Path folder;

  /** Each operation as a method and a path. */
  private static List<String> operations(JsonObject description) {
    return description.getAsJsonObject("paths").entrySet().stream()
        .flatMap(
            path ->
                path.getValue().getAsJsonObject().keySet().stream()
                    .filter(METHODS::contains)
                    .map(method -> method.toUpperCase(Locale.ROOT) + " " + path.getKey()))
        .toList();
  }

  @Test
  void itDescribesEveryRouteAndFieldOfTheStatusAndNoOther() throws Exception {
    try (Served served = new Served("open")) {
      JsonObject description = served.call("GET", "/api/openapi.json", "");
      ControlLoop loop = served.trial.loop();
      SiteMemory memory = SiteMemory.unstored(loop.setup());
      GoalLedger goals = new GoalLedger(loop);
      HttpRoutes api =
          new HttpRoutes(
              loop, new Monitor(loop, null, goals, memory), new Tuning(loop), goals, memory);

      assertThat(api.routes().stream().map(route -> route.method() + " " + route.path()))
          .containsExactlyInAnyOrderElementsOf(operations(description));
      assertThat(served.status().keySet())
          .containsExactlyInAnyOrderElementsOf(
              description
                  .getAsJsonObject("components")
                  .getAsJsonObject("schemas")
                  .getAsJsonObject("Status")
                  .getAsJsonObject("properties")
                  .keySet());
    }
  }

  @Test
  void everyRouteMindsTheTokenTheOriginAndTheSize() throws Exception {
    Path token = Files.writeString(folder.resolve("token"), "sesame");
    try (Served open = new Served("open");
        Served locked = new Served("open", "--set", "http.token-file=" + token)) {
      JsonObject description = open.call("GET", "/api/openapi.json", "");
      for (String operation : operations(description)) {
        String method = operation.split(" ", -1)[0];
        String template = operation.split(" ", -1)[1];
        String path = template.replaceAll("\\{\\w+}", "1");
        assertThat(open.send(method, path, "", "Origin", "http://elsewhere.example").statusCode())
            .as(operation)
            .isEqualTo(403);
        assertThat(locked.send(method, path, "").statusCode())
            .as(operation)
            .isEqualTo(path.equals("/") ? 200 : 401);
        if (description
            .getAsJsonObject("paths")
            .getAsJsonObject(template)
            .getAsJsonObject(method.toLowerCase(Locale.ROOT))
            .has("requestBody")) {
          assertThat(open.send(method, path, " ".repeat(WebServer.MAX_BODY + 1)).statusCode())
              .as(operation)
              .isEqualTo(413);
        }
      }
    }
  }

  @Test
  void itsExamplesAreAcceptedAndTheRepliesFitItsSchemas() throws Exception {
    // Only a robot that has used its camera, and shares it, can answer every operation.
    try (Served served =
        Served.remembering(
            folder, "open", "--set", "mock.laser=none", "--set", "camera.share=true")) {
      served.walk("{\"x\": 0.2, \"y\": 0}");
      CompletableFuture<Void> done = new CompletableFuture<>();
      Thread loop = new Thread(() -> served.tickUntil(done::isDone));
      loop.start();
      try {
        assertThat(NodeScript.run(folder, "openapi.js", served.address().toString()))
            .contains("PUT /api/keepouts/{name}");
      } finally {
        done.complete(null);
        loop.join();
      }
    }
  }
}
