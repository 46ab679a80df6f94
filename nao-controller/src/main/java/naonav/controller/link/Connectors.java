package naonav.controller.link;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import naonav.controller.settings.LinkSettings;
import naonav.files.BadInputException;
import naonav.files.TextFiles;
import naonav.planners.settings.Settings;
import naonav.qi.Method;
import naonav.qi.QiException;
import naonav.qi.Session;
import naonav.qi.net.Endpoint;
import naonav.qi.net.Login;
import naonav.qi.net.QiClient;
import naonav.qi.sdk.Sdk;
import naonav.qi.sdk.SdkException;
import naonav.qi.sdk.SdkSession;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the {@link Connector} that an address and the settings ask for. */
public final class Connectors {
  /** Tells which NAOqi is at the other end. Driving never depends on it. */
  public static final Method VERSION = new Method("ALSystem", "systemVersion", "()");

  private static final Logger LOG = LoggerFactory.getLogger(Connectors.class);
  private static final int TOKEN_FILE_BYTES = 4096;

  private Connectors() {}

  /**
   * Checks the address, the token and the SDK, without touching the robot.
   *
   * @throws BadInputException with the cause
   */
  public static Connector to(String robot, Settings settings) {
    return to(robot, settings, System.getenv());
  }

  static Connector to(String robot, Settings settings, Map<String, String> environment) {
    Address address = address(robot, settings, environment);
    Endpoint endpoint = address.endpoint();
    QiClient.Access access = address.access();
    Duration deadline =
        Duration.ofMillis(Math.round(1000 * settings.get(LinkSettings.CONNECT_TIMEOUT)));
    boolean remote = !isThisComputer(endpoint.host());
    if (access.login() != null && remote && !endpoint.tls()) {
      LOG.warn("The token travels unencrypted to {}; port {} has TLS", endpoint, Endpoint.TLS_PORT);
    }
    String jar = settings.get(LinkSettings.SDK_JAR);
    if (jar.isEmpty()) {
      return new Dialler(
          endpoint.toString(), remote, () -> QiClient.connect(endpoint, access, deadline));
    }
    Sdk sdk = sdk(Path.of(jar), access);
    return new Dialler(
        endpoint.toString(),
        remote,
        () -> SdkSession.connect(sdk, endpoint, access.login(), deadline));
  }

  /** Where a robot is, and what it takes to be let in. */
  @API(status = INTERNAL)
  public record Address(Endpoint endpoint, QiClient.Access access) {}

  /** Reads an address and the login. Throws BadInputException with the cause. */
  @API(status = INTERNAL)
  public static Address address(String robot, Settings settings, Map<String, String> environment) {
    Endpoint endpoint;
    try {
      endpoint = Endpoint.parse(robot);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--robot: " + e.getMessage(), e);
    }
    return new Address(
        endpoint,
        new QiClient.Access(login(settings, environment), fingerprint(settings, endpoint)));
  }

  private record Dialler(String address, boolean remote, Supplier<CompletableFuture<Session>> dial)
      implements Connector {
    @Override
    public CompletableFuture<Session> connect() {
      return dial.get();
    }
  }

  private static Sdk sdk(Path jar, QiClient.Access access) {
    String key = LinkSettings.SDK_JAR.key();
    if (access.fingerprint() != null) {
      throw new BadInputException(
          key
              + ": the SDK checks no certificate, so it cannot be used with "
              + LinkSettings.FINGERPRINT.key());
    }
    try {
      Sdk sdk = Sdk.load(jar);
      if (access.login() != null && !sdk.supportsLogins()) {
        throw new BadInputException(
            key + ": " + jar + " is too old to log in; leave it out to use our own client");
      }
      return sdk;
    } catch (SdkException e) {
      throw new BadInputException(key + ": " + e.getMessage(), e);
    }
  }

  /** The token, from the file or else from the environment. Null when neither gives one. */
  public static @Nullable Login login(Settings settings, Map<String, String> environment) {
    String file = settings.get(LinkSettings.TOKEN_FILE);
    String token =
        file.isEmpty()
            ? environment.getOrDefault(LinkSettings.TOKEN_VARIABLE, "")
            : readToken(file);
    return token.isEmpty() ? null : new Login(settings.get(LinkSettings.USER), token);
  }

  /** No message here quotes the setting: someone will put the token itself in it. */
  private static String readToken(String file) {
    String key = LinkSettings.TOKEN_FILE.key();
    String token;
    try {
      token = TextFiles.read(Path.of(file), TOKEN_FILE_BYTES).strip();
    } catch (BadInputException e) {
      throw new BadInputException(
          key + ": " + QiException.textOf(e).replace(file, "the file that it names"));
    }
    if (token.lines().count() != 1) {
      throw new BadInputException(key + ": the file must hold the token alone, on one line");
    }
    return token;
  }

  private static @Nullable String fingerprint(Settings settings, Endpoint endpoint) {
    String key = LinkSettings.FINGERPRINT.key();
    String fingerprint = settings.get(LinkSettings.FINGERPRINT).replace(":", "");
    if (fingerprint.isEmpty()) {
      return null;
    }
    if (!fingerprint.matches("\\p{XDigit}{64}")) {
      throw new BadInputException(key + ": a SHA-256 fingerprint has 64 hexadecimal digits");
    }
    if (!endpoint.tls()) {
      throw new BadInputException(
          key + ": " + endpoint + " has no TLS; use tcps:// or port " + Endpoint.TLS_PORT);
    }
    return fingerprint;
  }

  /** A name that does not resolve yet counts as another computer, which is the safer guess. */
  static boolean isThisComputer(String host) {
    try {
      InetAddress address = InetAddress.getByName(host);
      return address.isLoopbackAddress()
          || address.isAnyLocalAddress()
          || NetworkInterface.getByInetAddress(address) != null;
    } catch (IOException e) {
      return false;
    }
  }
}
