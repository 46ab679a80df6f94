package naonav.controller.service;

import com.sun.net.httpserver.Headers;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import naonav.controller.settings.ServiceSettings;
import naonav.files.BadInputException;
import naonav.files.TextFiles;
import naonav.planners.settings.Settings;

/**
 * Who may call the service. The token keeps other machines out. The Host and Origin rules keep out
 * web pages that an operator happens to have open, which could otherwise reach loopback through the
 * browser, directly or by pointing their own name at it.
 */
final class Access {
  static final String TOKEN_VARIABLE = "NAO_NAV_HTTP_TOKEN";
  private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:\\d{1,5})?");

  private final InetSocketAddress address;
  private final Set<String> hosts;
  private final String token;

  private Access(InetSocketAddress address, Set<String> hosts, String token) {
    this.address = address;
    this.hosts = hosts;
    this.token = token;
  }

  /**
   * Throws BadInputException for an address that is unknown, or is open to others without a token.
   */
  static Access of(Settings settings, Map<String, String> environment) {
    String name = settings.get(ServiceSettings.ADDRESS);
    InetAddress address;
    try {
      address = InetAddress.getByName(name);
    } catch (UnknownHostException unknown) {
      throw new BadInputException(
          "http.address: " + TextFiles.quote(name) + " is not an address", unknown);
    }
    String token = token(settings.get(ServiceSettings.TOKEN_FILE), environment);
    if (token.isEmpty() && !address.isLoopbackAddress()) {
      throw new BadInputException(
          "http.address: "
              + name
              + " lets other machines move the robot, so it needs a token in http.token-file or "
              + TOKEN_VARIABLE);
    }
    Set<String> hosts = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]"));
    hosts.addAll(
        Arrays.asList(
            (settings.get(ServiceSettings.HOSTS) + "," + name)
                .toLowerCase(Locale.ROOT)
                .split("[\\s,]+", -1)));
    return new Access(
        new InetSocketAddress(address, settings.get(ServiceSettings.PORT)), hosts, token);
  }

  InetSocketAddress address() {
    return address;
  }

  /** Refuses a foreign Host or Origin. Any port will do, since a tunnel changes it. */
  void checkSite(Headers headers, InetAddress reachedAt) {
    List<String> given = headers.getOrDefault("Host", List.of());
    String host = given.size() == 1 ? given.get(0).toLowerCase(Locale.ROOT) : "";
    Matcher parts = HOST.matcher(host);
    if (!parts.matches()
        || !(hosts.contains(parts.group(1)) || isLiteralOf(parts.group(1), reachedAt))) {
      throw new Refusal(
          403,
          "the Host "
              + TextFiles.quote(host)
              + " is not this service's; if it should be, add its name to http.hosts");
    }
    for (String origin : headers.getOrDefault("Origin", List.of())) {
      if (!origin.equalsIgnoreCase("http://" + host)
          && !origin.equalsIgnoreCase("https://" + host)) {
        throw new Refusal(
            403, "requests from the Origin " + TextFiles.quote(origin) + " are not allowed");
      }
    }
  }

  void checkToken(Headers headers) {
    String given = Objects.requireNonNullElse(headers.getFirst("Authorization"), "");
    boolean right =
        given.regionMatches(true, 0, "Bearer ", 0, 7)
            && MessageDigest.isEqual(
                given.substring(7).strip().getBytes(StandardCharsets.UTF_8),
                token.getBytes(StandardCharsets.UTF_8));
    if (!token.isEmpty() && !right) {
      throw new Refusal(401, "this service needs its token, as Authorization: Bearer TOKEN");
    }
  }

  /** It never looks a name up: only an IPv6 literal in brackets is parsed. */
  private static boolean isLiteralOf(String host, InetAddress address) {
    try {
      return (host.startsWith("[") && host.contains(":"))
          ? InetAddress.getByName(host).equals(address)
          : host.equals(address.getHostAddress());
    } catch (UnknownHostException malformed) {
      return false;
    }
  }

  private static String token(String file, Map<String, String> environment) {
    String token =
        (file.isEmpty()
                ? environment.getOrDefault(TOKEN_VARIABLE, "")
                : TextFiles.read(Path.of(file), 4096))
            .strip();
    if ((!file.isEmpty() || !token.isEmpty()) && !token.matches("[!-~]+")) {
      throw new BadInputException(
          (file.isEmpty() ? TOKEN_VARIABLE : file)
              + ": a token is one word of ASCII letters, digits and signs");
    }
    return token;
  }
}
