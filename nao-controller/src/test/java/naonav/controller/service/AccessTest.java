package naonav.controller.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import naonav.controller.settings.ServiceSettings;
import naonav.files.BadInputException;
import naonav.planners.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
  @TempDir Path folder;

  private static String statusLine(Served served, String... headers) throws IOException {
    try (Socket socket =
        served.raw("POST /api/pause HTTP/1.1", String.join("\r\n", headers), "", "")) {
      return Served.reader(socket).readLine();
    }
  }

  @Test
  void aForeignHostOrOriginIsForbidden() throws Exception {
    try (Served served = new Served("open", "--set", "http.hosts=nao.test, Lab.test")) {
      assertThat(statusLine(served, "Host: localhost:9000", "Origin: http://localhost:9000"))
          .contains("200");
      assertThat(statusLine(served, "Host: lab.test")).contains("200");
      assertThat(statusLine(served, "Host: other.test")).contains("403");
      assertThat(statusLine(served, "Host: localhost.other.test")).contains("403");
      assertThat(statusLine(served, "Accept: */*")).contains("403");
      assertThat(statusLine(served, "Host: localhost:9000", "Origin: http://other.test"))
          .contains("403");
      assertThat(statusLine(served, "Host: localhost:9000", "Origin: http://localhost:9001"))
          .contains("403");
      assertThat(statusLine(served, "Host: localhost:9000", "Origin: null")).contains("403");
    }
  }

  @Test
  void listensOnLoopbackAndAnyOtherAddressNeedsAToken() {
    assertThat(Access.of(Settings.DEFAULTS, Map.of()).address().getAddress().isLoopbackAddress())
        .isTrue();
    Settings open = Settings.DEFAULTS.with(ServiceSettings.ADDRESS, "0.0.0.0");
    assertThatThrownBy(() -> Access.of(open, Map.of(Access.TOKEN_VARIABLE, " ")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("needs a token");
    assertThat(
            Access.of(open, Map.of(Access.TOKEN_VARIABLE, "word"))
                .address()
                .getAddress()
                .isAnyLocalAddress())
        .isTrue();
  }

  @Test
  void aTokenGuardsEverythingButTheEmptyPage() throws Exception {
    Path token = Files.writeString(folder.resolve("token"), "\uFEFFopen-sesame\r\n");
    try (Served served = new Served("open", "--set", "http.token-file=" + token)) {
      for (String path :
          List.of("/api/status", "/api/events", "/api/config", "/api/settings", "/metrics")) {
        assertThat(served.send("GET", path, "").statusCode()).as(path).isEqualTo(401);
      }
      assertThat(served.send("POST", "/api/stop", "", "Authorization", "Bearer open").statusCode())
          .isEqualTo(401);
      assertThat(
              served.send("GET", "/api/config", "", "Authorization", "Bearer open-sesame").body())
          .contains("http.port")
          .doesNotContain("sesame");
      assertThat(served.send("GET", "/", "").statusCode()).isEqualTo(200);
    }
  }

  @Test
  void aBusyPortIsNamed() {
    try (Served first = new Served("open")) {
      assertThatThrownBy(
              () -> new Served("open", "--set", "http.port=" + first.address().getPort()))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("port " + first.address().getPort());
    }
  }
}
