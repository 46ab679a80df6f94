package naonav.controller.service;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/**
 * The parts of a request that a handler needs.
 *
 * @param name what stands for the braces in the route's path, decoded; empty if it has none
 */
record Request(String name, String query, String body) {
  boolean asks(String parameter) {
    return Arrays.asList(query.split("&", -1)).contains(parameter);
  }

  Optional<String> parameter(String key) {
    return Arrays.stream(query.split("&", -1))
        .filter(pair -> pair.startsWith(key + "="))
        .map(pair -> decode(pair.substring(key.length() + 1)))
        .findFirst();
  }

  /**
   * The server gives each byte of an address as one character, and clients send UTF-8 escaped or
   * bare.
   */
  static String decode(String raw) {
    String bytes = URLDecoder.decode(raw.replace("+", "%2B"), StandardCharsets.ISO_8859_1);
    return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }
}
