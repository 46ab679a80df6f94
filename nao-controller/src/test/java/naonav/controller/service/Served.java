package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import naonav.controller.cli.CommonOptions;
import naonav.controller.route.Sites;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.state.SiteMemory;
import naonav.controller.state.SiteStore;
import naonav.controller.tick.Setup;
import naonav.controller.trial.Trial;
import naonav.controller.trial.TrialPlan;
import naonav.planners.geometry.Pose;
import naonav.planners.settings.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** The service on a free loopback port, round a trial whose ticks the test makes itself. */
final class Served implements AutoCloseable {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  final Trial trial;
  private final CommonOptions options;
  private Service service;

  /** Holds the options as a command does. */
  @CommandLine.Command
  static final class Options {
    @Mixin CommonOptions common = new CommonOptions();
  }

  Served(String scenario, String... arguments) {
    this(Service.Role.SHOW, scenario, arguments);
  }

  Served(Service.Role role, String scenario, String... arguments) {
    this(role, 1, scenario, arguments);
  }

  Served(Service.Role role, long seed, String scenario, String... arguments) {
    String[] all =
        Stream.concat(Stream.of("--set", "http.port=0"), Stream.of(arguments))
            .toArray(String[]::new);
    options = CommandLine.populateCommand(new Options(), all).common;
    trial = TrialPlan.of(scenario).set(options.entries()).seed(seed).withoutGoal().start();
    service = Service.attach(trial.loop(), options, role, null);
  }

  /** A service that stores its site in a folder. */
  static Served remembering(Path folder, String scenario, String... arguments) {
    Served served =
        new Served(
            scenario,
            Stream.concat(Stream.of("--set", "service.folder=" + folder), Stream.of(arguments))
                .toArray(String[]::new));
    served.restart(null);
    return served;
  }

  /**
   * Starts the service again on its port, as {@code run} does. It knows only what was stored, and
   * any start.
   */
  void restart(@Nullable Pose start) {
    Settings settings = options.settings().with(ServiceSettings.PORT, address().getPort());
    close();
    SiteMemory memory =
        new SiteStore(settings)
            .takeUp(
                new Setup(settings, Sites.load(settings), start == null ? Pose.ORIGIN : start, 1),
                start != null);
    trial.restart(memory.setup());
    service =
        Service.attach(trial.loop(), options, new Service.Duties(true, false, false, null, memory));
  }

  /** Gives a goal, lets it end, and gives its state. */
  JsonObject walk(String goal) throws Exception {
    String id = call("POST", "/api/goal", goal).get("id").getAsString();
    trial.step();
    trial.runUntil(() -> trial.decision().goal() == null, 900);
    return call("GET", "/api/goals/" + id, "");
  }

  /** Downloads the map while the loop ticks, and unpacks it. */
  Path unpackMap(Path folder) throws Exception {
    var reply =
        CLIENT.sendAsync(
            HttpRequest.newBuilder(address().resolve("/api/map")).build(),
            HttpResponse.BodyHandlers.ofByteArray());
    tickUntil(reply::isDone);
    return unpack(reply.get().body(), folder);
  }

  /** Gives the map's YAML file. */
  static Path unpack(byte[] archive, Path folder) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
      for (String name : List.of("map.pgm", "map.yaml", "map.places")) {
        assertThat(zip.getNextEntry().getName()).isEqualTo(name);
        Files.copy(zip, folder.resolve(name));
      }
      assertThat(zip.getNextEntry()).isNull();
    }
    return folder.resolve("map.yaml");
  }

  Service service() {
    return service;
  }

  URI address() {
    return service.address();
  }

  HttpResponse<String> send(String method, String path, String body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(address().resolve(path))
            .timeout(Duration.ofSeconds(60))
            .method(method, HttpRequest.BodyPublishers.ofString(body));
    return CLIENT.send(
        (headers.length == 0 ? request : request.headers(headers)).build(),
        HttpResponse.BodyHandlers.ofString());
  }

  /** Sends a request that must succeed. */
  JsonObject call(String method, String path, String body) throws Exception {
    HttpResponse<String> response = send(method, path, body);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    return JsonParser.parseString(response.body()).getAsJsonObject();
  }

  /** Sends a request that must succeed, and that the loop has to tick for. */
  void callTicking(String method, String path, String body) throws Exception {
    FutureTask<JsonObject> reply = new FutureTask<>(() -> call(method, path, body));
    new Thread(reply).start();
    tickUntil(reply::isDone);
    reply.get();
    trial.step();
  }

  JsonObject status() throws Exception {
    return call("GET", "/api/status", "");
  }

  /** Opens a connection and sends these very lines. */
  Socket raw(String... lines) throws IOException {
    Socket socket = new Socket(address().getHost(), address().getPort());
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write(String.join("\r\n", lines).getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  static BufferedReader reader(Socket socket) throws IOException {
    return new BufferedReader(
        new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
  }

  /** Ticks at about the real rate until the condition holds. */
  void tickUntil(BooleanSupplier condition) {
    for (int tick = 0; !condition.getAsBoolean(); tick++) {
      assertThat(tick).as("ticks waited").isLessThan(3000);
      trial.step();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
  }

  @Override
  public void close() {
    trial.close();
    service.close();
  }
}
