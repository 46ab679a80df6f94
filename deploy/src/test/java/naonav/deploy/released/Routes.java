package naonav.deploy.released;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import naonav.controller.cli.CommonOptions;
import naonav.controller.service.Service;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import picocli.CommandLine;

/** A service on loopback round a simulated robot, and what its routes answer. */
@SuppressWarnings("deprecation") // The same source must also run on a released build.
final class Routes implements AutoCloseable {
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Surface surface = new Surface();
  private final Trial trial;
  private final Service service;

  /** Holds the options as a command does. */
  @CommandLine.Command
  static final class Options {
    @CommandLine.Mixin CommonOptions common = new CommonOptions();
  }

  /** Serves from a scratch copy of the stored files, their state folder included. */
  Routes(Path stored) {
    CommonOptions options =
        CommandLine.populateCommand(
                new Options(),
                "--set=http.port=0",
                "--set=service.folder=" + stored.resolve("state"),
                "--set=map=" + Release.map(stored))
            .common;
    trial =
        TrialPlan.of(stored.resolve("room.scenario").toString())
            .set(options.entries())
            .withoutGoal()
            .start();
    service = Service.attach(trial.loop(), options, Service.Role.SERVICE, null);
  }

  void idle() {
    trial.runFor(1);
  }

  Surface describe() throws IOException, InterruptedException {
    idle();
    ask("GET", "/api/settings", "");
    ask("PUT", "/api/config", "{\"walk.max-speed\": 0.09}");
    ask("PUT", "/api/config", "walk.max-speed = 0.08");
    for (String goal :
        List.of(
            "{\"x\": 1, \"y\": 0, \"theta\": 1}",
            "{\"waypoints\": [[1, 0], {\"x\": 1, \"y\": -0.3}], \"theta\": 0}",
            "[[1, 0]]",
            "{\"place\": \"door\"}",
            "{\"target\": \"red-ball\"}",
            "{\"target\": \"nearest-object\"}",
            "{\"patrol\": [\"desk\", [1, 0], {\"place\": \"door\", \"pause\": 3}], \"repeat\": 2}",
            "{\"explore\": true, \"radius\": 5}",
            "{\"misspelt\": 1}")) {
      ask("POST", "/api/goal", goal);
      trial.step();
      ask("GET", "/api/status", "");
    }
    ask("POST", "/api/crawl", "{\"distance\": 0.1, \"stand\": true}");
    ask("POST", "/api/pause", "");
    ask("POST", "/api/resume", "");
    ask("POST", "/api/stop", "");
    trial.runFor(1);
    ask("GET", "/api/goals/1?wait=1", "");
    edit("/api/places", "{\"x\": 0.5, \"y\": 0, \"theta\": \"90deg\"}");
    edit("/api/keepouts", "{\"polygon\": [[2, 1], [2.2, 1], [2.2, 1.2]]}");
    ask("POST", "/api/drive", "{\"forward\": 0.05, \"left\": 0, \"turn\": 0.2}");
    ask("POST", "/api/pose", "{\"x\": 0, \"y\": 0, \"theta\": 0}");
    ask("POST", "/api/rest", "");
    trial.runFor(1);
    ask("GET", "/metrics", "");
    for (String path :
        List.of("/", "/api/config", "/api/config?format=properties", "/api/openapi.json")) {
      noteHead("GET " + path, send("GET", path, "", HttpResponse.BodyHandlers.discarding()));
    }
    download();
    listen();
    return surface;
  }

  @Override
  public void close() {
    trial.close();
    service.close();
  }

  /** The map is copied in a tick, so the robot runs on while the request waits. */
  private void download() throws InterruptedException {
    CompletableFuture<HttpResponse<Void>> reply =
        client.sendAsync(request("GET", "/api/map", ""), HttpResponse.BodyHandlers.discarding());
    while (!reply.isDone()) {
      trial.step();
      Thread.sleep(10);
    }
    noteHead("GET /api/map", reply.join());
  }

  /** Makes an entry, makes it again under the same name, reads it, and removes it. */
  private void edit(String collection, String body) throws IOException, InterruptedException {
    ask("PUT", collection + "/new", body);
    ask("PUT", collection + "/new", body);
    ask("GET", collection + "/new", "");
    ask("GET", collection, "");
    ask("DELETE", collection + "/new", "");
  }

  private void ask(String method, String path, String body)
      throws IOException, InterruptedException {
    String subject = (method + " " + path + " " + body).strip();
    HttpResponse<String> reply = send(method, path, body, HttpResponse.BodyHandlers.ofString());
    noteHead(subject, reply);
    List<String> facts =
        path.equals("/metrics")
            ? reply.body().lines().filter(line -> line.startsWith("# TYPE ")).toList()
            : JsonFields.of(JsonParser.parseString(reply.body()));
    facts.forEach(fact -> surface.add(subject, fact));
  }

  /** Follows the stream until a goal has ended, or for as long as that could take. */
  private void listen() throws IOException, InterruptedException {
    String subject = "GET /api/events";
    HttpResponse<Stream<String>> reply =
        send("GET", "/api/events", "", HttpResponse.BodyHandlers.ofLines());
    noteHead(subject, reply);
    try (Stream<String> lines = reply.body()) {
      String event = "";
      Iterator<String> next = lines.limit(100).iterator();
      while (next.hasNext()) {
        String line = next.next();
        if (line.startsWith("event:")) {
          event = line.substring("event:".length()).strip();
        } else if (line.startsWith("data:")) {
          for (String fact : JsonFields.of(JsonParser.parseString(line.substring(5)))) {
            // A status has the fields of its own route.
            if (!event.equals("status") || fact.startsWith("$.mode")) {
              surface.add(subject, event + " " + fact);
            }
          }
          if (event.equals("ended")) {
            return;
          }
          ask("POST", "/api/goal", "[[1, 0]]");
          trial.step();
        }
      }
    }
  }

  private void noteHead(String subject, HttpResponse<?> reply) {
    surface.add(
        subject, reply.statusCode() + " " + reply.headers().firstValue("Content-Type").orElse(""));
  }

  private <T> HttpResponse<T> send(
      String method, String path, String body, HttpResponse.BodyHandler<T> handler)
      throws IOException, InterruptedException {
    return client.send(request(method, path, body), handler);
  }

  private HttpRequest request(String method, String path, String body) {
    return HttpRequest.newBuilder(Objects.requireNonNull(service.address()).resolve(path))
        .timeout(Duration.ofSeconds(60))
        .method(method, HttpRequest.BodyPublishers.ofString(body))
        .build();
  }
}
