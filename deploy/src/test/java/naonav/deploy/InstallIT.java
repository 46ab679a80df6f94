package naonav.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import naonav.mock.MockRobot;
import naonav.mock.MockServer;
import naonav.mock.body.Truth;
import naonav.mock.scenario.Scenario;
import naonav.qi.ServedObject;
import naonav.qi.net.QiServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The life of an installation, over real ssh, with the mock as NAOqi in real time. */
@Execution(ExecutionMode.CONCURRENT)
class InstallIT {
  private static final String AUTOLOAD =
      "[user]\r\n/home/nao/mine.so\r\n\r\n[program]\r\n/home/nao/greet.sh\r\n";

  @TempDir Path folder;

  private final HttpClient http = HttpClient.newHttpClient();
  private RobotComputer computer;
  private Path distribution;
  private Path top;
  private int httpPort;
  private MockRobot mock;
  private MockServer naoqi;

  @BeforeEach
  void boot() throws Exception {
    distribution = Shell.unpack(folder.resolve("my lab"));
    computer = new RobotComputer(folder);
    top = computer.home.resolve("nao-nav");
    httpPort = Shell.freePort();
  }

  @AfterEach
  void shutDown() throws Exception {
    if (computer != null) {
      computer.close();
    }
    if (naoqi != null) {
      naoqi.close();
    }
  }

  private void startNaoqi(String release, Map<String, ServedObject> more) throws IOException {
    mock =
        new MockRobot(
            Scenario.parse(
                "lab",
                "goal = 1 0\nwall.1 = 5 -4 5 4\nwall.2 = -1 2 5 2\nmock.posture = standing\nmock.naoqi = "
                    + release),
            1);
    naoqi = new MockServer(mock, 0, QiServer.builder().services(more));
  }

  private Shell.Result install(String... options) throws Exception {
    List<String> command = new ArrayList<>(List.of(distribution + "/bin/nao-nav", "install"));
    command.addAll(computer.login());
    command.addAll(List.of(options));
    return Shell.run(new ProcessBuilder(command));
  }

  private Shell.Result firstInstall(String... options) throws Exception {
    // A whole JRE would only make the test slow, so the archive links to this one.
    Path java = Files.createTempDirectory(folder, "jre").resolve("java");
    Files.createSymbolicLink(java, Path.of(System.getProperty("java.home"), "bin", "java"));
    List<String> first =
        List.of(
            "--jre",
            archive(java),
            "--naoqi",
            "127.0.0.1:" + naoqi.port(),
            "--set",
            "http.port=" + httpPort);
    return install(Stream.concat(first.stream(), Stream.of(options)).toArray(String[]::new));
  }

  /** An archive whose {@code bin/java} is this text. */
  private String jre(String launcher) throws Exception {
    Path java =
        Files.writeString(
            Files.createTempDirectory(folder, "jre").resolve("java"),
            launcher,
            StandardCharsets.ISO_8859_1);
    assertThat(java.toFile().setExecutable(true, false)).isTrue();
    return archive(java);
  }

  private static String archive(Path java) throws Exception {
    Path parent = java.getParent();
    Files.move(java, Files.createDirectories(parent.resolve("jre/bin")).resolve("java"));
    Shell.run("tar", "-czf", parent + "/jre 17.tar.gz", "-C", parent.toString(), "jre").expect(0);
    return parent + "/jre 17.tar.gz";
  }

  private String active() throws IOException {
    return Files.readString(top.resolve("active")).split(" ", -1)[0];
  }

  private long pid(String of) throws IOException {
    return Long.parseLong(
        Files.readString(top.resolve("run/" + of + ".pid")).strip().split(" ", -1)[0]);
  }

