package naonav.controller.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * A page with its style and scripts inside it.
 *
 * @param policy a content security policy that lets it run its own script and load nothing
 */
public record Page(String html, String policy) {
  /**
   * Joins {@code name.html} and {@code name.js} with the style and the scripts that it builds on,
   * and embeds JSON for the script to read.
   */
  public static Page assemble(String name, String json) {
    boolean live = name.equals("live");
    List<String> scripts = new ArrayList<>(List.of("common", "viewport", "scene"));
    scripts.addAll(live ? List.of("client", "tools", "site", "drive", "tuning") : List.of());
    scripts.add(name);
    String script =
        scripts.stream()
            .map(part -> resource(part + ".js"))
            .collect(Collectors.joining("", "\"use strict\";\n", ""));
    String policy =
        "default-src 'none'; connect-src 'self'; img-src data:; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'; script-src 'sha256-"
            + hash(script)
            + "'";
    // With no < in the data, no text of a user's can end its element.
    return new Page(
        """
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="%s">
        <link rel="icon" href="data:,">
        <title>nao-nav</title>
        <style>%s</style>
        </head>
        <body>
        %s
        <script id="data" type="application/json">%s</script>
        <script>%s</script>
        </body>
        </html>
        """
            .formatted(
                policy,
                resource("style.css") + (live ? resource("live.css") : ""),
                resource(name + ".html"),
                json.replace("<", "\\u003c"),
                script),
        policy);
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      // A browser hashes a script after it has made its line ends alike.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(
              MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException everyJavaHasIt) {
      throw new IllegalStateException(everyJavaHasIt);
    }
  }
}
