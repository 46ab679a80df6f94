package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import naonav.controller.cli.Main;
import naonav.controller.settings.LinkSettings;
import naonav.controller.settings.ServiceSettings;
import naonav.controller.tick.Goal;
import naonav.controller.trial.TrialPlan;
import naonav.mock.MockRobot;
import naonav.mock.MockServer;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupportFileTest {
  @TempDir Path folder;

  /** Each entry's bytes as Latin-1, which keeps them all. */
  private static Map<String, String> unzip(byte[] bytes) throws IOException {
    Map<String, String> entries = new TreeMap<>();
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        entries.put(entry.getName(), new String(zip.readAllBytes(), StandardCharsets.ISO_8859_1));
      }
    }
    return entries;
  }

  private static Map<String, String> download(URI service) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(service.resolve("/api/support"))
            .header("Authorization", "Bearer open-sesame")
            .build();
    return unzip(
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofByteArray()).body());
  }

  @Test
  void noTokenGetsInWhereverItWasPasted() throws IOException {
    Path token = Files.writeString(folder.resolve("token"), "from-a-file\n");
    Files.writeString(
        folder.resolve("supervisor.log"), "no from-the-shell, from-a-file or typed-in for nao\n");
    Settings settings =
        Settings.DEFAULTS
            .with(ServiceSettings.FOLDER, folder.toString())
            .with(ServiceSettings.TOKEN_FILE, token.toString())
            .with(ServiceSettings.HOSTS, "from-the-shell")
            .with(LinkSettings.TOKEN_FILE, folder.resolve("typed-in").toString());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new SupportFile(
            settings, Map.of("NAO_NAV_TOKEN", "from-the-shell", "NAO_NAV_HTTP_TOKEN", "nao"))
        .writeTo(out);

    Map<String, String> entries = unzip(out.toByteArray());
    assertThat(entries.toString()).doesNotContain("from-a-file", "from-the-shell", "typed-in");
    assertThat(entries.get("supervisor.log"))
        .isEqualTo("no [removed], [removed] or [removed] for nao\n");
    assertThat(entries.get("contents.txt")).contains("No recording");
  }

  @Test
  void thePagesFileHoldsTheRunningRecordingAndChecksOnlyAnIdleRobot() throws Exception {
    Path token = Files.writeString(folder.resolve("token"), "open-sesame");
    try (Served served =
        new Served(
            Service.Role.SERVICE,
            "open",
            "--set",
            "service.folder=" + folder,
            "--set",
            "http.token-file=" + token)) {
      served.service().examineWith(() -> "All is well.");
      served.trial.go(Goal.at(1, 0));
      served.trial.runFor(5);
      assertThat(download(served.address()).get("doctor.txt")).contains("the robot had a goal");
      served.trial.finish();

      Map<String, String> entries = download(served.address());
      assertThat(entries.get("doctor.txt")).isEqualTo("All is well.");
      assertThat(entries.get("status.json")).contains("\"outcome\":\"reached\"");
      assertThat(entries.toString()).doesNotContain("open-sesame");
      String name =
          entries.keySet().stream()
              .filter(each -> each.startsWith("recordings/"))
              .findFirst()
              .orElseThrow();
      Path recording =
          Files.writeString(
              folder.resolve("sent.mcap"), entries.get(name), StandardCharsets.ISO_8859_1);
      assertThat(
              Main.execute(
                  "report", recording.toString(), "-o", folder.resolve("sent.html").toString()))
          .isZero();
    }
  }

  @Test
  void theCommandRunsDoctorAndTakesTheNewestRecordingsThatFit() throws IOException {
    Path recordings = Files.createDirectory(folder.resolve("recordings"));
    for (int run = 1; run <= 3; run++) {
      Files.write(
          recordings.resolve("run-000" + run + "-20260101T000000Z-part-0001.mcap"),
          new byte[8_000_000]);
    }
    Path zip = folder.resolve("out.zip");
    MockRobot mock = new MockRobot(TrialPlan.of("open").scenario(), 1);
    try (MockServer server = new MockServer(mock, 0)) {
      assertThat(
              Main.execute(
                  "support",
                  "--robot",
                  "127.0.0.1:" + server.port(),
                  "--set",
                  "service.folder=" + folder,
                  "-o",
                  zip.toString()))
          .isZero();
    }

    Map<String, String> entries = unzip(Files.readAllBytes(zip));
    assertThat(entries.get("doctor.txt")).contains("2.1.4.13");
    assertThat(entries.get("versions.txt")).contains("Java " + Runtime.version());
    assertThat(entries.keySet())
        .filteredOn(name -> name.startsWith("recordings/"))
        .extracting(name -> name.substring(11, 19))
        .containsExactly("run-0002", "run-0003");
    assertThat(mock.truth().resting()).isTrue();
    assertThat(Main.execute("support", "--recording", zip.toString(), "-o", zip.toString()))
        .isEqualTo(2);
  }
}