  private HttpRequest.Builder api(String path) {
    return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + "/api/" + path));
  }

  /** The service's status, or an empty object while it is down. */
  private JsonObject status() throws InterruptedException {
    try {
      return JsonParser.parseString(
              http.send(api("status").build(), HttpResponse.BodyHandlers.ofString()).body())
          .getAsJsonObject();
    } catch (IOException down) {
      return new JsonObject();
    }
  }

  private void awaitIdle() throws Exception {
    Shell.await("the service is idle", () -> String.valueOf(status().get("mode")).contains("idle"));
  }

  private void go(double x) throws Exception {
    HttpRequest goal =
        api("goal")
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString("{\"x\": " + x + ", \"y\": 0}"))
            .build();
    assertThat(http.send(goal, HttpResponse.BodyHandlers.ofString()).statusCode())
        .isBetween(200, 299);
  }

  @Test
  void installsUpgradesRollsBackAndLeaves() throws Exception {
    startNaoqi("2.1", Map.of());
    Path autoload = computer.write("naoqi/preferences/autoload.ini", AUTOLOAD);
    assertThat(firstInstall().expect(0).out()).contains("checksum holds", "Ready to walk");
    String first = active();
    String registered = AUTOLOAD.replace("[program]\r\n", "[program]\r\n" + top + "/boot\r\n");
    assertThat(Files.readString(autoload)).isEqualTo(registered);
    assertThat(Files.readString(Path.of("/proc/" + pid("service") + "/stat")).split(" ", -1)[18])
        .as("niceness")
        .isNotEqualTo("0");
    Path settings = computer.write("nao-nav/nao-nav.properties", "goal.tolerance = 0.15\n");

    Files.writeString(
        distribution.resolve("profiles/new.properties"), "# What a new version brings.\n");
    aCutOffUpgradeLeavesTheOldVersionRunning();
    assertThat(install("--json").expect(0).out())
        .startsWith("{\"ok\":true,\"steps\":[{\"step\":")
        .contains("\"detail\":", "\"error\":null");
    String second = active();
    assertThat(top.resolve("versions/" + second + "/profiles/new.properties")).exists();

    Shell.Result broken =
        install("--set", "http.port=" + httpPort, "--set", "map=/no/such/map.yaml").expect(3);
    assertThat(broken.err()).contains("did not come up", "map.yaml", second + " is running again");
    assertThat(Shell.names(top.resolve("versions"))).containsExactlyInAnyOrder(first, second);

    install("--rollback").expect(0);
    assertThat(active()).isEqualTo(first);
    assertThat(Files.readString(Path.of("/proc/" + pid("service") + "/cmdline"))).contains(first);
    assertThat(Files.readString(autoload)).isEqualTo(registered);
    assertThat(mock.calls().commands())
        .noneMatch(
            call ->
                call.method()
                    .matches(
                        ".*\\.(wakeUp|setStiffnesses|move|moveTo|moveInit|goToPosture|setAngles)"));

    comesUpAtBoot();

    long last = pid("service");
    install("--uninstall").expect(0);
    assertThat(ProcessHandle.of(last)).isEmpty();
    assertThat(Files.readString(autoload)).isEqualTo(AUTOLOAD);
    assertThat(settings).hasContent("goal.tolerance = 0.15");
    assertThat(Shell.names(top)).doesNotContain("versions", "java", "boot", "service", "active");
    assertThat(mock.naoqi().sonarSubscribers()).isEmpty();
  }

  @Test
  void walksAndSurvivesKills() throws Exception {
    startNaoqi("2.1", Map.of());
    computer.write("naoqi/preferences/autoload.ini", AUTOLOAD);
    firstInstall().expect(0);
    awaitIdle();

    walksToAGoal();
    standsWithinAQuarterMetreOfAKill();
    aKilledSupervisorIsReplacedAndLeavesNoSecondService();
  }

  private void aCutOffUpgradeLeavesTheOldVersionRunning() throws Exception {
    String version = active();
    long service = pid("service");
    assertThat(install("--ssh-option", "Port=" + computer.cutOffAfter(1 << 20)).expect(3).err())
        .contains("ended early");
    Shell.await(
        "the installer has cleaned up",
        () -> !Files.exists(computer.home.resolve(".nao-nav-install")));
    assertThat(Shell.names(top.resolve("versions"))).containsExactly(version);
    assertThat(pid("service")).isEqualTo(service);
    awaitIdle();
  }

  private void comesUpAtBoot() throws Exception {
    computer.ssh("\"$HOME/nao-nav/service\" stop && \"$HOME/nao-nav/boot\"").expect(0);
    awaitIdle();
  }

  private void walksToAGoal() throws Exception {
    go(0.5);
    Shell.await("the goal has ended", () -> status().get("last_outcome").isJsonObject());
    assertThat(status().get("last_outcome").toString()).contains("reached");
    assertThat(mock.truth().pose().x()).isCloseTo(0.5, within(0.2));
  }

  private void standsWithinAQuarterMetreOfAKill() throws Exception {
    double start = mock.truth().travelled();
    go(4);
    Shell.await(
        "it is a little way into its sixth step", () -> mock.truth().travelled() > start + 0.21);
    assertThat(mock.calls().commands("ALMotion.moveTo"))
        .as("a leash, which would end the walk by itself")
        .isEmpty();
    ProcessHandle service = ProcessHandle.of(pid("service")).orElseThrow();
    Truth atKill = mock.truth();
    service.destroyForcibly();
    Shell.await(
        "it stands or runs away",
        () -> mock.stands() || mock.truth().travelled() > atKill.travelled() + 0.3);
    double walked = mock.truth().travelled() - atKill.travelled();
    System.out.printf(Locale.ROOT, "Walked %.3f m after kill -9%n", walked);
    assertThat(atKill.moving()).isTrue();
    assertThat(walked).isLessThan(0.25);
    awaitIdle();
    assertThat(pid("service")).isNotEqualTo(service.pid());
    Shell.await("NAOqi's own reflex is back", () -> mock.naoqi().reflexIsOn());
  }

  private void aKilledSupervisorIsReplacedAndLeavesNoSecondService() throws Exception {
    long orphan = pid("service");
    computer.replaceTool("qicli", "echo \"$*\" >\"$HOME/qicli-was-told\"");
    assertThat(Path.of("/proc/" + pid("supervisor") + "/comm")).hasContent("nao-nav-watch");
    ProcessHandle.of(pid("supervisor")).orElseThrow().destroyForcibly();
    Shell.await(
        "the orphan has ended",
        () -> ProcessHandle.of(orphan).flatMap(process -> process.info().command()).isEmpty());
    awaitIdle();
    assertThat(pid("service")).isNotEqualTo(orphan);
    assertThat(computer.home.resolve("qicli-was-told"))
        .content()
        .contains(":" + naoqi.port() + " ALMotion.stopMove");
  }

  @Test
  void registersAPackageOnANao6() throws Exception {
    List<String> manifests = new CopyOnWriteArrayList<>();
    ServedObject packages = new ServedObject();
    packages.method("hasPackage", "(s)", "b", call -> !manifests.isEmpty());
    packages.method(
        "removePkg",
        "(s)",
        "b",
        call -> manifests.removeIf(text -> text.contains("uuid=\"" + call.get(0) + "\"")));
    packages.method("install", "(s)", "b", call -> manifests.add(manifest((String) call.get(0))));
    startNaoqi("2.8", Map.of("PackageManager", packages));

    firstInstall("--config", distribution + "/profiles/nao6-sonar-only.properties").expect(0);
    computer.ssh("\"$HOME/nao-nav/service\" register").expect(0);
    assertThat(manifests).singleElement().asString().contains("autorun=\"true\"");
    assertThat(computer.home.resolve("naoqi")).doesNotExist();
    install("--uninstall").expect(0);
    assertThat(manifests).isEmpty();
  }

  private static String manifest(String file) {
    try (ZipFile zip = new ZipFile(file)) {
      return new String(
          zip.getInputStream(zip.getEntry("manifest.xml")).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aDryRunOrARefusalLeavesNoTrace() throws Exception {
    startNaoqi("2.1", Map.of());
    assertThat(firstInstall("--dry-run").expect(0).out()).contains("2.1", "would install");
    String armHeader = "\177ELF\1\1\1" + "\0".repeat(9) + "\2\0\50" + "\0".repeat(45);
    assertThat(install("--jre", jre(armHeader)).expect(2).err())
        .contains("is for 32-bit ARM", "lab computer");
    assertThat(
            install("--jre", jre("#!/bin/sh\necho \"version GLIBC_2.99 not found\"; exit 1"))
                .expect(2)
                .err())
        .contains("needs glibc 2.99");
    assertThat(install("--jre", jre("#!/bin/sh\necho 'java version \"1.7.0_80\"'")).expect(2).err())
        .contains("17 is needed");
    assertThat(install("--rollback").expect(2).err()).contains("no previous version");
    computer.replaceTool("df", "echo heading; echo /dev/root 500000 464160 35840 93% /");
    assertThat(install().expect(2).err()).contains("has 35 MB free");
    assertThat(computer.home).isEmptyDirectory();

    Path theirs = computer.write("nao-nav/thesis.tex", "a checkout, say");
    assertThat(install("--uninstall").expect(2).err()).contains("not made by this installer");
    assertThat(theirs).exists();
  }
}
