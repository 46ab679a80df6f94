package naonav.controller.supervise;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import naonav.controller.settings.ServiceSettings;
import naonav.files.TextFiles;
import naonav.planners.settings.Settings;

/** Tells the installer whether the service has come up: it is alive, and its loop has ticked. */
final class Readiness {
  /** A JVM is slow to start on an Atom. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  /** With {@code http.port=0} it cannot be asked, but it ends by itself if it cannot connect. */
  private static final Duration PROOF_BY_SURVIVAL = Duration.ofSeconds(30);

  private static final int POLL_MILLIS = 200;

  private Readiness() {}

  /** Throws IOException with the cause if the service ends, or the time runs out. */
  static void await(Settings settings, ServiceFolder folder)
      throws IOException, InterruptedException {
    long began = System.nanoTime();
    ProcessHandle service = null;
    while (System.nanoTime() - began < PATIENCE.toNanos()) {
      if (service == null) {
        service = folder.service().orElse(null);
      } else if (!service.isAlive()) {
        throw new IOException("it ended at once: " + folder.lastComplaint());
      } else if (settings.get(ServiceSettings.PORT) == 0
          ? System.nanoTime() - began > PROOF_BY_SURVIVAL.toNanos()
          : hasTicked(settings)) {
        return;
      }
      Thread.sleep(POLL_MILLIS);
    }
    throw new IOException("no tick in " + PATIENCE.toSeconds() + " s: " + folder.lastComplaint());
  }

  private static boolean hasTicked(Settings settings) {
    try {
      InetAddress address = InetAddress.getByName(settings.get(ServiceSettings.ADDRESS));
      String host = address.isAnyLocalAddress() ? "localhost" : address.getHostAddress();
      URI status =
          new URI(
              "http", null, host, settings.get(ServiceSettings.PORT), "/api/status", null, null);
      HttpURLConnection request = (HttpURLConnection) status.toURL().openConnection(Proxy.NO_PROXY);
      request.setConnectTimeout(5000);
      request.setReadTimeout(5000);
      request.setRequestProperty("Authorization", "Bearer " + token(settings));
      try (InputStream body = request.getInputStream()) {
        String json = new String(body.readNBytes(1 << 20), StandardCharsets.UTF_8);
        return JsonParser.parseString(json).getAsJsonObject().get("loop").isJsonObject();
      }
    } catch (IOException | URISyntaxException | RuntimeException notYet) {
      return false;
    }
  }

  private static String token(Settings settings) {
    String file = settings.get(ServiceSettings.TOKEN_FILE);
    return file.isEmpty()
        ? System.getenv().getOrDefault("NAO_NAV_HTTP_TOKEN", "")
        : TextFiles.read(Path.of(file), 4096).strip();
  }
}
