package naonav.controller.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import naonav.controller.settings.LinkSettings;
import naonav.files.BadInputException;
import naonav.planners.settings.Settings;
import naonav.qi.Session;
import naonav.qi.net.QiServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectorsTest {
  @TempDir Path folder;

  private static CompletableFuture<Session> connect(
      QiServer server, Settings settings, Map<String, String> environment) {
    Settings patient = settings.with(LinkSettings.CONNECT_TIMEOUT, 60.0);
    return Connectors.to("127.0.0.1:" + server.port(), patient, environment).connect();
  }

  @Test
  void logsInWithATokenFromTheEnvironmentOrAFileThatNotepadSaved() throws IOException {
    Path file = Files.writeString(folder.resolve("token"), "sécret\r\n", StandardCharsets.UTF_16);
    Settings fromFile = Settings.DEFAULTS.with(LinkSettings.TOKEN_FILE, file.toString());
    InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (QiServer server = QiServer.builder().login("nao", "sécret").start(loopback)) {
      connect(server, Settings.DEFAULTS, Map.of("NAO_NAV_TOKEN", "sécret")).join().close();
      connect(server, fromFile, Map.of("NAO_NAV_TOKEN", "the file wins")).join().close();
      assertThatThrownBy(connect(server, Settings.DEFAULTS, Map.of())::join)
          .hasMessageContaining("asks for a user and token");
    }
  }

  @Test
  void onlyThisComputersAddressesAreLocal() {
    assertThat(Connectors.to("localhost", Settings.DEFAULTS).remote()).isFalse();
    assertThat(Connectors.to("[::1]:9559", Settings.DEFAULTS).remote()).isFalse();
    assertThat(Connectors.isThisComputer("203.0.113.7")).isFalse();
  }

  @Test
  void badInputIsNamedBeforeAnythingIsDialled() throws IOException {
    Path twoLines = Files.writeString(folder.resolve("two"), "user\nhunter2\n");
    assertRefused("nao:http", Settings.DEFAULTS, "not an address");
    assertRefused(
        "localhost",
        Settings.DEFAULTS.with(LinkSettings.TOKEN_FILE, "hunter2"),
        "naoqi.token-file");
    assertRefused(
        "localhost",
        Settings.DEFAULTS.with(LinkSettings.TOKEN_FILE, twoLines.toString()),
        "on one line");
    assertRefused(
        "localhost",
        Settings.DEFAULTS.with(LinkSettings.SDK_JAR, "absent.jar"),
        "absent.jar: no such file");
    assertRefused(
        "localhost:9503",
        Settings.DEFAULTS.with(LinkSettings.FINGERPRINT, "ab:cd"),
        "64 hexadecimal");
    assertRefused(
        "localhost",
        Settings.DEFAULTS.with(LinkSettings.FINGERPRINT, "ab".repeat(32)),
        "has no TLS");
  }

  private static void assertRefused(String robot, Settings settings, String cause) {
    assertThatThrownBy(() -> Connectors.to(robot, settings, Map.of()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause)
        .hasMessageNotContaining("hunter2");
  }
}
